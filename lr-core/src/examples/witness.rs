//! Looks for a short sentence with some property, such as being lost to a fix.
//!
//! It tries sentences made to take the actions that matter, which works in a grammar of any size.
//! Then it goes through all the short sentences, which leaves no doubt in a small one.

use super::sampler::{Sampler, Step};
use super::search::Examples;
use crate::glr::{self, Choices, Sentence};
use crate::support::{Budget, bits};

/// Beyond so many terminals, with the end of input, there are too many short sentences to go through them all.
const SMALL_ALPHABET: usize = 6;
/// With no luck after so many variations on each action, more would hardly help.
const MAX_ROUNDS: usize = 400;
/// A witness is shortened by leaving out runs of up to so many tokens.
const MAX_CUT: usize = 4;

/// The steps that one search may take.
#[derive(Clone, Copy)]
pub(crate) struct WitnessLimits {
    pub(crate) sampling: usize,
    pub(crate) enumeration: usize,
}

impl WitnessLimits {
    /// What the parsers of one search share. It has room for the last sentence that sampling begins.
    pub(crate) fn budget(self) -> Budget {
        Budget::new(2 * self.sampling + self.enumeration)
    }
}

impl Examples<'_> {
    /// A sentence that `is_wanted`, which is likely to take one of `steps`, and which `language` accepts.
    pub(crate) fn witness(
        &mut self,
        steps: &[Step],
        language: Choices<'_>,
        (limits, budget): (WitnessLimits, &Budget),
        is_wanted: &mut dyn FnMut(&Sentence) -> bool,
    ) -> Option<Sentence> {
        let mut parser = glr::Parser::new(language.clone(), budget);
        let mut is_witness = |sentence: &Sentence| is_wanted(sentence) && parser.accepts(sentence);
        if let Some(sentence) = self.sample(steps, limits.sampling, budget, &mut is_witness) {
            return Some(shorten(sentence, &mut is_witness));
        }
        let is_small = bits::count(&self.table.analysis.used_terminals) <= SMALL_ALPHABET;
        let allowed = if is_small { limits.enumeration } else { limits.enumeration.min(limits.sampling) };
        budget.spend(budget.left().saturating_sub(allowed));
        glr::first_sentence(language, budget, is_wanted)
    }

    fn sample(
        &mut self,
        steps: &[Step],
        allowed: usize,
        budget: &Budget,
        is_witness: &mut dyn FnMut(&Sentence) -> bool,
    ) -> Option<Sentence> {
        let floor = budget.left().saturating_sub(allowed);
        let mut samplers: Vec<Sampler> =
            steps.iter().map(|&step| Sampler::new(step, &self.table.analysis.items)).collect();
        for index in (0..samplers.len()).cycle().take(MAX_ROUNDS * samplers.len()) {
            if budget.left() <= floor {
                break;
            }
            let (sampler, before) = (&mut samplers[index], self.steps());
            let sentence = sampler.next(&mut self.search(sampler.step.state, sampler.step.terminal));
            budget.spend(self.steps() - before);
            if let Some(sentence) = sentence.filter(|sentence| is_witness(sentence)) {
                return Some(sentence);
            }
        }
        None
    }
}

fn shorten(mut sentence: Sentence, is_witness: &mut dyn FnMut(&Sentence) -> bool) -> Sentence {
    for start in (0..sentence.terminals.len()).rev() {
        let ends = start + 1..=sentence.terminals.len().min(start + MAX_CUT);
        let mut cuts = ends.rev().map(|end| Sentence {
            terminals: [&sentence.terminals[..start], &sentence.terminals[end..]].concat(),
            ..sentence
        });
        if let Some(shorter) = cuts.find(|shorter| is_witness(shorter)) {
            sentence = shorter;
        }
    }
    sentence
}
