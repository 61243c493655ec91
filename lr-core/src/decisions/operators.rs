//! Settles the conflicts between the operators of ordered rules, so that an expression needs no fork.
//!
//! ```text
//! E = E "*" E | E "+" E | Name
//! ```
//!
//! After `a * b`, shifting `"+"` would put a looser operator into the operand of `"*"`. After `a + b`, reducing on
//! `"*"` would leave that operator to an enclosing `E`, and a top-down parser gives it to the innermost that may take
//! it. Both readings would lose at run time, so neither is begun. If `"*"` can also follow `E` as something other than
//! its operator, the reduction stays, and the cell forks.

use std::collections::HashMap;

use super::Conflict;
use crate::analysis::ItemId;
use crate::automaton::Automaton;
use crate::support::{BitMatrix, Relation, bits};
use crate::{Analysis, Grammar, Nonterminal, ProductionId};

pub(super) struct Operators<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    /// By rule: the terminals that begin its operators.
    beginnings: BitMatrix,
    /// By rule: the other terminals that are written right after it.
    written_after: BitMatrix,
    /// From a rule to those that can end in it.
    ends: Relation,
    /// By rule: the FOLLOW sets as they would be without its operators.
    follows_without: HashMap<Nonterminal, BitMatrix>,
}

impl<'a> Operators<'a> {
    /// `None` if no ordered rule has an operator.
    pub(super) fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Option<Self> {
        grammar.productions().find(|&id| is_operator(grammar, id))?;
        let items = &analysis.items;
        let mut beginnings = BitMatrix::new(items.rule_count(), items.terminal_count as usize);
        let mut written_after = beginnings.clone();
        let mut ends = Relation::new(items.rule_count());
        for item in items.all().filter(|&item| analysis.reachable.contains(items.lhs(item).index())) {
            let Some(rule) = items.next_rule(item) else { continue };
            let is_left_operand = items.dot(item) == 0 && is_operator(grammar, items.production(item));
            let sets = if is_left_operand { &mut beginnings } else { &mut written_after };
            bits::union(sets.row_mut(rule.index()), analysis.first.row(item.advanced().index()));
            if analysis.nullable[item.advanced().index()] {
                ends.add(rule.0, items.lhs(item).0);
            }
        }
        Some(Operators { grammar, analysis, beginnings, written_after, ends, follows_without: HashMap::new() })
    }

    /// The conflict without the actions that can only lose, if it is after an operand. At least one is left.
    pub(super) fn narrow(&mut self, conflict: &Conflict, automaton: &Automaton) -> Option<Conflict> {
        let items = &self.analysis.items;
        let rule = items.rule(automaton.accessing_symbol(conflict.state, items)?)?;
        let terminal = conflict.terminal.0;
        if !self.beginnings.contains(rule.index(), terminal) {
            return None;
        }
        let is_after_left_operand =
            |&item: &ItemId| items.dot(item) == 1 && is_operator(self.grammar, items.production(item));
        let (operators, users): (Vec<ItemId>, Vec<ItemId>) =
            automaton.core(conflict.state).kernel.iter().copied().partition(is_after_left_operand);
        let may_take = |item: &ItemId| {
            self.analysis.first.contains(item.index(), terminal)
                || self.analysis.nullable[item.index()] && !items.rest(*item).is_empty()
        };
        let order = |id| self.grammar.production(id).order.unwrap_or_default();
        let bindings =
            || operators.iter().filter(|item| may_take(item)).map(|&item| order(items.production(item)).binds);
        let (loosest, tightest) = (bindings().min()?, bindings().max()?);
        let is_empty = |id: ProductionId| self.grammar.production(id).rhs().is_empty();
        let forbids = |&user: &ItemId| items.rest(user).is_empty() && order(items.production(user)).operand > tightest;

        let mut narrowed = conflict.clone();
        if users.iter().all(forbids) {
            narrowed.shift = false;
            narrowed.reductions.retain(|&id| !is_empty(id));
        } else if conflict.shift || conflict.reductions.iter().any(|&id| is_empty(id)) {
            let follows = self.follows_without.entry(rule).or_insert_with(|| {
                let mut follows = self.written_after.clone();
                for other in (0..items.rule_count()).filter(|&other| other != rule.index()) {
                    bits::union(follows.row_mut(other), self.beginnings.row(other));
                }
                self.ends.close(&mut follows);
                follows
            });
            narrowed.reductions.retain(|&id| {
                let lhs = self.grammar.production(id).lhs();
                is_empty(id) || order(id).operand > loosest || follows.contains(lhs.index(), terminal)
            });
        }
        (narrowed.shift || !narrowed.reductions.is_empty()).then_some(narrowed)
    }
}

fn is_operator(grammar: &Grammar, id: ProductionId) -> bool {
    let production = grammar.production(id);
    production.is_fork
        && production.order.is_some_and(|order| order.binds > 0 && order.settles_ties)
        && !grammar.is_helper(production.lhs)
}
