//! Finds the productions that settling conflicts has put out of use.
//!
//! In `S = A* Bs; Bs = ε | Bs B`, where `A` and `B` begin alike, preferring the shift leaves
//! `Bs = ε` to be reduced only at the end of input. The state after `Bs` is still entered, but
//! never with a token that begins a `B`. So this follows which terminals can be next in each state.

use std::collections::VecDeque;

use bit_set::BitSet;

use super::ParseTable;
use crate::support::{BitMatrix, bits};
use crate::{Action, ProductionId, StateId};

impl ParseTable {
    /// The productions of reachable rules that no parse reduces, because they lose every choice
    /// that they are part of, or lie behind actions that do.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let twin = builder.production(sum, &[n.into()]);
    /// assert_eq!(ParseTable::build(&builder.build(), Options::default()).unwrap().unreduced_productions(), [twin]);
    /// ```
    pub fn unreduced_productions(&self) -> Vec<ProductionId> {
        if self.resolutions().is_empty() && self.conflicts().is_empty() {
            return Vec::new();
        }
        let (items, terminals) = (&self.analysis.items, self.grammar.terminals().len());
        let mut walk = Walk {
            table: self,
            reduced: BitSet::new(),
            reduced_before: BitMatrix::new(items.rule_count(), terminals),
            entered_after: vec![Vec::new(); items.rule_count()],
            is_entered: vec![false; self.automaton.len()].into(),
            visited_with: BitMatrix::new(self.automaton.len(), terminals),
            pending: self.automaton.start_states().collect(),
        };
        while let Some(state) = walk.pending.pop_front() {
            walk.visit(state);
        }
        let unreduced = self.grammar.productions().filter(|&id| {
            let rule = self.grammar.production(id).lhs();
            !walk.reduced.contains(id.index())
                && self.analysis.reachable.contains(rule.index())
                && rule != self.grammar.accept()
        });
        unreduced.collect()
    }
}

struct Walk<'a> {
    table: &'a ParseTable,
    reduced: BitSet,
    /// By nonterminal: the terminals that are next at some reduction to it.
    reduced_before: BitMatrix,
    /// By nonterminal: the states that a goto on it has entered.
    entered_after: Vec<Vec<StateId>>,
    /// By state. It is read at every transition, where a `BitSet` is too slow unoptimised.
    is_entered: Box<[bool]>,
    /// By state: the next terminals whose actions have been followed.
    visited_with: BitMatrix,
    pending: VecDeque<StateId>,
}

impl Walk<'_> {
    fn visit(&mut self, state: StateId) {
        let ParseTable { automaton, analysis, .. } = self.table;
        let (core, targets, items) = (automaton.core(state), automaton.targets(state), &analysis.items);
        let mut next = match automaton.accessing_symbol(state, items).and_then(|symbol| items.rule(symbol)) {
            Some(rule) => self.reduced_before.row(rule.index()).to_vec(),
            None => analysis.used_terminals.clone(),
        };
        bits::subtract(&mut next, self.visited_with.row(state.index()));
        if !bits::union(self.visited_with.row_mut(state.index()), &next) {
            return;
        }
        for (&symbol, &target) in core.symbols.iter().zip(targets).skip(core.shift_count) {
            if !self.is_entered[target.index()]
                && let Some(rule) = items.rule(symbol)
                && (analysis.is_nullable(rule) || bits::intersects(&next, analysis.first.row(items.rule_node(rule))))
            {
                self.entered_after[rule.index()].push(target);
                self.enter(target);
            }
        }
        for (terminal, action) in self.table.decisions.in_state(state) {
            if bits::contains(&next, terminal.0) {
                bits::remove(&mut next, terminal.0);
                let mut only = vec![0; next.len()];
                bits::insert(&mut only, terminal.0);
                self.take(action, &only);
            }
        }
        for reduction in &core.reductions {
            let mut terminals = self.table.lookaheads.of(state, reduction.slot).to_vec();
            bits::intersect(&mut terminals, &next);
            self.take(&Action::Reduce(reduction.production), &terminals);
        }
        let (next, mut index) = (&next[..], 0);
        while index < core.shift_count {
            if !self.is_entered[targets[index].index()] && bits::contains(next, core.symbols[index].0) {
                self.enter(targets[index]);
            }
            index += 1;
        }
    }

    fn enter(&mut self, state: StateId) {
        self.is_entered[state.index()] = true;
        self.pending.push_back(state);
    }

    fn take(&mut self, action: &Action, next: &[u64]) {
        match action {
            Action::Shift(target) => self.enter(*target),
            Action::Reduce(production) => {
                if !bits::is_empty(next) {
                    self.reduced.insert(production.index());
                }
                let rule = self.table.grammar.production(*production).lhs().index();
                if bits::union(self.reduced_before.row_mut(rule), next) {
                    self.pending.extend(&self.entered_after[rule]);
                }
            }
            Action::Peek(branches) => branches.iter().for_each(|branch| self.take(&branch.1, next)),
            Action::Fork(actions) => actions.iter().for_each(|action| self.take(action, next)),
            Action::Accept | Action::Error => {}
        }
    }
}
