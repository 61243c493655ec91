//! The matcher's slow path: keeps the matches that it passes, decodes characters, and reads
//! trailing contexts of any length.

use alloc::vec::Vec;

use super::dfa::{Cell, Dfa, DfaRef, Match, Question, step};
use super::memo::{Found, Memo, Run};

/// Serves one input. It is only a cache, so it can be asked about positions in any order.
#[derive(Default)]
pub(crate) struct Backtracker {
    memo: Memo,
    /// Where the automaton stopped in the latest run.
    stop: usize,
    /// Whether any run has wanted a byte after the last.
    pub(crate) has_wanted_more: bool,
    /// Where the first run began that ended so, in the middle of a match.
    unfinished_start: Option<usize>,
}

/// What a run has found so far. None of it depends on which tokens fit.
struct Matches {
    /// The longest that needs no token to fit, or a dead cell.
    certain: Found,
    /// The longer ones that are tests, ascending. Each is kept only at its longest.
    contextual: Vec<Found>,
    /// Where the automaton stopped.
    stop: usize,
}

impl Matches {
    /// A dead cell says how far the run has got.
    #[inline(always)]
    fn add(&mut self, dfa: &Dfa, found: Found) {
        self.stop = found.end;
        if dfa.has_contextual() && dfa.is_test(found.cell) {
            self.contextual.retain(|shorter| shorter.cell != found.cell);
            self.contextual.push(found);
        } else if found.cell != dfa.dead() {
            self.certain = found;
            self.contextual.clear();
        }
    }

    /// Adding these to another run's matches makes it go on as this one did.
    #[inline(always)]
    fn replay(&self, dfa: &Dfa) -> impl Iterator<Item = Found> {
        let stop = Found { cell: dfa.dead(), end: self.stop };
        [self.certain].into_iter().chain(self.contextual.iter().copied()).chain([stop])
    }

    #[inline(always)]
    fn longest(&self, dfa: &Dfa, fits: &mut dyn FnMut(usize) -> bool) -> Found {
        for &Found { mut cell, end } in self.contextual.iter().rev() {
            while dfa.is_test(cell)
                && let Question::Fits(terminal) = dfa.question(cell)
            {
                cell = dfa.after_answer(cell, fits(terminal));
            }
            if cell != dfa.dead() {
                return Found { cell, end };
            }
        }
        self.certain
    }
}

impl Backtracker {
    /// Whether the text just after `position` has been read before. Until that is passed, `quick_match` must
    /// not be used, as it would read it all again for each token.
    #[inline(always)]
    pub(crate) fn remembers_failures(&self, dfa: &Dfa, position: usize) -> bool {
        self.memo.reaches_past(dfa, position)
    }

    /// Whether the latest run was ended by the end of the input, so that more text could have made a longer match.
    #[inline(always)]
    pub(crate) fn has_run_out(&self, input: &[u8]) -> bool {
        self.stop == input.len()
    }

    #[inline(always)]
    pub(crate) fn unfinished_start(&self) -> Option<usize> {
        self.unfinished_start
    }

    /// The longest match at `from`, which is before the end of `input`. Without one, the end is
    /// where the attempt failed, or else after all the characters that begin no token.
    #[inline(never)]
    pub(crate) fn longest_match(
        &mut self,
        dfa: impl DfaRef,
        input: &[u8],
        from: usize,
        start_state: usize,
        fits: &mut dyn FnMut(usize) -> bool,
    ) -> Match {
        let mut matches =
            Matches { certain: Found { cell: dfa.dead(), end: from }, contextual: Vec::new(), stop: from };
        let (mut run, mut state) = (Run::new(&dfa, from), start_state);
        loop {
            if matches.stop >= input.len() {
                self.has_wanted_more = true;
                if dfa.accepted(state) == dfa.dead() {
                    self.unfinished_start.get_or_insert(from);
                }
                break;
            }
            let (cell, end) = step(dfa, state, input, matches.stop);
            let cell = self.settle(dfa, cell, input, end, |terminal| run.is_remembered() || fits(terminal));
            let Some(next) = dfa.as_state(cell) else {
                if cell != dfa.dead() {
                    matches.add(&dfa, Found { cell, end });
                }
                break;
            };
            state = next;
            matches.add(&dfa, Found { cell: self.settle(dfa, dfa.accepted(state), input, end, |_| true), end });
            if let Some(earlier) = self.memo.visit(&dfa, &mut run, state, end) {
                earlier.iter().filter(|found| found.end > end).for_each(|&found| matches.add(&dfa, found));
                break;
            }
        }
        self.memo.finish(run, matches.replay(&dfa));
        self.stop = matches.stop;

        let Found { cell, mut end } = matches.longest(&dfa, fits);
        if cell == dfa.dead() {
            end = matches.stop;
            if end == from {
                end = step(dfa, start_state, input, from).1;
                while end < input.len()
                    && let (cell, after) = step(dfa, start_state, input, end)
                    && cell == dfa.dead()
                {
                    end = after;
                }
            }
        }
        dfa.matched(cell, from, end)
    }

    /// Goes through gates and tests of trailing context, for a match that has got to `position`.
    #[inline(always)]
    fn settle(
        &mut self,
        dfa: impl DfaRef,
        mut cell: Cell,
        input: &[u8],
        position: usize,
        mut is_gate_open: impl FnMut(usize) -> bool,
    ) -> Cell {
        while dfa.is_test(cell) {
            let answer = match dfa.question(cell) {
                Question::Follows(state) => self.context_holds(dfa, state, input, position),
                Question::Fits(terminal) if dfa.is_gate(cell) => is_gate_open(terminal),
                Question::Fits(_) => break,
            };
            cell = dfa.after_answer(cell, answer);
        }
        cell
    }

    fn context_holds(&mut self, dfa: impl DfaRef, mut state: usize, input: &[u8], mut position: usize) -> bool {
        let mut run = Run::new(&dfa, position);
        let verdict = loop {
            if position == input.len() {
                self.has_wanted_more = true;
                break dfa.accepted(state);
            }
            let (cell, end) = step(dfa, state, input, position);
            let Some(next) = dfa.as_state(cell) else { break cell };
            (state, position) = (next, end);
            if let Some([earlier]) = self.memo.visit(&dfa, &mut run, state, position) {
                break earlier.cell;
            }
        };
        self.memo.finish(run, [Found { cell: verdict, end: position }]);
        verdict == dfa.holds()
    }
}
