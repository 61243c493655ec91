//! Scans one of the pieces of text that a push parser is handed.

use super::lexeme::{Found, Lexeme, Source};
use super::lexicon::Lexicon;
use super::scanner::{Scanner, Suspended};
use super::text::{Slice, Text};
use crate::span::Span;
use crate::tables::Terminal;

/// A scanner whose spans count from the start of the first piece.
pub(crate) struct PieceScanner<'i, L: Lexicon<'i, T>, T: Text + ?Sized> {
    scanner: Scanner<'i, L, T>,
    /// Of the latest lexeme, in this piece.
    latest: Span,
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized> PieceScanner<'i, L, T> {
    pub(crate) fn new(suspended: Suspended<L::Hooks>, piece: &'i T, offset: usize, is_last: bool) -> Self {
        PieceScanner { scanner: Scanner::resume(suspended, piece, offset, is_last), latest: Span::default() }
    }

    /// The length of what counts as read, and the state after that. `is_finished` if the latest
    /// lexeme was the piece's end.
    pub(crate) fn suspend(self, is_finished: bool) -> (usize, Suspended<L::Hooks>) {
        let length = if is_finished { self.scanner.text().len() } else { self.scanner.position() };
        (length, self.scanner.suspend(is_finished))
    }
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized> Source for PieceScanner<'i, L, T> {
    type Token = Slice<'i, T>;
    type Mark = ();

    fn next(&mut self, fits: &mut impl FnMut(Terminal) -> bool) -> Lexeme<Slice<'i, T>> {
        let lexeme = self.scanner.next(fits);
        self.latest = lexeme.span;
        Lexeme { span: self.scanner.in_whole_input(lexeme.span), ..lexeme }
    }

    fn took(&mut self, terminal: Terminal, _: Span) {
        self.scanner.took(terminal, self.latest);
    }

    fn mark(&self) {}

    fn found(&self, terminal: Terminal, _: Span) -> Found<'_> {
        self.scanner.found(terminal, self.latest)
    }
}
