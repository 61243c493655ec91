//! The automaton as a graph, in which lr-test looks for the texts of tokens.

use alloc::vec::Vec;
use core::ops::Range;

use super::dfa::{Cell, Dfa, Outcome};

/// Where a letter leads, or what a match is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    /// A state of the automaton.
    State(usize),
    /// The end of a token of this terminal.
    Token(usize),
    /// The end of a match that has this action.
    Action(usize),
    /// The end of a skip.
    Skip,
}

impl Dfa {
    /// By mode: the state that a match begins in, and then the same at the start of the input.
    pub fn start_states(&self) -> [Vec<usize>; 2] {
        [Dfa::start_of, Dfa::input_start].map(|start| (0..self.mode_count()).map(|mode| start(self, mode)).collect())
    }

    /// Adds where a letter leads, for every answer to the tests on the way.
    pub fn targets(&self, state: usize, letter: &[u8], targets: &mut Vec<Target>) {
        self.add_targets(self.step(state, letter, 0).0, targets);
    }

    /// Adds what a match that ends in a state can be.
    pub fn endings(&self, state: usize, targets: &mut Vec<Target>) {
        self.add_targets(self.accepted(state), targets);
    }

    /// The runs of characters above ASCII, each with a number that it shares with those that act alike.
    /// `None` if the letters are bytes.
    pub fn runs(&self) -> Option<Vec<(Range<u32>, usize)>> {
        let (starts, columns) = self.character_runs()?;
        let start = |run| if run < starts.len() { starts.get(run) as u32 } else { u32::from(char::MAX) + 1 };
        Some((0..starts.len()).map(|run| (start(run).max(0x80)..start(run + 1), columns.get(run))).collect())
    }

    fn add_targets(&self, first: Cell, targets: &mut Vec<Target>) {
        if !self.is_test(first) {
            return targets.extend(self.target(first));
        }
        let mut cells = Vec::from([first]);
        let mut next = 0;
        while let Some(&cell) = cells.get(next) {
            next += 1;
            if !self.is_test(cell) {
                targets.extend(self.target(cell));
                continue;
            }
            for after in [true, false].map(|answer| self.after_answer(cell, answer)) {
                cells.extend((!cells.contains(&after)).then_some(after));
            }
        }
    }

    fn target(&self, cell: Cell) -> Option<Target> {
        self.as_state(cell).map(Target::State).or_else(|| match self.matched(cell, 0, 0).outcome {
            Outcome::Token(terminal) => Some(Target::Token(terminal)),
            Outcome::Action(action) => Some(Target::Action(action)),
            Outcome::Skip => Some(Target::Skip),
            Outcome::NoMatch => None,
        })
    }
}
