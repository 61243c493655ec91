//! A formatter that keeps comments, and single blank lines.

use lr_runtime::Tree;

use crate::grammar::syntax::SyntaxKind::{self, *};

pub fn format(tree: &Tree<'_>) -> String {
    let (mut text, mut depth, mut previous, mut breaks) = (String::new(), 0, None, 0);
    // After a comment in a statement, the rest of it is indented further.
    let mut is_in_statement = false;
    for leaf in tree.leaves() {
        let kind = SyntaxKind::of(leaf);
        if kind == Skip {
            breaks += leaf.text().matches('\n').count();
            continue;
        }
        depth -= usize::from(kind == RightBrace);
        let begins_line = match (previous, kind) {
            (None, _) | (Some(LeftBrace), RightBrace) | (Some(RightBrace), ElseKeyword) => false,
            (Some(_), Comment) => breaks > 0,
            (Some(previous), _) => matches!(previous, Comment | LeftBrace | RightBrace | Semicolon),
        };
        let is_tight = matches!(
            (previous, kind),
            (None, _) | (_, Comma | Semicolon | RightParen) | (Some(Name), LeftParen) | (Some(LeftBrace), RightBrace)
        );
        if begins_line {
            text += if breaks > 1 { "\n\n" } else { "\n" };
            text += &"    ".repeat(depth + usize::from(is_in_statement));
        } else if !is_tight && (previous != Some(LeftParen) || kind == Comment) {
            text += " ";
        }
        text += leaf.text().trim_end();
        depth += usize::from(kind == LeftBrace);
        if kind != Comment {
            is_in_statement = !matches!(kind, LeftBrace | RightBrace | Semicolon);
        }
        (previous, breaks) = (Some(kind), 0);
    }
    if text.is_empty() { text } else { text + "\n" }
}
