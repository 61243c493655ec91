//! Which labelled rules can begin in each state.

use crate::support::NONE;
use crate::{Nonterminal, ParseTable};

/// By state: the labels of the outermost labelled rules that it predicts.
pub(super) fn by_state(table: &ParseTable, labelled: &[Nonterminal]) -> Vec<Vec<u32>> {
    let items = &table.analysis.items;
    let mut label_of = vec![NONE; items.predicted.len()];
    for (label, rule) in labelled.iter().enumerate() {
        label_of[rule.index()] = label as u32;
    }
    let rule_after = |item: &u32| items.next_rule_node(*item as usize).map(|node| node - items.len());
    let left_corners: Vec<Vec<usize>> =
        items.predicted.iter().map(|alternatives| alternatives.iter().filter_map(rule_after).collect()).collect();
    let mut last_seen_in = vec![NONE; label_of.len()];
    let labels = table.states().map(|state| {
        let mut found = Vec::new();
        if labelled.is_empty() {
            return found;
        }
        let mut pending: Vec<usize> = table.automaton.core(state.0).kernel.iter().filter_map(rule_after).collect();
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
