//! The changes to the rules themselves that might remove some conflicts. Each function gives
//! candidates, the likeliest first.

use crate::explain::{Change, Notation};
use crate::support::{distinct, sort_by_rank};
use crate::{Conflict, Grammar, Item, Nonterminal, ProductionId, Symbol};

fn reduced_rules(grammar: &Grammar, conflict: &Conflict) -> Vec<Nonterminal> {
    distinct(conflict.reductions.iter().map(|&id| grammar.production(id).lhs()).collect(), &Nonterminal::index)
}

/// Inlining a rule puts off the decision to end it. One of several seldom helps alone, so that is
/// only tried `with_singles`.
pub(super) fn inlinings(notation: &dyn Notation, conflict: &Conflict, with_singles: bool) -> Vec<Vec<Change>> {
    let rules = distinct(reduced_rules(notation.grammar(), conflict), &|rule| notation.instances(rule)[0].index());
    let all: Vec<Change> = rules.into_iter().map(Change::Inline).collect();
    let singles = all.iter().take(if with_singles && all.len() > 1 { 2 } else { 0 });
    singles.map(|change| vec![change.clone()]).chain([all.clone()]).collect()
}

/// A list that starts from nothing must begin before its first element is seen.
pub(super) fn lists(grammar: &Grammar, conflict: &Conflict) -> Vec<Vec<Change>> {
    let is_list = |&rule: &Nonterminal| {
        let is_longer = |rhs: &&[Symbol]| match rhs {
            [first, element @ ..] => *first == rule.into() && !element.is_empty() && !element.contains(first),
            [] => false,
        };
        let bodies = grammar.alternatives(rule).iter().map(|&id| grammar.production(id).rhs());
        let longer = bodies.filter(is_longer).count();
        longer > 0 && longer + 1 == grammar.alternatives(rule).len()
    };
    let empty = conflict.reductions.iter().map(|&id| grammar.production(id)).filter(|own| own.rhs().is_empty());
    vec![empty.map(|own| own.lhs()).filter(is_list).map(Change::Repeat).collect()]
}

/// Two rules with the same alternatives need not be told apart.
pub(super) fn merges(grammar: &Grammar, conflict: &Conflict) -> Vec<Vec<Change>> {
    let bodies = |rule: Nonterminal| {
        let body = |&id: &ProductionId| -> Vec<Option<Symbol>> {
            grammar.production(id).rhs().iter().map(|&symbol| (symbol != rule.into()).then_some(symbol)).collect()
        };
        let mut bodies: Vec<_> = grammar.alternatives(rule).iter().map(body).collect();
        bodies.sort_unstable();
        bodies
    };
    let rules = reduced_rules(grammar, conflict);
    let twins = rules[1..].iter().filter(|&&rule| bodies(rule) == bodies(rules[0]));
    vec![twins.map(|&rule| Change::Merge(rule, rules[0])).collect()]
}

/// One of two reductions may only match what the other does anyway.
pub(super) fn removals(grammar: &Grammar, conflict: &Conflict) -> Vec<Vec<Change>> {
    let (&[one, other], false) = (&conflict.reductions[..], conflict.shift) else { return Vec::new() };
    let has_siblings = |&id: &ProductionId| grammar.alternatives(grammar.production(id).lhs()).len() > 1;
    let mut candidates: Vec<ProductionId> = [other, one].into_iter().filter(has_siblings).collect();
    // The longer is the special case.
    sort_by_rank(&mut candidates, &|&id| usize::MAX - grammar.production(id).rhs().len());
    candidates.into_iter().map(|id| vec![Change::Remove(id)]).collect()
}

/// The changes that make loose operands end in their own tier.
pub(in crate::explain) fn tightening(notation: &dyn Notation, operands: &[ProductionId]) -> Vec<Change> {
    distinct(operands.to_vec(), &|id| notation.alternative(id)).into_iter().map(Change::Tighten).collect()
}

/// A token at a boundary, and at the same boundary of each alternative that is just like that one.
pub(in crate::explain) fn tokens_at(notation: &dyn Notation, boundary: Item) -> Vec<Change> {
    let (grammar, mut twins) = (notation.grammar(), vec![boundary.production]);
    let own = grammar.production(boundary.production);
    twins.extend(grammar.alternatives(own.lhs()).iter().filter(|&&id| grammar.production(id).rhs() == own.rhs()));
    let twins = distinct(twins, &|id| notation.alternative(id));
    twins.into_iter().map(|production| Change::token_at(Item { production, ..boundary })).collect()
}
