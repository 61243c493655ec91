//! Walks the automaton backwards, a set of states at a time.
//!
//! A search that works leftwards from a conflict need not choose between predecessors until it
//! uses an item that only some of them have. So a *place* is a set of states, and the hundreds
//! of contexts of an expression cost no more than one.

use std::rc::Rc;

use crate::ParseTable;
use crate::automaton::Arrival;
use crate::support::{Interner, NONE, bits};

/// An item that predicts some rule, and the part of a place that has it.
pub(super) struct Parent {
    pub(super) item: u32,
    pub(super) place: u32,
}

pub(super) struct Places<'a> {
    table: &'a ParseTable,
    arrivals: Vec<Vec<Arrival>>,
    sets: Interner,
    /// By place, once known.
    predecessors: Vec<u32>,
    /// Each place and rule whose parents are known, and by that the parents.
    asked: Interner,
    parents: Vec<Rc<[Parent]>>,
    /// The work of all searches so far.
    pub(super) steps: usize,
}

impl<'a> Places<'a> {
    pub(super) fn new(table: &'a ParseTable) -> Self {
        let arrivals = table.automaton.arrivals();
        Places {
            table,
            arrivals,
            sets: Interner::new(),
            predecessors: Vec::new(),
            asked: Interner::new(),
            parents: Vec::new(),
            steps: 0,
        }
    }

    pub(super) fn of_state(&mut self, state: u32) -> u32 {
        self.sets.intern(&[state])
    }

    /// The place so many symbols earlier.
    pub(super) fn back(&mut self, mut place: u32, symbols: u32) -> u32 {
        for _ in 0..symbols {
            self.predecessors.resize(self.sets.len(), NONE);
            if self.predecessors[place as usize] == NONE {
                let origins = &mut vec![0; bits::words_for(self.arrivals.len())][..];
                for &state in self.sets.get(place) {
                    let arrivals = &self.arrivals[state as usize];
                    arrivals.iter().for_each(|arrival| bits::insert(origins, arrival.from));
                    self.steps += arrivals.len() / 64;
                }
                self.predecessors[place as usize] = self.sets.intern(&bits::members(origins));
            }
            place = self.predecessors[place as usize];
        }
        place
    }

    /// The items that have `rule` after the dot, in order.
    pub(super) fn parents(&mut self, place: u32, rule: u32) -> Rc<[Parent]> {
        if let Some(parents) = self.parents.get(self.asked.intern(&[place, rule]) as usize) {
            return Rc::clone(parents);
        }
        let (automaton, items) = (&self.table.automaton, &self.table.analysis.items);
        let (mut advanced, mut holders) = (Interner::new(), Vec::<Vec<u32>>::new());
        for &state in self.sets.get(place) {
            let Some(target) = automaton.target(state, items.terminal_count + rule) else { continue };
            let kernel = &automaton.core(target).kernel;
            for &item in kernel {
                let index = advanced.intern(&[item]) as usize;
                holders.resize(advanced.len(), Vec::new());
                holders[index].push(state);
            }
            self.steps += 1 + kernel.len() / 4;
        }
        let parents = holders
            .iter()
            .zip(0..)
            .map(|(states, index)| Parent { item: advanced.get(index)[0] - 1, place: self.sets.intern(states) });
        let parents: Rc<[Parent]> = parents.collect();
        self.parents.push(Rc::clone(&parents));
        parents
    }
}
