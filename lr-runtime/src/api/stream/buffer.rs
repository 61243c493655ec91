//! The bytes of a stream that are still needed. It is asked in offsets from the stream's start.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use crate::error::Origin;
use crate::source::{BYTE_ORDER_MARK, MAX_SIGHT, is_line_break};
use crate::span::Span;

/// Lines are counted in stretches of at least this many bytes.
const COUNTING_STEP: usize = 8 << 10;
/// What takes the place of a byte that is not UTF-8, so that offsets stay as they are: ASCII's "substitute".
const SUBSTITUTE: u8 = 0x1A;

#[derive(Default)]
pub(super) struct Buffer {
    bytes: Vec<u8>,
    /// Of the first of those.
    offset: usize,
    /// The text before this is no longer needed.
    pub(super) origin: Origin,
    /// Where the next item starts.
    pub(super) start: usize,
    pub(super) is_finished: bool,
    /// Whether it holds only whole UTF-8 characters.
    is_text: bool,
    /// The beginning of a character or a byte-order mark, which is held back until the rest arrives.
    partial: Vec<u8>,
    /// Where bytes have been substituted, in order.
    invalid: VecDeque<usize>,
}

impl Buffer {
    pub(super) fn new(is_text: bool) -> Buffer {
        Buffer { is_text, ..Buffer::default() }
    }

    #[inline]
    pub(super) fn end(&self) -> usize {
        self.offset + self.bytes.len()
    }

    #[inline]
    pub(super) fn get(&self, span: Span) -> &[u8] {
        &self.bytes[span.start - self.offset..span.end - self.offset]
    }

    #[inline]
    pub(super) fn from(&self, start: usize) -> &[u8] {
        &self.bytes[start - self.offset..]
    }

    pub(super) fn push(&mut self, bytes: &[u8]) {
        if self.is_finished {
            return;
        }
        self.forget_passed();
        let mut joined = core::mem::take(&mut self.partial);
        let mut rest = bytes;
        if !joined.is_empty() {
            joined.extend_from_slice(bytes);
            rest = &joined;
        }
        if self.end() == 0 && rest.len() < BYTE_ORDER_MARK.len() && BYTE_ORDER_MARK.starts_with(rest) {
            return self.partial.extend_from_slice(rest);
        }
        while self.is_text
            && let Err(error) = core::str::from_utf8(rest)
        {
            let (valid, after) = rest.split_at(error.valid_up_to());
            self.bytes.extend_from_slice(valid);
            let Some(length) = error.error_len() else { return self.partial.extend_from_slice(after) };
            self.substitute(length);
            rest = &after[length..];
        }
        self.bytes.extend_from_slice(rest);
    }

    pub(super) fn finish(&mut self) {
        let partial = core::mem::take(&mut self.partial);
        if self.is_text && !partial.is_empty() {
            self.substitute(partial.len());
        } else {
            self.bytes.extend(partial);
        }
        self.is_finished = true;
    }

    fn substitute(&mut self, length: usize) {
        self.invalid.push_back(self.end());
        self.bytes.resize(self.bytes.len() + length, SUBSTITUTE);
    }

    /// The first byte of the next item that is not UTF-8, if it lies before `end`.
    #[inline]
    pub(super) fn invalid_before(&self, end: usize) -> Option<usize> {
        self.invalid.front().copied().filter(|&offset| offset < end)
    }

    /// Makes the next item start at a later place.
    #[inline]
    pub(super) fn pass(&mut self, start: usize) {
        self.start = start;
        while self.invalid_before(start).is_some() {
            self.invalid.pop_front();
        }
    }

    /// The start of the character at `offset`, or the buffer's end if that comes first.
    #[inline]
    pub(super) fn boundary(&self, offset: usize) -> usize {
        if self.is_text { self.character_start(offset) } else { offset.min(self.end()) }
    }

    #[inline]
    fn character_start(&self, offset: usize) -> usize {
        let offset = offset.min(self.end());
        let is_continuation = |at: &usize| self.from(*at).first().is_some_and(|byte| byte.leading_ones() == 1);
        offset - (self.origin.offset + 1..offset + 1).rev().take(3).take_while(is_continuation).count()
    }

    /// Where the line at `offset` starts, or as far towards there as can be seen.
    pub(super) fn line_start(&self, offset: usize) -> usize {
        let before = self.get(Span::new(self.origin.offset, offset));
        self.boundary(offset - before.iter().rev().take(MAX_SIGHT).take_while(|byte| !is_line_break(byte)).count())
    }

    /// The offset after that line's break, or as far towards there as can be seen. `None` if that has not arrived.
    pub(super) fn line_end(&self, offset: usize) -> Option<usize> {
        let rest = self.from(offset);
        let end = rest.iter().take(MAX_SIGHT).position(is_line_break).map(|length| offset + length + 1);
        end.or_else(|| (rest.len() > MAX_SIGHT).then(|| self.boundary(offset + MAX_SIGHT)))
    }

    /// Drops the text that no item or error will look at again.
    #[inline]
    pub(super) fn forget_passed(&mut self) {
        if self.start > self.origin.offset + COUNTING_STEP {
            self.move_origin();
        }
    }

    fn move_origin(&mut self) {
        self.origin = self.locate(self.character_start(self.start - 2 * MAX_SIGHT));
        let passed = self.origin.offset - self.offset;
        if passed >= self.bytes.len() / 2 {
            self.bytes.drain(..passed);
            self.offset = self.origin.offset;
        }
    }

    /// The place of an offset, or the nearest that is still known.
    pub(super) fn locate(&self, offset: usize) -> Origin {
        let mut offset = offset.clamp(self.origin.offset, self.end());
        if offset > self.origin.offset && self.from(offset - 1).starts_with(b"\r\n") {
            offset -= 1;
        }
        let text = self.get(Span::new(self.origin.offset, offset));
        let lines = self.origin.lines + line_breaks(text);
        let columns = match text.iter().rposition(is_line_break) {
            Some(last) => characters(&text[last + 1..]),
            None if self.origin.offset == 0 => characters(text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text)),
            None => self.origin.columns + characters(text),
        };
        Origin { offset, lines, columns }
    }
}

fn line_breaks(text: &[u8]) -> usize {
    // The compiler makes vector code of sums that fit in a byte.
    let in_chunk = |chunk: &[u8]| usize::from(chunk.iter().fold(0, |sum, byte| sum + u8::from(is_line_break(byte))));
    let breaks: usize = text.chunks(128).map(in_chunk).sum();
    if text.contains(&b'\r') { breaks - text.windows(2).filter(|pair| pair == b"\r\n").count() } else { breaks }
}

/// A byte that is not UTF-8 counts as one.
fn characters(text: &[u8]) -> usize {
    text.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum()
}
