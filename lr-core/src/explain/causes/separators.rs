//! Finds the missing separator or closing token behind conflicts all over a grammar.
//!
//! With `Args = Args Expr`, whatever can begin an `Expr` can also follow one. So every rule that
//! can end an `Expr` gets conflicts, though only the boundary between those two symbols is to blame.
//! The end of `Call = Name "(" Args` is a boundary too: whatever follows a `Call` can follow `Args`.

use crate::analysis::SymbolId;
use crate::explain::Change;
use crate::explain::groups::{Group, Mistake};
use crate::explain::trial::Trials;
use crate::support::{BitMatrix, Relation, bits};
use crate::{Grammar, Item, ParseTable, ProductionId};

/// Fewer groups than this are better explained one by one, each with its own fix.
const MIN_GROUPS: usize = 3;
/// Boundaries are ranked by how many of the first so many groups they could cause.
const SAMPLED_GROUPS: usize = 64;
const MAX_TRIALS: usize = 6;

/// Makes one group of those that are seen to go when a token is put into one boundary.
pub(super) fn merge<'t>(trials: &mut Trials<'t>, groups: &mut Vec<Group<'t>>) {
    let (mut tried, mut merged) = (Vec::new(), Vec::new());
    while groups.len() >= MIN_GROUPS && tried.len() < MAX_TRIALS && (tried.is_empty() || trials.are_cheap()) {
        let Some(boundary) = likeliest(trials.table, groups, &tried) else { break };
        tried.push(boundary);
        let Some(trial) = trials.rebuild(vec![Change::Separate(boundary)]) else { break };
        let is_all_gone = |group: &Group<'_>| group.conflicts.iter().all(|conflict| trial.has_removed(conflict));
        let gone: Vec<usize> = (0..groups.len()).filter(|&index| is_all_gone(&groups[index])).collect();
        // The largest is the most typical, so its example is the one to show.
        let largest = gone.iter().rev().max_by_key(|&&index| groups[index].conflicts.len());
        let Some(&largest) = largest.filter(|_| gone.len() >= MIN_GROUPS) else { continue };
        let mut conflicts = groups.remove(largest).conflicts;
        for group in groups.iter_mut() {
            conflicts.extend(group.conflicts.extract_if(.., |conflict| trial.has_removed(conflict)));
        }
        groups.retain(|group| !group.conflicts.is_empty());
        merged.push(Group { conflicts, mistake: Some(Mistake::MissingToken(boundary)), ..Group::default() });
    }
    merged.append(groups);
    *groups = merged;
}

/// The boundary that could put the most groups' tokens after their reductions, if that is several.
fn likeliest(table: &ParseTable, groups: &[Group<'_>], tried: &[Item]) -> Option<Item> {
    let (analysis, items) = (&table.analysis, &table.analysis.items);
    let sample: Vec<_> = groups.iter().take(SAMPLED_GROUPS).map(|group| group.conflicts[0]).collect();
    // By nonterminal: the groups with a reduction that can end it.
    let mut ended_by = BitMatrix::new(items.rule_count(), SAMPLED_GROUPS);
    for (index, conflict) in sample.iter().enumerate() {
        for &production in &conflict.reductions {
            ended_by.insert(table.grammar.production(production).lhs().index(), index as u32);
        }
    }
    let (mut ends_in, mut boundaries) = (Relation::new(items.rule_count()), Vec::new());
    for item in items.all() {
        let (Some(rule), after) = (items.next_rule(item), item.advanced()) else { continue };
        if analysis.nullable[after.index()] {
            ends_in.add(items.lhs(item).0, rule.0);
        }
        if !items.is_terminal(items.next_symbol(after)) && !tried.contains(&items.item(after)) {
            boundaries.push((rule.index(), after));
        }
    }
    ends_in.close(&mut ended_by);
    let (mut most, mut best) = (1, None);
    for (before, item) in boundaries {
        let can_follow = |&group: &u32| {
            let terminal = sample[group as usize].terminal.0;
            analysis.first.contains(item.index(), terminal)
                || analysis.nullable[item.index()] && analysis.follow.contains(items.lhs(item).index(), terminal)
        };
        let count = bits::members(ended_by.row(before)).into_iter().filter(can_follow).count();
        let boundary = items.item(item);
        if count > most
            && (items.next_symbol(item) != SymbolId::NONE || is_open_ended(&table.grammar, boundary.production))
        {
            (most, best) = (count, Some(boundary));
        }
    }
    best
}

/// Whether something in it could be an opening token, and its rule has no other way to end as it does.
fn is_open_ended(grammar: &Grammar, id: ProductionId) -> bool {
    let production = grammar.production(id);
    let ends_alike =
        |&other: &ProductionId| other != id && grammar.production(other).rhs().last() == production.rhs().last();
    production.rhs().len() > 1
        && production.rhs().last() != Some(&production.lhs().into())
        && !grammar.alternatives(production.lhs()).iter().any(ends_alike)
}
