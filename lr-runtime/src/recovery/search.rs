//! Finds the cheapest edits that get a parse past one error.
//!
//! A *candidate* is a walk with some edits. New ones come in rounds, only while they could still be
//! cheaper, and each round races them against the best so far.
//!
//! 1. One move at the error.
//! 2. One move at each of the history's sites just before it.
//! 3. The same at the sites further back.
//! 4. A further move on the most promising candidates, again and again. This is Diekmann and Tratt's CPCT+,
//!    from "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers" (2020), with a beam.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::budget::{Allowance, CANDIDATE};
use super::candidate::{Candidate, Outcome, Runners};
use super::costs::{
    CHEAPEST, CLEAR_LEAD, CLEAR_LEAD_OF_REMOVAL, Cost, Costs, END_BROKEN_TOKEN, FAILURE, FURTHER_MOVE, GO_BACK,
    TOKENS_TO_SUCCEED,
};
use super::edit::{Change, Edit, Position};
use super::history::{History, Site};
use super::indentation;
use super::lines::{is_break, is_letter};
use super::walk::{Next, Step, Walk, Walker};
use crate::source::Editable;
use crate::span::Bounds;
use crate::tables::{TableRef, Terminal};

/// How many candidates get a further move in one round.
const PARENTS: usize = 6;
/// The symbols at the top of the stack whose first lines are searched.
const SYMBOLS_SEARCHED: usize = 3;
/// All moves are tried before so many lexemes at the end of the last stretch.
const NEAREST: usize = 2;

/// Which moves to try at a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Moves {
    All,
    /// Far from the error, in the middle of a line: those on single tokens, and no replacement that is not spelled alike.
    Likely,
    /// Those that remove nothing.
    Adding,
}

/// An edit, which comes before the plan's edit with the index `planned`.
#[derive(Clone, Copy)]
pub(super) struct Proposal {
    pub(super) position: Position,
    pub(super) change: Change,
    pub(super) planned: usize,
    /// Whether the text itself points to it, as a misspelling does.
    is_likely: bool,
    previous: Option<usize>,
}

pub(super) struct Found {
    /// The last comes first.
    pub(super) edits: Vec<Proposal>,
    /// Whether the rest of the input parses after them.
    pub(super) is_finished: bool,
    /// Whether the next error follows so closely that it is the same one.
    pub(super) is_partial: bool,
    /// Whether they are so likely to be what the writer meant that they can be recommended.
    pub(super) is_clear: bool,
}

pub(super) struct Search<'s, 'a, T, I: Editable> {
    pub(super) walker: &'s mut Walker<'a, T, I>,
    pub(super) costs: &'s Costs,
    pub(super) history: &'s History<I::Mark>,
    pub(super) plan: &'s VecDeque<Edit>,
    pub(super) error: Walk,
    pub(super) max_depth: usize,
    /// The search ends when the simulator's steps reach this.
    limit: usize,
    /// No candidate that costs so much can win.
    pub(super) bound: Cost,
    pub(super) best: Option<Outcome>,
    /// The latest best that has had a further move.
    extended: Option<usize>,
    /// By offset: the tokens that the text from there could be the rest of.
    pub(super) rests: Vec<(usize, Vec<(Terminal, usize)>)>,
    edits: Vec<Proposal>,
    pub(super) entered: Vec<Candidate<I::Mark>>,
    /// The one that has read least is last.
    pub(super) running: Runners<I::Mark>,
    /// Those that a further move could be made on.
    pub(super) parents: Vec<Candidate<I::Mark>>,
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
            rests: Vec::new(),
            extended: None,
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
        self.try_moves(&stuck, Moves::All);
        if let Some(line) = self.history.0.last().filter(|line| line.walk.position < self.error.position) {
            self.try_skipping(&Candidate::new(line.walk, line.mark.clone()));
        }
        self.race();
        if allowance.is_full {
            self.go_back(self.history.near_sites());
            self.race();
            self.try_line_break(&stuck);
            let sites = self.far_sites();
            self.go_back(sites);
            self.race();
        }
        let steps = if self.has_deleted_no_token(&stuck) { 0 } else { allowance.for_further_moves };
        let limit = self.limit.min(self.steps() + steps);
        while (allowance.is_full || self.best.is_none()) && self.steps() < limit && self.move_further() {
            self.race();
        }
        let best = self.best?;
        let edits = core::iter::successors(self.entered[best.number].latest, |&index| self.edits[index].previous);
        let edits: Vec<_> = edits.map(|index| self.edits[index]).collect();
        let is_clear =
            allowance.is_full && best.has_succeeded && self.lead_needed(&edits).is_some_and(|lead| best.lead >= lead);
        Some(Found { edits, is_finished: best.is_finished, is_partial: best.penalty == FAILURE, is_clear })
    }

    /// By how much some edits must lead to be recommended. Some are guesses at any lead.
    fn lead_needed(&self, edits: &[Proposal]) -> Option<Cost> {
        let Proposal { position, change, is_likely, .. } = *edits.last()?;
        let (before, after) = self.walker.source.text().split_at_checked(position.offset).unwrap_or_default();
        // In `printx)`, the `(` may just as well belong inside the word.
        let is_after_word = before.last().is_some_and(is_letter) && !after.first().is_some_and(is_break);
        let is_mark = |terminal| !self.costs.vocabulary.literal(terminal).iter().any(is_letter);
        let replaced = |end| self.walker.source.text().get(position.offset..end).unwrap_or_default().trim_ascii();
        let is_insertion = |edit: &Proposal| matches!(edit.change, Change::Insert(_)) && edit.position == position;
        let adds_gap_word = |edit: &Proposal| matches!(edit.change, Change::Insert(terminal) | Change::Replace { terminal, .. } if I::is_gap_word(terminal));
        match change {
            _ if edits.iter().any(adds_gap_word) => None,
            Change::Insert(terminal) | Change::Replace { terminal, .. }
                if is_after_word && is_mark(terminal) && self.costs.can_begin_brackets(terminal) =>
            {
                None
            }
            // The `}` of `"a b}"` may lack its opener just as well as a second `}`.
            Change::Replace { end, .. } if is_likely && self.costs.is_closing_bracket(replaced(end)) => None,
            _ if edits.iter().all(is_insertion) => Some(CLEAR_LEAD),
            _ => (edits.len() == 1).then_some(if is_likely { CLEAR_LEAD } else { CLEAR_LEAD_OF_REMOVAL }),
        }
    }

    /// Whether the best repair deletes what is no token, and the text then goes on. That slip is certain, so any
    /// other is a further error.
    fn has_deleted_no_token(&mut self, stuck: &Candidate<I::Mark>) -> bool {
        let latest = self.best.filter(|best| best.has_succeeded).and_then(|best| self.entered[best.number].latest);
        let next = self.look_from(stuck);
        // A broken string may come of a line that has lost more than its quote.
        let is_stray = self.walker.is_no_token(next) && self.walker.source.broken(next.token, next.bounds).is_none();
        is_stray && latest.is_some_and(|latest| self.edits[latest].change == Change::Delete)
    }

    fn steps(&self) -> usize {
        self.walker.simulator.steps
    }

    pub(super) fn has_steps_left(&self) -> bool {
        self.steps() < self.limit
    }

    fn far_sites(&mut self) -> Vec<Site> {
        let simulator = &self.walker.simulator;
        let opener = indentation::innermost_opener(simulator, self.error.probe.stack);
        let stacks = simulator.frames.downwards(self.error.probe.stack).take(SYMBOLS_SEARCHED).chain(opener);
        let starts: Vec<usize> = stacks.map(|stack| simulator.frames.top_bounds(stack).start).collect();
        let mut steps = 0;
        let sites = self.history.far_sites(&starts, &mut steps);
        self.walker.simulator.count(steps);
        sites
    }

    fn go_back(&mut self, sites: Vec<Site>) {
        // The race needs the other half.
        let limit = self.steps().midpoint(self.limit);
        for site in sites {
            let (Site::Throughout(index) | Site::Opening(index) | Site::Closing(index)) = site;
            match site {
                Site::Closing(_) => self.line_end_before(index).iter().for_each(|place| self.try_finishing(place)),
                _ if self.steps() > limit => {}
                Site::Opening(_) => self.line_end_before(index).iter().for_each(|place| self.try_insertions(place)),
                Site::Throughout(_) => self.try_throughout(index),
            }
        }
    }

    fn try_throughout(&mut self, index: usize) {
        let nearest = if index + 1 == self.history.0.len() { NEAREST } else { 0 };
        for (distance, (place, is_line_end)) in self.places(index).iter().rev().enumerate() {
            self.try_moves(place, if distance < nearest || *is_line_end { Moves::All } else { Moves::Likely });
            if *is_line_end {
                self.try_line_break(place);
            }
        }
    }

    /// The place where the line before a stretch ends. If line breaks are tokens, that is before those.
    fn line_end_before(&mut self, index: usize) -> Option<Candidate<I::Mark>> {
        let stretch = &self.history.0[index];
        if index == 0 || !self.walker.source.text()[..stretch.walk.position.offset].last().is_some_and(is_break) {
            return Some(Candidate::new(stretch.walk, stretch.mark.clone()));
        }
        self.places(index - 1).into_iter().skip(1).find_map(|(place, is_line_end)| is_line_end.then_some(place))
    }

    /// The places before each lexeme of a stretch, up to the error, and whether a line ends there.
    fn places(&mut self, index: usize) -> Vec<(Candidate<I::Mark>, bool)> {
        let stretch = &self.history.0[index];
        let end = self.history.0.get(index + 1).map_or(self.error.position, |next| next.walk.position);
        let mut walk = stretch.walk;
        let mut places = Vec::new();
        self.walker.source.reset(&stretch.mark);
        while walk.position < end {
            let next = self.walker.look(&walk);
            let is_line_end = walk.position.empties == 0 && self.walker.is_at_line_end(next);
            let cost = walk.cost + if is_line_end && walk.position.offset > 0 { 0 } else { GO_BACK };
            places.push((Candidate::new(Walk { cost, ..walk }, self.walker.source.mark()), is_line_end));
            if matches!(self.walker.step(&mut walk, next, self.plan), Step::Stuck | Step::Finished) {
                break;
            }
        }
        places
    }

    /// Makes all moves on a few of the parents, and says whether there were any.
    fn move_further(&mut self) -> bool {
        // The best so far may lack just one more edit.
        if let Some(best) = self.best.filter(|best| self.extended.replace(best.number) != Some(best.number)) {
            self.parents.retain(|parent| parent.number != best.number || parent.since_edit > 0);
            self.extend(self.entered[best.number].clone());
            return true;
        }
        let bound = self.bound;
        self.parents.retain(|parent| parent.walk.cost + FURTHER_MOVE + CHEAPEST < bound);
        self.walker.simulator.count(4 * self.parents.len());
        // After it come those that have kept the most for their cost.
        let lacking = |parent: &Candidate<_>| TOKENS_TO_SUCCEED.saturating_sub(parent.since_error);
        self.parents
            .sort_by_cached_key(|parent| Reverse((parent.walk.cost + FURTHER_MOVE * lacking(parent), parent.number)));
        let chosen = self.parents.split_off(self.parents.len().saturating_sub(PARENTS));
        let has_chosen = !chosen.is_empty();
        chosen.into_iter().rev().for_each(|parent| self.extend(parent));
        has_chosen
    }

    fn extend(&mut self, mut parent: Candidate<I::Mark>) {
        parent.walk.cost += FURTHER_MOVE;
        if parent.walk.cost + CHEAPEST < self.bound {
            // After one guess, no token that fits is given up for another.
            let next = self.look_from(&parent);
            let fits = self.walker.simulator.fits(&parent.walk.probe, next.terminal);
            self.try_moves(&parent, if fits { Moves::Adding } else { Moves::All });
            self.try_line_break(&parent);
        }
    }

    /// Makes a change before a candidate's next lexeme, and says whether that was possible.
    pub(super) fn edit(
        &mut self,
        candidate: &mut Candidate<I::Mark>,
        next: Bounds,
        change: Change,
        cost: Cost,
    ) -> bool {
        let Walk { position, planned, .. } = candidate.walk;
        if !self.walker.change(&mut candidate.walk, next, change) {
            return false;
        }
        self.edits.push(Proposal {
            position,
            change,
            planned,
            is_likely: cost <= END_BROKEN_TOKEN,
            previous: candidate.latest,
        });
        candidate.latest = Some(self.edits.len() - 1);
        candidate.walk.cost += cost;
        (candidate.since_edit, candidate.since_error) = (0, 0);
        true
    }

    /// Puts a candidate into the next race, unless it has just got a token that leads nowhere. The source
    /// must be in its state.
    pub(super) fn enter(&mut self, mut candidate: Candidate<I::Mark>, latest: Change) {
        let next = self.walker.look(&candidate.walk);
        let goes_on = matches!(latest, Change::Delete | Change::Skip { .. })
            || self.walker.simulator.fits(&candidate.walk.probe, next.terminal)
            || self.walker.is_no_token(next) && candidate.offset() > self.error.position.offset
            || self.walker.is_cursor(next)
            || self.plan.get(candidate.walk.planned).is_some_and(|edit| edit.position == candidate.walk.position);
        if !goes_on && candidate.offset() < self.error.position.offset {
            return;
        }
        self.walker.simulator.count(CANDIDATE);
        candidate.mark = self.walker.source.mark();
        if goes_on {
            candidate.number = self.entered.len();
            self.entered.push(candidate.clone());
            self.running.push(Box::new(candidate));
        } else {
            self.parents.push(Candidate { number: usize::MAX, ..candidate });
        }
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
}
