//! Proposes changes for a group of conflicts. Only those that pass a trial are kept.

use super::groups::{Group, distinct};
use super::trial::{Fix, Trials, survivors};
use super::{Change, Notation};
use crate::{Associativity, Method, Nonterminal, Options, ParseTable, Symbol, Terminal, lookahead};

pub(super) struct Remedies<'a, 't> {
    pub(super) table: &'t ParseTable,
    pub(super) notation: &'t dyn Notation,
    pub(super) group: &'a mut Group<'t>,
    pub(super) trials: &'a mut Trials<'t>,
}

impl Remedies<'_, '_> {
    fn attempt(&mut self, changes: Vec<Change>) -> Option<Fix> {
        self.trials.attempt(self.group, changes)
    }

    fn is_weak_method(&self) -> bool {
        matches!(self.table.options.method, Method::Lr0 | Method::Slr | Method::Lalr)
    }

    /// Whether other options settle the first conflict. The group keeps those that fare alike.
    fn for_first(&mut self, changes: Vec<Change>) -> Option<Fix> {
        let rebuilt = self.trials.with_options(&changes)?;
        let survives = survivors(self.table, &rebuilt);
        let first_survives = survives(self.group.conflicts[0]);
        self.group.others.extend(self.group.conflicts.extract_if(.., |conflict| survives(conflict) != first_survives));
        (!first_survives).then_some(Fix { changes, shifts: None })
    }

    pub(super) fn stronger_method(&mut self) -> Option<Fix> {
        self.is_weak_method().then(|| self.for_first(vec![Change::Method(Method::Lr)]))?
    }

    /// The least lookahead that works, with the default method if the chosen one needs more.
    pub(super) fn more_lookahead(&mut self) -> Option<Fix> {
        if !lookahead::may_settle(self.table.lr1(), self.group.conflicts[0], &mut self.trials.lookahead_steps_left) {
            return None;
        }
        (self.table.options.lookahead + 1..=Options::MAX_LOOKAHEAD).find_map(|tokens| {
            self.for_first(vec![Change::Lookahead(tokens)]).or_else(|| {
                self.is_weak_method()
                    .then(|| self.for_first(vec![Change::Method(Method::Lr), Change::Lookahead(tokens)]))?
            })
        })
    }

    /// Inlining a rule puts off the decision to end it.
    pub(super) fn inlining(&mut self) -> Option<Fix> {
        let rules = self.group.conflicts[0].reductions.iter().map(|&id| self.table.grammar.production(id).lhs());
        let changes: Vec<Change> = distinct(rules.collect(), &|rule| rule.0).into_iter().map(Change::Inline).collect();
        // One of several seldom helps alone.
        let singles = if changes.len() > 1 && self.trials.are_cheap() { 2 } else { 0 };
        changes
            .iter()
            .take(singles)
            .find_map(|change| self.attempt(vec![change.clone()]))
            .or_else(|| self.attempt(changes))
    }

    pub(super) fn for_ambiguity(&mut self) -> Vec<Fix> {
        if self.group.leaks.is_empty() {
            return self.for_joint().unwrap_or_else(|| self.declarations());
        }
        let leaks = distinct(self.group.leaks.clone(), &|production| self.notation.alternative(production) as u32);
        self.attempt(leaks.into_iter().map(Change::Tighten).collect()).into_iter().collect()
    }

    /// The separator, which has had its trial, and a few declarations for those who want none.
    pub(super) fn for_joint(&mut self) -> Option<Vec<Fix>> {
        const MAX_DECLARATIONS: usize = 4;
        let mut fixes = vec![Fix { changes: vec![Change::Separate(self.group.joint?)], shifts: None }];
        if self.trials.are_cheap() {
            fixes.extend(self.declarations().into_iter().filter(|fix| fix.changes.len() <= MAX_DECLARATIONS));
        }
        Some(fixes)
    }

    /// Declarations that choose one action.
    pub(super) fn declarations(&mut self) -> Vec<Fix> {
        if !self.group.conflicts[0].shift {
            return Vec::new();
        }
        let mut fixes = if self.group.is_operators { self.operator_precedence() } else { Vec::new() };
        if fixes.is_empty() {
            fixes.extend(self.prefer_shift().or_else(|| self.two_levels()));
        }
        fixes
    }

    fn shifted(&self) -> Vec<Terminal> {
        distinct(self.group.conflicts.iter().map(|conflict| conflict.terminal).collect(), &|terminal| terminal.0)
    }

    /// The terminals whose precedence the reductions take.
    fn reduced(&self) -> Vec<Terminal> {
        let productions = self.group.conflicts.iter().flat_map(|conflict| &conflict.reductions);
        productions.filter_map(|&id| self.table.grammar.production(id).precedence_terminal()).collect()
    }

    fn undeclared(&self, mut terminals: Vec<Terminal>) -> Vec<Terminal> {
        terminals.retain(|&terminal| self.table.grammar.precedence(terminal).is_none());
        distinct(terminals, &|terminal| terminal.0)
    }

    fn operator_precedence(&mut self) -> Vec<Fix> {
        let mut inlined = self.operator_rules().into_iter().map(Change::Inline).collect::<Vec<_>>();
        let terminals = self.undeclared([self.shifted(), self.reduced()].concat());
        if terminals.is_empty() {
            return (!inlined.is_empty())
                .then(|| self.attempt(std::mem::take(&mut inlined)))
                .flatten()
                .into_iter()
                .collect();
        }
        let mut fixes = Vec::new();
        for associativity in [Associativity::Left, Associativity::Right] {
            if associativity == Associativity::Left || self.trials.are_cheap() {
                let mut changes = inlined.clone();
                changes.push(Change::Precedence(associativity, terminals.clone()));
                fixes.extend(self.attempt(changes));
            }
        }
        fixes.dedup_by_key(|fix| fix.shifts);
        fixes
    }

    /// In `E = E Op E`, precedence cannot reach the reduction until `Op` is inlined.
    fn operator_rules(&self) -> Vec<Nonterminal> {
        let productions =
            self.group.conflicts.iter().map(|conflict| self.table.grammar.production(conflict.reductions[0]));
        let rules = productions.filter_map(|production| match production.rhs() {
            [.., Symbol::Nonterminal(operator), _] if production.precedence_terminal().is_none() => Some(*operator),
            _ => None,
        });
        distinct(rules.collect(), &|rule| rule.0)
    }

    fn prefer_shift(&mut self) -> Option<Fix> {
        let productions = self.group.conflicts.iter().flat_map(|conflict| conflict.reductions.iter().copied());
        let alternatives = distinct(productions.collect(), &|production| self.notation.alternative(production) as u32);
        let changes = alternatives.into_iter().map(|production| Change::PreferShift(production, self.shifted()));
        self.attempt(changes.collect())
    }

    /// Yacc's way to prefer a shift.
    fn two_levels(&mut self) -> Option<Fix> {
        let shifted = self.undeclared(self.shifted());
        let mut reduced = self.undeclared(self.reduced());
        reduced.retain(|terminal| !shifted.contains(terminal));
        let levels = [reduced, shifted].into_iter().filter(|terminals| !terminals.is_empty());
        let changes: Vec<_> =
            levels.map(|terminals| Change::Precedence(Associativity::Unspecified, terminals)).collect();
        (!changes.is_empty()).then(|| self.attempt(changes))?
    }
}
