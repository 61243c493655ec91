//! Writes numbers and arrays of numbers as one byte string, which rustc reads far faster than
//! as many tokens.
//!
//! A number is four bytes, little-endian. An array is its cell width in bytes (1, 2 or 4) and
//! its length, as two numbers, and then its cells, little-endian.

#[derive(Default)]
pub(crate) struct Blob(pub(crate) Vec<u8>);

impl Blob {
    pub(crate) fn number(&mut self, number: usize) {
        self.0.extend_from_slice(&(number as u32).to_le_bytes());
    }

    /// Appends an array, in the narrowest cells that hold it.
    pub(crate) fn array(&mut self, cells: &[u32]) {
        let (mut index, mut all_bits) = (0, 0);
        while index < cells.len() {
            all_bits |= cells[index];
            index += 1;
        }
        let width = match all_bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        self.number(width);
        self.number(cells.len());
        let bytes = &mut vec![0; cells.len() * width][..];
        let mut index = 0;
        while index < bytes.len() {
            bytes[index] = (cells[index / width] >> (index % width * 8)) as u8;
            index += 1;
        }
        self.0.extend_from_slice(bytes);
    }
}
