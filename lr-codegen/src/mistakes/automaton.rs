//! One side of a mistake as a nondeterministic automaton, by Thompson's construction (1968).

use lr_core::Terminal;

use super::lexing::Lexing;
use super::pattern::{Atom, Pattern, Patterns};
use crate::syntax::MistakePart;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forwards,
    Backwards,
}

pub(super) struct Transition {
    pub(super) atom: Atom,
    /// Those that the parser may get for the atom.
    pub(super) terminals: Vec<Terminal>,
    /// The index of the part that it belongs to.
    pub(super) part: usize,
    source: usize,
    target: usize,
}

/// Its states are numbers.
pub(super) struct Automaton {
    pub(super) transitions: Vec<Transition>,
    /// Pairs of states, with nothing read between them.
    jumps: Vec<[usize; 2]>,
    state_count: usize,
}

impl Automaton {
    const FIRST: usize = 0;
    const LAST: usize = 1;

    pub(super) fn new(parts: &[MistakePart], patterns: &Patterns<'_>, lexing: &Lexing<'_>) -> Self {
        let mut automaton = Automaton { transitions: Vec::new(), jumps: Vec::new(), state_count: 2 };
        let mut state = Self::FIRST;
        for (index, part) in parts.iter().enumerate() {
            state = automaton.add(patterns.of(&part.symbol), index, state);
        }
        automaton.jumps.push([state, Self::LAST]);
        for transition in &mut automaton.transitions {
            transition.terminals = lexing.terminals(&transition.atom);
        }
        automaton
    }

    /// Gives the state after the pattern.
    fn add(&mut self, pattern: Pattern, part: usize, source: usize) -> usize {
        let target = self.new_state();
        match pattern {
            Pattern::Atom(atom) => {
                self.transitions.push(Transition { atom, terminals: Vec::new(), part, source, target });
            }
            Pattern::Sequence(patterns) => {
                let end = patterns.into_iter().fold(source, |state, pattern| self.add(pattern, part, state));
                self.jumps.push([end, target]);
            }
            Pattern::Choice(patterns) => {
                for pattern in patterns {
                    let end = self.add(pattern, part, source);
                    self.jumps.push([end, target]);
                }
            }
            Pattern::List { item, separator, may_trail } => {
                let before_item = self.new_state();
                let after_item = self.add(*item, part, before_item);
                let after_separator = self.add(*separator, part, after_item);
                self.jumps.extend([[source, before_item], [after_item, target], [after_separator, before_item]]);
                self.jumps.extend(may_trail.then_some([after_separator, target]));
            }
        }
        target
    }

    fn new_state(&mut self) -> usize {
        self.state_count += 1;
        self.state_count - 1
    }

    /// The states in which reading begins.
    pub(super) fn start(&self, direction: Direction) -> Vec<usize> {
        self.closure(vec![if direction == Direction::Forwards { Self::FIRST } else { Self::LAST }], direction)
    }

    pub(super) fn is_finished(states: &[usize], direction: Direction) -> bool {
        states.contains(if direction == Direction::Forwards { &Self::LAST } else { &Self::FIRST })
    }

    /// The transitions that can be taken from some states, with their indices.
    pub(super) fn leaving<'a>(
        &'a self,
        states: &'a [usize],
        direction: Direction,
    ) -> impl Iterator<Item = (usize, &'a Transition)> {
        let from = move |transition: &Transition| ordered([transition.source, transition.target], direction)[0];
        self.transitions.iter().enumerate().filter(move |(_, transition)| states.contains(&from(transition)))
    }

    /// The states after any of these transitions.
    pub(super) fn after<'a>(
        &self,
        taken: impl IntoIterator<Item = &'a Transition>,
        direction: Direction,
    ) -> Vec<usize> {
        let ends = taken.into_iter().map(|transition| ordered([transition.source, transition.target], direction)[1]);
        self.closure(ends.collect(), direction)
    }

    /// About how many steps one of the calls above takes.
    pub(super) fn size(&self) -> usize {
        self.transitions.len() + self.jumps.len()
    }

    /// In ascending order.
    fn closure(&self, mut states: Vec<usize>, direction: Direction) -> Vec<usize> {
        let mut next = 0;
        while let Some(&state) = states.get(next) {
            for &jump in &self.jumps {
                let [from, to] = ordered(jump, direction);
                if from == state && !states.contains(&to) {
                    states.push(to);
                }
            }
            next += 1;
        }
        states.sort_unstable();
        states
    }
}

fn ordered([source, target]: [usize; 2], direction: Direction) -> [usize; 2] {
    if direction == Direction::Forwards { [source, target] } else { [target, source] }
}
