//! Which labelled rules can begin in each state.

use crate::support::NONE;
use crate::{Nonterminal, ParseTable, Symbol};

/// By state: the labels of the outermost labelled rules that it predicts.
pub(super) fn by_state(table: &ParseTable, labelled: &[Nonterminal]) -> Vec<Vec<u32>> {
    let grammar = table.grammar();
    let mut label_of = vec![NONE; grammar.nonterminals().len()];
    for (label, rule) in labelled.iter().enumerate() {
        label_of[rule.index()] = label as u32;
    }
    let rule_at = |production, dot| match grammar.production(production).rhs().get(dot) {
        Some(&Symbol::Nonterminal(rule)) => Some(rule.index()),
        _ => None,
    };
    let left_corners: Vec<Vec<usize>> = grammar
        .nonterminals()
        .map(|rule| grammar.alternatives(rule).iter().filter_map(|&production| rule_at(production, 0)).collect())
        .collect();
    let mut last_seen_in = vec![NONE; label_of.len()];
    let labels = table.states().map(|state| {
        let mut found = Vec::new();
        if labelled.is_empty() {
            return found;
        }
        let mut pending: Vec<usize> =
            table.row(state).kernel().filter_map(|item| rule_at(item.production(), item.dot())).collect();
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut last_seen_in[rule], state.0) == state.0 {
                continue;
            }
            match label_of[rule] {
                NONE => pending.extend(&left_corners[rule]),
                label => found.push(label),
            }
        }
        found.sort_unstable();
        found
    });
    labels.collect()
}
