//! A slice of terminals as a source.

use super::fits::Fits;
use super::lexeme::{Fault, Found, Lexeme, Source};
use crate::span::Bounds;
use crate::tables::Terminal;

/// A yacc grammar may name the end of input in its rules, and so shift it again and again. After
/// so many times it becomes no token.
const MAX_ENDS: usize = 1 << 16;

/// Each token's span is its index.
pub(crate) struct Sentence<'a> {
    terminals: &'a [usize],
    no_token: Terminal,
    taken: usize,
}

impl<'a> Sentence<'a> {
    pub(crate) fn new(terminals: &'a [usize], no_token: Terminal) -> Self {
        Sentence { terminals, no_token, taken: 0 }
    }

    pub(crate) fn has_repeated_end_too_often(&self) -> bool {
        self.taken > self.terminals.len() + MAX_ENDS
    }
}

impl Source for Sentence<'_> {
    type Token = ();

    #[inline]
    fn next(&mut self, _: &mut impl Fits) -> Lexeme<()> {
        let terminal = match self.terminals.get(self.taken).copied().map(Terminal) {
            Some(terminal) if (Terminal::ERROR..self.no_token).contains(&terminal) => terminal,
            None if !self.has_repeated_end_too_often() => Terminal::END,
            _ => self.no_token,
        };
        let [start, end] = [self.taken, self.taken + 1].map(|index| index.min(self.terminals.len()));
        Lexeme { terminal, bounds: Bounds { start, end }, token: Some(()) }
    }

    #[inline]
    fn took(&mut self, _: Terminal, _: Bounds) {
        self.taken += 1;
    }

    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_> {
        Found::without_text(terminal, bounds, &Fault::Unlisted)
    }
}
