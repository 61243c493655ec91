//! Turns a trial that has passed into a fix, with an input that it rejects.

use std::collections::HashMap;

use crate::analysis::ItemId;
use crate::examples::{Examples, Step, WitnessLimits};
use crate::explain::fix::Effect;
use crate::explain::limits::Limits;
use crate::explain::trial::{Trial, Trials};
use crate::explain::{Change, Fix, Notation, cells};
use crate::glr::{Choices, Parser};
use crate::support::{Budget, distinct};
use crate::{Action, Conflict, Method, ParseTable, ProductionId, Resolution, StateId, Terminal, Verdict};

/// What the fixes of all the groups are tested with.
pub(in crate::explain) struct Tester<'t> {
    pub(in crate::explain) trials: Trials<'t>,
    pub(in crate::explain) examples: Examples<'t>,
    pub(in crate::explain) limits: Limits,
    pub(super) lookahead_budget: Budget,
    /// By cell, once asked for.
    pub(super) boundaries: HashMap<(StateId, Terminal), Vec<ItemId>>,
    witness_searches: usize,
}

impl<'t> Tester<'t> {
    pub(in crate::explain) fn new(table: &'t ParseTable, notation: &'t dyn Notation, limits: Limits) -> Self {
        Tester {
            trials: Trials::new(table, notation, limits),
            examples: Examples::new(table),
            limits,
            lookahead_budget: Budget::new(limits.lookahead_steps),
            boundaries: HashMap::new(),
            witness_searches: 0,
        }
    }

    /// What the next search for an input may take.
    pub(super) fn witness_limits(&mut self) -> WitnessLimits {
        self.witness_searches += 1;
        let WitnessLimits { sampling, enumeration } = self.limits.witness;
        match self.witness_searches <= self.limits.full_searches {
            true => self.limits.witness,
            false => WitnessLimits { sampling: sampling / 4, enumeration: enumeration / 20 },
        }
    }

    /// `conflicts[0]` is explained, with `rivals` as its two choices.
    pub(super) fn fix(&mut self, trial: &Trial, conflicts: &[&Conflict], rivals: [ItemId; 2]) -> Fix {
        let mut fix = Fix::new(trial.changes.clone(), self.effect(trial, conflicts[0], rivals), trial.conflicts_left());
        // More lookahead only leaves out actions that lead nowhere. A table in which no declaration
        // decides anything accepts all that its rules derive.
        fix.keeps_language = trial.changes.iter().all(|change| matches!(change, Change::Lookahead(_)))
            || trial.changes.iter().all(|change| change.is_option() || change.is_refactoring())
                && trial.table.resolutions().is_empty();
        if fix.keeps_language {
            return fix;
        }
        fix.regroups = self.regrouped_phrase(trial, conflicts);
        fix.rejects = self.lost_sentence(trial, conflicts);
        // A new choice to reduce holds in all of a merged state's contexts, where a new table would split it.
        if fix.rejects.is_some()
            && trial.may_lack_splits
            && self.trials.are_exact()
            && self.trials.table.options.method == Method::Lr
            && self.reduces_more(trial)
        {
            fix.rejects =
                self.trials.rebuild(trial.changes.clone()).and_then(|exact| self.lost_sentence(&exact, conflicts));
        }
        fix
    }

    fn reduces_more(&self, trial: &Trial) -> bool {
        let count = |table: &ParseTable| {
            table
                .resolutions()
                .iter()
                .filter(|choice| matches!(choice.verdict(), Verdict::Reduce | Verdict::Error))
                .count()
        };
        count(&trial.table) != count(self.trials.table)
    }

    fn effect(&self, trial: &Trial, explained: &Conflict, rivals: [ItemId; 2]) -> Effect {
        let (old, new) = (self.trials.table, &trial.table);
        let [reduced, rival] = rivals.map(|item| old.analysis.items.production(item));
        if let [Change::Remove(id)] = trial.changes[..] {
            let alternative = |id: ProductionId| self.trials.notation.alternative(id);
            return Effect::Picks(usize::from(alternative(id) != alternative(rival)));
        }
        let is_reshaped = trial.changes.iter().any(Change::reshapes);
        let origin = |choice: &Resolution| trial.changed.origin(choice.production());
        let mut decided = new.resolutions().iter().filter(|choice| {
            choice.terminal() == explained.terminal
                && (origin(choice) == reduced || !explained.shift && origin(choice) == rival)
                && (is_reshaped || new.automaton.core_id(choice.state()) == old.automaton.core_id(explained.state))
        });
        let choice = decided.next();
        // Inlining may have turned either reduction into the shift.
        let reducing = usize::from(choice.is_some_and(|choice| origin(choice) != reduced));
        match choice.and_then(|choice| new.action(choice.state(), choice.terminal())) {
            _ if trial.changes.iter().all(Change::is_option) => Effect::KeepsBoth,
            None => Effect::KeepsBoth,
            Some(Action::Reduce(_)) => Effect::Picks(reducing),
            Some(Action::Error) => Effect::RejectsBoth,
            Some(_) => Effect::Picks(1 - reducing),
        }
    }

    /// A sentence that the old table allows and the new one does not, whatever their other conflicts come to.
    fn lost_sentence(&mut self, trial: &Trial, conflicts: &[&Conflict]) -> Option<Vec<Terminal>> {
        let (table, limits) = (self.trials.table, self.witness_limits());
        let others = table.conflicts().iter().filter(|conflict| trial.has_removed(conflict));
        let steps: Vec<Step> = conflicts
            .iter()
            .copied()
            .chain(others)
            .flat_map(|conflict| cells::conflict_steps(table, conflict))
            .collect();
        let terminals = table.grammar.terminals().len();
        let steps = distinct(steps, &|step| step.item.index() * terminals + step.terminal.index());
        let budget = limits.budget();
        let mut after = Parser::new(Choices::with_conflicts(&trial.table), &budget);
        let before = Choices::with_conflicts(table);
        let lost = self.examples.witness(&steps, before, (limits, &budget), &mut |sentence| after.rejects(sentence));
        lost.map(|sentence| sentence.terminals)
    }
}
