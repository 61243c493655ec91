//! Reads the numbers and arrays that lr-core's `Blob` writes.
//!
//! Generated code does this at compile time, so each array's address, length and cell width are
//! constants, and reading a cell is one load.

use crate::invariant::at;

/// An array of little-endian numbers.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    bytes: &'a [u8],
    width: usize,
}

impl Cells<'_> {
    pub(crate) const EMPTY: Self = Cells { bytes: &[], width: 1 };

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match self.width {
            1 => *at(self.bytes, index) as usize,
            2 => u16::from_le_bytes(*at(self.bytes.as_chunks().0, index)) as usize,
            _ => u32::from_le_bytes(*at(self.bytes.as_chunks().0, index)) as usize,
        }
    }

    /// A cell of a table with 256 columns. In a loop over one row, bounds are checked once.
    #[inline(always)]
    pub(crate) fn get_by_byte(&self, row: usize, byte: u8) -> usize {
        match self.width {
            1 => at(self.bytes.as_chunks::<256>().0, row)[byte as usize] as usize,
            2 => u16::from_le_bytes(at(self.bytes.as_chunks().0.as_chunks::<256>().0, row)[byte as usize]) as usize,
            _ => self.get(row * 256 + byte as usize),
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    #[inline(always)]
    pub(crate) const fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// In an array of `width`-cell records sorted by their first cell, how many start below `key`.
    #[inline(always)]
    pub(crate) fn count_below(&self, width: usize, key: usize) -> usize {
        let (mut low, mut high) = (0, self.len() / width);
        while low < high {
            let middle = (low + high) / 2;
            if self.get(middle * width) < key {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// In an array of pairs sorted by their first cell, the second cells that go with `key`.
    #[inline(always)]
    pub(crate) fn paired_with(&self, key: usize) -> impl Iterator<Item = usize> {
        let pairs = (self.count_below(2, key)..self.len() / 2).take_while(move |pair| self.get(2 * pair) == key);
        pairs.map(|pair| self.get(2 * pair + 1))
    }
}

/// Gives zeros and empty arrays once it has met bytes that are not what it was asked for.
pub(crate) struct Reader<'a> {
    rest: &'a [u8],
    has_failed: bool,
}

impl<'a> Reader<'a> {
    pub(crate) const fn new(bytes: &'a [u8]) -> Self {
        Reader { rest: bytes, has_failed: false }
    }

    /// Whether it has read all the bytes, and they were well formed.
    pub(crate) const fn is_finished(&self) -> bool {
        self.rest.is_empty() && !self.has_failed
    }

    pub(crate) const fn number(&mut self) -> usize {
        match self.take(4).first_chunk() {
            Some(bytes) => u32::from_le_bytes(*bytes) as usize,
            None => 0,
        }
    }

    pub(crate) const fn array(&mut self) -> Cells<'a> {
        let (width, length) = (self.number(), self.number());
        self.has_failed |= !matches!(width, 1 | 2 | 4);
        if self.has_failed { Cells::EMPTY } else { Cells { bytes: self.take(width.saturating_mul(length)), width } }
    }

    const fn take(&mut self, count: usize) -> &'a [u8] {
        self.has_failed |= count > self.rest.len();
        let (taken, rest) = self.rest.split_at(if self.has_failed { 0 } else { count });
        self.rest = rest;
        taken
    }
}
