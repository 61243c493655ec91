//! Sorts conflicts into groups that have one cause.

use super::cells::shifting_items;
use super::{Change, Notation};
use crate::analysis::ItemId;
use crate::support::{Interner, distinct};
use crate::{Conflict, Item, Nonterminal, ParseTable, ProductionId, Symbol};

#[derive(Default)]
pub(super) struct Group<'t> {
    /// The one to explain comes first.
    pub(super) conflicts: Vec<&'t Conflict>,
    /// Those that have turned out to have another cause.
    pub(super) others: Vec<&'t Conflict>,
    /// Whether it is about how the operators of one rule group.
    pub(super) is_operators: bool,
    pub(super) fault: Option<Fault>,
    /// The missing tokens of earlier groups. Its conflicts may have two causes, and only go with both.
    pub(super) earlier_mends: Vec<Change>,
}

/// A slip in one place that has been seen to cause conflicts all over a grammar.
#[derive(Clone)]
pub(super) enum Fault {
    /// Operands that end in a looser tier of operators than their own, as `Atom = "fn" Sum` does.
    LooseOperands(Vec<ProductionId>),
    /// A token is missing at the dot.
    MissingToken(Item),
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
    let continues = |&item: &ItemId| {
        table.analysis.items.dot(item) == 1 && table.analysis.first.contains(item.index(), conflict.terminal.0)
    };
    table
        .grammar
        .production(production)
        .last_rule()
        .filter(|_| table.automaton.core(conflict.state).kernel.iter().any(continues))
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

impl Group<'_> {
    /// The productions that could be reduced, and then those that could go on. One for each alternative.
    pub(super) fn productions(&self, table: &ParseTable, notation: &dyn Notation) -> Vec<ProductionId> {
        let reduced = self.conflicts.iter().flat_map(|conflict| conflict.reductions.iter().copied());
        let continued = self.conflicts.iter().flat_map(|conflict| shifting_items(table, conflict));
        let all = reduced.chain(continued.map(|item| table.analysis.items.production(item)));
        distinct(all.collect(), &|production| notation.alternative(production))
    }
}
