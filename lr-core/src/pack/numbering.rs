//! Finds the states that a parser can enter.

use bit_set::BitSet;

use super::rows::{REDUCE, Rows};
use crate::support::NONE;

pub(super) struct Numbering {
    /// The rows that are kept, start states first.
    pub(super) order: Vec<u32>,
    /// By row: its place in `order`.
    pub(super) numbers: Box<[u32]>,
}

impl Numbering {
    pub(super) fn new(rows: &Rows, entry_count: usize) -> Self {
        let mut numbering = Numbering { order: Vec::new(), numbers: vec![NONE; rows.states.len()].into() };
        (0..entry_count as u32).for_each(|entry| numbering.reach(entry));
        // Choices are few, so all are kept, each with the states that it shifts to.
        rows.choices.iter().flat_map(|choices| &choices.actions).for_each(|&action| numbering.reach(action));
        let mut seen = BitSet::new();
        let mut next = 0;
        while let Some(&state) = numbering.order.get(next) {
            next += 1;
            let row = &rows.states[state as usize];
            if seen.insert(row.cells as usize) {
                let (cells, mut index) = (rows.cells.get(row.cells), 1);
                while index < cells.len() {
                    numbering.reach(cells[index]);
                    index += 2;
                }
            }
            for target in row.gotos.iter().map(|goto| goto.1).chain(row.origin) {
                numbering.reach(target);
            }
        }
        numbering
    }

    #[inline(always)]
    fn reach(&mut self, action: u32) {
        if action < REDUCE && self.numbers[action as usize] == NONE {
            self.numbers[action as usize] = self.order.len() as u32;
            self.order.push(action);
        }
    }
}
