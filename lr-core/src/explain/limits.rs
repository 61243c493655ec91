//! How much work the searches may do.

use crate::examples::WitnessLimits;

/// Most ambiguities are found at once, so a short search comes before the costlier questions.
pub(super) const QUICK_AMBIGUITY_STEPS: usize = 40_000;
/// For the long search, in one group.
pub(super) const MAX_AMBIGUITY_STEPS: usize = 300_000;
/// How many pairs of a conflict's items are searched for a stretch that they share.
pub(super) const MAX_STRETCH_RIVALS: usize = 8;

/// For all the groups of one table together, except `stretch_steps` and `witness`.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// For the long searches for an ambiguity.
    pub(super) ambiguity_steps: usize,
    /// For asking whether more lookahead is worth a trial.
    pub(super) lookahead_steps: usize,
    /// For each search for a stretch that both choices share.
    pub(super) stretch_steps: usize,
    /// For rebuilding tables, in transitions of the automata built.
    pub(super) transitions: usize,
    /// How many groups have a say in where a token is missing.
    pub(super) voting_groups: usize,
    /// How many trials in a row of such a token may come to nothing.
    pub(super) failed_tokens: usize,
    /// For each search for an input that a fix rejects or leaves ambiguous.
    pub(super) witness: WitnessLimits,
    /// How many of those searches get all of that. Later ones get less.
    pub(super) full_searches: usize,
}

impl Limits {
    /// For a macro, which runs unoptimised on every keystroke.
    pub(super) const QUICK: Limits = Limits {
        ambiguity_steps: 1_500_000,
        lookahead_steps: 20_000_000,
        stretch_steps: 200_000,
        transitions: 2_000_000,
        voting_groups: 16,
        failed_tokens: 6,
        witness: WitnessLimits { sampling: 60_000, enumeration: 60_000 },
        full_searches: 20,
    };

    pub(super) const THOROUGH: Limits = Limits {
        ambiguity_steps: 30_000_000,
        lookahead_steps: 200_000_000,
        stretch_steps: 10_000_000,
        transitions: 100_000_000,
        voting_groups: 400,
        failed_tokens: 30,
        witness: WitnessLimits { sampling: 500_000, enumeration: 60_000_000 },
        full_searches: 100,
    };
}
