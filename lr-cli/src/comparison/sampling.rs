//! Compares sentences that are made to reach each part of the tables, with most effort on the parts that have changed.

use std::collections::HashSet;

use lr_core::{Aim, Samples};

use super::findings::Findings;
use super::parsers::{Parsers, Sentence};
use super::targets::{self, Target};

/// When sampling stops.
#[derive(Clone, Copy)]
struct Limits {
    /// How many sentences are made for each target.
    rounds: usize,
    /// Of making and parsing them.
    steps: usize,
}

const FOR_CHANGED: Limits = Limits { rounds: 1_000, steps: 20_000_000 };
const FOR_UNCHANGED: Limits = Limits { rounds: 40, steps: 10_000_000 };
/// One difference is known, and the search is only for a shorter one or for another kind.
const AFTER_A_FINDING: Limits = Limits { rounds: 100, steps: 1_000_000 };

/// Tries sentences of more than `compared` tokens, and returns their number.
pub(super) fn compare_longer(parsers: &Parsers<'_>, compared: usize, findings: &mut Findings) -> usize {
    let (changed, unchanged) = targets::changed_and_unchanged(parsers);
    let samples = parsers.tables.map(Samples::new);
    let mut sampling = Sampling { parsers, samples, compared, tried: HashSet::new(), parsing_steps: 0 };
    sampling.run(&changed, FOR_CHANGED, findings);
    if findings.is_empty() {
        sampling.run(&unchanged, FOR_UNCHANGED, findings);
    }
    sampling.tried.len()
}

struct Sampling<'a> {
    parsers: &'a Parsers<'a>,
    samples: [Samples<'a>; 2],
    compared: usize,
    tried: HashSet<Sentence>,
    parsing_steps: usize,
}

impl Sampling<'_> {
    fn steps(&self) -> usize {
        self.parsing_steps + self.samples[0].steps() + self.samples[1].steps()
    }

    /// Gives each target one sentence after the other, in turns.
    fn run(&mut self, targets: &[Target], limits: Limits, findings: &mut Findings) {
        let mut aims = Vec::new();
        for target in targets {
            aims.extend(target.aims(&self.samples[target.side]).into_iter().map(|aim| (target.side, aim)));
        }
        let first_step = self.steps();
        for round in 0.. {
            // Every target gets its first turn, so that a finding on the old side does not hide one on the new.
            let limits = if findings.is_empty() || round == 0 { limits } else { AFTER_A_FINDING };
            if round >= limits.rounds {
                return;
            }
            for (side, aim) in &mut aims {
                if self.steps() - first_step > limits.steps {
                    return;
                }
                if let Some(sentence) = self.next(*side, aim) {
                    self.parsing_steps += 2 * sentence.tokens.len();
                    findings.consider(&sentence, &self.parsers.parse(&sentence));
                }
            }
        }
    }

    /// The next sentence for an aim, unless it has been compared before.
    fn next(&mut self, side: usize, aim: &mut Aim) -> Option<Sentence> {
        let (entry, terminals) = self.samples[side].next(aim)?;
        let entry = self.parsers.entries.iter().position(|pair| pair[side] == entry)?;
        let tokens = terminals.iter().map(|&terminal| self.parsers.alphabet.token(side, terminal));
        let sentence = Sentence { entry, tokens: tokens.collect() };
        (terminals.len() > self.compared && self.tried.insert(sentence.clone())).then_some(sentence)
    }
}
