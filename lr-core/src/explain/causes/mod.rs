//! Finds the single faults that are behind many groups of conflicts, and the stretches that no lookahead gets past.

mod missing_tokens;
pub(super) mod stretches;
mod tiers;

use super::groups::{self, Group};
use super::remedies::Tester;

/// All groups, with those of a known fault first.
pub(super) fn groups<'t>(tester: &mut Tester<'t>) -> Vec<Group<'t>> {
    let trials = &mut tester.trials;
    let mut conflicts = trials.table.conflicts().iter().collect();
    let mut found = tiers::take_groups(trials, &mut conflicts);
    let mut others = groups::group(trials.table, trials.notation, &conflicts);
    missing_tokens::merge(tester, &mut others);
    found.append(&mut others);
    found
}
