//! The layout that is tried first: a line for each statement, and blanks where most languages have them.

use super::statements::Statements;
use super::words::{Gap, Separator, Word};
use crate::derivation::Node;
use crate::grammar::{END, Grammar, Kind, Symbol};

/// A line that is longer is broken at its next comma.
const WIDTH: usize = 80;

/// Where a token stands in its derivation.
#[derive(Clone, Copy, Default)]
struct Place {
    /// How many statements it is in.
    depth: usize,
    begins_statement: bool,
    follows_statement: bool,
    /// Whether it is all that comes before an operand, as in `-x`.
    is_prefix: bool,
}

/// The words of a derivation. Without `has_blanks`, the lexer skips nothing.
pub(super) fn words(grammar: &Grammar, statements: &Statements, nodes: &[Node], has_blanks: bool) -> Vec<Word> {
    let (mut words, places) = tokens(grammar, statements, nodes);
    let has_blocks = grammar.terminals.iter().any(|terminal| terminal.kind == Kind::Indent);
    let last_depth = places.iter().rev().nth(1).map_or(0, |place| place.depth.min(1));
    let mut previous: Option<usize> = None;
    let mut wants_line = false;
    // What a gap word has asked for.
    let mut demanded = None;
    let mut has_lines = false;
    let mut blocks = 0;
    let mut level = 0;
    let mut column = 0;
    for (index, place) in places.iter().enumerate() {
        let word = &words[index];
        let is_last = index + 1 == words.len();
        let kind = grammar.terminals[word.terminal].kind;
        blocks += isize::from(kind == Kind::Indent) - isize::from(kind == Kind::Dedent);
        // With blocks, only the grammar's own tokens begin lines.
        wants_line |= !has_blocks && (place.begins_statement || place.follows_statement);
        if word.text.is_empty() && !is_last {
            match kind {
                Kind::Touching => demanded = Some(Separator::Nothing),
                Kind::SameLine => demanded = Some(Separator::Blank),
                Kind::End => {}
                _ => wants_line = true,
            }
            continue;
        }
        let is_attached = place.follows_statement && grammar.is_literal(Symbol::Terminal(word.terminal), &[";", ","]);
        let is_wrapped =
            !wants_line && column > WIDTH && previous.is_some_and(|previous| &*words[previous].text == ",");
        let separator = match previous {
            None => Separator::Nothing,
            Some(_) if !has_blanks => Separator::Nothing,
            Some(_) if is_last && (has_lines || has_blocks) => Separator::Line,
            Some(_) if is_last => Separator::Nothing,
            Some(_) if wants_line && !is_attached || is_wrapped => Separator::Line,
            Some(previous) if touch(grammar, &words[previous], places[previous], word) => Separator::Nothing,
            Some(_) => Separator::Blank,
        };
        let separator = demanded.take().unwrap_or(separator);
        let depth = if has_blocks { blocks } else { place.depth.saturating_sub(last_depth) as isize };
        let mut step = 0;
        if separator == Separator::Line {
            step = depth + isize::from(is_wrapped) - level;
            has_lines = true;
            column = 0;
        }
        level += step;
        column += word.text.len() + 1;
        wants_line &= is_attached;
        words[index].gap = Gap { separator, step };
        previous = Some(index);
    }
    words
}

/// Whether it is usual to leave out the blank between two words.
fn touch(grammar: &Grammar, left: &Word, left_place: Place, right: &Word) -> bool {
    let is = |word: &Word, texts: &[&str]| grammar.is_literal(Symbol::Terminal(word.terminal), texts);
    let is_literal = grammar.terminals[left.terminal].kind == Kind::Literal;
    let is_operand = !is_literal || is(left, &[")", "]"]);
    let is_sign = is_literal && left_place.is_prefix && !left.text.ends_with(char::is_alphanumeric);
    is(right, &[",", ";", ":", ")", "]"])
        || is(left, &["(", "["])
        || is_operand && is(right, &["(", "[", "."])
        || is(left, &["."]) && grammar.terminals[right.terminal].kind != Kind::Literal
        || is(left, &["{"]) && is(right, &["}"])
        || is_sign && !is(left, &[",", ";", ":", "="])
        || left.text.ends_with(char::is_whitespace)
        || right.text.starts_with(char::is_whitespace)
}

/// The tokens with the end of input, and their places.
fn tokens(grammar: &Grammar, statements: &Statements, nodes: &[Node]) -> (Vec<Word>, Vec<Place>) {
    let gap = Gap { separator: Separator::Blank, step: 0 };
    let mut words = Vec::new();
    let mut places = Vec::new();
    let mut next = Place::default();
    // The open productions, each with the position of the symbol that is being visited.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        if let Some(&(production, position)) = open.last()
            && statements.of(production).iter().any(|range| range.start == position)
        {
            next.depth += 1;
            next.begins_statement = true;
        }
        match node {
            Node::Production(production) if grammar.productions[*production].symbols.is_empty() => {}
            Node::Production(production) => {
                open.push((*production, 0));
                continue;
            }
            Node::Token(terminal, text) => {
                words.push(Word { terminal: *terminal, text: text.clone(), gap, node: index });
                places.push(Place { is_prefix: is_prefix(grammar, &open), ..next });
                next = Place { depth: next.depth, ..Place::default() };
            }
        }
        while let Some((production, position)) = open.last_mut() {
            *position += 1;
            if statements.of(*production).iter().any(|range| range.end == *position) {
                next.depth -= 1;
                next.follows_statement = true;
            }
            if *position < grammar.productions[*production].symbols.len() {
                break;
            }
            open.pop();
        }
    }
    words.push(Word { terminal: END, text: "".into(), gap, node: nodes.len() - 1 });
    places.push(next);
    (words, places)
}

/// Whether the token that is being visited is the first of two symbols in a written rule.
fn is_prefix(grammar: &Grammar, open: &[(usize, usize)]) -> bool {
    let mut outwards = open.iter().rev().map(|&(production, position)| (&grammar.productions[production], position));
    outwards.find(|(production, _)| production.symbols.len() > 1).is_some_and(|(production, position)| {
        position == 0
            && matches!(production.symbols[..], [_, Symbol::Rule(_)])
            && grammar.rules[production.rule].is_written
    })
}
