//! Finds the cheapest edits that get a parse past one error.
//!
//! A *candidate* is a walk with some edits. Candidates read on side by side, as Lezer's stacks do:
//! those with the same future merge, and only the cheapest few go far. The one that has cost least in
//! the end wins. New candidates come in rounds, and only while they could still be cheaper:
//!
//! 1. One move at the error.
//! 2. One move at each of the history's sites.
//! 3. A further move on the most promising candidates, again and again. This is Diekmann and Tratt's CPCT+,
//!    from "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers" (2020), with a beam.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::budget::{Allowance, CANDIDATE};
use super::costs::{CHEAPEST, Cost, Costs, FAILURE, FURTHER_ERROR, GO_BACK, MISFIT, TOKENS_TO_SUCCEED};
use super::edit::{Change, Edit, Position};
use super::history::{History, Site};
use super::indentation::{self, Fit};
use super::walk::{Next, Step, Walk, Walker};
use crate::source::Editable;
use crate::tables::TableRef;

/// How many candidates read on together, once their edits are some tokens behind them.
const BEAM: usize = 8;
/// A candidate that reads so many tokens after the error is taken to meet no other.
const HORIZON: usize = 1_000;
/// How many candidates get a further move in one round, and the steps for all such rounds.
const PARENTS: usize = 6;
const STEPS_FOR_FURTHER_MOVES: usize = 150_000;
/// The symbols at the top of the stack whose first lines are searched.
const SYMBOLS_SEARCHED: usize = 3;

#[derive(Clone)]
pub(super) struct Candidate<M> {
    pub(super) walk: Walk,
    pub(super) mark: M,
    /// The index of its latest edit in the search's `edits`.
    latest: Option<usize>,
    /// The index in `entered` of what it was just after that edit. Of two that cost the same, the earlier wins.
    number: usize,
    /// The tokens that it has kept since that edit, and those of them from the error on.
    since_edit: usize,
    since_error: usize,
    misfits: usize,
}

impl<M> Candidate<M> {
    fn new(walk: Walk, mark: M) -> Self {
        Candidate { walk, mark, latest: None, number: 0, since_edit: 0, since_error: 0, misfits: 0 }
    }

    fn has_succeeded(&self) -> bool {
        self.since_error >= TOKENS_TO_SUCCEED
    }
}

/// How a candidate has ended.
#[derive(Clone, Copy)]
struct Outcome {
    number: usize,
    cost: Cost,
    /// The offset at which it was stuck, or else `usize::MAX`.
    reach: usize,
    /// What being stuck there costs, if another gets further.
    penalty: Cost,
    has_succeeded: bool,
    is_finished: bool,
    misfits: usize,
}

/// An edit, which comes before the plan's edit with the index `planned`.
#[derive(Clone, Copy)]
pub(super) struct Proposal {
    pub(super) position: Position,
    pub(super) change: Change,
    pub(super) planned: usize,
    previous: Option<usize>,
}

pub(super) struct Found {
    /// The last comes first.
    pub(super) edits: Vec<Proposal>,
    /// Whether the rest of the input parses after them.
    pub(super) is_finished: bool,
    /// Whether the next error follows so closely that it is the same one.
    pub(super) is_partial: bool,
}

pub(super) struct Search<'s, 'a, T, I: Editable> {
    pub(super) walker: &'s mut Walker<'a, T, I>,
    pub(super) costs: &'s Costs,
    history: &'s History<I::Mark>,
    plan: &'s VecDeque<Edit>,
    error: Walk,
    max_depth: usize,
    /// The search ends when the simulator's steps reach this.
    limit: usize,
    /// No candidate that costs so much can win.
    pub(super) bound: Cost,
    best: Option<Outcome>,
    edits: Vec<Proposal>,
    entered: Vec<Candidate<I::Mark>>,
    /// The one that has read least is last.
    running: Vec<Box<Candidate<I::Mark>>>,
    /// Those that a further move could be made on.
    parents: Vec<Candidate<I::Mark>>,
}

impl<'s, 'a, T: TableRef<'static>, I: Editable> Search<'s, 'a, T, I> {
    /// For a walk that is stuck, with the source in its state.
    pub(super) fn new(
        walker: &'s mut Walker<'a, T, I>,
        costs: &'s Costs,
        history: &'s History<I::Mark>,
        plan: &'s VecDeque<Edit>,
        error: Walk,
        max_depth: usize,
    ) -> Self {
        Search {
            walker,
            costs,
            history,
            plan,
            error,
            max_depth,
            limit: 0,
            bound: Cost::MAX,
            best: None,
            edits: Vec::new(),
            entered: Vec::new(),
            running: Vec::new(),
            parents: Vec::new(),
        }
    }

    /// `None` if no candidate gets past the error.
    pub(super) fn run(mut self, allowance: Allowance) -> Option<Found> {
        self.limit = self.steps() + allowance.steps;
        let stuck = Candidate::new(self.error, self.walker.source.mark());
        self.try_all(&stuck);
        self.race();
        if allowance.is_full {
            self.go_back();
            self.race();
        }
        self.limit = self.limit.min(self.steps() + STEPS_FOR_FURTHER_MOVES);
        while (allowance.is_full || self.best.is_none()) && self.has_steps_left() && self.move_further() {
            self.race();
        }
        let best = self.best?;
        let edits = core::iter::successors(self.entered[best.number].latest, |&index| self.edits[index].previous);
        let edits = edits.map(|index| self.edits[index]).collect();
        Some(Found { edits, is_finished: best.is_finished, is_partial: best.penalty == FAILURE })
    }

    fn steps(&self) -> usize {
        self.walker.simulator.steps
    }

    fn has_steps_left(&self) -> bool {
        self.steps() < self.limit
    }

    fn go_back(&mut self) {
        let simulator = &self.walker.simulator;
        let opener = indentation::innermost_opener(simulator, self.error.probe.stack);
        let stacks = simulator.frames.downwards(self.error.probe.stack).take(SYMBOLS_SEARCHED).chain(opener);
        let starts: Vec<usize> = stacks.map(|stack| simulator.frames.top_bounds(stack).start).collect();
        let mut steps = 0;
        let sites = self.history.sites(&starts, &mut steps);
        self.walker.simulator.count(steps);
        // The race needs the other half.
        let limit = self.steps().midpoint(self.limit);
        for site in sites {
            let (Site::Throughout(index) | Site::Opening(index) | Site::Closing(index)) = site;
            let stretch = &self.history.0[index];
            let start = Candidate::new(stretch.walk, stretch.mark.clone());
            match site {
                Site::Closing(_) => self.try_finishing(&start),
                _ if self.steps() > limit => {}
                Site::Opening(_) => self.try_insertions(&start),
                Site::Throughout(_) => self.places(index).iter().rev().for_each(|place| self.try_all(place)),
            }
        }
    }

    /// The places before each lexeme of a stretch, up to the error.
    fn places(&mut self, index: usize) -> Vec<Candidate<I::Mark>> {
        let stretch = &self.history.0[index];
        let end = self.history.0.get(index + 1).map_or(self.error.position, |next| next.walk.position);
        let mut walk = stretch.walk;
        let mut places = Vec::new();
        self.walker.source.reset(&stretch.mark);
        while walk.position < end {
            let is_line_end = places.is_empty() && stretch.indentation.is_some();
            let cost = walk.cost + if is_line_end { 0 } else { GO_BACK };
            places.push(Candidate::new(Walk { cost, ..walk }, self.walker.source.mark()));
            let next = self.walker.look(&walk);
            if matches!(self.walker.step(&mut walk, next, self.plan), Step::Stuck | Step::Finished) {
                break;
            }
        }
        places
    }

    /// Makes all moves on a few of the parents, and says whether there were any.
    fn move_further(&mut self) -> bool {
        let bound = self.bound;
        let best = self.best.map(|best| best.number);
        self.parents.retain(|parent| parent.walk.cost + CHEAPEST < bound);
        self.walker.simulator.count(self.parents.len());
        // The best so far may only lack one more edit. After it come those that have kept the most for their cost.
        let promise = |parent: &Candidate<_>| {
            let cost = parent.walk.cost + CHEAPEST * (TOKENS_TO_SUCCEED - parent.since_error.min(TOKENS_TO_SUCCEED));
            Reverse((Some(parent.number) != best, cost, parent.number))
        };
        self.parents.sort_by_cached_key(promise);
        let chosen = self.parents.split_off(self.parents.len().saturating_sub(PARENTS));
        chosen.iter().rev().for_each(|parent| self.try_all(parent));
        !chosen.is_empty()
    }

    /// Makes a change before a candidate's next lexeme, and says whether that was possible.
    pub(super) fn edit(&mut self, candidate: &mut Candidate<I::Mark>, next: Next, change: Change, cost: Cost) -> bool {
        let Walk { position, planned, .. } = candidate.walk;
        if !self.walker.change(&mut candidate.walk, next, change) {
            return false;
        }
        self.edits.push(Proposal { position, change, planned, previous: candidate.latest });
        candidate.latest = Some(self.edits.len() - 1);
        candidate.walk.cost += cost;
        (candidate.since_edit, candidate.since_error) = (0, 0);
        true
    }

    /// Puts a candidate into the next race. The source must be in its state.
    pub(super) fn enter(&mut self, mut candidate: Candidate<I::Mark>) {
        self.walker.simulator.count(CANDIDATE);
        candidate.mark = self.walker.source.mark();
        candidate.number = self.entered.len();
        self.entered.push(candidate.clone());
        self.running.push(Box::new(candidate));
    }

    pub(super) fn step(&mut self, candidate: &mut Candidate<I::Mark>, next: Next) -> Step {
        let before = candidate.walk.position.offset;
        let step = self.walker.step(&mut candidate.walk, next, self.plan);
        if let Step::Kept(fit) = step
            && candidate.walk.position.offset > before
        {
            candidate.since_edit += 1;
            candidate.since_error += usize::from(before >= self.error.position.offset);
            candidate.misfits += usize::from(fit.is_misfit());
        }
        step
    }

    /// Lets the new candidates and the best so far read on until each has ended, and finds the best again.
    fn race(&mut self) {
        if self.running.is_empty() {
            return;
        }
        let known = self.best.map(|best| best.number);
        self.running.extend(known.map(|number| Box::new(self.entered[number].clone())));
        self.running.sort_by_key(|candidate| Reverse(candidate.walk.position.offset));
        let mut outcomes: Vec<Outcome> = Vec::new();
        let mut group = Vec::new();
        while let Some(last) = self.running.last() {
            let offset = last.walk.position.offset;
            let is_unrivalled = self.running.len() == 1 && Some(last.number) == known && last.has_succeeded();
            if is_unrivalled && outcomes.iter().all(|outcome| outcome.reach < offset) {
                return self.running.clear();
            }
            let first = self.running.partition_point(|candidate| candidate.walk.position.offset > offset);
            group.extend(self.running.drain(first..));
            self.thin_out(&mut group, known);
            self.advance_group(&mut group, known, &mut outcomes);
        }
        self.choose(&outcomes);
    }

    /// Of candidates at one offset, keeps the cheapest for each future, and of those only as many as the beam has.
    fn thin_out(&mut self, group: &mut Vec<Box<Candidate<I::Mark>>>, known: Option<usize>) {
        group.sort_unstable_by_key(|candidate| (candidate.walk.cost, candidate.number));
        let offset = group[0].walk.position.offset;
        let mut bound = match offset < self.error.position.offset {
            true => self.history.cost_at(offset) + FAILURE,
            false => self.bound,
        };
        let mut room = BEAM;
        let mut kept = 0;
        for index in 0..group.len() {
            let candidate = &group[index];
            let is_settled = candidate.since_edit >= TOKENS_TO_SUCCEED;
            let is_wanted = Some(candidate.number) == known || candidate.walk.cost < bound && (room > 0 || !is_settled);
            if !is_wanted || group[..kept].iter().any(|cheaper| self.are_twins(cheaper, candidate)) {
                continue;
            }
            room = room.saturating_sub(is_settled.into());
            if candidate.has_succeeded() {
                bound = bound.min(candidate.walk.cost + FAILURE);
            }
            group.swap(kept, index);
            kept += 1;
        }
        self.walker.simulator.count(kept * kept / 8);
        group.truncate(kept);
    }

    #[inline]
    fn are_twins(&mut self, one: &Candidate<I::Mark>, other: &Candidate<I::Mark>) -> bool {
        let facts = |Candidate { walk, since_edit, .. }: &Candidate<_>| {
            (walk.probe.stack.state, walk.position, walk.planned, TOKENS_TO_SUCCEED.min(*since_edit))
        };
        facts(one) == facts(other)
            && I::are_alike(&one.mark, &other.mark)
            && self.walker.simulator.have_same_future(&one.walk.probe, &other.walk.probe)
    }

    /// Moves each candidate past its next token. Those that go on return to the race.
    fn advance_group(
        &mut self,
        group: &mut Vec<Box<Candidate<I::Mark>>>,
        known: Option<usize>,
        outcomes: &mut Vec<Outcome>,
    ) {
        let is_after_error = group.iter().all(|candidate| candidate.walk.position.offset >= self.error.position.offset);
        // If no candidate can make a line fit, it says nothing about any of them.
        let mut forgiven = if is_after_error { MISFIT } else { 0 };
        group.retain_mut(|candidate| {
            let before = candidate.walk.cost;
            let ending = self.advance(candidate, Some(candidate.number) != known);
            match ending {
                None => forgiven = forgiven.min(candidate.walk.cost - before),
                Some(outcome) => outcomes.extend(outcome),
            }
            ending.is_none()
        });
        for mut candidate in group.drain(..) {
            candidate.walk.cost -= forgiven;
            let offset = candidate.walk.position.offset;
            let place = self.running.partition_point(|other| other.walk.position.offset >= offset);
            self.running.insert(place, candidate);
        }
    }

    /// Reads up to and including the next token with text. If the candidate ends there, gives its
    /// outcome, which it only has if it got past the error. Notes the parents that a new one passes.
    fn advance(&mut self, candidate: &mut Candidate<I::Mark>, is_new: bool) -> Option<Option<Outcome>> {
        let start = candidate.walk.position;
        let is_before_error = start.offset < self.error.position.offset;
        let is_far = candidate.since_error >= HORIZON || candidate.has_succeeded() && !self.has_steps_left();
        if is_far {
            return Some(Some(self.outcome(candidate, usize::MAX, 0)));
        }
        if is_before_error && (!self.has_steps_left() || candidate.walk.probe.stack.depth >= self.max_depth) {
            return Some(None);
        }
        let before = candidate.walk;
        self.walker.source.reset(&candidate.mark);
        loop {
            let next = self.walker.look(&candidate.walk);
            // What is no token is an error of its own.
            let is_other_error = self.walker.is_no_token(next) && start.offset != self.error.position.offset;
            let may_be_parent = is_new && !is_other_error && !candidate.has_succeeded();
            let is_fresh = candidate.since_edit < TOKENS_TO_SUCCEED;
            if may_be_parent && is_fresh && candidate.walk.position == start && candidate.walk.planned == before.planned
            {
                self.parents.push(candidate.clone());
            }
            match self.step(candidate, next) {
                Step::Finished => {
                    return Some(Some(Outcome { is_finished: true, ..self.outcome(candidate, usize::MAX, 0) }));
                }
                Step::Stuck => {
                    if may_be_parent && !is_before_error && (!is_fresh || candidate.walk.position > start) {
                        self.parents.push(Candidate { mark: self.walker.source.mark(), ..candidate.clone() });
                    }
                    let penalty = if candidate.has_succeeded() || is_other_error { FURTHER_ERROR } else { FAILURE };
                    let is_past =
                        start.offset > self.error.position.offset && candidate.walk.planned == self.plan.len();
                    return Some(is_past.then(|| self.outcome(candidate, start.offset, penalty)));
                }
                // Several closers may be missing.
                Step::Kept(Fit::Shallow(_)) if may_be_parent && is_before_error && candidate.misfits == 1 => {
                    self.parents.push(Candidate { walk: before, ..candidate.clone() });
                }
                Step::Kept(_) | Step::Edited => {}
            }
            if candidate.walk.position.offset > start.offset {
                candidate.mark = self.walker.source.mark();
                return None;
            }
        }
    }

    fn outcome(&self, candidate: &Candidate<I::Mark>, reach: usize, penalty: Cost) -> Outcome {
        let &Candidate { number, misfits, walk: Walk { cost, .. }, .. } = candidate;
        let has_succeeded = candidate.has_succeeded() || reach == usize::MAX;
        Outcome { number, cost, reach, penalty, has_succeeded, is_finished: false, misfits }
    }

    fn choose(&mut self, outcomes: &[Outcome]) {
        let furthest = outcomes.iter().filter(|outcome| outcome.has_succeeded).map(|outcome| outcome.reach).max();
        let cost = |outcome: &Outcome| outcome.cost + if Some(outcome.reach) < furthest { outcome.penalty } else { 0 };
        let Some(&best) = outcomes.iter().min_by_key(|outcome| (cost(outcome), outcome.number)) else { return };
        // Another could avoid its further error, or a misfit that it has been forgiven.
        self.bound = best.cost + best.penalty + MISFIT * best.misfits.min(1);
        self.best = Some(best);
    }
}
