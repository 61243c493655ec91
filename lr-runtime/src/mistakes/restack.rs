//! Brings a stack over to the plain tables, which skip no reduction.
//!
//! With `Sum = Product`, the tables for parsing may leave a `Product` on the stack where the next symbol
//! needs a `Sum`. The unit reductions that they have skipped are made here, when that next symbol comes.

use alloc::vec;
use alloc::vec::Vec;

use crate::machine::Phrase;
use crate::tables::{Action, Move, Rule, State, Tables, Terminal};

pub(super) struct Restacker<'a> {
    pub(super) tables: &'static Tables<'static>,
    /// As in [`Mistakes`](super::Mistakes).
    pub(super) gotos: Option<&'static [[u32; 2]]>,
    /// Gets the rules that are reduced on the way.
    pub(super) phrases: &'a mut Vec<Phrase>,
    pub(super) steps_left: &'a mut usize,
}

impl Restacker<'_> {
    /// The start state, and the state over each symbol. `None` if the steps run out.
    pub(super) fn states(&mut self, entry: usize, symbols: impl Iterator<Item = usize>) -> Option<Vec<State>> {
        let mut states = vec![self.tables.start(entry)];
        let mut chain = Vec::new();
        for symbol in symbols {
            let depth = states.len() - 1;
            let (below, top) = (states[depth.saturating_sub(1)], states[depth]);
            let next = match symbol.checked_sub(self.tables.terminals).map(Rule) {
                None => {
                    let end = self.follow_units(below, top, Terminal(symbol), &mut chain)?;
                    self.shift(end, Terminal(symbol))?
                }
                Some(rule) => self.tables.goto(self.state_before(rule, below, top, &mut chain)?, rule),
            };
            for state in chain.drain(..) {
                states[depth] = state;
                self.phrases.push(Phrase {
                    end: depth,
                    start: depth.checked_sub(1)?,
                    symbol: self.tables.symbol(state),
                });
            }
            states.push(next);
        }
        Some(states)
    }

    fn shift(&self, state: State, terminal: Terminal) -> Option<State> {
        let first = self.tables.choices(self.tables.action(state, terminal)).next()?;
        if let Action::Move(Move::Shift(target)) = first { Some(target) } else { None }
    }

    /// Makes the unit reductions that a terminal calls for. `chain` becomes the states that they lead to.
    fn follow_units(&mut self, below: State, mut top: State, next: Terminal, chain: &mut Vec<State>) -> Option<State> {
        chain.clear();
        loop {
            *self.steps_left = self.steps_left.checked_sub(1)?;
            let Action::Move(Move::Reduce(production)) = self.tables.action(top, next) else { return Some(top) };
            let (1, rule) = self.tables.shape(production) else { return Some(top) };
            top = self.tables.goto(below, rule);
            chain.push(top);
        }
    }

    /// The end of the chain from `top` that has a goto on a rule. Reductions are only skipped where just one has.
    fn state_before(&mut self, rule: Rule, below: State, top: State, chain: &mut Vec<State>) -> Option<State> {
        let (tables, gotos) = (self.tables, self.gotos);
        let has_goto = |state| {
            let is_after_rule = tables.symbol(state) >= tables.terminals;
            let pair = [tables.number(state) as u32, rule.0 as u32];
            gotos.filter(|_| is_after_rule).is_none_or(|gotos| gotos.binary_search(&pair).is_ok())
        };
        if has_goto(top) {
            return Some(top);
        }
        for terminal in (0..tables.terminals).map(Terminal) {
            let end = self.follow_units(below, top, terminal, chain)?;
            if has_goto(end) {
                return Some(end);
            }
        }
        None
    }
}
