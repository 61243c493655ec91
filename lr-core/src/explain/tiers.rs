//! Finds the alternatives that undo a ladder of operator rules.
//!
//! In `Sum = Sum "+" Atom | Atom; Atom = "n" | "fn" Sum`, an `Atom` can end in a `Sum`. So any
//! operator can follow any tier, and each tier gets conflicts, though only `"fn" Sum` is to blame.

use super::groups::{begins_with, continued_rule, distinct};
use crate::support::{BitMatrix, Relation};
use crate::{Conflict, Grammar, Nonterminal, ParseTable, ProductionId, Symbol};

/// Rules that can all end in each other, with conflicts between tiers.
pub(super) struct Ladder<'t> {
    /// The productions that can be the left operand in the rule that they end in.
    pub(super) leaks: Vec<ProductionId>,
    /// Those of the leaks themselves come first.
    pub(super) conflicts: Vec<&'t Conflict>,
}

pub(super) fn ladders<'t>(table: &'t ParseTable, conflicts: &[&'t Conflict]) -> Vec<Ladder<'t>> {
    let grammar = &table.grammar;
    let mut ends_in = Relation::new(grammar.nonterminals().len());
    for id in grammar.productions() {
        if let Some(last) = last_rule(grammar, id) {
            ends_in.add(grammar.production(id).lhs().0, last.0);
        }
    }
    let components = ends_in.close(&mut BitMatrix::new(grammar.nonterminals().len(), 0));
    let ladder_of = |id: ProductionId| {
        let (lhs, last) = (grammar.production(id).lhs(), last_rule(grammar, id)?);
        (components[lhs.index()] == components[last.index()]).then_some(components[lhs.index()])
    };
    let mut members: Vec<(u32, &Conflict)> = Vec::new();
    for &conflict in conflicts.iter().filter(|conflict| continued_rule(table, conflict).is_some()) {
        members.extend(ladder_of(conflict.reductions[0]).map(|ladder| (ladder, conflict)));
    }
    let mut ladders = Vec::new();
    for (ladder, _) in distinct(members.clone(), &|member| member.0) {
        let leaks: Vec<ProductionId> =
            grammar.productions().filter(|&id| ladder_of(id) == Some(ladder) && is_leak(table, id)).collect();
        let all = || members.iter().filter(|member| member.0 == ladder).map(|member| member.1);
        let is_own = |conflict: &&Conflict| leaks.contains(&conflict.reductions[0]);
        let conflicts: Vec<&Conflict> =
            all().filter(is_own).chain(all().filter(|conflict| !is_own(conflict))).collect();
        if !leaks.is_empty() && !conflicts.iter().all(is_own) {
            ladders.push(Ladder { leaks, conflicts });
        }
    }
    ladders
}

pub(super) fn last_rule(grammar: &Grammar, production: ProductionId) -> Option<Nonterminal> {
    match grammar.production(production).rhs().last()? {
        Symbol::Nonterminal(rule) => Some(*rule),
        Symbol::Terminal(_) => None,
    }
}

fn is_leak(table: &ParseTable, id: ProductionId) -> bool {
    let production = table.grammar.production(id);
    let last = last_rule(&table.grammar, id).filter(|&last| last != production.lhs() && production.rhs().len() > 1);
    last.is_some_and(|last| begins_with(table, last, production.lhs(), true))
}
