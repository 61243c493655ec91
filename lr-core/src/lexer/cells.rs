//! Numbers the states, outcomes and tests of an automaton, as `encode` describes.

use std::collections::HashMap;

use super::automaton::Automaton;
use super::context::Context;
use super::gates::Gates;
use super::meanings::{Meaning, Meanings, Question};
use super::rule::Outcome;
use crate::Terminal;
use crate::support::{Interner, NONE};

/// Where each kind of cell begins, in ascending order.
pub(super) struct Ranges {
    pub(super) first_token: u32,
    pub(super) dead: u32,
    pub(super) decode: u32,
    skip: u32,
    pub(super) first_action: u32,
    /// It is followed by "holds".
    pub(super) fails: u32,
    first_test: u32,
}

impl Ranges {
    fn new(row_count: usize, terminal_count: usize, meanings: &Meanings) -> Self {
        let (mut named_skips, mut actions) = (0, 0);
        for meaning in &meanings.all {
            match *meaning {
                Meaning::Match(Outcome::NamedSkip(name)) => named_skips = named_skips.max(name as u32 + 1),
                Meaning::Match(Outcome::Action(action)) => actions = actions.max(action as u32 + 1),
                _ => {}
            }
        }
        let dead = (row_count + terminal_count) as u32;
        let (decode, skip) = (dead + 1, dead + 2);
        let first_action = skip + 1 + named_skips;
        let fails = first_action + actions;
        Ranges { first_token: row_count as u32, dead, decode, skip, first_action, fails, first_test: fails + 2 }
    }

    fn of(&self, outcome: Outcome) -> u32 {
        match outcome {
            Outcome::Token(terminal) => self.first_token + terminal.index() as u32,
            Outcome::Skip => self.skip,
            Outcome::NamedSkip(name) => self.skip + 1 + name as u32,
            Outcome::Action(action) => self.first_action + action as u32,
        }
    }
}

pub(super) struct Cells<'a> {
    automaton: &'a Automaton,
    gates: Option<Gates>,
    pub(super) ranges: Ranges,
    /// Each is a question, and the cells for yes and no.
    pub(super) tests: Interner,
    /// The same for gates, whose cells come after those of `tests`.
    pub(super) gate_tests: Interner,
    /// The rows of the states that decide contexts.
    context_rows: HashMap<Context, u32>,
    pub(super) by_meaning: Vec<u32>,
    /// By state: the cell that leads to it.
    pub(super) by_state: Vec<u32>,
}

impl<'a> Cells<'a> {
    /// `rows` are the states that get one, in order.
    pub(super) fn new(automaton: &'a Automaton, meanings: &Meanings, rows: &[u32], terminal_count: usize) -> Self {
        let mut by_state = vec![NONE; automaton.len()];
        for (row, &state) in rows.iter().enumerate() {
            by_state[state as usize] = row as u32;
        }
        let context_rows = automaton.context_starts.iter().map(|&(context, start)| (context, by_state[start as usize]));
        let mut cells = Cells {
            automaton,
            gates: Gates::find(automaton, meanings),
            ranges: Ranges::new(rows.len(), terminal_count, meanings),
            tests: Interner::new(),
            gate_tests: Interner::new(),
            context_rows: context_rows.collect(),
            by_meaning: Vec::new(),
            by_state,
        };
        // A test comes after the meanings that it chooses between.
        for &meaning in &meanings.all {
            let cell = match meaning {
                Meaning::NoMatch | Meaning::Fork(_) => cells.ranges.dead,
                Meaning::Match(outcome) => cells.ranges.of(outcome),
                Meaning::Verdict(holds) => cells.ranges.fails + u32::from(holds),
                Meaning::Test { question, yes, no } => {
                    cells.test(question, cells.by_meaning[yes.0 as usize], cells.by_meaning[no.0 as usize])
                }
            };
            cells.by_meaning.push(cell);
        }
        for state in 0..automaton.len() as u32 {
            cells.number(state, meanings);
        }
        cells
    }

    /// The cell that leads to a state. One without a row is a fork, or the end of a match.
    fn number(&mut self, state: u32, meanings: &Meanings) -> u32 {
        if state == NONE {
            return self.ranges.dead;
        }
        if self.by_state[state as usize] == NONE {
            let meaning = self.automaton.meanings[state as usize];
            self.by_state[state as usize] = match (meanings[meaning], self.automaton.targets(state)) {
                (Meaning::Fork(context), &[.., yes, no]) => {
                    let (yes, no) = (self.number(yes, meanings), self.number(no, meanings));
                    self.test(Question::Follows(context), yes, no)
                }
                _ => self.by_meaning[meaning.0 as usize],
            };
        }
        self.by_state[state as usize]
    }

    fn test(&mut self, question: Question, yes: u32, no: u32) -> u32 {
        let question = match question {
            Question::Fits(terminal) => self.ranges.of(Outcome::Token(terminal)),
            Question::Follows(context) => self.context_rows[&context],
        };
        self.ranges.first_test + self.tests.intern(&[question, yes, no])
    }

    pub(super) fn first_gate(&self) -> u32 {
        self.ranges.first_test + self.tests.len() as u32
    }

    /// A state's cells, by class.
    pub(super) fn row(&mut self, state: u32) -> Vec<u32> {
        let targets = self.automaton.targets(state);
        let (dead, first_gate) = (self.ranges.dead, self.first_gate());
        let cells = targets[..targets.len() - 2].iter().map(|&target| {
            if target == NONE {
                return dead;
            }
            let cell = self.by_state[target as usize];
            // A state with no way out asks its own questions at once.
            let gate = self.gates.as_ref().and_then(|gates| gates.between(state, target));
            let Some(terminals) = gate.filter(|_| self.automaton.has_way_out(target)) else { return cell };
            let ask = |no, &terminal: &Terminal| {
                first_gate + self.gate_tests.intern(&[self.ranges.of(Outcome::Token(terminal)), cell, no])
            };
            terminals.iter().rev().fold(dead, ask)
        });
        cells.collect()
    }
}
