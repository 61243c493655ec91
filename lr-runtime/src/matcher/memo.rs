//! Remembers what long runs of the automaton found, so that none is made twice.
//!
//! Backing up can make a scanner quadratic, as with `a` and `a*b` on a long run of `a`. Reps
//! ("Maximal-munch tokenization in linear time", 1998) remembers each state and position from
//! which no match followed. Here only the positions at regular *milestones* are remembered, which
//! saves memory, and with all the matches that followed, because which of them fit may change.

use alloc::vec::Vec;

use super::dfa::{Cell, Dfa};

/// A match, or a test that chooses among matches by what fits.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) cell: Cell,
    pub(super) end: usize,
}

/// That a run was in `state` at a milestone.
#[derive(Clone, Copy)]
struct Visit {
    state: usize,
    /// Its index in `results`.
    run: usize,
    /// The visit before it at the same milestone, or `NONE`.
    earlier: usize,
}

const NONE: usize = usize::MAX;

/// One run of the automaton, while it lasts.
pub(super) struct Run {
    start: usize,
    /// Where to look for an earlier run next.
    milestone: usize,
    /// Its index in `results`, once it is long enough to have one.
    index: Option<usize>,
}

impl Run {
    #[inline(always)]
    pub(super) fn new(dfa: &Dfa, start: usize) -> Self {
        Run { start, milestone: (start + 1).next_multiple_of(spacing(dfa)), index: None }
    }

    /// If so, it must go on to its natural end, whatever fits.
    pub(super) fn is_remembered(&self) -> bool {
        self.index.is_some()
    }
}

/// With more bytes between milestones than there are states, there are fewer visits than bytes.
#[inline(always)]
fn spacing(dfa: &Dfa) -> usize {
    dfa.state_count().next_power_of_two().max(16)
}

#[derive(Default)]
pub(super) struct Memo {
    /// By milestone: its latest visit, or `NONE`.
    latest: Vec<usize>,
    visits: Vec<Visit>,
    /// By run: the start and end of its part of `found`.
    results: Vec<[usize; 2]>,
    found: Vec<Found>,
}

impl Memo {
    /// Whether a run that starts at `position` could meet one that is remembered.
    #[inline(always)]
    pub(super) fn reaches_past(&self, dfa: &Dfa, position: usize) -> bool {
        // A run is remembered from its first or its second milestone on.
        let is_visited = |ahead| self.latest.get(position / spacing(dfa) + ahead).is_some_and(|&visit| visit != NONE);
        dfa.can_read_far_in_vain() && (is_visited(1) || is_visited(2))
    }

    /// Says that `run` is in `state` at `position`. If another was too, gives all that it found.
    #[inline(always)]
    pub(super) fn visit(&mut self, dfa: &Dfa, run: &mut Run, state: usize, position: usize) -> Option<&[Found]> {
        if !dfa.can_read_far_in_vain() || position < run.milestone {
            return None;
        }
        run.milestone += spacing(dfa);
        let milestone = position / spacing(dfa);
        let latest = self.latest.get(milestone).copied().unwrap_or(NONE);
        let mut next = latest;
        while let Some(visit) = self.visits.get(next) {
            if visit.state == state {
                let [start, end] = self.results[visit.run];
                return self.found.get(start..end);
            }
            next = visit.earlier;
        }
        if position - run.start >= spacing(dfa) {
            let run = *run.index.get_or_insert_with(|| {
                self.results.push([0; 2]);
                self.results.len() - 1
            });
            while self.latest.len() <= milestone {
                self.latest.push(NONE);
            }
            self.latest[milestone] = self.visits.len();
            self.visits.push(Visit { state, run, earlier: latest });
        }
        None
    }

    /// Ends a run, with what it found.
    #[inline(always)]
    pub(super) fn finish(&mut self, run: Run, found: impl IntoIterator<Item = Found>) {
        if let Some(index) = run.index {
            let start = self.found.len();
            found.into_iter().for_each(|found| self.found.push(found));
            self.results[index] = [start, self.found.len()];
        }
    }
}
