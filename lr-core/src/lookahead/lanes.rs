//! Traces a lookahead string that several actions allow back to the contexts that supply it.
//!
//! These are IELR's annotations with strings in place of terminals. In each state on the way, the
//! string follows an action for certain, or if some kernel item's lookahead begins with what is left
//! of it. Two actions that are certain at once are a real LR(k) conflict. If that never happens, each
//! left context allows at most one action, and the states are split by which.

use super::followers::{ActionItems, Followers};
use super::strings::Substrings;
use crate::analysis::ItemId;
use crate::automaton::split::{self, Contexts};
use crate::automaton::{Automaton, Slot};
use crate::support::Interner;
use crate::{BuildError, Options, StateId};

/// What one state knows about the actions that allow one string.
#[derive(Clone)]
struct Annotation {
    state: StateId,
    /// The one action that is certain, counted from 1, or 0.
    certain: usize,
    /// By action: kernel items, each with the number of terminals that come before its lookahead.
    open: Vec<Vec<(Slot, usize)>>,
}

struct Step {
    annotation: Annotation,
    /// For each predecessor, the step that stands there for this one.
    origins: Vec<(StateId, usize)>,
}

#[derive(Default)]
pub(super) struct Lanes {
    steps: Vec<Step>,
}

impl Lanes {
    pub(super) fn len(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.steps.truncate(len);
    }

    /// Adds the lanes of one string, and says whether splitting can separate its actions.
    pub(super) fn trace(
        &mut self,
        followers: &Followers<'_>,
        state: StateId,
        string: &[u32],
        actions: &[&ActionItems],
    ) -> bool {
        let facts = followers.strings.substrings(&string[..string.len() - 1]);
        let tracer = Tracer { followers, string, facts };
        let seeds = actions.iter().map(|action| {
            let mut slots = Vec::new();
            let certain = action.iter().any(|&(item, slot)| tracer.read(item, slot, 0, &mut slots));
            (!certain).then_some(slots)
        });
        let Some(annotation) = tracer.annotation(state, seeds.collect()) else { return false };
        let (first, mut seen) = (self.steps.len(), Interner::new());
        let mut next = first + seen.intern(&annotation.key()) as usize;
        self.steps.push(Step { annotation, origins: Vec::new() });
        while next < self.steps.len() {
            let current = self.steps[next].annotation.clone();
            let arrivals = if current.is_open() { &followers.arrivals[current.state.index()][..] } else { &[] };
            for arrival in arrivals {
                let sources = followers.table.automaton.core(arrival.from).sources(arrival.transition as usize);
                let seeds = current.open.iter().zip(1..).map(|(items, action)| {
                    let slots = items.iter().map(|&(item, matched)| (sources[item.index()], matched));
                    (action != current.certain).then(|| slots.collect())
                });
                let Some(annotation) = tracer.annotation(arrival.from, seeds.collect()) else { return false };
                let number = first + seen.intern(&annotation.key()) as usize;
                if number == self.steps.len() {
                    self.steps.push(Step { annotation, origins: Vec::new() });
                }
                self.steps[next].origins.push((arrival.from, number));
            }
            next += 1;
        }
        true
    }

    /// The automaton with these lanes kept apart, if there are any.
    pub(super) fn split(&self, automaton: &Automaton, options: &Options) -> Result<Option<Automaton>, BuildError> {
        if self.steps.is_empty() {
            return Ok(None);
        }
        let mut open_steps = vec![Vec::new(); automaton.len()];
        let mut indices = Vec::new();
        for (number, step) in self.steps.iter().enumerate() {
            let open: &mut Vec<usize> = &mut open_steps[step.annotation.state.index()];
            indices.push(step.annotation.is_open().then_some(open.len()));
            if step.annotation.is_open() {
                open.push(number);
            }
        }
        split::split(automaton, &AllowedActions { automaton, steps: &self.steps, open_steps, indices }, options)
    }
}

impl Annotation {
    fn key(&self) -> Vec<u32> {
        let mut key = vec![self.state.0, self.certain as u32];
        for items in &self.open {
            key.push(items.len() as u32);
            for &(item, matched) in items {
                key.extend_from_slice(&[item.0, matched as u32]);
            }
        }
        key
    }

    fn is_open(&self) -> bool {
        self.open.iter().any(|items| !items.is_empty())
    }
}

struct Tracer<'a> {
    followers: &'a Followers<'a>,
    string: &'a [u32],
    /// About the string without its last terminal.
    facts: Substrings,
}

impl Tracer<'_> {
    /// Whether the rest of an item can begin with the rest of the string. Otherwise lists the
    /// ways in which its lookahead could finish the string.
    fn read(&self, item: ItemId, slot: Slot, matched: usize, slots: &mut Vec<(Slot, usize)>) -> bool {
        let last = self.string.len() - 1;
        for end in matched..=last {
            if self.facts.of(matched, end).derives[item.index()] && !slots.contains(&(slot, end)) {
                slots.push((slot, end));
            }
        }
        self.followers.budget.spend(1 + slots.len() / 8);
        self.facts.of(matched, last).next.contains(item.index(), self.string[last])
    }

    /// Restates each action, certain (`None`) or resting on some slots, in terms of the kernel.
    /// Gives `None` for a real conflict, or once the budget is spent.
    fn annotation(&self, state: StateId, actions: Vec<Option<Vec<(Slot, usize)>>>) -> Option<Annotation> {
        self.followers.budget.spend(20);
        let mut annotation = Annotation { state, certain: 0, open: Vec::new() };
        for (slots, action) in actions.into_iter().zip(1..) {
            let items = slots.and_then(|slots| self.kernel_items(state, slots));
            if items.is_none() && std::mem::replace(&mut annotation.certain, action) != 0 {
                return None;
            }
            annotation.open.push(items.unwrap_or_default());
        }
        (!self.followers.budget.is_spent()).then_some(annotation)
    }

    fn kernel_items(&self, state: StateId, mut slots: Vec<(Slot, usize)>) -> Option<Vec<(Slot, usize)>> {
        let core = self.followers.table.automaton.core(state);
        let mut next = 0;
        while let Some(&(slot, matched)) = slots.get(next) {
            next += 1;
            let Some(goto) = core.goto_of(slot) else { continue };
            for (item, slot) in self.followers.advanced(state, core.shift_count + goto) {
                if self.read(item, slot, matched, &mut slots) {
                    return None;
                }
            }
        }
        slots.retain(|&(slot, _)| core.goto_of(slot).is_none());
        slots.sort_unstable();
        slots.dedup();
        Some(slots)
    }
}

/// A context has a word for each open step of its state: the action allowed, or 0.
struct AllowedActions<'a> {
    automaton: &'a Automaton,
    steps: &'a [Step],
    /// By state.
    open_steps: Vec<Vec<usize>>,
    /// By step: its index among its state's open steps.
    indices: Vec<Option<usize>>,
}

impl Contexts for AllowedActions<'_> {
    fn matters(&self, state: StateId) -> bool {
        !self.open_steps[state.index()].is_empty()
    }

    fn at_start(&self, state: StateId) -> Vec<u64> {
        self.open_steps[state.index()].iter().map(|&step| self.steps[step].annotation.certain as u64).collect()
    }

    fn after(&self, state: StateId, context: &[u64], transition: usize) -> Vec<u64> {
        let target = self.automaton.targets(state)[transition];
        let allowed = self.open_steps[target.index()].iter().map(|&step| {
            let origins = &self.steps[step].origins;
            let origin = origins[origins.partition_point(|origin| origin.0 < state)].1;
            self.indices[origin].map_or(self.steps[origin].annotation.certain as u64, |index| context[index])
        });
        allowed.collect()
    }

    fn compatible(&self, _: StateId, one: &[u64], other: &[u64]) -> bool {
        one.iter().zip(other).all(|(&one, &other)| one == other || one == 0 || other == 0)
    }
}
