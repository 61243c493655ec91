//! Finds where the scanner should ask whether a contextual token fits before it reads on.
//!
//! With a contextual `Regex = "/[^/]+/"` beside `"/"`, only a `Regex` can match past the `/` of
//! `a / b`. A *gate* on that transition asks first, so the scanner does not look for the end of a
//! token that cannot fit, and then have to back up. Gates never change what is matched.

use std::collections::BTreeSet;

use super::automaton::Automaton;
use super::meanings::{Meaning, Meanings, Question};
use crate::Terminal;
use crate::support::NONE;

/// Asking about more tokens than this would cost more than reading on.
const MAX_GATE_TERMINALS: usize = 8;

/// One of these must fit for there to be a match. `None` if there may be one anyway.
type Needs = Option<BTreeSet<Terminal>>;

pub(super) struct Gates {
    /// By state, for a match that ends there.
    here: Vec<Needs>,
    /// By state, for a match that ends there or later.
    onward: Vec<Needs>,
}

impl Gates {
    /// `None` without contextual tokens.
    pub(super) fn find(automaton: &Automaton, meanings: &Meanings) -> Option<Gates> {
        meanings.questions().find(|question| matches!(question, Question::Fits(_)))?;
        // A test comes after the meanings that it chooses between.
        let mut by_meaning: Vec<Needs> = Vec::new();
        for &meaning in &meanings.all {
            by_meaning.push(match meaning {
                Meaning::NoMatch | Meaning::Fork(_) => Some(BTreeSet::new()),
                Meaning::Match(_) | Meaning::Verdict(_) => None,
                Meaning::Test { question: Question::Fits(terminal), no, .. } => {
                    either(&Some([terminal].into()), &by_meaning[no.0 as usize])
                }
                Meaning::Test { yes, no, .. } => either(&by_meaning[yes.0 as usize], &by_meaning[no.0 as usize]),
            });
        }
        let here: Vec<Needs> =
            automaton.meanings.iter().map(|meaning| by_meaning[meaning.0 as usize].clone()).collect();

        let mut origins = vec![Vec::new(); automaton.len()];
        for state in 0..automaton.len() {
            for &target in automaton.targets(state as u32) {
                if target != NONE && origins[target as usize].last() != Some(&state) {
                    origins[target as usize].push(state);
                }
            }
        }
        let (mut onward, mut pending) = (here.clone(), Vec::from_iter(0..automaton.len()));
        while let Some(state) = pending.pop() {
            for &origin in &origins[state] {
                let needs = either(&onward[origin], &onward[state]);
                if needs != onward[origin] {
                    onward[origin] = needs;
                    pending.push(origin);
                }
            }
        }
        Some(Gates { here, onward })
    }

    /// The tokens to ask about on a transition, unless a "no" would leave no match in `origin` either.
    pub(super) fn between(&self, origin: u32, target: u32) -> Option<&BTreeSet<Terminal>> {
        let onward = self.onward[target as usize].as_ref()?;
        self.here[origin as usize].as_ref().is_none_or(|here| !here.is_subset(onward)).then_some(onward)
    }
}

fn either(one: &Needs, other: &Needs) -> Needs {
    Some(one.as_ref()? | other.as_ref()?).filter(|terminals| terminals.len() <= MAX_GATE_TERMINALS)
}
