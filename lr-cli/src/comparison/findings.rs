//! Keeps the shortest sentence for each kind of difference.

use super::grouping;
use super::parsers::{Outcome, Parsers, Sentence};

/// How many shorter sentences are tried for each finding.
const MAX_CUTS: usize = 5_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Difference {
    OnlyOld,
    OnlyNew,
    Grouping,
}

impl Difference {
    const ALL: [Difference; 3] = [Difference::OnlyOld, Difference::OnlyNew, Difference::Grouping];

    fn between(outcomes: &[Outcome; 2]) -> Option<Difference> {
        match outcomes {
            [Ok(old), Ok(new)] => grouping::differ(old, new).then_some(Difference::Grouping),
            [Ok(_), Err(_)] => Some(Difference::OnlyOld),
            [Err(_), Ok(_)] => Some(Difference::OnlyNew),
            [Err(_), Err(_)] => None,
        }
    }
}

#[derive(Default)]
pub(crate) struct Findings([Option<Sentence>; 3]);

impl Findings {
    pub(crate) fn get(&self, difference: Difference) -> Option<&Sentence> {
        self.0[difference as usize].as_ref()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    pub(super) fn consider(&mut self, sentence: &Sentence, outcomes: &[Outcome; 2]) {
        if let Some(difference) = Difference::between(outcomes)
            && self.get(difference).is_none_or(|known| sentence.tokens.len() < known.tokens.len())
        {
            self.0[difference as usize] = Some(sentence.clone());
        }
    }

    /// Cuts runs of tokens out of each sentence while it keeps its difference. Those of up to `compared` tokens have all
    /// been tried.
    pub(super) fn shorten(&mut self, parsers: &Parsers<'_>, compared: usize) {
        for (difference, finding) in Difference::ALL.into_iter().zip(&mut self.0) {
            let Some(sentence) = finding else { continue };
            let mut tries = 0..MAX_CUTS;
            let keeps_difference =
                |shorter: &Sentence| Difference::between(&parsers.parse(shorter)) == Some(difference);
            while let Some((shorter, _)) =
                cuts(sentence.clone(), compared + 1).zip(&mut tries).find(|(shorter, _)| keeps_difference(shorter))
            {
                *sentence = shorter;
            }
        }
    }
}

/// The sentence without each run of its tokens, down to `least` tokens. The shortest come first.
fn cuts(Sentence { entry, tokens }: Sentence, least: usize) -> impl Iterator<Item = Sentence> {
    let runs = (least..tokens.len()).flat_map(|kept| (0..=kept).map(move |start| (start, kept)));
    runs.map(move |(start, kept)| {
        let end = start + tokens.len() - kept;
        Sentence { entry, tokens: [&tokens[..start], &tokens[end..]].concat() }
    })
}
