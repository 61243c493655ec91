//! Which rules derive a string, the empty string, or each other.

use bit_set::BitSet;

use super::{Items, SymbolId};
use crate::{Grammar, Nonterminal, ProductionId, Symbol};

pub(super) fn rules_in(grammar: &Grammar, production: ProductionId) -> impl Iterator<Item = Nonterminal> {
    grammar.production(production).rhs().iter().filter_map(|symbol| match symbol {
        Symbol::Nonterminal(rule) => Some(*rule),
        Symbol::Terminal(_) => None,
    })
}

/// The rules that derive a string of terminals, or without `terminals` the empty string.
pub(super) fn finishing(grammar: &Grammar, terminals: bool) -> BitSet {
    finishing_given(grammar, &|_, symbol| terminals && matches!(symbol, Symbol::Terminal(_)))
}

/// The rules that have an alternative whose symbols are all `given` to them, or such rules.
pub(super) fn finishing_given(grammar: &Grammar, given: &dyn Fn(Nonterminal, Symbol) -> bool) -> BitSet {
    let mut finishes = BitSet::new();
    let mut waiting_on = vec![Vec::new(); grammar.nonterminals().len()];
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
        finishes.insert(rule);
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
pub(super) fn reachable(grammar: &Grammar, allowed: &dyn Fn(ProductionId) -> bool) -> BitSet {
    reachable_from(grammar, vec![grammar.accept()], allowed)
}

/// The rules in `pending`, and those that they reach through `allowed` productions.
pub(crate) fn reachable_from(
    grammar: &Grammar,
    mut pending: Vec<Nonterminal>,
    allowed: &dyn Fn(ProductionId) -> bool,
) -> BitSet {
    let mut reached = BitSet::new();
    while let Some(rule) = pending.pop() {
        if reached.insert(rule.index()) {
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
            Some(rule) => rules.contains(rule.index()) && nullable[item.advanced().index()],
            None => items.next_symbol(item) == SymbolId::NONE,
        };
    }
    nullable.extend((0..grammar.nonterminals().len()).map(|rule| rules.contains(rule)));
    nullable.into()
}
