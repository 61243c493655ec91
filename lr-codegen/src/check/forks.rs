//! Warns of a `#[fork]` or `#[weight]` that decides nothing.

use std::collections::HashSet;

use lr_core::{ParseTable, Symbol};
use proc_macro2::Span;

use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::syntax::{File, RuleId};

pub(super) fn idle_marks(file: &File, bnf: &Bnf, table: &ParseTable, is_used: &[bool], diagnostics: &mut Diagnostics) {
    let forking = forking_alternatives(bnf, table);
    let mut idle_fork = |mark: Option<Span>, is_needed: bool| {
        if let Some(span) = mark.filter(|_| !is_needed) {
            let message = "this `#[fork]` covers no conflict; remove it, or add `#[allow(unused)]`";
            diagnostics.warn(span, "unused_fork", message.to_owned());
        }
    };
    idle_fork(file.header.attributes.fork, !table.forks().is_empty());
    let mut weights = Vec::new();
    for (id, rule) in file.rules_with_ids().filter(|(id, rule)| is_used[id.0] && !rule.attributes.is_silenced) {
        idle_fork(rule.attributes.fork, (0..rule.alternatives.len()).any(|index| forking.contains(&(id, index))));
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            if !alternative.attributes.is_silenced {
                idle_fork(alternative.attributes.fork, forking.contains(&(id, index)));
                weights.extend(alternative.attributes.weight);
            }
        }
    }
    for (_, span) in weights.into_iter().filter(|_| table.forks().is_empty()) {
        let message =
            "this `#[weight]` decides nothing, as the parser never forks; remove it, or add `#[allow(unused)]`";
        diagnostics.warn(span, "unused_weight", message.to_owned());
    }
}

/// The marked alternatives whose end, or that of a repetition in them, is one of a fork's choices.
fn forking_alternatives(bnf: &Bnf, table: &ParseTable) -> HashSet<(RuleId, usize)> {
    let (grammar, mut forking) = (&bnf.grammar, HashSet::new());
    let mut pending: Vec<_> = table.forks().iter().flat_map(|fork| fork.reductions()).copied().collect();
    pending.sort_unstable();
    pending.dedup();
    let mut is_followed = vec![false; grammar.nonterminals().len()];
    while let Some(id) = pending.pop() {
        forking.extend(bnf.productions.get(id.index()).into_iter().flat_map(|production| &production.forks));
        let rule = grammar.production(id).lhs();
        if grammar.is_helper(rule) && !std::mem::replace(&mut is_followed[rule.index()], true) {
            pending.extend(
                grammar.productions().filter(|&user| grammar.production(user).rhs().contains(&Symbol::from(rule))),
            );
        }
    }
    forking
}
