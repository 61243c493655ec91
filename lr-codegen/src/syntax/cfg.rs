//! Applies `#[cfg]` and `#[cfg_attr]`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::buffer::Cursor;

use super::attributes::Raw;
use super::parser::Parser;
use super::reader::punct;
use super::tree::Question;
use crate::rust;

impl Parser<'_> {
    /// Whether every `#[cfg]` among the attributes at `cursor` holds.
    pub(super) fn is_enabled(&mut self, mut cursor: Cursor<'_>) -> bool {
        let mut raw = Vec::new();
        while let Some((inside, span, rest)) = punct(cursor, '#').and_then(|rest| rest.group(Delimiter::Bracket)) {
            if inside.ident().is_some_and(|(name, _)| name == "cfg" || name == "cfg_attr") {
                raw.push(Raw(inside.token_stream(), span.join()));
            }
            cursor = rest;
        }
        self.apply_cfgs(raw).1
    }

    /// The attributes with each `cfg_attr` applied and without `cfg`, and whether those all hold.
    pub(super) fn apply_cfgs(&mut self, mut pending: Vec<Raw>) -> (Vec<Raw>, bool) {
        let (mut others, mut is_enabled) = (Vec::new(), true);
        pending.reverse();
        while let Some(Raw(tokens, span)) = pending.pop() {
            match &rust::trees(tokens.clone())[..] {
                [TokenTree::Ident(name), TokenTree::Group(predicate)] if name == "cfg" => {
                    is_enabled = is_enabled && self.holds(predicate.stream());
                }
                [TokenTree::Ident(name), TokenTree::Group(arguments)] if name == "cfg_attr" => {
                    let mut parts = rust::split_at_commas(arguments.stream()).into_iter();
                    if self.holds(parts.next().unwrap_or_default()) {
                        pending.extend(parts.rev().map(|attribute| Raw(attribute, span)));
                    }
                }
                _ => others.push(Raw(tokens, span)),
            }
        }
        (others, is_enabled)
    }

    /// Without an answer yet, it asks. The rest of this parse is then thrown away.
    fn holds(&mut self, predicate: TokenStream) -> bool {
        let spelling = rust::spelling(&predicate);
        let answer = self.answers.cfgs.iter().find(|answer| answer.0 == spelling).map(|answer| answer.1);
        // A fragment brings its own answers. One to a question from inside it would never arrive.
        if answer.is_none() && !self.is_included && !matches!(self.file.composition.question, Some(Question::Cfg(_))) {
            self.file.composition.question = Some(Question::Cfg(predicate));
        }
        answer.unwrap_or(true)
    }
}
