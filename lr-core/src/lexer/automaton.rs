//! A DFA whose states have meanings in place of rules: what is minimised and encoded.

use std::collections::HashMap;

use super::context::{Context, Contexts};
use super::meanings::{Meaning, MeaningId, Meanings, Question};
use crate::support::NONE;

pub(super) struct Automaton {
    /// One for each class, and then the two ways out of a fork.
    pub(super) column_count: usize,
    /// By state, then column; `NONE` if no match can follow.
    pub(super) transitions: Vec<u32>,
    /// By state.
    pub(super) meanings: Vec<MeaningId>,
    pub(super) mode_count: usize,
    /// One for each mode, then one for each at the start of the input, and then perhaps at a byte-order mark.
    pub(super) starts: Vec<u32>,
    /// The state that decides each trailing context.
    pub(super) context_starts: Vec<(Context, u32)>,
}

impl Automaton {
    pub(super) fn len(&self) -> usize {
        self.meanings.len()
    }

    /// By column.
    pub(super) fn targets(&self, state: u32) -> &[u32] {
        &self.transitions[state as usize * self.column_count..][..self.column_count]
    }

    pub(super) fn has_way_out(&self, state: u32) -> bool {
        self.targets(state).iter().any(|&target| target != NONE)
    }

    /// Adds the states that decide the contexts which `meanings` ask about.
    pub(super) fn add_contexts(&mut self, contexts: &mut Contexts<'_>, meanings: &mut Meanings) {
        let asked = meanings.questions().filter_map(|question| match question {
            Question::Follows(context) => Some(context),
            Question::Fits(_) => None,
        });
        let mut asked: Vec<Context> = asked.collect();
        asked.sort_unstable();
        asked.dedup();
        let reachable = contexts.reachable(&asked);
        if contexts.is_over_limit() {
            return;
        }
        let states: HashMap<Context, u32> = reachable.iter().copied().zip(self.len() as u32..).collect();
        for context in reachable {
            if context != Context::ALWAYS && context != Context::NEVER {
                self.transitions.extend(contexts.derivatives(context).iter().map(|after| states[after]));
            }
            self.meanings.push(meanings.id(Meaning::Verdict(contexts.holds_at_end(context))));
            self.transitions.resize(self.len() * self.column_count, NONE);
        }
        self.context_starts = asked.into_iter().map(|context| (context, states[&context])).collect();
    }
}
