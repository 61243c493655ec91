//! Stops the parser at a given place in a source.

use super::editable::Editable;
use super::fits::Fits;
use super::lexeme::{Found, Lexeme, Source};
use crate::span::Bounds;
use crate::tables::Terminal;

/// Once its source has come to `end`, it reads nothing, and gives what is no token.
/// A source without text is never stopped, as its edits lie too near to an error to hurry to them.
pub(crate) struct Paced<'a, S> {
    source: &'a mut S,
    end: usize,
    no_token: Terminal,
}

impl<'a, S: Editable> Paced<'a, S> {
    #[inline(always)]
    pub(crate) fn new(source: &'a mut S, end: usize, no_token: Terminal) -> Self {
        Paced { source, end, no_token }
    }

    #[inline(always)]
    fn stopper(&self) -> Option<Lexeme<S::Token>> {
        let stopper = Lexeme { terminal: self.no_token, bounds: Bounds::default(), token: None };
        (S::HAS_TEXT && self.source.offset() >= self.end).then_some(stopper)
    }
}

impl<S: Editable> Source for Paced<'_, S> {
    type Token = S::Token;
    const RECALLS_TOKENS: bool = S::RECALLS_TOKENS;

    #[inline(always)]
    fn next(&mut self, fits: &mut impl Fits) -> Lexeme<S::Token> {
        match self.stopper() {
            Some(stopper) => stopper,
            None => self.source.next(fits),
        }
    }

    #[inline(always)]
    fn next_after(&mut self, end: usize, fits: &mut impl Fits) -> Lexeme<S::Token> {
        match self.stopper() {
            Some(stopper) => stopper,
            None => self.source.next_after(end, fits),
        }
    }

    #[inline(always)]
    fn took(&mut self, terminal: Terminal, bounds: Bounds) {
        self.source.took(terminal, bounds);
    }

    #[inline(always)]
    fn recall(&self, bounds: Bounds) -> Option<S::Token> {
        self.source.recall(bounds)
    }

    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_> {
        self.source.found(terminal, bounds)
    }
}
