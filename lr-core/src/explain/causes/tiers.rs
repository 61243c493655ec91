//! Finds the alternatives that undo tiers of operator rules.
//!
//! In `Sum = Sum "+" Atom | Atom; Atom = "n" | "fn" Sum`, an `Atom` can end in a `Sum`. So any
//! operator can follow any tier, and each tier gets conflicts, though only `"fn" Sum` is to blame.

use crate::explain::groups::{Fault, Group, begins_with, continued_rule};
use crate::explain::remedies::tightening;
use crate::explain::trial::Trials;
use crate::support::{BitMatrix, Relation, distinct};
use crate::{Conflict, ParseTable, ProductionId};

/// Takes the conflicts that are seen to go once the loose operands end in their own tier.
pub(super) fn take_groups<'t>(trials: &mut Trials<'t>, conflicts: &mut Vec<&'t Conflict>) -> Vec<Group<'t>> {
    let mut groups = Vec::new();
    for (operands, mut members) in suspects(trials.table, conflicts) {
        let Some(trial) = trials.rebuild(tightening(trials.notation, &operands)) else { continue };
        let is_own = |conflict: &&Conflict| operands.contains(&conflict.reductions[0]);
        members.retain(|conflict| is_own(conflict) || trial.has_removed(conflict));
        if !members.iter().all(is_own) {
            let mut taken: Vec<_> = members.iter().map(|conflict| (conflict.state, conflict.terminal)).collect();
            taken.sort_unstable();
            conflicts.retain(|conflict| taken.binary_search(&(conflict.state, conflict.terminal)).is_err());
            groups.push(Group { conflicts: members, fault: Some(Fault::LooseOperands(operands)), ..Group::default() });
        }
    }
    groups
}

/// For each set of tiers that can all end in each other: its loose operands, and the conflicts
/// between its operators, with those of the operands themselves first.
fn suspects<'t>(table: &'t ParseTable, conflicts: &[&'t Conflict]) -> Vec<(Vec<ProductionId>, Vec<&'t Conflict>)> {
    let grammar = &table.grammar;
    let mut ends_in = Relation::new(grammar.nonterminals().len());
    for id in grammar.productions() {
        if let Some(last) = grammar.production(id).last_rule() {
            ends_in.add(grammar.production(id).lhs().0, last.0);
        }
    }
    let components = ends_in.close(&mut BitMatrix::new(grammar.nonterminals().len(), 0));
    let tiers_of = |id: ProductionId| {
        let (lhs, last) = (grammar.production(id).lhs(), grammar.production(id).last_rule()?);
        (components[lhs.index()] == components[last.index()]).then_some(components[lhs.index()])
    };
    let mut members: Vec<(u32, &Conflict)> = Vec::new();
    for &conflict in conflicts.iter().filter(|conflict| continued_rule(table, conflict).is_some()) {
        members.extend(tiers_of(conflict.reductions[0]).map(|tiers| (tiers, conflict)));
    }
    let mut found = Vec::new();
    for (tiers, _) in distinct(members.clone(), &|member| member.0 as usize) {
        let operands: Vec<ProductionId> =
            grammar.productions().filter(|&id| tiers_of(id) == Some(tiers) && is_loose(table, id)).collect();
        let all = || members.iter().filter(|member| member.0 == tiers).map(|member| member.1);
        let is_own = |conflict: &&Conflict| operands.contains(&conflict.reductions[0]);
        let conflicts: Vec<&Conflict> =
            all().filter(is_own).chain(all().filter(|conflict| !is_own(conflict))).collect();
        if !operands.is_empty() && !conflicts.iter().all(is_own) {
            found.push((operands, conflicts));
        }
    }
    found
}

/// Whether it can be the left operand in the rule that it ends in.
fn is_loose(table: &ParseTable, id: ProductionId) -> bool {
    let production = table.grammar.production(id);
    let last = production.last_rule().filter(|&last| last != production.lhs() && production.rhs().len() > 1);
    last.is_some_and(|last| begins_with(table, last, production.lhs(), true))
}
