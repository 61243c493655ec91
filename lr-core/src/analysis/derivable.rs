//! Which rules derive a string, the empty string, or each other.

use super::{Items, SymbolId};
use crate::{Grammar, Nonterminal, ProductionId, Symbol};

pub(super) fn rules_in(grammar: &Grammar, production: ProductionId) -> impl Iterator<Item = Nonterminal> {
    grammar.production(production).rhs().iter().filter_map(|symbol| match symbol {
        Symbol::Nonterminal(rule) => Some(*rule),
        Symbol::Terminal(_) => None,
    })
}

/// The rules that derive a string of terminals, or without `terminals` the empty string.
pub(super) fn finishing(grammar: &Grammar, terminals: bool) -> Vec<bool> {
    finishing_given(grammar, &|_, symbol| terminals && matches!(symbol, Symbol::Terminal(_)))
}

/// The rules that have an alternative whose symbols are all `given` to them, or such rules.
pub(super) fn finishing_given(grammar: &Grammar, given: &dyn Fn(Nonterminal, Symbol) -> bool) -> Vec<bool> {
    let mut finishes = vec![false; grammar.nonterminals().len()];
    let mut waiting_on = vec![Vec::new(); finishes.len()];
    let mut missing = vec![0; grammar.productions().len()];
    let mut ready = Vec::new();
    for id in grammar.productions() {
        let production = grammar.production(id);
        for &symbol in production.rhs() {
            if !given(production.lhs(), symbol) {
                missing[id.index()] += 1;
                if let Symbol::Nonterminal(rule) = symbol {
                    waiting_on[rule.index()].push(id);
                }
            }
        }
        if missing[id.index()] == 0 {
            ready.push(id);
        }
    }
    while let Some(id) = ready.pop() {
        let rule = grammar.production(id).lhs().index();
        finishes[rule] = true;
        for user in std::mem::take(&mut waiting_on[rule]) {
            missing[user.index()] -= 1;
            if missing[user.index()] == 0 {
                ready.push(user);
            }
        }
    }
    finishes
}

/// The rules that an entry point reaches through `allowed` productions.
pub(super) fn reachable(grammar: &Grammar, allowed: &dyn Fn(ProductionId) -> bool) -> Vec<bool> {
    reachable_from(grammar, vec![grammar.accept()], allowed)
}

/// By nonterminal: whether it is in `pending`, or those reach it through `allowed` productions.
pub(crate) fn reachable_from(
    grammar: &Grammar,
    mut pending: Vec<Nonterminal>,
    allowed: &dyn Fn(ProductionId) -> bool,
) -> Vec<bool> {
    let mut reached = vec![false; grammar.nonterminals().len()];
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut reached[rule.index()], true) {
            for &id in grammar.alternatives(rule) {
                if allowed(id) {
                    pending.extend(rules_in(grammar, id));
                }
            }
        }
    }
    reached
}

/// By node: whether it derives the empty string.
pub(super) fn nullable_nodes(grammar: &Grammar, items: &Items) -> Box<[bool]> {
    let rules = finishing(grammar, false);
    let mut nullable = vec![false; items.len()];
    for item in items.all().rev() {
        nullable[item.index()] = match items.next_rule(item) {
            Some(rule) => rules[rule.index()] && nullable[item.advanced().index()],
            None => items.next_symbol(item) == SymbolId::NONE,
        };
    }
    nullable.extend(rules);
    nullable.into()
}
