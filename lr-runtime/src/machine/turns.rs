//! The choices that a race's readings have made at forks. Readings share those that they made before they parted.

use alloc::vec;
use alloc::vec::Vec;

use crate::tables::Cell;

/// A list of choices is known by one more than the index of its latest, so that 0 is the empty list.
#[derive(Default)]
pub(super) struct Turns(pub(super) Vec<(Cell, usize)>);

impl Turns {
    #[inline(always)]
    pub(super) fn push(&mut self, list: usize, choice: Cell) -> usize {
        self.0.push((choice, list));
        self.0.len()
    }

    /// Latest first.
    #[inline]
    pub(super) fn choices(&self, list: usize) -> impl Iterator<Item = Cell> {
        let turn = |list: usize| self.0.get(list.wrapping_sub(1));
        core::iter::successors(turn(list), move |later| turn(later.1)).map(|turn| turn.0)
    }

    /// Frees all other lists, and renumbers these.
    #[cold]
    pub(super) fn keep_only<'a>(&mut self, lists: impl Iterator<Item = &'a mut usize>) {
        let lists: Vec<&mut usize> = lists.collect();
        let mut is_kept = vec![false; self.0.len() + 1];
        lists.iter().for_each(|list| is_kept[**list] = true);
        for (index, turn) in self.0.iter().enumerate().rev() {
            is_kept[turn.1] |= is_kept[index + 1];
        }
        let mut renumbered = vec![0; is_kept.len()];
        let mut count = 0;
        for list in (1..is_kept.len()).filter(|&list| is_kept[list]) {
            let (choice, earlier) = self.0[list - 1];
            self.0[count] = (choice, renumbered[earlier]);
            count += 1;
            renumbered[list] = count;
        }
        self.0.truncate(count);
        lists.into_iter().for_each(|list| *list = renumbered[*list]);
    }
}
