//! A formatter that keeps comments, and single blank lines.

use lsp_types::FormattingOptions;

use crate::document::Document;
use crate::grammar::syntax::SyntaxKind::{self, *};

/// A larger `tabSize` counts as this, so that no request can fill the memory with blanks.
const MAX_TAB_SIZE: u32 = 64;
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Lines end as the document's first does.
pub fn format(document: &Document, options: &FormattingOptions) -> String {
    let line_break = first_line_break(&document.text);
    let indent =
        if options.insert_spaces { " ".repeat(options.tab_size.min(MAX_TAB_SIZE) as usize) } else { "\t".into() };
    let mut text = String::from(if document.text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" });
    let mut depth = 0;
    let mut previous = None;
    let mut previous_line = 0;
    // After a comment in a statement, the rest of it is indented further.
    let mut is_in_statement = false;
    for leaf in document.tree.leaves() {
        let kind = SyntaxKind::of(leaf);
        if kind == Skip {
            continue;
        }
        let line = document.position(leaf.span().start).line;
        let breaks = line - previous_line;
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
            text += &line_break.repeat(if breaks > 1 { 2 } else { 1 });
            text += &indent.repeat(depth + usize::from(is_in_statement));
        } else if !is_tight && (previous != Some(LeftParen) || kind == Comment) {
            text += " ";
        }
        text += leaf.text().trim_end();
        depth += usize::from(kind == LeftBrace);
        if kind != Comment {
            is_in_statement = !matches!(kind, LeftBrace | RightBrace | Semicolon);
        }
        previous = Some(kind);
        previous_line = line;
    }
    let has_final_break = options.insert_final_newline != Some(false) || document.text.ends_with(['\r', '\n']);
    if previous.is_some() && has_final_break { text + line_break } else { text }
}

fn first_line_break(text: &str) -> &'static str {
    let rest = text.trim_start_matches(|character| character != '\r' && character != '\n');
    ["\r\n", "\r"].into_iter().find(|line_break| rest.starts_with(line_break)).unwrap_or("\n")
}
