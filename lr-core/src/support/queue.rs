//! The priority queue of the best-first searches.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Gives numbers back cheapest first, and the lower number first at equal cost.
#[derive(Default)]
pub(crate) struct Queue(BinaryHeap<Reverse<u64>>);

impl Queue {
    pub(crate) fn push(&mut self, cost: u32, number: usize) {
        self.0.push(Reverse((cost as u64) << 32 | number as u64));
    }

    pub(crate) fn pop(&mut self) -> Option<(u32, usize)> {
        self.0.pop().map(|Reverse(entry)| ((entry >> 32) as u32, entry as u32 as usize))
    }
}
