//! Finds the missing token behind conflicts all over a grammar.
//!
//! With `Args = Args Expr`, whatever can begin an `Expr` can also follow one. So every rule that
//! can end an `Expr` gets conflicts, though only the boundary between those two symbols is to blame.
//! That boundary is in the example of every one of them, so the examples vote, and a trial checks the winner.

use std::collections::{HashMap, HashSet};

use crate::explain::cells;
use crate::explain::groups::{Fault, Group};
use crate::explain::limits::QUICK_AMBIGUITY_STEPS;
use crate::explain::remedies::{Suspicion, Tester, tokens_at};
use crate::support::sort_by_rank;
use crate::{Conflict, Item, Symbol};

/// So many of the groups that go are searched for an ambiguity, which makes the clearest example.
const MAX_GROUPS_SEARCHED: usize = 4;

/// Fewer groups than this are better explained one by one, each with its own fix.
fn least_groups(suspicion: Suspicion) -> usize {
    if suspicion == Suspicion::None { 5 } else { 3 }
}

/// Makes one group of those that are seen to go when a token is put at one boundary.
pub(super) fn merge<'t>(tester: &mut Tester<'t>, groups: &mut Vec<Group<'t>>) {
    let mut tried = HashSet::new();
    let mut failures = 0;
    let mut merged = Vec::new();
    // The tokens found so far. Where two are missing, some conflicts only go once both are put back.
    let mut mends = Vec::new();
    while groups.len() >= least_groups(Suspicion::Unmatched)
        && failures < tester.limits.failed_tokens
        && (tried.is_empty() || tester.trials.are_cheap())
    {
        let Some((boundary, suspicion)) = likeliest(tester, groups, &tried) else { break };
        tried.insert(boundary);
        let changes = [mends.clone(), tokens_at(tester.trials.notation, boundary)].concat();
        let Some(trial) = tester.trials.rebuild(changes) else { break };
        let is_all_gone = |group: &Group<'_>| group.conflicts.iter().all(|conflict| trial.has_removed(conflict));
        let mut gone: Vec<usize> = (0..groups.len()).filter(|&index| is_all_gone(&groups[index])).collect();
        if gone.len() < least_groups(suspicion) {
            failures += 1;
            continue;
        }
        // The largest are the most typical.
        sort_by_rank(&mut gone, &|&index| usize::MAX - groups[index].conflicts.len());
        let mut largest = gone.iter().take(MAX_GROUPS_SEARCHED);
        let shown = largest.find(|&&index| is_ambiguous(tester, groups[index].conflicts[0])).unwrap_or(&gone[0]);
        let mut conflicts = groups.remove(*shown).conflicts;
        for group in groups.iter_mut() {
            conflicts.extend(group.conflicts.extract_if(.., |conflict| trial.has_removed(conflict)));
        }
        groups.retain(|group| !group.conflicts.is_empty());
        let fault = Some(Fault::MissingToken(boundary));
        merged.push(Group { conflicts, fault, earlier_mends: mends, ..Group::default() });
        mends = if tester.trials.has_many_conflicts() { trial.changes } else { Vec::new() };
        failures = 0;
    }
    groups.iter_mut().for_each(|group| group.earlier_mends.clone_from(&mends));
    merged.append(groups);
    *groups = merged;
}

/// The boundary that the most groups' examples pass, if there are enough of them.
fn likeliest(tester: &mut Tester<'_>, groups: &[Group<'_>], tried: &HashSet<Item>) -> Option<(Item, Suspicion)> {
    let mut votes = HashMap::<Item, usize>::new();
    for group in groups.iter().step_by(groups.len().div_ceil(tester.limits.voting_groups)) {
        for boundary in
            tester.shared_boundaries(&group.conflicts).into_iter().filter(|boundary| !tried.contains(boundary))
        {
            *votes.entry(boundary).or_default() += 1;
        }
    }
    let ranked = votes.into_iter().filter_map(|(boundary, votes)| {
        let (suspicion, length) = tester.rank(boundary)?;
        // A token in `Sum = Product` would part many examples, but is hardly what was forgotten.
        let production = tester.trials.table.grammar.production(boundary.production);
        let is_chain = matches!(production.rhs(), &[Symbol::Nonterminal(part)] if part != production.lhs());
        (votes >= least_groups(suspicion)).then_some((!is_chain, votes, suspicion, length, boundary))
    });
    ranked.max().map(|(_, _, suspicion, _, boundary)| (boundary, suspicion))
}

fn is_ambiguous(tester: &mut Tester<'_>, conflict: &Conflict) -> bool {
    let rivals = cells::rivals(tester.trials.table, conflict);
    tester.examples.search(conflict.state, conflict.terminal).unify(&rivals, QUICK_AMBIGUITY_STEPS).is_some()
}
