//! Reads the numbers and arrays that lr-core's `Blob` writes.
//!
//! Generated code does this at compile time, so each array's address, length and cell width are
//! constants, and reading a cell is one load.

/// An array of little-endian numbers.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    bytes: &'a [u8],
    width: usize,
}

impl Cells<'_> {
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }

    /// A cell of a table with 256 columns. In a loop over one row, bounds are checked once.
    #[inline(always)]
    pub(crate) fn get_by_byte(&self, row: usize, byte: u8) -> usize {
        match self.width {
            1 => self.bytes.as_chunks::<256>().0[row][byte as usize] as usize,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0.as_chunks::<256>().0[row][byte as usize]) as usize,
            _ => self.get(row * 256 + byte as usize),
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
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

pub(crate) struct Reader<'a>(pub(crate) &'a [u8]);

impl<'a> Reader<'a> {
    pub(crate) const fn number(&mut self) -> usize {
        let bytes = self.take(4);
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]) as usize
    }

    pub(crate) const fn array(&mut self) -> Cells<'a> {
        let (width, length) = (self.number(), self.number());
        Cells { bytes: self.take(width * length), width }
    }

    const fn take(&mut self, count: usize) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(count);
        self.0 = rest;
        taken
    }
}
