//! Finds the tokens that must touch their neighbours, so that examples can be written as they would be read.

use super::alphabet::Alphabet;
use super::context::{Context, Contexts};
use super::dfa::{Dfa, State};
use super::rule::Rule;

/// On which sides of a token a blank would change the tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Touching {
    /// One of its modes skips no blanks, though another mode does.
    pub previous: bool,
    /// Its trailing context cannot begin with a blank, as in `>(?=>)`.
    pub next: bool,
}

/// By rule, given the first state in which each wins.
pub(super) fn touching(
    rules: &[Rule],
    first_wins: &[Option<usize>],
    dfa: &Dfa,
    alphabet: &Alphabet,
    contexts: &mut Contexts<'_>,
) -> Vec<Touching> {
    // Each ASCII character is a run of its own.
    let blank = alphabet.run_classes[usize::from(b' ')];
    let skips_blanks = |mode: usize| {
        let after = dfa.target(dfa.starts[mode], blank);
        after.is_some_and(|state| dfa.rules_at(state).any(|rule| rules[rule].terminal.is_none()))
    };
    let has_skip = (0..dfa.starts.len()).any(skips_blanks);
    let touching = rules.iter().zip(first_wins).enumerate().map(|(index, (rule, state))| {
        let matches = match state.map(|state| &dfa.states[state]) {
            Some(State::Reading { matches, .. }) => &matches[..],
            _ => &[],
        };
        let context = matches.iter().find(|own| own.0 == index && own.1 != Context::ALWAYS);
        Touching {
            previous: has_skip && !rule.modes.iter().copied().all(skips_blanks),
            next: context.is_some_and(|own| contexts.derivatives(own.1)[blank as usize] == Context::NEVER),
        }
    });
    touching.collect()
}
