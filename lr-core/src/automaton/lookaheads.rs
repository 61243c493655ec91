//! The lookahead set of every slot of an automaton.
//!
//! `lalr` closes two relations, after DeRemer and Pennello: a goto includes the kernel items
//! that it inherits from, and a kernel item includes the slot that it comes from in each
//! predecessor. A slot gets the union of its sets in all the canonical LR(1) states that share
//! a viable prefix with its state, so the same code serves the automata with split states.

use std::sync::Arc;

use super::{Automaton, Slot};
use crate::analysis::Analysis;
use crate::support::{BitMatrix, Relation, bits};
use crate::{Nonterminal, StateId};

#[derive(Clone, Debug)]
pub(crate) struct Lookaheads {
    /// By state: the row of its first slot.
    starts: Arc<[u32]>,
    sets: Arc<BitMatrix>,
}

impl Lookaheads {
    #[inline(always)]
    pub(crate) fn of(&self, state: StateId, slot: Slot) -> &[u64] {
        self.sets.row((self.starts[state.index()] + slot.0) as usize)
    }

    /// Reduces whatever comes next.
    pub(super) fn lr0(automaton: &Automaton, analysis: &Analysis) -> Self {
        Self::by_rule(automaton, analysis, &|_| &analysis.used_terminals)
    }

    /// Reduces before anything that follows the rule anywhere.
    pub(super) fn slr(automaton: &Automaton, analysis: &Analysis) -> Self {
        Self::by_rule(automaton, analysis, &|rule| analysis.follow.row(rule.index()))
    }

    pub(super) fn lalr(automaton: &Automaton, analysis: &Analysis) -> Self {
        let (starts, mut sets) = Self::empty(automaton, analysis);
        let mut includes = Relation::new(starts[automaton.len()] as usize);
        for state in automaton.ids() {
            let (core, targets, start) = (automaton.core(state), automaton.targets(state), starts[state.index()]);
            for (goto, inherited) in core.inherited.iter().enumerate() {
                let row = start + (core.kernel.len() + goto) as u32;
                bits::union(sets.row_mut(row as usize), core.spontaneous.row(goto));
                for &item in inherited {
                    includes.add(row, start + item.0);
                }
            }
            let (mut transition, mut source) = (0, 0);
            while transition < targets.len() {
                let mut row = starts[targets[transition].index()];
                transition += 1;
                while source < core.source_starts[transition] as usize {
                    includes.add(row, start + core.sources[source].0);
                    row += 1;
                    source += 1;
                }
            }
        }
        includes.close(&mut sets);
        Lookaheads { starts: starts.into(), sets: Arc::new(sets) }
    }

    fn by_rule<'a>(automaton: &Automaton, analysis: &Analysis, set_of: &dyn Fn(Nonterminal) -> &'a [u64]) -> Self {
        let items = &analysis.items;
        let (starts, mut sets) = Self::empty(automaton, analysis);
        let mut row = 0;
        for state in automaton.ids() {
            let core = automaton.core(state);
            let kernel = core.kernel.iter().map(|&item| items.lhs(item));
            let gotos = core.symbols[core.shift_count..].iter().filter_map(|&symbol| items.rule(symbol));
            for rule in kernel.chain(gotos) {
                bits::union(sets.row_mut(row), set_of(rule));
                row += 1;
            }
        }
        Lookaheads { starts: starts.into(), sets: Arc::new(sets) }
    }

    fn empty(automaton: &Automaton, analysis: &Analysis) -> (Box<[u32]>, BitMatrix) {
        let mut starts = vec![0];
        let mut rows = 0;
        for state in automaton.ids() {
            rows += automaton.core(state).slot_count();
            starts.push(rows as u32);
        }
        (starts.into(), BitMatrix::new(rows, analysis.items.terminal_count as usize))
    }
}
