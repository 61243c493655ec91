//! Reads the insides of single tokens, for the parser's actions.

use std::ops::Range;

use super::syntax::{Action, Alternative, Attribute, Condition, MatchEntry, Part, Selection, Symbol, Terminal};
use crate::formats::translate::code::{self, Kind};
use crate::formats::translate::names::describe;

/// The code after `=>` ends before a `,` or `;`, or a bracket that it did not open.
pub(super) fn code_length(rest: &str) -> Option<usize> {
    let mut length = 0;
    for token in code::tokens(rest) {
        if token.depth < 0 || token.depth == 0 && matches!(token.text, "," | ";") {
            return Some(length);
        }
        length = token.end();
    }
    None
}

/// A name as `grammar!` can spell it. In backticks, LALRPOP allows any text.
pub(super) fn name(written: &str) -> String {
    match written.strip_prefix('`') {
        Some(escaped) => format!("Escaped{}", describe(escaped.trim_end_matches('`'))),
        None => match written.trim_end_matches('<') {
            word @ ("error" | "end_of_input") => format!("{word}_"),
            word => word.to_owned(),
        },
    }
}

pub(super) fn string(quoted: &str) -> Result<String, String> {
    syn::parse_str::<syn::LitStr>(quoted)
        .map(|literal| literal.value())
        .map_err(|_| "this is not a valid string".to_owned())
}

pub(super) fn attribute(text: &str, span: Range<usize>) -> Attribute {
    let first = |kind| code::tokens(text).find(|token| token.kind == kind).map_or("", |token| token.text);
    let (name, value) = (first(Kind::Word).to_owned(), string(first(Kind::Quoted)).unwrap_or_default());
    Attribute { name, value, text: code::one_line(text), span }
}

pub(super) fn action(text: &str, span: Range<usize>) -> Result<Action, String> {
    let code = text.trim_start_matches("=>").trim_start_matches('?').trim();
    if code.is_empty() {
        return Err("expected code after this".to_owned());
    }
    Ok(Action { code: code.to_owned(), is_fallible: text.starts_with("=>?"), span })
}

pub(super) fn match_entry(source: Option<Terminal>, target: Option<Terminal>, span: Range<usize>) -> MatchEntry {
    MatchEntry { source, target, span, notes: Default::default() }
}

/// What follows `=>` in a `match` block. `None` for `{ }`, which skips.
pub(super) fn match_target(text: &str) -> Result<Option<Terminal>, String> {
    Ok(match code::tokens(text).collect::<Vec<_>>()[..] {
        [open, close] if [open.text, close.text] == ["{", "}"] => None,
        [only] if only.kind == Kind::Word => Some(Terminal::Named(name(only.text))),
        [only] if only.text.starts_with('"') => Some(Terminal::Literal(string(only.text)?)),
        [only] if only.kind == Kind::Quoted => Some(Terminal::Regex(string(only.text)?)),
        _ => return Err("expected a name, a literal or `{ }` after `=>`".to_owned()),
    })
}

/// An alternative that does not have its place yet.
pub(super) struct Piece {
    pub(super) attributes: Vec<Attribute>,
    pub(super) parts: Vec<Part>,
    pub(super) condition: Option<Condition>,
    pub(super) action: Option<Action>,
}

impl Piece {
    pub(super) fn into_alternative(self, span: Range<usize>, extent: Range<usize>) -> Alternative {
        let Piece { attributes, mut parts, condition, mut action } = self;
        // `=>@L` is a short way to write `<@L>`.
        if let Some(Action { code, span, .. }) = action.take_if(|action| matches!(&*action.code, "@L" | "@R")) {
            let symbol = if code == "@L" { Symbol::NextStart } else { Symbol::PreviousEnd };
            parts.push(Part { selection: Selection::Chosen, symbol, span });
        }
        Alternative { attributes, parts, condition, action, span, extent, notes: Default::default() }
    }
}
