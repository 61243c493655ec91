//! Finds out what some text is the beginning of, as `"abc` is of a string, or the end of.

use alloc::vec::Vec;

use super::dfa::{Cell, Dfa, Outcome};
use crate::steps;

/// The search for an ending goes through so many states.
const MAX_STATES: usize = 32;

impl Dfa {
    /// How far the automaton reads from `position` on, and the nearest match from there.
    #[inline]
    pub(crate) fn unfinished(&self, input: &[u8], mut position: usize, mut state: usize) -> Option<(usize, Outcome)> {
        let start = position;
        while position < input.len()
            && let (cell, end) = self.step(state, input, position)
            && let Some(next) = self.as_state(self.hopefully(cell))
        {
            (state, position) = (next, end);
        }
        steps::count(position - start);
        (position > start).then(|| Some((position, self.nearest_match(state)?)))?
    }

    /// The tokens of several lines that the text at `position` could be the rest of, with where they would end.
    #[inline]
    pub(crate) fn rests(&self, input: &[u8], position: usize) -> impl Iterator<Item = (usize, usize)> {
        let loops = (0..self.state_count()).take_while(|&state| self.loop_of(state).is_some());
        let insides = loops.filter(|&state| self.as_state(self.cell(state, b'\n')) == Some(state));
        insides.filter_map(move |mut state| {
            let mut end = position;
            let mut cell = self.accepted(state);
            while end < input.len() && self.matched(cell, 0, 0).outcome == Outcome::NoMatch {
                (cell, end) = self.step(state, input, end);
                cell = Some(self.hopefully(cell)).filter(|&cell| cell != self.dead())?;
                if let Some(next) = self.as_state(cell) {
                    (state, cell) = (next, self.hopefully(self.accepted(next)));
                }
            }
            let Outcome::Token(terminal) = self.matched(cell, 0, 0).outcome else { return None };
            (end > position).then_some((terminal, end))
        })
    }

    /// Where the text at `start` went wrong, if that was after a run of characters that a token has inside
    /// it. In `"a\qb"`, that is the `\q`.
    #[inline]
    pub(crate) fn flaw(&self, input: &[u8], mut position: usize, mut state: usize) -> Option<(usize, usize)> {
        let mut flaw = None;
        while position < input.len() {
            let (cell, end) = self.step(state, input, position);
            let is_inside = self.loop_of(state).is_some() && self.accepted(state) == self.dead();
            flaw = if is_inside { Some(position) } else { flaw };
            let Some(next) = self.as_state(cell) else {
                return Some((flaw?, end)).filter(|_| cell == self.dead() && !matches!(input[position], b'\n' | b'\r'));
            };
            (state, position) = (next, end);
        }
        None
    }

    /// A breadth-first search.
    #[inline]
    fn nearest_match(&self, state: usize) -> Option<Outcome> {
        let outcome = |cell| Some(self.matched(cell, 0, 0).outcome).filter(|&outcome| outcome != Outcome::NoMatch);
        let mut states = Vec::from([state]);
        for index in 0..MAX_STATES {
            let state = *states.get(index)?;
            if let Some(outcome) = outcome(self.hopefully(self.accepted(state))) {
                return Some(outcome);
            }
            for byte in 0..0x80 {
                let cell = self.hopefully(self.cell(state, byte));
                match self.as_state(cell) {
                    Some(next) => states.extend((!states.contains(&next)).then_some(next)),
                    None if outcome(cell).is_some() => return outcome(cell),
                    None => {}
                }
            }
        }
        None
    }

    /// Where a cell leads if its tests go whichever way does not end the match.
    #[inline]
    fn hopefully(&self, mut cell: Cell) -> Cell {
        while self.is_test(cell) {
            let yes = self.after_answer(cell, true);
            cell = if yes == self.dead() { self.after_answer(cell, false) } else { yes };
        }
        cell
    }
}
