//! Hands the parser tokens that have been read already.

use alloc::vec::Drain;

use super::fits::Fits;
use super::lexeme::{Found, Lexeme, Source};
use crate::invariant::mismatch;
use crate::span::Bounds;
use crate::tables::Terminal;

/// Tokens that are known to fit. After the last it gives what is no token, which stops the parser.
pub(crate) struct Rehearsed<'a, T> {
    pub(crate) lexemes: Drain<'a, Lexeme<T>>,
    pub(crate) no_token: Terminal,
}

impl<T> Source for Rehearsed<'_, T> {
    type Token = T;

    #[inline(always)]
    fn next(&mut self, _: &mut impl Fits) -> Lexeme<T> {
        self.lexemes.next().unwrap_or(Lexeme { terminal: self.no_token, bounds: Bounds::default(), token: None })
    }

    /// Errors are made from the source that first gave the tokens.
    fn found(&self, _: Terminal, _: Bounds) -> Found<'_> {
        mismatch()
    }
}
