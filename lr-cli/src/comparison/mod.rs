//! Looks for sentences on which two parsers differ.
//!
//! Whether two grammars have one language cannot be decided, so this tries sentences: all the short ones, and then
//! longer ones that are made to reach each part of the tables. Both parsers are run on each, so a difference that is
//! found is real. Arrays of two hold the old side and then the new.

mod alphabet;
mod enumeration;
mod findings;
mod grouping;
mod parsers;
mod sampling;
mod targets;

pub(crate) use alphabet::{Alphabet, Vocabulary};
pub(crate) use findings::{Difference, Findings};
pub(crate) use grouping::bracketed;
pub(crate) use parsers::{Parsers, Sentence, Tables, paired_entries};

/// How far a search has looked.
pub(crate) struct Extent {
    /// Every sentence of up to this many tokens was compared.
    pub(crate) length: usize,
    /// The number of longer ones.
    pub(crate) samples: usize,
}

/// The shortest sentence that was found for each kind of difference.
pub(crate) fn compare(parsers: &Parsers<'_>) -> (Findings, Extent) {
    let mut findings = Findings::default();
    let length = enumeration::compare_short(parsers, &mut findings);
    let samples = sampling::compare_longer(parsers, length, &mut findings);
    findings.shorten(parsers, length);
    (findings, Extent { length, samples })
}
