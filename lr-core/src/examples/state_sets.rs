//! Walks the automaton backwards, a set of states at a time.
//!
//! A search that works leftwards from a conflict need not choose between predecessors until it
//! uses an item that only some of them have. So it stands in a set of states, and the hundreds
//! of contexts of an expression cost no more than one.

use std::collections::HashMap;
use std::rc::Rc;

use crate::analysis::ItemId;
use crate::automaton::Arrival;
use crate::support::{Interner, bits};
use crate::{Nonterminal, ParseTable, StateId};

/// A set of states, by its number in [`StateSets`].
#[derive(Clone, Copy)]
pub(crate) struct StateSet(pub(crate) u32);

/// An item that predicts some rule, and those states of a set that have it.
#[derive(Clone, Copy)]
pub(crate) struct Parent {
    pub(crate) item: ItemId,
    pub(crate) states: StateSet,
}

pub(crate) struct StateSets<'a> {
    table: &'a ParseTable,
    arrivals: Vec<Vec<Arrival>>,
    sets: Interner,
    /// By set, once known.
    predecessors: Vec<Option<StateSet>>,
    parents: HashMap<(u32, Nonterminal), Rc<[Parent]>>,
    /// The work of all searches so far.
    pub(crate) steps: usize,
}

impl<'a> StateSets<'a> {
    pub(crate) fn new(table: &'a ParseTable) -> Self {
        let arrivals = table.automaton.arrivals();
        StateSets {
            table,
            arrivals,
            sets: Interner::new(),
            predecessors: Vec::new(),
            parents: HashMap::new(),
            steps: 0,
        }
    }

    pub(crate) fn of_state(&mut self, state: StateId) -> StateSet {
        StateSet(self.sets.intern(&[state.0]))
    }

    /// The states so many symbols earlier.
    pub(crate) fn back(&mut self, mut states: StateSet, symbols: u32) -> StateSet {
        for _ in 0..symbols {
            self.predecessors.resize(self.sets.len(), None);
            states = *self.predecessors[states.0 as usize].get_or_insert_with(|| {
                let origins = &mut vec![0; bits::words_for(self.arrivals.len())][..];
                for &state in self.sets.get(states.0) {
                    let arrivals = &self.arrivals[state as usize];
                    arrivals.iter().for_each(|arrival| bits::insert(origins, arrival.from.0));
                    self.steps += arrivals.len() / 64;
                }
                StateSet(self.sets.intern(&bits::members(origins)))
            });
        }
        states
    }

    /// The items that have `rule` after the dot.
    pub(crate) fn parents(&mut self, states: StateSet, rule: Nonterminal) -> Rc<[Parent]> {
        if let Some(parents) = self.parents.get(&(states.0, rule)) {
            return Rc::clone(parents);
        }
        let (automaton, symbol) = (&self.table.automaton, self.table.analysis.items.symbol_id(rule));
        let (mut advanced, mut holders) = (Interner::new(), Vec::<Vec<u32>>::new());
        for &state in self.sets.get(states.0) {
            let Some(target) = automaton.target(StateId(state), symbol) else { continue };
            let kernel = &automaton.core(target).kernel;
            for item in kernel {
                let index = advanced.intern(&[item.0]) as usize;
                holders.resize(advanced.len(), Vec::new());
                holders[index].push(state);
            }
            self.steps += 1 + kernel.len() / 4;
        }
        let parents = holders.iter().zip(0..).map(|(holders, index)| Parent {
            item: ItemId(advanced.get(index)[0]).back(1),
            states: StateSet(self.sets.intern(holders)),
        });
        let parents: Rc<[Parent]> = parents.collect();
        self.parents.insert((states.0, rule), Rc::clone(&parents));
        parents
    }
}
