//! Passes over runs of bytes a word at a time, so that a run's length costs few branches.
//!
//! Each function may stop early, and does so near the end of the input. In a word, a borrow or a
//! carry can spoil the bytes after the first that is looked for, but never those before it.

pub(super) const WORD: usize = 8;

/// The bytes that may end the inside of a string or a comment.
pub(super) struct Stops {
    /// All below this, which is in ASCII.
    pub(super) below: u8,
    /// 0x80 for all above ASCII, and otherwise 0.
    pub(super) high_bit: u8,
    /// In ASCII.
    pub(super) bytes: [Option<u8>; 3],
}

#[inline(always)]
fn each(byte: u8) -> u64 {
    u64::from(byte) * 0x0101_0101_0101_0101
}

/// Where a run ends, and the byte there.
pub(super) type End = (usize, Option<u8>);

#[inline(always)]
pub(super) fn word_at(input: &[u8], position: usize) -> Option<&[u8; WORD]> {
    // An offset is at most `isize::MAX`. With the mask the optimiser knows that too, and compares once.
    let start = position & isize::MAX as usize;
    input.get(start..start + WORD)?.first_chunk()
}

/// `ends` sets a bit in the first byte of a word that ends the run.
#[inline(always)]
fn skip(input: &[u8], mut position: usize, ends: impl Fn(u64) -> u64) -> End {
    while let Some(word) = word_at(input, position).copied().map(u64::from_le_bytes) {
        #[cfg(test)]
        crate::steps::count(1);
        match ends(word) {
            0 => position += WORD,
            ends => {
                let offset = ends.trailing_zeros() / 8;
                return (position + offset as usize, Some((word >> (8 * offset)) as u8));
            }
        }
    }
    (position, input.get(position).copied())
}

#[inline(always)]
pub(super) fn skip_spaces(input: &[u8], position: usize) -> End {
    skip(input, position, |word| word ^ each(b' '))
}

#[inline(always)]
pub(super) fn skip_digits(input: &[u8], position: usize) -> End {
    skip(input, position, |word| (word.wrapping_sub(each(b'0')) | word.wrapping_add(each(0x7F - b'9'))) & each(0x80))
}

#[inline(always)]
pub(super) fn skip_name(input: &[u8], position: usize) -> End {
    // Adding sets the top bit of each byte in ASCII that is at least `first`.
    let from = |word: u64, first: u8| word.wrapping_add(each(0x80 - first));
    let within = |word, first, last: u8| from(word, first) ^ from(word, last + 1);
    skip(input, position, |word| {
        let kept = within(word | each(0x20), b'a', b'z') | within(word, b'0', b'9') | within(word, b'_', b'_');
        (!kept | word) & each(0x80)
    })
}

#[inline(always)]
pub(super) fn skip_to_stop(Stops { below, high_bit, bytes }: Stops, input: &[u8], position: usize) -> End {
    skip(input, position, |word| {
        // A byte in ASCII gets its top bit by a borrow.
        let mut borrows = word.wrapping_sub(each(below));
        for byte in bytes {
            borrows |= byte.map_or(0, |byte| (word ^ each(byte)).wrapping_sub(each(1)));
        }
        borrows & !word & each(0x80) | word & each(high_bit)
    })
}
