//! Knuth's canonical LR(1) automaton.
//!
//! A state is a core with a lookahead set for each kernel item. The closure is never computed
//! again: the core's flow gives each goto's set, and sets are compared by number.

use super::{Automaton, State};
use crate::analysis::Analysis;
use crate::support::{Interner, bits};
use crate::{BuildError, Options, StateId};

pub(super) fn split(lr0: &Automaton, analysis: &Analysis, options: &Options) -> Result<Automaton, BuildError> {
    let terminals = analysis.items.terminal_count as usize;
    let mut set = vec![0; bits::words_for(terminals)];
    let mut sets = vec![set.clone()];
    let (mut set_numbers, mut halves) = (Interner::new(), vec![0; 2 * set.len()]);
    set_numbers.intern(&halves);
    // A key is the state that is split, then the number of each kernel item's set.
    let mut keys = Interner::new();
    for entry in 0..lr0.entry_count as u32 {
        keys.intern(&[entry, 0]);
    }
    let (mut states, mut key, mut work) = (Vec::new(), Vec::new(), 0);
    while states.len() < keys.len() {
        let own_key = keys.get(states.len() as u32);
        let (original, mut slots) = (StateId(own_key[0]), own_key[1..].to_vec());
        let core = lr0.core(original);
        for (goto, inherited) in core.inherited.iter().enumerate() {
            set.copy_from_slice(core.spontaneous.row(goto));
            for &item in inherited {
                bits::union(&mut set, &sets[slots[item.index()] as usize]);
            }
            for (index, word) in set.iter().enumerate() {
                (halves[2 * index], halves[2 * index + 1]) = (*word as u32, (word >> 32) as u32);
            }
            slots.push(set_numbers.intern(&halves));
            if sets.len() < set_numbers.len() {
                sets.push(set.clone());
            }
        }
        let mut targets: Box<[StateId]> = lr0.targets(original).into();
        for (transition, target) in targets.iter_mut().enumerate() {
            key.clear();
            key.push(target.0);
            for &slot in core.sources(transition) {
                key.push(slots[slot.index()]);
            }
            *target = StateId(keys.intern(&key));
        }
        states.push(State { core: lr0.core_id(original), targets });
        work += core.sources.len();
        options.check_states(keys.len())?;
        options.check_work(work)?;
        options.check_sets(sets.len(), terminals)?;
    }
    Ok(lr0.with_states(states))
}
