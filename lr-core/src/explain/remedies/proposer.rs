//! Decides which changes to try for a group, and in which order.

use std::collections::HashSet;
use std::rc::Rc;

use super::precedence::Declarations;
use super::{Suspicion, Tester, rewrites};
use crate::analysis::ItemId;
use crate::examples::Example;
use crate::explain::fix::Effect;
use crate::explain::groups::{Fault, Group};
use crate::explain::trial::Trial;
use crate::explain::{Cause, Change, Fix};
use crate::support::sort_by_rank;
use crate::{Associativity, Conflict, Method, Options, lookahead};

/// Where a fault is to blame, more declarations than this only paper over it.
const MAX_DECLARATIONS: usize = 4;
/// How many boundaries a further token is tried at, where trials are cheap.
const MAX_BOUNDARIES_TRIED: usize = 4;

impl<'t> Tester<'t> {
    /// The default method, if that settles the group's first conflict.
    pub(in crate::explain) fn stronger_method(&mut self, group: &mut Group<'t>) -> Option<Rc<Trial>> {
        self.is_weak_method().then(|| self.with_options(group, vec![Change::Method(Method::Lr)]))?
    }

    /// The least lookahead that does, with the default method if the chosen one needs more.
    pub(in crate::explain) fn more_lookahead(&mut self, group: &mut Group<'t>) -> Option<Rc<Trial>> {
        let table = self.trials.table;
        if !lookahead::may_settle(table.lr1(), group.conflicts[0], &self.lookahead_budget) {
            return None;
        }
        (table.options.lookahead + 1..=Options::MAX_LOOKAHEAD).find_map(|tokens| {
            self.with_options(group, vec![Change::Lookahead(tokens)]).or_else(|| {
                self.is_weak_method()
                    .then(|| self.with_options(group, vec![Change::Method(Method::Lr), Change::Lookahead(tokens)]))?
            })
        })
    }

    fn is_weak_method(&self) -> bool {
        matches!(self.trials.table.options.method, Method::Lr0 | Method::Slr | Method::Lalr)
    }

    /// The group keeps the conflicts that fare as its first does.
    fn with_options(&mut self, group: &mut Group<'t>, changes: Vec<Change>) -> Option<Rc<Trial>> {
        let trial = self.trials.with_options(changes)?;
        // Copies of one state look the same to the user, so they fare together.
        let table = self.trials.table;
        let cell = |conflict: &Conflict| (table.automaton.core_id(conflict.state), conflict.terminal);
        let left: HashSet<_> =
            table.conflicts().iter().filter(|conflict| !trial.has_removed(conflict)).map(cell).collect();
        let is_fix = !left.contains(&cell(group.conflicts[0]));
        group.others.extend(group.conflicts.extract_if(.., |conflict| left.contains(&cell(conflict)) == is_fix));
        is_fix.then_some(trial)
    }
}

pub(in crate::explain) struct Proposer<'a, 't> {
    pub(in crate::explain) tester: &'a mut Tester<'t>,
    pub(in crate::explain) group: &'a Group<'t>,
    pub(in crate::explain) cause: Cause,
    pub(in crate::explain) example: Option<&'a Example>,
    pub(in crate::explain) rivals: [ItemId; 2],
    pub(in crate::explain) found: Vec<Fix>,
}

impl Proposer<'_, '_> {
    /// The fixes, best first. `with_options` is the trial that showed the cause, if one did.
    pub(in crate::explain) fn remedies(mut self, with_options: Option<&Trial>) -> Vec<Fix> {
        if let Some(trial) = with_options {
            let fix = self.assess(trial);
            self.found.push(fix);
        }
        self.mend_fault();
        let is_wanted = self.found.is_empty() || self.are_trials_cheap();
        match self.cause {
            Cause::Lookahead(_) if is_wanted => self.refactor(),
            Cause::Unknown | Cause::SharedStretch { .. } if is_wanted => {
                // In a large grammar a declaration is far cheaper to try.
                if self.are_trials_cheap() || !self.group.conflicts[0].shift {
                    self.refactor();
                }
                self.declare();
            }
            Cause::Ambiguous if is_wanted => {
                self.declare();
                self.first_of(rewrites::removals(&self.tester.trials.table.grammar, self.group.conflicts[0]), false);
            }
            _ => {}
        }
        if self.found.is_empty() {
            self.inline_and_shift();
        }
        if self.found.is_empty() {
            self.add_token();
        }
        if !self.has_harmless_fix() {
            let ambiguity = self.example.filter(|_| self.cause == Cause::Ambiguous);
            self.found.extend(self.tester.fork(&self.group.conflicts, ambiguity));
        }
        sort_by_rank(&mut self.found, &|fix| match fix.effect {
            _ if fix.rejects.is_some() => 3,
            _ if fix.is_lossy() => 2,
            Effect::Forks(_) => 1,
            _ => 0,
        });
        self.found.iter_mut().for_each(|fix| fix.describe(self.tester.trials.notation));
        self.found
    }

    fn are_trials_cheap(&self) -> bool {
        self.tester.trials.are_cheap()
    }

    fn has_harmless_fix(&self) -> bool {
        self.found.iter().any(|fix| !fix.is_lossy())
    }

    fn assess(&mut self, trial: &Trial) -> Fix {
        let fix = self.tester.fix(trial, &self.group.conflicts, self.rivals);
        Fix { is_for_ambiguity: self.cause == Cause::Ambiguous, ..fix }
    }

    /// Keeps the first candidate that removes the conflicts, and says whether there was one.
    fn first_of(&mut self, candidates: Vec<Vec<Change>>, may_be_lossy: bool) -> bool {
        let fix = candidates.into_iter().find_map(|changes| {
            let trial = self.tester.trials.attempt(&self.group.conflicts, changes, false)?;
            // A token's level would claim to follow the operators' precedence.
            let misleads = |fix: &Fix| {
                fix.regroups.is_some() && fix.changes.iter().any(|change| matches!(change, Change::JoinPrecedence(..)))
            };
            Some(self.assess(&trial)).filter(|fix| !misleads(fix) && (may_be_lossy || !fix.is_lossy()))
        });
        fix.map(|fix| self.found.push(fix)).is_some()
    }

    fn mend_fault(&mut self) {
        let changes = match &self.group.fault {
            Some(Fault::LooseOperands(operands)) => rewrites::tightening(self.tester.trials.notation, operands),
            Some(Fault::MissingToken(boundary)) => rewrites::tokens_at(self.tester.trials.notation, *boundary),
            None => return,
        };
        let fix = self.alone_or_after_earlier(changes, true);
        self.found.extend(fix.map(|fix| Fix { mends_fault: true, ..fix }));
    }

    fn alone_or_after_earlier(&mut self, changes: Vec<Change>, is_fault: bool) -> Option<Fix> {
        let Group { conflicts, earlier_mends, .. } = self.group;
        let mut attempt = |earlier: &[Change]| {
            let is_lenient = is_fault || !earlier.is_empty();
            let trial = self.tester.trials.attempt(conflicts, [earlier, &changes].concat(), is_lenient)?;
            Some(Fix { earlier_changes: earlier.len(), ..self.assess(&trial) })
        };
        attempt(&[]).or_else(|| (!earlier_mends.is_empty()).then(|| attempt(earlier_mends))?)
    }

    /// Changes the rules, but not the sentences that they derive.
    fn refactor(&mut self) {
        let (grammar, conflict) = (&self.tester.trials.table.grammar, self.group.conflicts[0]);
        let inlinings = rewrites::inlinings(self.tester.trials.notation, conflict, self.are_trials_cheap());
        let candidates = [inlinings, rewrites::lists(grammar, conflict), rewrites::merges(grammar, conflict)];
        self.first_of(candidates.concat(), !self.has_harmless_fix());
    }

    /// Picks one action for good.
    fn declare(&mut self) {
        if self.has_harmless_fix() || !self.group.conflicts.iter().all(|conflict| conflict.shift) {
            return;
        }
        let declarations =
            Declarations::new(self.tester.trials.table, self.tester.trials.notation, &self.group.conflicts);
        let known = self.found.len();
        if self.group.is_operators {
            let [left, right] = [Associativity::Left, Associativity::Right].map(|way| declarations.for_operators(way));
            let has_two_ways = left != right;
            if (!self.first_of(vec![left], true) || self.are_trials_cheap()) && has_two_ways {
                self.first_of(vec![right], true);
            }
        }
        let mut shifts =
            vec![declarations.prefer_shift(), declarations.shift_by_last_tokens(), declarations.by_new_name(true)];
        shifts.dedup();
        if !self.found.is_empty() && self.group.fault.is_some() {
            if shifts[0].len() <= MAX_DECLARATIONS {
                self.first_of(shifts, false);
            }
            return;
        }
        // One fix that rejects something is enough.
        for candidates in [shifts, vec![declarations.by_new_name(false)]] {
            let is_first = self.found.len() == known;
            if is_first || !self.has_harmless_fix() && self.are_trials_cheap() {
                self.first_of(candidates, is_first);
            }
        }
    }

    /// Precedence cannot choose between two reductions. Once one rule is inlined, its side shifts.
    fn inline_and_shift(&mut self) {
        let (table, notation) = (self.tester.trials.table, self.tester.trials.notation);
        let (conflicts, reductions) = (&self.group.conflicts, &self.group.conflicts[0].reductions);
        let is_pair = |conflict: &&Conflict| !conflict.shift && conflict.reductions.len() == 2;
        if self.cause != Cause::Ambiguous || !self.are_trials_cheap() || !conflicts.iter().all(is_pair) {
            return;
        }
        let candidates = [1, 0].map(|side| {
            let against_shift = conflicts.iter().map(|conflict| Conflict {
                shift: true,
                reductions: vec![conflict.reductions[1 - side]],
                ..**conflict
            });
            let against_shift: Vec<Conflict> = against_shift.collect();
            let declarations = Declarations::new(table, notation, &against_shift.iter().collect::<Vec<_>>());
            let preferences = declarations.prefer_shift();
            let can_prefer = preferences.iter().all(|change| notation.allows(change));
            let inlining = Change::Inline(table.grammar.production(reductions[side]).lhs());
            [vec![inlining], if can_prefer { preferences } else { declarations.by_new_name(true) }].concat()
        });
        self.first_of(candidates.into(), true);
    }

    /// Makes the two choices different inputs, where nothing else has been found.
    fn add_token(&mut self) {
        let boundaries = self.tester.shared_boundaries(&self.group.conflicts);
        let mut ranked: Vec<_> =
            boundaries.into_iter().filter_map(|boundary| Some((self.tester.rank(boundary)?, boundary))).collect();
        ranked.sort_unstable();
        let best = ranked.into_iter().rev().take(if self.are_trials_cheap() { MAX_BOUNDARIES_TRIED } else { 1 });
        for ((suspicion, _), boundary) in best {
            if let Some(fix) =
                self.alone_or_after_earlier(rewrites::tokens_at(self.tester.trials.notation, boundary), false)
            {
                return self.found.push(Fix { is_guess: suspicion == Suspicion::None, ..fix });
            }
        }
    }
}
