//! Compares all the short sentences, by extending each prefix that either parser can read.

use super::findings::Findings;
use super::parsers::{Parsers, Sentence};

/// How many sentences may be tried to get to those of `THOROUGH_LENGTH` tokens.
const THOROUGH_TRIES: usize = 400_000;
const THOROUGH_LENGTH: usize = 6;
/// Longer ones are compared only where they are few.
const FURTHER_TRIES: usize = 5_000;
const MAX_LENGTH: usize = 20;

/// Returns the length up to which every sentence has been compared.
pub(super) fn compare_short(parsers: &Parsers<'_>, findings: &mut Findings) -> usize {
    let mut is_prefix = |sentence: &Sentence| {
        let outcomes = parsers.parse(sentence);
        findings.consider(sentence, &outcomes);
        outcomes.iter().any(|outcome| outcome.as_ref().err().is_none_or(|&stop| stop == sentence.tokens.len()))
    };
    let empty = (0..parsers.entries.len()).map(|entry| Sentence { entry, tokens: Vec::new() });
    let mut prefixes: Vec<_> = empty.filter(&mut is_prefix).collect();
    let mut tries = 0;
    for length in 0..MAX_LENGTH {
        tries += prefixes.len() * parsers.alphabet.written().len();
        if tries > if length < THOROUGH_LENGTH { THOROUGH_TRIES } else { FURTHER_TRIES } {
            return length;
        }
        let extended = prefixes.iter().flat_map(|Sentence { entry, tokens }| {
            parsers.alphabet.written().map(|token| Sentence { entry: *entry, tokens: [tokens, &[token][..]].concat() })
        });
        prefixes = extended.filter(&mut is_prefix).collect();
    }
    MAX_LENGTH
}
