//! Where a further token might be put, to make a conflict's choices different inputs.

use super::Tester;
use crate::explain::{Change, cells};
use crate::{Conflict, Grammar, Item, Production, Symbol};

/// So many conflicts of a group, spread over it, stand for them all.
const SAMPLED_CONFLICTS: usize = 3;

/// How much a boundary looks like a place where a token was forgotten.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::explain) enum Suspicion {
    None,
    /// It is after the last rule of `Call = Name "(" Args`, and `Call` has no other way to end so.
    OpenEnded,
    BetweenRules,
    /// It is between one element of a list and the next.
    InList,
    /// Its production opens a bracket and does not close it after the boundary, or the other way round.
    Unmatched,
}

impl Tester<'_> {
    /// The boundaries at which a token would part the examples of all the sampled conflicts.
    pub(in crate::explain) fn shared_boundaries(&mut self, conflicts: &[&Conflict]) -> Vec<Item> {
        let (table, mut shared) = (self.trials.table, None::<Vec<_>>);
        for conflict in conflicts.iter().step_by(conflicts.len().div_ceil(SAMPLED_CONFLICTS)) {
            let own = self.boundaries.entry((conflict.state, conflict.terminal)).or_insert_with(|| {
                self.examples.search(conflict.state, conflict.terminal).boundaries(cells::rivals(table, conflict)[0])
            });
            shared.get_or_insert_with(|| own.clone()).retain(|boundary| own.contains(boundary));
        }
        shared.unwrap_or_default().into_iter().map(|boundary| table.analysis.items.item(boundary)).collect()
    }

    /// Greater for a likelier boundary: a longer production is more particular. `None` if no token can be put there.
    pub(in crate::explain) fn rank(&self, boundary: Item) -> Option<(Suspicion, usize)> {
        let grammar = &self.trials.table.grammar;
        let suspicion = suspicion(grammar, boundary);
        let after = &grammar.production(boundary.production).rhs()[boundary.dot()..];
        // Nobody wants a separator just before a closing bracket.
        let is_before_closer = depth(grammar, &after[..after.len().min(1)]) < 0;
        let is_allowed = suspicion != Suspicion::None && boundary.dot > 0
            || !is_before_closer && self.trials.notation.allows(&Change::token_at(boundary));
        is_allowed.then(|| (suspicion, grammar.production(boundary.production).rhs().len()))
    }
}

fn suspicion(grammar: &Grammar, boundary: Item) -> Suspicion {
    let production = grammar.production(boundary.production);
    let (before, after) = production.rhs().split_at(boundary.dot());
    let (opened, closed) = (depth(grammar, before), -depth(grammar, after));
    match (before, after) {
        ([.., Symbol::Nonterminal(_)], _) if opened > closed.max(0) => Suspicion::Unmatched,
        (_, [Symbol::Nonterminal(_), ..]) if closed > opened.max(0) => Suspicion::Unmatched,
        ([list], [Symbol::Nonterminal(_), ..]) if *list == production.lhs().into() => Suspicion::InList,
        ([.., Symbol::Nonterminal(_)], [Symbol::Nonterminal(_), ..]) => Suspicion::BetweenRules,
        ([_, .., Symbol::Nonterminal(_)], []) if is_open_ended(grammar, production) => Suspicion::OpenEnded,
        _ => Suspicion::None,
    }
}

/// How many more brackets the symbols open than they close, going by their names.
fn depth(grammar: &Grammar, symbols: &[Symbol]) -> isize {
    let names = symbols.iter().filter(|symbol| matches!(symbol, Symbol::Terminal(_))).map(|&token| grammar.name(token));
    names
        .map(|name| name.matches(['(', '[', '{']).count() as isize - name.matches([')', ']', '}']).count() as isize)
        .sum()
}

fn is_open_ended(grammar: &Grammar, production: &Production) -> bool {
    let last = production.rhs().last();
    let siblings = grammar.alternatives(production.lhs()).iter().map(|&id| grammar.production(id));
    last != Some(&production.lhs().into()) && siblings.filter(|other| other.rhs().last() == last).count() == 1
}
