//! Summaries of runs of records, so that no step through a tree takes time for the tree's depth.
//!
//! The lowest level has a summary for every `WIDTH` records, and each further level one for every
//! `WIDTH` summaries below it. A search passes over a whole run by its summary.

use alloc::vec::Vec;
use core::ops::Range;

use super::outline::Outline;
use super::record::Record;
use crate::steps;

const WIDTH: usize = 32;

/// What is known of one record, or of a run of them.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    /// The least index among their parents.
    pub(super) parent: u32,
    pub(super) has_leaf: bool,
}

impl Summary {
    #[inline(always)]
    fn of(records: &[Record], outline: &Outline<'_>) -> Summary {
        Summary {
            parent: records.iter().fold(u32::MAX, |least, record| least.min(record.parent)),
            has_leaf: records.iter().any(|record| outline.is_token(record.label())),
        }
    }

    #[inline]
    fn joined(parts: &[Summary]) -> Summary {
        Summary {
            parent: parts.iter().fold(u32::MAX, |least, part| least.min(part.parent)),
            has_leaf: parts.iter().any(|part| part.has_leaf),
        }
    }
}

/// The levels of summaries, from the lowest. The last has at most `WIDTH` entries.
#[inline]
pub(super) fn summarise(records: &[Record], outline: &Outline<'_>) -> Vec<Vec<Summary>> {
    let lowest: Vec<Summary> = records.chunks(WIDTH).map(|run| Summary::of(run, outline)).collect();
    let next = |below: &Vec<Summary>| (below.len() > WIDTH).then(|| below.chunks(WIDTH).map(Summary::joined).collect());
    core::iter::successors(Some(lowest), next).collect()
}

/// Searches a tree's records. Level 0 is the records themselves.
///
/// A test must hold for a run just if it holds for one of its records.
#[derive(Clone, Copy)]
pub(super) struct Search<'s> {
    pub(super) records: &'s [Record],
    pub(super) outline: &'s Outline<'s>,
    pub(super) levels: &'s [Vec<Summary>],
}

impl Search<'_> {
    /// The first record from `start` on that passes the test.
    #[inline]
    pub(super) fn first(self, mut start: usize, test: impl Fn(Summary) -> bool) -> Option<usize> {
        let first_in = |level, mut range: Range<usize>| range.find(|&index| test(self.get(level, index)));
        for level in 0..=self.levels.len() {
            let run = start / WIDTH;
            if let Some(found) = first_in(level, start..self.parts(level, run).end) {
                return (0..level).try_rfold(found, |run, level| first_in(level, self.parts(level, run)));
            }
            start = run + 1;
        }
        None
    }

    /// The last record before `end` that passes the test.
    #[inline]
    pub(super) fn last(self, mut end: usize, test: impl Fn(Summary) -> bool) -> Option<usize> {
        let last_in = |level, mut range: Range<usize>| range.rfind(|&index| test(self.get(level, index)));
        for level in 0..=self.levels.len() {
            let run = end.checked_sub(1)? / WIDTH;
            if let Some(found) = last_in(level, run * WIDTH..end) {
                return (0..level).try_rfold(found, |run, level| last_in(level, self.parts(level, run)));
            }
            end = run;
        }
        None
    }

    /// The least index among the parents of some records.
    #[inline]
    pub(super) fn least_parent(self, Range { mut start, mut end }: Range<usize>) -> usize {
        let least_in = |level, range: Range<usize>| {
            range.fold(u32::MAX, |least, index| least.min(self.get(level, index).parent)) as usize
        };
        let mut least = usize::MAX;
        for level in 0..=self.levels.len() {
            let whole_runs = start.div_ceil(WIDTH)..end / WIDTH;
            if whole_runs.is_empty() || level == self.levels.len() {
                return least.min(least_in(level, start..end));
            }
            least = least.min(least_in(level, start..whole_runs.start * WIDTH));
            least = least.min(least_in(level, whole_runs.end * WIDTH..end));
            Range { start, end } = whole_runs;
        }
        least
    }

    #[inline(always)]
    fn get(self, level: usize, index: usize) -> Summary {
        steps::count(1);
        match level.checked_sub(1) {
            None => Summary::of(&self.records[index..=index], self.outline),
            Some(level) => self.levels[level][index],
        }
    }

    /// The entries of a level that one entry of the next level stands for.
    #[inline(always)]
    fn parts(self, level: usize, run: usize) -> Range<usize> {
        let length = level.checked_sub(1).map_or(self.records.len(), |level| self.levels[level].len());
        run * WIDTH..length.min((run + 1) * WIDTH)
    }
}
