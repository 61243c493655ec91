//! Chooses the production that the next text aims at.

use fastrand::Rng;

use crate::grammar::Grammar;

/// How many texts aim at an alternative, or at one more way to spell it out, before it counts as out of reach.
const MAX_ALTERNATIVE_TRIES: usize = 24;
const MAX_PRODUCTION_TRIES: usize = 2;

pub(crate) struct Goals {
    /// By production, and by written alternative.
    pub(crate) is_production_used: Vec<bool>,
    is_alternative_used: Vec<bool>,
    production_tries: Vec<usize>,
    alternative_tries: Vec<usize>,
}

impl Goals {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Goals {
            is_production_used: vec![false; grammar.productions.len()],
            is_alternative_used: vec![false; grammar.alternatives.len()],
            production_tries: vec![0; grammar.productions.len()],
            alternative_tries: vec![0; grammar.alternatives.len()],
        }
    }

    /// One of the `possible` productions: for an unused alternative if there is one, then an unused one, then any.
    pub(crate) fn next(&mut self, grammar: &Grammar, possible: &[usize], rng: &mut Rng) -> Option<usize> {
        let urgency = |production: usize| {
            let unused =
                grammar.productions[production].alternatives.iter().filter(|&&own| !self.is_alternative_used[own]);
            match unused.map(|&own| self.alternative_tries[own]).min() {
                Some(tries) if tries < MAX_ALTERNATIVE_TRIES => tries,
                _ if self.is_production_used[production] => usize::MAX,
                _ if self.production_tries[production] < MAX_PRODUCTION_TRIES => MAX_ALTERNATIVE_TRIES,
                _ => usize::MAX,
            }
        };
        let goal = possible.iter().copied().min_by_key(|&production| (urgency(production), rng.u32(..)))?;
        self.production_tries[goal] += 1;
        grammar.productions[goal].alternatives.iter().for_each(|&own| self.alternative_tries[own] += 1);
        Some(goal)
    }

    /// Notes what the parser has reduced. That may differ from the derivation, where precedence regroups it.
    pub(crate) fn note(&mut self, grammar: &Grammar, codes: &[usize]) {
        for production in grammar.reduced(codes) {
            self.is_production_used[production] = true;
            grammar.productions[production].alternatives.iter().for_each(|&own| self.is_alternative_used[own] = true);
        }
    }
}
