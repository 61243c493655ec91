//! An automaton's states and transitions.
//!
//! Every state has a [`Core`], its LR(0) items. Within a core, a lookahead set belongs to a
//! *slot*: one for each kernel item, then one for each goto, shared by the items that predict
//! that nonterminal. The methods differ in how they split states and fill slots.

use std::sync::Arc;

use crate::analysis::{ItemId, Items, SymbolId};
use crate::support::BitMatrix;
use crate::{ProductionId, StateId};

/// Which of a core's lookahead sets. A kernel item's is its index in the kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot(pub(crate) u32);

impl Slot {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The number of a [`Core`], which is that of its state in the LR(0) automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CoreId(pub(crate) u32);

/// What all the states with the same LR(0) items share.
#[derive(Debug)]
pub(crate) struct Core {
    /// Ascending.
    pub(crate) kernel: Box<[ItemId]>,
    /// The symbol of each transition, ascending: the shifts, then the gotos.
    pub(crate) symbols: Box<[SymbolId]>,
    pub(crate) shift_count: usize,
    /// In order of production.
    pub(crate) reductions: Box<[Reduction]>,
    pub(super) sources: Box<[Slot]>,
    pub(super) source_starts: Box<[u32]>,
    /// By goto: the terminals that follow it whatever the kernel's lookaheads are.
    pub(crate) spontaneous: BitMatrix,
    /// By goto: the kernel items whose lookaheads follow it too.
    pub(crate) inherited: Box<[Box<[Slot]>]>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reduction {
    pub(crate) production: ProductionId,
    pub(crate) slot: Slot,
}

impl Core {
    pub(crate) fn slot_count(&self) -> usize {
        self.kernel.len() + self.symbols.len() - self.shift_count
    }

    /// For each kernel item of a transition's target, the slot here that it comes from.
    #[inline(always)]
    pub(crate) fn sources(&self, transition: usize) -> &[Slot] {
        &self.sources[self.source_starts[transition] as usize..self.source_starts[transition + 1] as usize]
    }

    /// The index of the transition on a symbol.
    pub(crate) fn transition(&self, symbol: SymbolId) -> Option<usize> {
        self.symbols.binary_search(&symbol).ok()
    }

    /// The slot of the items that a goto, given as its transition, predicts.
    pub(crate) fn slot_of_goto(&self, transition: usize) -> Slot {
        Slot((self.kernel.len() + transition - self.shift_count) as u32)
    }

    /// The goto that a slot stands for, counted from 0, unless it is a kernel item's.
    #[inline(always)]
    pub(crate) fn goto_of(&self, slot: Slot) -> Option<usize> {
        slot.index().checked_sub(self.kernel.len())
    }
}

/// State `i` starts entry point `i`, and every state is reachable from one of those.
#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub(super) cores: Arc<[Core]>,
    pub(super) states: Arc<[State]>,
    pub(crate) entry_count: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The same in all automata of one grammar.
    pub(crate) core: CoreId,
    /// In the order of the core's `symbols`.
    pub(crate) targets: Box<[StateId]>,
}

/// A transition, seen from its target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrival {
    pub(crate) from: StateId,
    pub(crate) transition: u32,
}

impl Automaton {
    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn ids(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.len() as u32).map(StateId)
    }

    pub(crate) fn start_states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.ids().take(self.entry_count)
    }

    pub(crate) fn transition_count(&self) -> usize {
        self.states.iter().map(|state| state.targets.len()).sum()
    }

    pub(crate) fn core_id(&self, state: StateId) -> CoreId {
        self.states[state.index()].core
    }

    #[inline(always)]
    pub(crate) fn core(&self, state: StateId) -> &Core {
        &self.cores[self.states[state.index()].core.0 as usize]
    }

    #[inline(always)]
    pub(crate) fn targets(&self, state: StateId) -> &[StateId] {
        &self.states[state.index()].targets
    }

    /// Where a symbol leads.
    pub(crate) fn target(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        Some(self.targets(state)[self.core(state).transition(symbol)?])
    }

    /// Whether a state comes after a whole sentence and the end of input.
    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        // The items of `$accept` are numbered last, three to an entry point, and state 0 has the first.
        let (first, last) = (self.core(StateId(0)).kernel[0].0, self.core(state).kernel.last());
        last.is_some_and(|item| item.0 > first && (item.0 - first) % 3 == 2)
    }

    /// The symbol on every transition into a state. Start states have none.
    pub(crate) fn accessing_symbol(&self, state: StateId, items: &Items) -> Option<SymbolId> {
        (state.index() >= self.entry_count).then(|| items.next_symbol(self.core(state).kernel[0].back(1)))
    }

    /// By state: the transitions into it, in order of their origin.
    pub(crate) fn arrivals(&self) -> Vec<Vec<Arrival>> {
        let mut arrivals = vec![Vec::new(); self.len()];
        let lists = &mut arrivals[..];
        for from in self.ids() {
            let targets = self.targets(from);
            let mut transition = 0;
            while transition < targets.len() {
                lists[targets[transition].index()].push(Arrival { from, transition: transition as u32 });
                transition += 1;
            }
        }
        arrivals
    }

    /// By state: the states that `other`, an automaton of the same productions, is in after the same input.
    pub(crate) fn counterparts(&self, other: &Automaton) -> Vec<Vec<StateId>> {
        if Arc::ptr_eq(&self.states, &other.states) {
            return self.ids().map(|state| vec![state]).collect();
        }
        let mut counterparts = vec![Vec::new(); self.len()];
        let mut pending: Vec<_> = self.start_states().map(|state| (state, state)).collect();
        pending.iter().for_each(|&(state, _)| counterparts[state.index()].push(state));
        while let Some((own, theirs)) = pending.pop() {
            debug_assert_eq!(self.core_id(own), other.core_id(theirs));
            for (&own, &theirs) in self.targets(own).iter().zip(other.targets(theirs)) {
                if !counterparts[own.index()].contains(&theirs) {
                    counterparts[own.index()].push(theirs);
                    pending.push((own, theirs));
                }
            }
        }
        counterparts
    }

    pub(super) fn with_states(&self, states: Vec<State>) -> Automaton {
        for (index, state) in states.iter().enumerate() {
            debug_assert!(
                (index < self.entry_count) == ((state.core.0 as usize) < self.entry_count),
                "start states are not split"
            );
            debug_assert_eq!(state.targets.len(), self.cores[state.core.0 as usize].symbols.len());
        }
        Automaton { cores: Arc::clone(&self.cores), states: states.into(), entry_count: self.entry_count }
    }
}
