//! Sets of small integers as whole words, for the inner loops that build and search automata.
//!
//! Unoptimised, a `BitSet` takes nearly 200 instructions to test one member, and cannot be a row of a matrix. So
//! these serve for lookahead sets, and for sets that are touched at every item or transition. Elsewhere, use `BitSet`.

/// The number of words in a set of `bits` possible members.
pub(crate) fn words_for(bits: usize) -> usize {
    bits.div_ceil(64)
}

#[inline(always)]
pub(crate) fn contains(set: &[u64], member: u32) -> bool {
    set[(member >> 6) as usize] >> (member & 63) & 1 != 0
}

#[inline(always)]
pub(crate) fn insert(set: &mut [u64], member: u32) {
    set[(member >> 6) as usize] |= 1 << (member & 63);
}

#[inline(always)]
pub(crate) fn remove(set: &mut [u64], member: u32) {
    set[(member >> 6) as usize] &= !(1 << (member & 63));
}

/// Adds `other` to `set`, and says whether that changed it.
pub(crate) fn union(set: &mut [u64], other: &[u64]) -> bool {
    let (mut index, mut added) = (other.len(), 0);
    while index > 0 {
        index -= 1;
        added |= other[index] & !set[index];
        set[index] |= other[index];
    }
    added != 0
}

pub(crate) fn intersect(set: &mut [u64], other: &[u64]) {
    let mut index = other.len();
    while index > 0 {
        index -= 1;
        set[index] &= other[index];
    }
}

pub(crate) fn subtract(set: &mut [u64], other: &[u64]) {
    let mut index = other.len();
    while index > 0 {
        index -= 1;
        set[index] &= !other[index];
    }
}

pub(crate) fn is_subset(set: &[u64], other: &[u64]) -> bool {
    let mut index = set.len();
    while index > 0 && set[index - 1] & !other[index - 1] == 0 {
        index -= 1;
    }
    index == 0
}

pub(crate) fn intersects(set: &[u64], other: &[u64]) -> bool {
    let mut index = set.len();
    while index > 0 && set[index - 1] & other[index - 1] == 0 {
        index -= 1;
    }
    index > 0
}

pub(crate) fn is_empty(set: &[u64]) -> bool {
    let mut index = set.len();
    while index > 0 && set[index - 1] == 0 {
        index -= 1;
    }
    index == 0
}

pub(crate) fn count(set: &[u64]) -> usize {
    let (mut index, mut total) = (set.len(), 0);
    while index > 0 {
        index -= 1;
        total += set[index].count_ones() as usize;
    }
    total
}

pub(crate) fn first(set: &[u64]) -> Option<u32> {
    let index = set.iter().position(|&word| word != 0)?;
    Some((index as u32) << 6 | set[index].trailing_zeros())
}

/// The members in ascending order.
pub(crate) fn members(set: &[u64]) -> Vec<u32> {
    let mut found = vec![0; count(set)];
    let slots = &mut found[..];
    let (mut index, mut filled) = (0, 0);
    while filled < slots.len() {
        let mut word = set[index];
        while word != 0 {
            slots[filled] = (index as u32) << 6 | word.trailing_zeros();
            filled += 1;
            word &= word - 1;
        }
        index += 1;
    }
    found
}

/// Equally wide sets in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct BitMatrix {
    words: Box<[u64]>,
    width: usize,
}

impl BitMatrix {
    pub(crate) fn new(rows: usize, bits: usize) -> Self {
        let width = words_for(bits);
        BitMatrix { words: vec![0; rows * width].into(), width }
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..(row + 1) * self.width]
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.width..(row + 1) * self.width]
    }

    #[inline(always)]
    pub(crate) fn contains(&self, row: usize, member: u32) -> bool {
        self.words[row * self.width + (member >> 6) as usize] >> (member & 63) & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, row: usize, member: u32) {
        self.words[row * self.width + (member >> 6) as usize] |= 1 << (member & 63);
    }

    /// Adds row `from` to row `into`.
    pub(crate) fn union_rows(&mut self, into: usize, from: usize) {
        let words = &mut *self.words;
        let (mut into, mut from) = (into * self.width, from * self.width);
        let end = into + self.width;
        while into < end {
            words[into] |= words[from];
            into += 1;
            from += 1;
        }
    }
}
