//! Lets recovery read `extern` tokens ahead, and come back.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::editable::Editable;
use super::fits::Fits;
use super::lexeme::{Fault, Found, Lexeme, Source};
use super::purpose::Purpose;
use crate::span::{Bounds, Span};
use crate::tables::Terminal;

/// About what a token takes of a text. Recovery's budget grows with the offset, which must therefore grow as much.
pub(crate) const BYTES_PER_TOKEN: usize = 4;

pub struct Buffered<S: Source, P> {
    source: S,
    /// The lexemes that have been put back, from number `first` on.
    buffer: Vec<(Lexeme<S::Token>, Fault)>,
    first: usize,
    place: Place,
    no_token: Terminal,
    /// An editor's, if the purpose has one.
    cursor: usize,
    purpose: PhantomData<P>,
}

#[derive(Clone, Copy, Default)]
pub struct Place {
    /// How many lexemes have been passed, and where the last of them ends.
    passed: usize,
    end: usize,
    /// The last of them that has text and was taken.
    previous: Span,
}

impl<S: Source, P: Purpose> Buffered<S, P> {
    #[inline]
    pub(crate) fn new(source: S, no_token: Terminal, cursor: usize) -> Self {
        let buffer = Vec::new();
        Buffered { source, buffer, first: 0, place: Place::default(), no_token, cursor, purpose: PhantomData }
    }

    #[inline(always)]
    fn index(&self) -> usize {
        self.place.passed - self.first
    }

    #[cold]
    #[inline(always)]
    fn read_again(&mut self) -> Option<Lexeme<S::Token>> {
        let index = self.index();
        self.buffer.get_mut(index).map(|(lexeme, _)| Lexeme { token: lexeme.token.take(), ..*lexeme })
    }

    /// Adds the latest lexeme to the buffer.
    fn keep(&mut self, lexeme: Lexeme<S::Token>, fault: Fault) {
        if self.index() > self.buffer.len() {
            // The parser has taken tokens that were never put back, so no mark lies before them.
            self.buffer.clear();
            self.first = self.place.passed;
        }
        self.buffer.push((lexeme, fault));
    }

    /// Whether a lexeme is the cursor's token, or comes after it.
    fn reaches_cursor(&self, Lexeme { terminal, bounds, .. }: &Lexeme<S::Token>) -> bool {
        *terminal == Terminal::END || bounds.end > self.cursor || bounds.start > self.cursor
    }
}

impl<S: Source, P: Purpose> Source for Buffered<S, P> {
    type Token = S::Token;

    #[inline(always)]
    fn next(&mut self, fits: &mut impl Fits) -> Lexeme<S::Token> {
        if !self.buffer.is_empty()
            && let Some(lexeme) = self.read_again()
        {
            return lexeme;
        }
        let lexeme = self.source.next(fits);
        if P::ENDS_AT_CURSOR && self.reaches_cursor(&lexeme) {
            let span = Span::new(lexeme.bounds.start.min(self.cursor), self.cursor);
            let cursor = Lexeme { terminal: self.no_token, bounds: span.into(), token: None };
            self.keep(Lexeme { token: None, ..cursor }, Fault::Cursor);
            return cursor;
        }
        lexeme
    }

    #[inline(always)]
    fn took(&mut self, _: Terminal, bounds: Bounds) {
        self.place = Place { passed: self.place.passed + 1, end: bounds.end, ..self.place };
        bounds.keep_if_text(&mut self.place.previous);
    }

    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_> {
        let found = self.source.found(terminal, bounds);
        let fault = self.buffer.get(self.index()).map_or(found.fault, |entry| &entry.1);
        Found { fault, previous: self.place.previous, ..found }
    }
}

impl<S: Source, P: Purpose> Editable for Buffered<S, P> {
    type Mark = Place;
    const HAS_TEXT: bool = false;
    const MAY_HAVE_CURSOR: bool = P::ENDS_AT_CURSOR;

    fn mark(&mut self) -> Place {
        self.place
    }

    fn reset(&mut self, mark: &Place) {
        self.place = *mark;
    }

    fn are_alike(_: &Place, _: &Place) -> bool {
        true
    }

    #[inline(always)]
    fn offset(&self) -> usize {
        self.place.passed * BYTES_PER_TOKEN
    }

    fn insertion_point(&self) -> usize {
        self.place.end
    }

    fn put_back(&mut self, lexeme: Lexeme<S::Token>) {
        let index = self.index();
        if let Some(entry) = self.buffer.get_mut(index) {
            entry.0 = lexeme;
            return;
        }
        let fault = self.source.found(lexeme.terminal, lexeme.bounds).fault.clone();
        self.keep(lexeme, fault);
    }

    fn dropped(&mut self, bounds: Bounds) -> Span {
        self.place = Place { passed: self.place.passed + 1, end: bounds.end, ..self.place };
        bounds.span()
    }

    fn skipped(&mut self, first: Bounds, offset: usize) -> Span {
        let start = self.dropped(first).start;
        while self.offset() < offset {
            let lexeme = self.next(&mut |_| true);
            let Lexeme { terminal, bounds, .. } = lexeme;
            self.put_back(lexeme);
            if terminal == Terminal::END || self.found(terminal, bounds).fault.is_cursor() {
                break;
            }
            self.dropped(bounds);
        }
        Span::new(start, self.place.end.max(start))
    }

    fn offset_after(&self, _: Bounds) -> usize {
        self.offset() + BYTES_PER_TOKEN
    }

    fn end(&mut self) -> usize {
        loop {
            let Lexeme { terminal, bounds, .. } = self.source.next(&mut |_| true);
            if terminal == Terminal::END {
                return bounds.end;
            }
        }
    }
}
