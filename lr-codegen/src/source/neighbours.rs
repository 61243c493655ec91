//! Finds the text around a token. The syntax tree only has the spans that errors need.

use std::ops::Range;

use proc_macro2::{Delimiter, Span, TokenTree};

use super::files::{Location, SourceFile};

/// A token among the others in its brackets. A token inside an attribute stands for the attribute's `[…]`.
pub(super) struct Neighbours<'a> {
    file: usize,
    text: &'a str,
    tokens: Vec<TokenTree>,
    index: usize,
}

fn is_punct(token: &TokenTree, characters: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if characters.contains(punct.as_char()))
}

impl<'a> Neighbours<'a> {
    pub(super) fn of(span: Span, files: &'a [SourceFile]) -> Option<Self> {
        let location = Location::of(span.into(), files);
        let (file, offset) = (location.file(), location.range().start);
        let mut tokens: Vec<TokenTree> = files[file].tokens.clone().into_iter().collect();
        loop {
            let index = tokens.iter().position(|token| token.span().byte_range().contains(&offset))?;
            let is_attribute = index > 0 && is_punct(&tokens[index - 1], "#");
            match &tokens[index] {
                TokenTree::Group(group) if !is_attribute && group.span().byte_range().start < offset => {
                    tokens = group.stream().into_iter().collect();
                }
                _ => return Some(Neighbours { file, text: files[file].text(), tokens, index }),
            }
        }
    }

    fn range(&self) -> Range<usize> {
        self.tokens[self.index].span().byte_range()
    }

    pub(super) fn token(&self) -> Location {
        Location::new(self.file, self.range())
    }

    pub(super) fn previous(self) -> Option<Self> {
        Some(Neighbours { index: self.index.checked_sub(1)?, ..self })
    }

    pub(super) fn next(self) -> Option<Self> {
        (self.index + 1 < self.tokens.len()).then_some(Neighbours { index: self.index + 1, ..self })
    }

    /// The nearest of some punctuation before it.
    pub(super) fn back_to(self, characters: &str) -> Option<Self> {
        Some(Neighbours {
            index: self.tokens[..self.index].iter().rposition(|token| is_punct(token, characters))?,
            ..self
        })
    }

    /// The last token before some punctuation, or else before the closing bracket.
    pub(super) fn up_to(self, characters: &str) -> Self {
        let run = self.tokens[self.index + 1..].iter().take_while(|token| !is_punct(token, characters)).count();
        Neighbours { index: self.index + run, ..self }
    }

    /// The first `#` of the attributes just before it, or else itself.
    pub(super) fn with_attributes(self) -> Self {
        let attributes = self.attributes().count();
        Neighbours { index: self.index - 2 * attributes, ..self }
    }

    /// The whole of the attribute with this name among those just before it.
    pub(super) fn attribute(&self, name: &str) -> Option<Location> {
        let is_named = |pair: &&[TokenTree]| matches!(&pair[1], TokenTree::Group(group) if crate::rust::is_word(group.stream().into_iter().next().as_ref(), name));
        let pair = self.attributes().find(is_named)?;
        Some(Location::new(self.file, pair[0].span().byte_range().start..pair[1].span().byte_range().end))
    }

    fn attributes(&self) -> impl Iterator<Item = &[TokenTree]> {
        let is_bracketed =
            |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket);
        self.tokens[..self.index]
            .rchunks_exact(2)
            .take_while(move |pair| is_punct(&pair[0], "#") && is_bracketed(&pair[1]))
    }

    /// What parts it from something put before it: a new line if it begins one, or else a blank.
    pub(super) fn gap(&self) -> String {
        let before = &self.text[..self.range().start];
        let line = &before[before.rfind('\n').map_or(0, |newline| newline + 1)..];
        if line.trim().is_empty() { format!("\n{line}") } else { " ".to_owned() }
    }
}
