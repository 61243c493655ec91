//! Finds the single mistakes that are behind many groups of conflicts.

mod separators;
mod tiers;

pub(super) use tiers::tightening;

use super::groups::{self, Group};
use super::trial::Trials;

/// All groups, with those of a known mistake first.
pub(super) fn groups<'t>(trials: &mut Trials<'t>) -> Vec<Group<'t>> {
    let mut conflicts = trials.table.conflicts().iter().collect();
    let mut found = tiers::take_groups(trials, &mut conflicts);
    let mut others = groups::group(trials.table, trials.notation, &conflicts);
    separators::merge(trials, &mut others);
    found.append(&mut others);
    found
}
