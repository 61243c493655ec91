//! Row displacement (Tarjan and Yao, 1979): slides sparse rows over each other until their
//! cells fall into each other's holes.
//!
//! Every distinct row gets its own offset, so a cell that remembers its column cannot be taken
//! for another row's. Before that, long rows that differ little, such as all those that shift
//! any keyword, are reduced to their differences from a shared template.

use crate::support::{Interner, bits};

/// Rows with at least this many cells may share a template.
const LONG_ROW: usize = 32;
const MAX_TEMPLATES: usize = 255;

pub(super) struct Comb {
    /// By row.
    pub(super) offsets: Vec<u32>,
    pub(super) cells: Vec<u32>,
    /// By cell: its column, or `columns` in a hole.
    pub(super) checks: Vec<u32>,
}

/// Packs lists of `column, value, …`, longest first, each at the first offset where it fits.
pub(super) fn displace(rows: &Interner, columns: usize) -> Comb {
    let mut order: Vec<(usize, usize)> = (0..rows.len()).map(|row| (rows.get(row as u32).len(), row)).collect();
    order.sort_unstable();
    let mut comb = Comb { offsets: vec![0; rows.len()], cells: Vec::new(), checks: Vec::new() };
    let (mut occupied, mut offset_taken) = (Vec::new(), Vec::new());
    let (mut previous_length, mut word) = (0, 0usize);
    for &(length, id) in order.iter().rev() {
        // Where one row did not fit, the next of its length seldom does.
        word = if length == previous_length { word.saturating_sub(16) } else { 0 };
        previous_length = length;
        let words = bits::words_for(comb.cells.len() + columns) + 3;
        occupied.resize(words, 0);
        offset_taken.resize(words, 0);
        let row = rows.get(id as u32);
        let offset = first_fit(row, &occupied, &offset_taken, word);
        word = offset / 64;
        let size = comb.cells.len().max(offset + columns);
        comb.cells.resize(size, 0);
        comb.checks.resize(size, columns as u32);
        comb.offsets[id] = offset as u32;
        bits::insert(&mut offset_taken, offset as u32);
        for &[column, value] in row.as_chunks().0 {
            bits::insert(&mut occupied, offset as u32 + column);
            comb.cells[offset + column as usize] = value;
            comb.checks[offset + column as usize] = column;
        }
    }
    comb
}

/// Tries 64 offsets at a time.
fn first_fit(row: &[u32], occupied: &[u64], offset_taken: &[u64], mut word: usize) -> usize {
    loop {
        let (mut blocked, mut index) = (offset_taken[word], 0);
        while blocked != u64::MAX && index < row.len() {
            let (at, shift) = (word + (row[index] >> 6) as usize, row[index] & 63);
            blocked |= occupied[at] >> shift | occupied[at + 1] << 1 << (63 - shift);
            index += 2;
        }
        if blocked != u64::MAX {
            return word * 64 + blocked.trailing_ones() as usize;
        }
        word += 1;
    }
}

/// Full rows that long sparse ones are stored as differences from. The first is blank.
pub(super) struct Templates {
    pub(super) cells: Vec<u32>,
    /// By template: the columns that are not blank.
    filled: Vec<Vec<u64>>,
    columns: usize,
    blank: u32,
}

impl Templates {
    pub(super) fn new(columns: usize, blank: u32) -> Self {
        Templates { cells: vec![blank; columns], filled: vec![vec![0; bits::words_for(columns)]], columns, blank }
    }

    /// Chooses or makes a template for a row. Returns its number and the row's differences.
    pub(super) fn reduce(&mut self, row: Vec<u32>) -> (u32, Vec<u32>) {
        let length = row.len() / 2;
        // A template costs half as much for each column as a displaced cell does.
        if length < LONG_ROW.max(self.columns / 4) {
            return (0, row);
        }
        let (mut full, mut filled) = (vec![self.blank; self.columns], vec![0; bits::words_for(self.columns)]);
        let (cells, set, pairs, mut index) = (&mut full[..], &mut filled[..], &row[..], 0);
        while index < pairs.len() {
            cells[pairs[index] as usize] = pairs[index + 1];
            bits::insert(set, pairs[index]);
            index += 2;
        }
        let mut best = None;
        let mut most = length / 8;
        for template in 1..self.filled.len() {
            if let Some(differences) = self.differences(template, &full, &filled, most) {
                most = differences.len() / 2;
                best = Some((template as u32, differences));
            }
        }
        if best.is_none() && self.filled.len() < MAX_TEMPLATES {
            best = Some((self.filled.len() as u32, Vec::new()));
            self.cells.extend_from_slice(&full);
            self.filled.push(filled);
        }
        best.unwrap_or((0, row))
    }

    /// The cells in which a row differs from a template, if there are fewer than `most`.
    fn differences(&self, template: usize, full: &[u32], filled: &[u64], most: usize) -> Option<Vec<u32>> {
        let (own, mut index, mut at_least) = (&self.filled[template][..], 0, 0);
        while index < filled.len() {
            at_least += (own[index] ^ filled[index]).count_ones() as usize;
            index += 1;
        }
        if at_least >= most {
            return None;
        }
        let cells = &self.cells[template * self.columns..];
        let (mut differences, mut column) = (Vec::new(), 0);
        while column < full.len() {
            if cells[column] != full[column] {
                differences.push(column as u32);
                differences.push(full[column]);
                if differences.len() >= 2 * most {
                    return None;
                }
            }
            column += 1;
        }
        Some(differences)
    }
}
