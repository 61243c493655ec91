//! The error of a stream's item, and where the stream goes on after it.
//!
//! An error sees the item up to the end of the offending token's line, however much has arrived.
//! So it is the same wherever the stream was cut.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::mem::take;

use super::reading::{Reading, Streamable};
use super::resume::{End, Remains};
use crate::api::failure::{self, Reach};
use crate::error::{Details, Error, ErrorKind};
use crate::machine::{Halt, Machine};
use crate::mistakes::PushedPiece;
use crate::source::{ForBadItem, Scanner, Source, Text, indentation, is_line_break};
use crate::span::Span;
use crate::tables::{Recovering, Terminal};

impl<'i, G: Streamable<'i, T>, T: Text + ToOwned + ?Sized> Reading<'i, G, T> {
    /// The outcome of an item that has been read to its `end`.
    #[inline]
    pub(super) fn complete(&mut self, end: usize, outcome: Result<(), Error<G::Error>>) -> Result<(), Error<G::Error>> {
        let outcome = self.invalid_text(end).map_or(outcome, Err);
        match outcome {
            Ok(()) => self.stream.buffer.pass(end),
            // The text must stay until the error has been shown.
            Err(_) => self.stream.remains = Some(Remains { position: end, error: end, end: End::Here }),
        }
        outcome
    }

    #[inline]
    fn invalid_text(&self, end: usize) -> Option<Error<G::Error>> {
        let offset = self.stream.buffer.invalid_before(end)?;
        Some(Error::new(Details::new(ErrorKind::Lexical, Span::new(offset, offset + 1), "this byte is not UTF-8")))
    }

    #[cold]
    pub(super) fn too_long(&mut self) -> Error<G::Error> {
        let span = Span::new(self.first_text(), self.limit());
        let message = "this item has more bytes than the stream's limit, `max_item_size` = ";
        let mut details = Details::new(ErrorKind::TooLong, span, message);
        details.message.number(self.stream.max_item_size);
        self.leave_remains(span.end, span.end);
        Error::new(details)
    }

    /// The error for why the machine has stopped. It sees the text up to `sight`, or else to the stream's end.
    #[cold]
    pub(super) fn failure(&mut self, halt: Halt<G::Token, G::Error>, sight: Option<usize>) -> Error<G::Error> {
        self.drop_leading_skips();
        let tables = Recovering::<G>::REF;
        let is_read_whole = matches!(halt, Halt::Ambiguous);
        let (mut scanner, mut piece) = self.scan_item(sight);
        if let Halt::Rejected(lexeme) = &halt
            && scanner.next(&mut |token| self.machine.token_fits(tables, token)).bounds != lexeme.bounds
        {
            // A trailing context or a hook has looked beyond the line.
            self.scanner = scanner.suspend(false).1;
            (scanner, piece) = self.scan_item(Some(self.read_to).filter(|_| !self.has_read_all()));
            scanner.next(&mut |token| self.machine.token_fits(tables, token));
        }
        let start =
            G::MAY_HAVE_MISTAKES.then(|| scanner.item_start(self.mode, self.previous_end, self.stream.buffer.start));
        let error = failure::error(&self.grammar, halt, tables, &self.machine, &mut scanner, Reach { start, piece });
        let span = error.span();
        let spoilt_before = span.end + usize::from(error.kind() == ErrorKind::Lexical);
        if is_read_whole {
            self.stream.remains = Some(Remains { position: self.position, error: span.start, end: End::Here });
        } else {
            let position = self.break_before_next_item(&error).unwrap_or(span.end.saturating_sub(1).max(span.start));
            self.leave_remains(position, span.start);
        }
        self.invalid_text(spoilt_before).or(self.grammar.check_depth().err()).unwrap_or(error)
    }

    fn has_read_all(&self) -> bool {
        self.stream.buffer.is_finished && self.read_to == self.stream.buffer.end()
    }

    /// A scanner at the item's present position, which has all of the item's lines.
    fn scan_item(&mut self, sight: Option<usize>) -> (Scanner<'i, G, T, ForBadItem>, PushedPiece) {
        let buffer = &self.stream.buffer;
        let span = Span::new(buffer.line_start(buffer.start), sight.unwrap_or(buffer.end()));
        let piece = PushedPiece { offset: span.start, is_last: sight.is_none() };
        let mut scanner = take(&mut self.scanner).resume(self.copies.get(buffer, span), piece.offset, piece.is_last);
        scanner.move_to(self.position);
        (scanner, piece)
    }

    /// Where the item's first byte is that is no blank.
    fn first_text(&self) -> usize {
        let buffer = &self.stream.buffer;
        let text = buffer.get(Span::new(buffer.start, self.read_to));
        self.read_to - text.trim_ascii_start().len()
    }

    /// If the offending token begins its line and could begin an item, the item before it has only lost its end.
    /// Gives the line break between them.
    fn break_before_next_item(&self, error: &Error<G::Error>) -> Option<usize> {
        let buffer = &self.stream.buffer;
        let span = error.span();
        let before = buffer.get(Span::new(self.position, span.start.max(self.position)));
        let mut gap = before.iter().rev().skip_while(|byte| matches!(byte, b' ' | b'\t'));
        let begins_line = gap.next().is_some_and(is_line_break);
        let may_begin = span.is_empty() || self.can_begin(error.details.found);
        (error.kind() == ErrorKind::Syntax && self.has_text() && begins_line && may_begin)
            .then(|| self.position + gap.count())
    }

    fn can_begin(&self, token: Terminal) -> bool {
        let mut machine = Machine::<()>::new(G::recovering(), self.entry, self.machine.max_depth());
        token != G::no_token() && machine.token_fits(Recovering::<G>::REF, token)
    }

    fn leave_remains(&mut self, position: usize, error: usize) {
        let buffer = &self.stream.buffer;
        let first = self.first_text().max(self.previous_end);
        let end = End::BeforeLine { indentation: indentation(buffer.get(Span::new(buffer.line_start(first), first))) };
        // Passing the item's first text makes sure that the stream moves on.
        self.stream.remains = Some(Remains { position: position.max(first), error, end });
    }

    /// Passes over what is left of the item before this one. Says whether that has all arrived.
    #[cold]
    pub(super) fn pass_remains(&mut self) -> bool {
        let vocabulary = G::vocabulary();
        let closing = vocabulary.brackets.iter().filter(|bracket| bracket.closes > 0);
        let closers = closing.map(|bracket| Terminal(bracket.symbol as usize));
        let closers = closers.filter(|&closer| !vocabulary.literal(closer).is_empty() && !self.can_begin(closer));
        let closers: Vec<_> = closers.map(|closer| vocabulary.literal(closer)).collect();
        let stream = &mut *self.stream;
        stream.remains.take_if(|remains| remains.pass(&mut stream.buffer, &closers)).is_some()
    }
}
