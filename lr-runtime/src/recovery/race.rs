//! Lets candidates read on side by side, as Lezer's stacks do, to see which costs least in the end.
//!
//! The one that has read least always goes next. Those with the same future merge, and only the
//! cheapest few go far.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::ControlFlow;

use super::candidate::{Candidate, Outcome, Runners};
use super::costs::{CLEAR_LEAD_OF_REMOVAL, Cost, FAILURE, FURTHER_ERROR, MISFIT, TOKENS_TO_SUCCEED};
use super::indentation::Fit;
use super::lines::is_ruler;
use super::search::Search;
use super::walk::Step;
use crate::source::Editable;
use crate::tables::TableRef;

/// How many candidates read on together, by the tokens since their edits. Many differ only until an
/// expression ends, so the beam begins wide.
const BEAM: [(usize, usize); 3] = [(NEAR, 60), (150, 6), (usize::MAX, 3)];
const NEAR: usize = 24;
/// A candidate that reads so many tokens after the error is taken to meet no other.
const HORIZON: usize = 1_000;

impl<T: TableRef<'static>, I: Editable> Search<'_, '_, T, I> {
    /// Races the new candidates against the best so far, and finds the best again.
    pub(super) fn race(&mut self) {
        if self.running.is_empty() {
            return;
        }
        self.running.extend(self.best.map(|best| Box::new(self.entered[best.number].clone())));
        self.running.sort_by_key(|candidate| Reverse(candidate.offset()));
        let mut outcomes: Vec<Outcome> = Vec::new();
        let mut group = Vec::new();
        while let Some(last) = self.running.last() {
            let offset = last.offset();
            let is_unrivalled = self.running.len() == 1 && self.is_best(last) && last.has_succeeded();
            if is_unrivalled && outcomes.iter().all(|outcome| outcome.reach < offset) {
                self.best = self.best.map(|best| Outcome { lead: best.lead.min(last.lead), ..best });
                return self.running.clear();
            }
            if self.running.len() == 1 && !self.is_best(last) && offset >= self.error.position.offset {
                outcomes.extend(self.running.pop().and_then(|mut last| self.run_alone(&mut last)));
                break;
            }
            let first = self.running.partition_point(|candidate| candidate.offset() > offset);
            group.extend(self.running.drain(first..));
            if group.len() > 1 || offset < self.error.position.offset {
                self.thin_out(&mut group, offset);
            }
            self.advance_group(&mut group, offset, &mut outcomes);
        }
        let furthest = outcomes.iter().filter(|outcome| outcome.has_succeeded).map(|outcome| outcome.reach).max();
        let cost = |outcome: &Outcome| outcome.cost + if Some(outcome.reach) < furthest { outcome.penalty } else { 0 };
        if let Some(&best) = outcomes.iter().min_by_key(|outcome| (cost(outcome), outcome.number)) {
            // Another could avoid its further error, or a misfit that it has been forgiven.
            self.bound = best.cost + CLEAR_LEAD_OF_REMOVAL.max(best.penalty + MISFIT * best.misfits.min(1));
            let rivals = outcomes.iter().filter(|outcome| outcome.tokens != best.tokens);
            let mut lead = rivals.map(|rival| cost(rival) - cost(&best)).fold(best.lead, Cost::min);
            if let Some(earlier) = self.best.filter(|earlier| earlier.tokens == best.tokens) {
                lead = lead.min(earlier.lead);
            }
            self.best = Some(Outcome { lead, ..best });
        }
    }

    fn is_best(&self, candidate: &Candidate<I::Mark>) -> bool {
        self.best.is_some_and(|best| best.number == candidate.number)
    }

    /// Of candidates at one offset, keeps the cheapest for each future, and of those only as many as the beam has.
    fn thin_out(&mut self, group: &mut Runners<I::Mark>, offset: usize) {
        group.sort_unstable_by_key(|candidate| (candidate.walk.cost, candidate.number));
        let mut bound = self.bound;
        if offset < self.error.position.offset {
            bound = bound.min(self.history.cost_at(offset) + FAILURE);
        }
        let mut rooms = BEAM.map(|part| part.1);
        let mut kept = 0;
        for index in 0..group.len() {
            let candidate = &group[index];
            let room = &mut rooms[BEAM.iter().filter(|part| candidate.since_edit > part.0).count()];
            let is_wanted = self.is_best(candidate) || candidate.walk.cost < bound && *room > 0;
            if !is_wanted {
                continue;
            }
            if let Some(twin) = group[..kept].iter().position(|cheaper| self.are_twins(cheaper, candidate)) {
                let gap = candidate.walk.cost - group[twin].walk.cost;
                let is_same = candidate.walk.tokens == group[twin].walk.tokens;
                group[twin].lead = group[twin].lead.min(if is_same { gap.saturating_add(candidate.lead) } else { gap });
                continue;
            }
            *room = room.saturating_sub(1);
            if candidate.has_succeeded() {
                bound = bound.min(candidate.walk.cost + FURTHER_ERROR + MISFIT);
            }
            group.swap(kept, index);
            kept += 1;
        }
        self.walker.simulator.count(4 * group.len() + kept * kept / 8);
        group.truncate(kept);
    }

    #[inline]
    fn are_twins(&mut self, one: &Candidate<I::Mark>, other: &Candidate<I::Mark>) -> bool {
        let facts = |Candidate { walk, since_edit, .. }: &Candidate<_>| {
            (
                walk.probe.stack.state,
                walk.probe.stack.depth,
                walk.position,
                walk.planned,
                TOKENS_TO_SUCCEED.min(*since_edit),
            )
        };
        facts(one) == facts(other)
            && I::are_alike(&one.mark, &other.mark)
            && self.walker.simulator.have_same_future(&one.walk.probe, &other.walk.probe)
    }

    /// Without rivals, it is forgiven all its misfits.
    fn run_alone(&mut self, candidate: &mut Candidate<I::Mark>) -> Option<Outcome> {
        let cost = candidate.walk.cost;
        loop {
            if let ControlFlow::Break(outcome) = self.advance(candidate) {
                return outcome;
            }
            candidate.walk.cost = cost;
        }
    }

    /// Moves each candidate past its next token. Those that go on return to the race.
    fn advance_group(&mut self, group: &mut Runners<I::Mark>, offset: usize, outcomes: &mut Vec<Outcome>) {
        // If no candidate can make a line fit, it says nothing about any. But one may just have passed over it.
        let is_comparable = self.running.is_empty() || group.iter().all(|candidate| candidate.since_edit > NEAR);
        let mut forgiven = if is_comparable && offset >= self.error.position.offset { MISFIT } else { 0 };
        group.retain_mut(|candidate| {
            let before = candidate.walk.cost;
            let flow = self.advance(candidate);
            match flow {
                ControlFlow::Continue(()) => forgiven = forgiven.min(candidate.walk.cost - before),
                ControlFlow::Break(outcome) => outcomes.extend(outcome),
            }
            flow.is_continue()
        });
        for mut candidate in group.drain(..) {
            candidate.walk.cost -= forgiven;
            let place = self.running.partition_point(|other| other.offset() >= candidate.offset());
            self.running.insert(place, candidate);
        }
    }

    /// Reads up to and including the next token with text, and notes where a further move could be made.
    /// A candidate that ends there has an outcome if it got past the error.
    fn advance(&mut self, candidate: &mut Candidate<I::Mark>) -> ControlFlow<Option<Outcome>> {
        let before = candidate.walk;
        let start = before.position.offset;
        let is_before_error = start < self.error.position.offset;
        if candidate.since_error >= HORIZON {
            return ControlFlow::Break(Some(candidate.surviving(false)));
        }
        if candidate.has_succeeded() && !self.has_steps_left() {
            // The best has been further before, and the others have proved nothing against it.
            let outcome = if self.is_best(candidate) { self.best } else { Some(candidate.stuck(false)) };
            return ControlFlow::Break(outcome);
        }
        if is_before_error && (!self.has_steps_left() || before.probe.stack.depth >= self.max_depth) {
            return ControlFlow::Break(None);
        }
        let is_past = start > self.error.position.offset && before.planned == self.plan.len();
        let may_be_parent = !self.is_best(candidate) && !candidate.has_succeeded();
        self.walker.source.reset(&candidate.mark);
        loop {
            let next = self.walker.look(&candidate.walk);
            if is_past && next.indentation == Some(0) && is_ruler(self.walker.source.text(), next.bounds.start) {
                // Whatever comes after it is another error's concern.
                return ControlFlow::Break(Some(candidate.surviving(false)));
            }
            let is_own_error = self.walker.is_no_token(next) && start != self.error.position.offset;
            let is_fresh = candidate.since_edit < TOKENS_TO_SUCCEED;
            let has_moved = candidate.walk.position > before.position;
            if may_be_parent && !is_before_error && !is_own_error && is_fresh && !has_moved {
                self.parents.push(candidate.clone());
            }
            match self.step(candidate, next) {
                Step::Finished => return ControlFlow::Break(Some(candidate.surviving(true))),
                Step::Stuck => {
                    // An edit that leaves the parse as stuck as it was can only have hidden some misfits.
                    let is_in_vain = candidate.walk.position == self.error.position
                        && self.walker.simulator.have_same_future(&candidate.walk.probe, &self.error.probe);
                    if may_be_parent && !is_before_error && !is_own_error && !is_in_vain && (!is_fresh || has_moved) {
                        self.parents.push(Candidate { mark: self.walker.source.mark(), ..candidate.clone() });
                    }
                    return ControlFlow::Break(is_past.then(|| candidate.stuck(is_own_error)));
                }
                // Several closers may be missing.
                Step::Kept(Fit::Shallow(_)) if may_be_parent && is_before_error && candidate.misfits == 1 => {
                    self.parents.push(Candidate { walk: before, ..candidate.clone() });
                }
                Step::Kept(_) | Step::Edited => {}
            }
            if candidate.offset() > start {
                candidate.mark = self.walker.source.mark();
                return ControlFlow::Continue(());
            }
        }
    }
}
