//! Turns byte offsets into lines and columns, and back.

use alloc::vec::Vec;

use crate::span::Span;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The lines of a text. It does not borrow the text, and answers in logarithmic time.
///
/// `\n`, `\r\n` and `\r` end lines. A byte that is not UTF-8 counts as a character. Every argument is allowed:
/// a place inside a character means its start, and one beyond a line or the text means its end.
///
/// ```
/// let lines = lr_runtime::LineIndex::new("one\r\ntwo\rthree");
/// assert_eq!(lines.line_column(10), (3, 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    /// Without their line breaks. There is at least one.
    lines: Vec<Span>,
    /// The characters of several bytes, in order.
    wide: Vec<Wide>,
    has_byte_order_mark: bool,
}

/// What the columns of [`LineIndex::position`] count. They are the Language Server Protocol's encodings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Bytes.
    Utf8,
    /// Code units of UTF-16, which is the protocol's default.
    Utf16,
    /// Characters.
    Utf32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Wide {
    span: Span,
    /// The length of the text up to its end, in each encoding.
    utf16: usize,
    utf32: usize,
}

impl LineIndex {
    /// Reads a text or bytes once.
    ///
    /// ```
    /// let lines = lr_runtime::LineIndex::new(b"caf\xE9\nau lait");
    /// assert_eq!(lines.line_column(4), (1, 5));
    /// ```
    pub fn new(source: impl AsRef<[u8]>) -> LineIndex {
        let source = source.as_ref();
        LineIndex {
            lines: lines(source),
            wide: wide_characters(source),
            has_byte_order_mark: source.starts_with(BYTE_ORDER_MARK),
        }
    }

    /// The line and column of a byte offset, for people: from 1, and in characters. A byte-order mark is no column.
    ///
    /// ```
    /// let lines = lr_runtime::LineIndex::new("\u{feff}é = 1\nx");
    /// assert_eq!([3, 6, 10].map(|offset| lines.line_column(offset)), [(1, 1), (1, 3), (2, 1)]);
    /// ```
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let (line, column) = self.position(offset, Encoding::Utf32);
        (line + 1, column.saturating_sub(self.hidden_columns(line)) + 1)
    }

    /// The way back from [`line_column`](Self::line_column).
    ///
    /// ```
    /// let lines = lr_runtime::LineIndex::new("é = 1\nx");
    /// assert_eq!([lines.offset(1, 3), lines.offset(1, 99), lines.offset(99, 1)], [3, 6, 8]);
    /// ```
    pub fn offset(&self, line: usize, column: usize) -> usize {
        let line = line.saturating_sub(1);
        self.offset_at(line, column.saturating_sub(1) + self.hidden_columns(line), Encoding::Utf32)
    }

    /// The line and column of a byte offset, for editors: from 0, and counting every code unit of the text.
    ///
    /// ```
    /// use lr_runtime::{Encoding, LineIndex};
    ///
    /// let lines = LineIndex::new("\n😀 x");
    /// assert_eq!(lines.position(6, Encoding::Utf8), (1, 5));
    /// assert_eq!(lines.position(6, Encoding::Utf16), (1, 3));
    /// ```
    pub fn position(&self, offset: usize, encoding: Encoding) -> (usize, usize) {
        let number = self.lines.partition_point(|line| line.start <= offset) - 1;
        let line = self.lines[number];
        (number, self.units_before(offset.min(line.end), encoding) - self.units_before(line.start, encoding))
    }

    /// The way back from [`position`](Self::position).
    ///
    /// ```
    /// use lr_runtime::{Encoding, LineIndex};
    ///
    /// assert_eq!(LineIndex::new("\n😀 x").offset_at(1, 3, Encoding::Utf16), 6);
    /// ```
    pub fn offset_at(&self, line: usize, column: usize, encoding: Encoding) -> usize {
        let Some(line) = self.lines.get(line) else { return self.lines[self.lines.len() - 1].end };
        let units = self.units_before(line.start, encoding).saturating_add(column);
        let (passed, next) = self.split(|wide| wide.units(encoding) <= units);
        passed.span.end.saturating_add(units - passed.units(encoding)).min(next).min(line.end)
    }

    fn hidden_columns(&self, line: usize) -> usize {
        usize::from(line == 0 && self.has_byte_order_mark)
    }

    /// The length of the whole characters before an offset.
    fn units_before(&self, offset: usize, encoding: Encoding) -> usize {
        let (passed, next) = self.split(|wide| wide.span.end <= offset);
        passed.units(encoding) + (offset.min(next) - passed.span.end)
    }

    /// The last wide character that is passed, and where the next starts. Each byte between them is one unit.
    fn split(&self, is_passed: impl FnMut(&Wide) -> bool) -> (Wide, usize) {
        let (passed, rest) = self.wide.split_at(self.wide.partition_point(is_passed));
        (passed.last().copied().unwrap_or_default(), rest.first().map_or(usize::MAX, |next| next.span.start))
    }
}

impl Wide {
    fn units(self, encoding: Encoding) -> usize {
        match encoding {
            Encoding::Utf8 => self.span.end,
            Encoding::Utf16 => self.utf16,
            Encoding::Utf32 => self.utf32,
        }
    }
}

fn lines(source: &[u8]) -> Vec<Span> {
    let mut lines = Vec::new();
    let mut start = 0;
    while let Some(length) = source[start..].iter().position(|byte| matches!(byte, b'\n' | b'\r')) {
        let end = start + length;
        lines.push(Span::new(start, end));
        start = end + if source[end..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    lines.push(Span::new(start, source.len()));
    lines
}

fn wide_characters(source: &[u8]) -> Vec<Wide> {
    let mut all = Vec::new();
    let mut latest = Wide::default();
    let mut chunk_start = 0;
    for chunk in source.utf8_chunks() {
        for (index, character) in chunk.valid().char_indices().filter(|(_, character)| !character.is_ascii()) {
            let start = chunk_start + index;
            let between = start - latest.span.end;
            latest = Wide {
                span: Span::new(start, start + character.len_utf8()),
                utf16: latest.utf16 + between + character.len_utf16(),
                utf32: latest.utf32 + between + 1,
            };
            all.push(latest);
        }
        chunk_start += chunk.valid().len() + chunk.invalid().len();
    }
    all
}
