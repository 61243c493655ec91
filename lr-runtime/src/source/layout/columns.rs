//! Finds the column of a token in the middle of a line.

use crate::source::lines::{BYTE_ORDER_MARK, Width, is_line_break};

/// An offset in the whole input, and its column.
#[derive(Clone, Copy, Default)]
struct Known {
    offset: usize,
    width: Width,
}

/// It remembers its latest answer, or many blocks on one long line would take quadratic time.
#[derive(Default)]
pub(in crate::source) struct Columns {
    /// Where earlier pieces of the input have been read to.
    first: Known,
    latest: Known,
}

impl Columns {
    /// `text` is the piece of the input that begins at `start`.
    pub(super) fn at(&mut self, (text, start): (&[u8], usize), offset: usize) -> Width {
        let part = |from: usize, to: usize| text.get(from.saturating_sub(start)..to - start).unwrap_or_default();
        if offset < self.latest.offset {
            let between = part(offset, self.latest.offset);
            self.latest = match between.is_empty() || between.iter().any(|byte| is_line_break(byte) || *byte == b'\t') {
                true => self.first,
                false => Known { offset, width: self.latest.width.less(Width::default().advanced(between)) },
            };
        }
        let between = part(self.latest.offset, offset);
        let width = match between.iter().rposition(is_line_break) {
            Some(line_end) => Width::default().advanced(&between[line_end + 1..]),
            None => self.latest.width.advanced(between.strip_prefix(BYTE_ORDER_MARK).unwrap_or(between)),
        };
        self.latest = Known { offset, width };
        width
    }

    /// Makes ready for a piece that goes on from `offset`.
    pub(in crate::source) fn pass(&mut self, piece: (&[u8], usize), offset: usize) {
        self.first = Known { offset, width: self.at(piece, offset) };
    }
}
