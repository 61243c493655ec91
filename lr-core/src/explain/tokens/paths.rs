//! Short inputs that lead to each state.

use std::collections::VecDeque;

use crate::examples::Yields;
use crate::glr::Sentence;
use crate::{ParseTable, StateId, Terminal};

#[derive(Clone)]
enum Way {
    Unreached,
    Origin(Sentence),
    From(StateId),
}

/// By state: the last step of a path to it with the fewest symbols.
pub(super) struct Paths(Vec<Way>);

impl Paths {
    /// Each origin is a state, with an input that leads to it.
    pub(super) fn new(table: &ParseTable, origins: Vec<(StateId, Sentence)>) -> Self {
        let (mut ways, mut pending) = (vec![Way::Unreached; table.automaton.len()], VecDeque::new());
        for (state, prefix) in origins {
            ways[state.index()] = Way::Origin(prefix);
            pending.push_back(state);
        }
        while let Some(state) = pending.pop_front() {
            let (symbols, targets) = (&table.automaton.core(state).symbols, table.automaton.targets(state));
            for index in 0..targets.len() {
                if matches!(ways[targets[index].index()], Way::Unreached)
                    && symbols[index] > table.analysis.items.symbol_id(Terminal::ERROR)
                {
                    ways[targets[index].index()] = Way::From(state);
                    pending.push_back(targets[index]);
                }
            }
        }
        Paths(ways)
    }

    /// An input that leaves these states on top of the stack, unless precedence sends it elsewhere.
    pub(super) fn prefix(&self, table: &ParseTable, yields: &Yields<'_>, top: &[StateId]) -> Option<Sentence> {
        let (mut states, mut state): (Vec<StateId>, _) = (top[1..].iter().rev().copied().collect(), top[0]);
        let origin = loop {
            match &self.0[state.index()] {
                Way::Unreached => return None,
                Way::Origin(prefix) => break prefix,
                Way::From(previous) => states.push(std::mem::replace(&mut state, *previous)),
            }
        };
        let symbols = states.iter().rev().map(|&state| table.automaton.accessing_symbol(state, &table.analysis.items));
        let tokens = yields.spell_out(&symbols.collect::<Option<Vec<_>>>()?)?;
        Some(Sentence { start: origin.start, terminals: [&origin.terminals[..], &tokens].concat() })
    }
}
