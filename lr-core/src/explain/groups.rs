//! Sorts conflicts into groups that have one cause.

use super::Notation;
use super::tiers::last_rule;
use crate::support::Interner;
use crate::{Conflict, Item, Nonterminal, ParseTable, ProductionId, Symbol};

#[derive(Default)]
pub(super) struct Group<'t> {
    /// The one to explain comes first.
    pub(super) conflicts: Vec<&'t Conflict>,
    /// Those that have turned out to have another cause.
    pub(super) others: Vec<&'t Conflict>,
    /// Whether it is about how the operators of one rule group.
    pub(super) is_operators: bool,
    /// The productions to blame, if it is a [ladder](super::tiers::Ladder).
    pub(super) leaks: Vec<ProductionId>,
    /// Where a [separator](super::joints) has been seen to remove all of it.
    pub(super) joint: Option<Item>,
}

/// Conflicts go together if they are between one rule's operators, or else if the same
/// alternatives would be reduced. The groups are in the order of those alternatives.
pub(super) fn group<'t>(table: &'t ParseTable, notation: &dyn Notation, conflicts: &[&'t Conflict]) -> Vec<Group<'t>> {
    let mut order: Vec<(usize, usize)> =
        conflicts.iter().map(|conflict| conflict.reductions[0].index()).zip(0..).collect();
    order.sort_unstable();
    let (mut keys, mut groups) = (Interner::new(), Vec::<Group<'_>>::new());
    for (_, index) in order {
        let conflict = conflicts[index];
        let operand = operand(table, conflict);
        let mut key = vec![u32::from(operand.is_some()), u32::from(conflict.shift)];
        match operand {
            Some(rule) => key.push(rule.0),
            None => key.extend(conflict.reductions.iter().map(|&production| notation.alternative(production) as u32)),
        }
        match groups.get_mut(keys.intern(&key) as usize) {
            Some(group) => group.conflicts.push(conflict),
            None => {
                groups.push(Group { conflicts: vec![conflict], is_operators: operand.is_some(), ..Group::default() })
            }
        }
    }
    groups
}

/// The rule `E`, if an alternative of `E` that ends in `E` could also let that `E` begin a longer one.
fn operand(table: &ParseTable, conflict: &Conflict) -> Option<Nonterminal> {
    let production = table.grammar.production(conflict.reductions[0]);
    continued_rule(table, conflict)
        .filter(|&operand| production.rhs().len() > 1 && begins_with(table, operand, production.lhs(), false))
}

/// The last symbol of a conflict's only reduction, if that could also begin something longer.
pub(super) fn continued_rule(table: &ParseTable, conflict: &Conflict) -> Option<Nonterminal> {
    let (&[production], true) = (&conflict.reductions[..], conflict.shift) else { return None };
    let continues = |&item: &u32| {
        table.analysis.items.dot(item) == 1 && table.analysis.first.contains(item as usize, conflict.terminal.0)
    };
    last_rule(&table.grammar, production)
        .filter(|_| table.automaton.core(conflict.state.0).kernel.iter().any(continues))
}

/// Whether `outer` is `inner`, or can have it as its first symbol at some depth. With
/// `needs_more`, something must come after it there.
pub(super) fn begins_with(table: &ParseTable, outer: Nonterminal, inner: Nonterminal, needs_more: bool) -> bool {
    let (mut pending, mut seen) = (vec![(outer, needs_more)], Interner::new());
    while let Some((rule, needs_more)) = pending.pop() {
        if rule == inner && !needs_more {
            return true;
        }
        if seen.insert(&[rule.0, needs_more.into()]) {
            for &id in table.grammar.alternatives(rule) {
                if let [Symbol::Nonterminal(first), rest @ ..] = table.grammar.production(id).rhs() {
                    pending.push((*first, needs_more && rest.is_empty()));
                }
            }
        }
    }
    false
}

/// The items that shift a conflict's terminal, if shifting is still one of its actions.
pub(super) fn shifting_items(table: &ParseTable, conflict: &Conflict) -> Vec<u32> {
    let target = table.automaton.target(conflict.state.0, conflict.terminal.0).filter(|_| conflict.shift);
    target.iter().flat_map(|&target| &table.automaton.core(target).kernel).map(|item| item - 1).collect()
}

/// Every pair of items that call for different actions, with a reduction first.
pub(super) fn rivals(table: &ParseTable, conflict: &Conflict) -> Vec<[u32; 2]> {
    const MOST: usize = 200;
    let reducing: Vec<u32> =
        conflict.reductions.iter().map(|&production| table.analysis.items.last_item(production)).collect();
    let shifting = shifting_items(table, conflict);
    let pairs = reducing
        .iter()
        .enumerate()
        .flat_map(|(index, &item)| shifting.iter().chain(&reducing[index + 1..]).map(move |&rival| [item, rival]));
    pairs.take(MOST).collect()
}

impl Group<'_> {
    /// The productions that could be reduced, and then those that could go on. One for each alternative.
    pub(super) fn productions(&self, table: &ParseTable, notation: &dyn Notation) -> Vec<ProductionId> {
        let reduced = self.conflicts.iter().flat_map(|conflict| conflict.reductions.iter().copied());
        let continued = self.conflicts.iter().flat_map(|conflict| shifting_items(table, conflict));
        let all = reduced.chain(continued.map(|item| table.analysis.items.item(item).production));
        distinct(all.collect(), &|production| notation.alternative(production) as u32)
    }
}

/// Keeps the first of each key.
pub(super) fn distinct<T: Copy>(mut values: Vec<T>, key: &dyn Fn(T) -> u32) -> Vec<T> {
    let mut seen = Interner::new();
    values.retain(|&value| seen.insert(&[key(value)]));
    values
}
