//! Traces a lookahead string that several actions claim back to the contexts that supply it.
//!
//! These are IELR's annotations with strings in place of terminals. In each state on the way, a
//! claim holds for certain, or if some kernel item's lookahead begins with what is left of the
//! string. Two claims that are certain at once are a real LR(k) conflict. If that never happens,
//! each left context upholds at most one claim, and the states are split by which.

use super::followers::{ActionItems, Followers};
use super::strings::Substrings;
use crate::automaton::Automaton;
use crate::automaton::split::{self, Contexts};
use crate::support::Interner;
use crate::{BuildError, Options};

/// What one state knows about the claims on one string.
#[derive(Clone)]
struct Note {
    state: u32,
    /// The one claim that is certain, counted from 1, or 0.
    certain: usize,
    /// By claim: kernel items, each with the number of terminals that come before its lookahead.
    open: Vec<Vec<(u32, usize)>>,
}

struct Step {
    note: Note,
    /// For each predecessor, the step that stands there for this one.
    origins: Vec<(u32, usize)>,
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

    /// Adds the lanes of one string, and says whether splitting can separate its claims.
    pub(super) fn trace(
        &mut self,
        followers: &Followers<'_>,
        state: u32,
        string: &[u32],
        claims: &[&ActionItems],
    ) -> bool {
        let facts = followers.strings.substrings(&string[..string.len() - 1]);
        let tracer = Tracer { followers, string, facts };
        let seeds = claims.iter().map(|claim| {
            let mut slots = Vec::new();
            let certain = claim.iter().any(|&(item, slot)| tracer.read(item, slot, 0, &mut slots));
            (!certain).then_some(slots)
        });
        let Some(note) = tracer.note(state, seeds.collect()) else { return false };
        let (first, mut seen) = (self.steps.len(), Interner::new());
        let mut next = first + seen.intern(&note.key()) as usize;
        self.steps.push(Step { note, origins: Vec::new() });
        while next < self.steps.len() {
            let current = self.steps[next].note.clone();
            let arrivals = if current.is_open() { &followers.arrivals[current.state as usize][..] } else { &[] };
            for arrival in arrivals {
                let sources = followers.table.automaton.core(arrival.from).sources(arrival.transition as usize);
                let seeds = current.open.iter().zip(1..).map(|(items, claim)| {
                    let slots = items.iter().map(|&(item, matched)| (sources[item as usize], matched));
                    (claim != current.certain).then(|| slots.collect())
                });
                let Some(note) = tracer.note(arrival.from, seeds.collect()) else { return false };
                let number = first + seen.intern(&note.key()) as usize;
                if number == self.steps.len() {
                    self.steps.push(Step { note, origins: Vec::new() });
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
        let mut places = Vec::new();
        for (number, step) in self.steps.iter().enumerate() {
            let open: &mut Vec<usize> = &mut open_steps[step.note.state as usize];
            places.push(step.note.is_open().then_some(open.len()));
            if step.note.is_open() {
                open.push(number);
            }
        }
        split::split(automaton, &UpheldClaims { automaton, steps: &self.steps, open_steps, places }, options)
    }
}

impl Note {
    fn key(&self) -> Vec<u32> {
        let mut key = vec![self.state, self.certain as u32];
        for items in &self.open {
            key.push(items.len() as u32);
            for &(item, matched) in items {
                key.extend_from_slice(&[item, matched as u32]);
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
    fn read(&self, item: u32, slot: u32, matched: usize, slots: &mut Vec<(u32, usize)>) -> bool {
        let last = self.string.len() - 1;
        for end in matched..=last {
            if self.facts.of(matched, end).derives[item as usize] && !slots.contains(&(slot, end)) {
                slots.push((slot, end));
            }
        }
        self.followers.budget.spend(1 + slots.len() / 8);
        self.facts.of(matched, last).next.contains(item as usize, self.string[last])
    }

    /// Restates each claim, certain (`None`) or resting on some slots, in terms of the kernel.
    /// Gives `None` for a real conflict, or once the budget is spent.
    fn note(&self, state: u32, claims: Vec<Option<Vec<(u32, usize)>>>) -> Option<Note> {
        self.followers.budget.spend(20);
        let mut note = Note { state, certain: 0, open: Vec::new() };
        for (slots, claim) in claims.into_iter().zip(1..) {
            let items = slots.and_then(|slots| self.kernel_items(state, slots));
            if items.is_none() && std::mem::replace(&mut note.certain, claim) != 0 {
                return None;
            }
            note.open.push(items.unwrap_or_default());
        }
        (!self.followers.budget.is_spent()).then_some(note)
    }

    fn kernel_items(&self, state: u32, mut slots: Vec<(u32, usize)>) -> Option<Vec<(u32, usize)>> {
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

/// A context has a word for each open step of its state: the claim upheld, or 0.
struct UpheldClaims<'a> {
    automaton: &'a Automaton,
    steps: &'a [Step],
    /// By state.
    open_steps: Vec<Vec<usize>>,
    /// By step: its place among its state's open steps.
    places: Vec<Option<usize>>,
}

impl Contexts for UpheldClaims<'_> {
    fn matters(&self, state: u32) -> bool {
        !self.open_steps[state as usize].is_empty()
    }

    fn at_start(&self, state: u32) -> Vec<u64> {
        self.open_steps[state as usize].iter().map(|&step| self.steps[step].note.certain as u64).collect()
    }

    fn after(&self, state: u32, context: &[u64], transition: usize) -> Vec<u64> {
        let target = self.automaton.targets(state)[transition];
        let upheld = self.open_steps[target as usize].iter().map(|&step| {
            let origins = &self.steps[step].origins;
            let origin = origins[origins.partition_point(|origin| origin.0 < state)].1;
            self.places[origin].map_or(self.steps[origin].note.certain as u64, |place| context[place])
        });
        upheld.collect()
    }

    fn compatible(&self, _: u32, one: &[u64], other: &[u64]) -> bool {
        one.iter().zip(other).all(|(&one, &other)| one == other || one == 0 || other == 0)
    }
}
