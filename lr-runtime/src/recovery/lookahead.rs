//! Lets recovery look any distance ahead in a source.

use alloc::collections::VecDeque;

use crate::driver::{Fault, Lexeme, Source};
use crate::error::Found;
use crate::generated::present;

pub(super) struct Lookahead<I: Source> {
    source: I,
    buffer: VecDeque<(Lexeme<I::Token>, Fault)>,
    /// How many tokens have been taken.
    pub(super) taken: usize,
}

impl<I: Source> Lookahead<I> {
    pub(super) fn new(source: I) -> Self {
        Lookahead { source, buffer: VecDeque::new(), taken: 0 }
    }

    /// The terminal so many tokens after the next.
    #[inline(never)]
    pub(super) fn terminal(&mut self, distance: usize) -> usize {
        while self.buffer.len() <= distance {
            self.buffer.push_back((self.source.next(), self.source.fault()));
        }
        self.buffer[distance].0.terminal
    }

    /// The next token.
    pub(super) fn found(&mut self) -> Found<'_> {
        let terminal = self.terminal(0);
        let (Lexeme { span, .. }, fault) = self.buffer[0];
        Found { terminal, span, text: self.source.text(span), fault }
    }

    /// Takes the next token, which has been looked at.
    pub(super) fn take(&mut self) -> Lexeme<I::Token> {
        self.taken += 1;
        present(self.buffer.pop_front()).0
    }
}
