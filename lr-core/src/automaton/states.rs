//! An automaton's states and transitions.
//!
//! Every state has a [`Core`], its LR(0) items. Within a core, a lookahead set belongs to a
//! *slot*: one for each kernel item, then one for each goto, shared by the items that predict
//! that nonterminal. The methods differ in how they split states and fill slots.

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::support::BitMatrix;

/// What all the states with the same LR(0) items share.
#[derive(Debug)]
pub(crate) struct Core {
    /// Item numbers, ascending.
    pub(crate) kernel: Box<[u32]>,
    /// The symbol code of each transition, ascending: the shifts, then the gotos.
    pub(crate) symbols: Box<[u32]>,
    pub(crate) shift_count: usize,
    /// In order of production.
    pub(crate) reductions: Box<[Reduction]>,
    pub(super) sources: Box<[u32]>,
    pub(super) source_starts: Box<[u32]>,
    /// By goto: the terminals that follow it whatever the kernel's lookaheads are.
    pub(crate) spontaneous: BitMatrix,
    /// By goto: the kernel items whose lookaheads follow it too.
    pub(crate) inherited: Box<[Box<[u32]>]>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reduction {
    pub(crate) production: u32,
    pub(crate) slot: u32,
}

impl Core {
    pub(crate) fn slot_count(&self) -> usize {
        self.kernel.len() + self.symbols.len() - self.shift_count
    }

    /// For each kernel item of a transition's target, the slot here that it comes from.
    #[inline(always)]
    pub(crate) fn sources(&self, transition: usize) -> &[u32] {
        &self.sources[self.source_starts[transition] as usize..self.source_starts[transition + 1] as usize]
    }

    /// The index of the transition on a symbol code.
    pub(crate) fn transition(&self, symbol: u32) -> Option<usize> {
        self.symbols.binary_search(&symbol).ok()
    }

    /// The goto that a slot stands for, counted from 0, unless it is a kernel item's.
    #[inline(always)]
    pub(crate) fn goto_of(&self, slot: u32) -> Option<usize> {
        (slot as usize).checked_sub(self.kernel.len())
    }
}

/// State `i` starts entry point `i`, and every state is reachable from one of those.
#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub(super) cores: Arc<[Core]>,
    pub(crate) states: Box<[State]>,
    pub(crate) entry_count: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The same in all automata of one grammar.
    pub(crate) core: u32,
    /// In the order of the core's `symbols`.
    pub(crate) targets: Box<[u32]>,
}

/// A transition, seen from its target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrival {
    pub(crate) from: u32,
    pub(crate) transition: u32,
}

impl Automaton {
    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    #[inline(always)]
    pub(crate) fn core(&self, state: u32) -> &Core {
        &self.cores[self.states[state as usize].core as usize]
    }

    #[inline(always)]
    pub(crate) fn targets(&self, state: u32) -> &[u32] {
        &self.states[state as usize].targets
    }

    /// Where a symbol code leads.
    pub(crate) fn target(&self, state: u32, symbol: u32) -> Option<u32> {
        Some(self.targets(state)[self.core(state).transition(symbol)?])
    }

    /// Whether a state comes after a whole sentence and the end of input.
    pub(crate) fn is_accepting(&self, state: u32) -> bool {
        // The items of `$accept` are numbered last, three to an entry point, and state 0 has the first.
        let (first, last) = (self.core(0).kernel[0], self.core(state).kernel.last());
        last.is_some_and(|&item| item > first && (item - first) % 3 == 2)
    }

    /// The symbol code on every transition into a state. Start states have none.
    pub(crate) fn accessing_symbol(&self, state: u32, analysis: &Analysis) -> Option<u32> {
        (state as usize >= self.entry_count)
            .then(|| analysis.items.next_symbol[self.core(state).kernel[0] as usize - 1])
    }

    /// By state: the transitions into it, in order of their origin.
    pub(crate) fn arrivals(&self) -> Vec<Vec<Arrival>> {
        let mut arrivals = vec![Vec::new(); self.len()];
        let lists = &mut arrivals[..];
        for from in 0..self.len() as u32 {
            let targets = self.targets(from);
            let mut transition = 0;
            while transition < targets.len() {
                lists[targets[transition] as usize].push(Arrival { from, transition: transition as u32 });
                transition += 1;
            }
        }
        arrivals
    }

    pub(super) fn with_states(&self, states: Vec<State>) -> Automaton {
        Automaton { cores: Arc::clone(&self.cores), states: states.into(), entry_count: self.entry_count }
    }
}
