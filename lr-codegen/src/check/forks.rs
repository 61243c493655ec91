//! Warns of a fork whose best readings tie, and of a `#[fork]` or `#[weight]` that decides nothing.

use std::collections::{HashMap, HashSet};

use lr_core::explain::{ForkCheck, Tie};
use lr_core::{BitSet, ParseTable};
use proc_macro2::Span;

use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::syntax::{File, RuleId};

pub(super) struct Forks<'a> {
    pub(super) file: &'a File,
    pub(super) bnf: &'a Bnf,
    pub(super) table: &'a ParseTable,
    pub(super) found: &'a ForkCheck,
    /// The rules of the file that a `pub` rule reaches.
    pub(super) used_rules: &'a BitSet,
}

impl Forks<'_> {
    pub(super) fn warn(&self, diagnostics: &mut Diagnostics) {
        for tie in self.found.ties() {
            if let Some(span) = self.mark_of(tie) {
                let note = "note: parsing it gives `ErrorKind::Ambiguous`; `#[allow(unused)]` accepts that";
                diagnostics.warn(span, "ambiguous_fork", format!("{}\n{note}", tie.message()));
            }
        }
        let (forking, weights) = (self.forking_alternatives(), self.weights());
        let mut idle = |span: Option<Span>, kind: &'static str, problem: &str| {
            if let Some(span) = span {
                diagnostics.warn(span, kind, format!("{problem}; remove it, or add `#[allow(unused)]`"));
            }
        };
        const IDLE_FORK: &str = "this `#[fork]` covers no conflict";
        let never_forks = self.table.forks().is_empty();
        let idle_weight = match never_forks {
            true => "this `#[weight]` decides nothing, as the parser never forks",
            false => "this `#[weight]` decides nothing, as no input was found in which it has a rival reading",
        };
        idle(self.file.header.attributes.fork.filter(|_| never_forks), "unused_fork", IDLE_FORK);
        let rules = self.file.rules_with_ids();
        for (id, rule) in rules.filter(|(id, rule)| self.used_rules.contains(id.0) && !rule.attributes.is_silenced) {
            let is_needed = (0..rule.alternatives.len()).any(|index| forking.contains(&(id, index)));
            idle(rule.attributes.fork.filter(|_| !is_needed), "unused_fork", IDLE_FORK);
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                let attributes = &alternative.attributes;
                if attributes.is_silenced {
                    continue;
                }
                idle(attributes.fork.filter(|_| !forking.contains(&(id, index))), "unused_fork", IDLE_FORK);
                // An inlined alternative has no productions of its own. Its weight is in those of its users.
                let may_decide = weights.get(&(id, index)).copied().unwrap_or_else(|| weights.values().any(|&may| may));
                let weight = attributes.weight.filter(|_| never_forks || !may_decide && !weights.is_empty());
                idle(weight.map(|(_, span)| span), "unused_weight", idle_weight);
            }
        }
    }

    /// The `#[fork]` that a tie is to be reported at, or else its alternative. `None` if that is silenced.
    fn mark_of(&self, tie: &Tie) -> Option<Span> {
        let &(rule, index) = self.bnf.productions[tie.production().index()].forks.first()?;
        let rule = &self.file.rules[rule];
        let alternative = &rule.alternatives[index];
        let span = alternative.attributes.fork.or(rule.attributes.fork).unwrap_or(alternative.range.first);
        (!rule.attributes.is_silenced && !alternative.attributes.is_silenced).then_some(span)
    }

    /// The marked alternatives whose end, or that of a repetition in them, is one of a fork's choices.
    fn forking_alternatives(&self) -> HashSet<(RuleId, usize)> {
        let productions = self.bnf.grammar.productions().zip(&self.bnf.productions);
        let forking = productions.filter(|(id, _)| self.found.idle_marks().binary_search(id).is_err());
        forking.flat_map(|(_, production)| production.forks.iter().copied()).collect()
    }

    /// For each alternative that has a weighted production: whether one of them may decide something.
    fn weights(&self) -> HashMap<(RuleId, usize), bool> {
        let mut weights = HashMap::new();
        for (id, production) in self.bnf.grammar.productions().zip(&self.bnf.productions) {
            if self.bnf.grammar.production(id).weight() != 0 {
                *weights.entry((production.origin.rule, production.origin.alternative)).or_default() |=
                    self.found.idle_weights().binary_search(&id).is_err();
            }
        }
        weights
    }
}
