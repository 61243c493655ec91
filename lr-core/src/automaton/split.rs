//! Splits states only where their left contexts call for different decisions.
//!
//! This is phase 3 of IELR(1) (Denny and Malloy, 2010), for any kind of context. The automaton
//! is walked from its start states, and each transition goes to the first copy of its target
//! whose context is compatible, which absorbs it. Contexts only grow, so the walk ends; and when
//! it does, every copy decides as each context that reaches it would on its own.

use std::collections::VecDeque;

use super::{Automaton, State};
use crate::support::{NONE, bits};
use crate::{BuildError, Options, StateId};

/// What a state needs to know about the input before it, as sets that merge by union.
pub(crate) trait Contexts {
    /// Whether the state has any context at all.
    fn matters(&self, state: StateId) -> bool;

    fn at_start(&self, state: StateId) -> Vec<u64>;

    /// The context that a transition hands to its target.
    fn after(&self, state: StateId, context: &[u64], transition: usize) -> Vec<u64>;

    /// Whether merging the two changes no decision that either makes.
    fn compatible(&self, state: StateId, one: &[u64], other: &[u64]) -> bool;
}

/// One copy of a state: Denny and Malloy's word for states with the same core.
struct Isocore {
    original: StateId,
    /// `None` until a transition reaches it.
    context: Option<Vec<u64>>,
    targets: Box<[StateId]>,
    next_copy: Option<StateId>,
    queued: bool,
}

struct Splitter<'a> {
    contexts: &'a dyn Contexts,
    /// The first copy of each state has its original's number.
    copies: Vec<Isocore>,
    queue: VecDeque<StateId>,
    work: usize,
}

/// The split automaton, or `None` if no state needs a second copy.
pub(crate) fn split(
    automaton: &Automaton,
    contexts: &dyn Contexts,
    options: &Options,
) -> Result<Option<Automaton>, BuildError> {
    let originals = automaton.ids();
    // `matters` and `reached` are read at every transition, where a `BitSet` is too slow unoptimised.
    let matters: Box<[bool]> = originals.clone().map(|state| contexts.matters(state)).collect();
    let mut splitter =
        Splitter { contexts, copies: originals.map(Isocore::of).collect(), queue: VecDeque::new(), work: 0 };
    for entry in automaton.start_states() {
        splitter.copy_for(entry, contexts.at_start(entry));
    }
    let mut reached: Box<[bool]> = vec![false; automaton.len()].into();
    while let Some(id) = splitter.queue.pop_front() {
        let copy = &mut splitter.copies[id.index()];
        copy.queued = false;
        let (original, context) = (copy.original, copy.context.clone().unwrap_or_default());
        let mut targets: Box<[StateId]> = automaton.targets(original).into();
        let mut transition = 0;
        while transition < targets.len() {
            let target = targets[transition];
            if matters[target.index()] {
                targets[transition] = splitter.copy_for(target, contexts.after(original, &context, transition));
            } else if !reached[target.index()] {
                reached[target.index()] = true;
                splitter.copy_for(target, Vec::new());
            }
            transition += 1;
        }
        splitter.copies[id.index()].targets = targets;
        options.check_states(splitter.copies.len())?;
        options.check_work(splitter.work)?;
    }
    Ok((splitter.copies.len() > automaton.len()).then(|| reachable_copies(automaton, splitter.copies)))
}

impl Isocore {
    fn of(original: StateId) -> Self {
        Isocore { original, context: None, targets: Box::default(), next_copy: None, queued: false }
    }
}

impl Splitter<'_> {
    /// Finds or makes the copy of `original` that takes `context`.
    fn copy_for(&mut self, original: StateId, context: Vec<u64>) -> StateId {
        let mut id = original;
        loop {
            self.work += 1;
            let fresh = StateId(self.copies.len() as u32);
            let copy = &mut self.copies[id.index()];
            let grew = match &mut copy.context {
                None => {
                    copy.context = Some(context);
                    true
                }
                Some(own) if *own == context => false,
                Some(own) if self.contexts.compatible(original, own, &context) => bits::union(own, &context),
                Some(_) => {
                    id = *copy.next_copy.get_or_insert(fresh);
                    if id == fresh {
                        self.copies.push(Isocore::of(original));
                    }
                    continue;
                }
            };
            if grew && !copy.queued {
                copy.queued = true;
                self.queue.push_back(id);
            }
            return id;
        }
    }
}

/// Renumbers the copies breadth first. That drops any that lost all their transitions to others.
fn reachable_copies(automaton: &Automaton, mut copies: Vec<Isocore>) -> Automaton {
    let mut order: Vec<u32> = (0..automaton.entry_count as u32).collect();
    let numbers = &mut vec![NONE; copies.len()][..];
    numbers[..order.len()].copy_from_slice(&order);
    let mut states = Vec::new();
    while states.len() < order.len() {
        let copy = &mut copies[order[states.len()] as usize];
        let mut targets = std::mem::take(&mut copy.targets);
        let mut index = 0;
        while index < targets.len() {
            let target = targets[index].index();
            if numbers[target] == NONE {
                numbers[target] = order.len() as u32;
                order.push(target as u32);
            }
            targets[index] = StateId(numbers[target]);
            index += 1;
        }
        states.push(State { core: automaton.core_id(copy.original), targets });
    }
    automaton.with_states(states)
}
