//! Decides on the edits: walks through the input without values, and gets past each error.

use alloc::vec::Vec;

use super::budget::{Budget, DIAGNOSIS, LIMIT};
use super::costs::{Costs, TOKENS_TO_SUCCEED};
use super::edit::{Change, Edit, Plan, Position};
use super::error_symbol::Route;
use super::history::{History, STRETCH_LENGTH, Stretch};
use super::indentation::Fit;
use super::lines::{has_indentation, line_end};
use super::replacement;
use super::search::Search;
use super::walk::{Next, Step, Walk, Walker};
use crate::error::{Details, ErrorKind, diagnose, lexical};
use crate::machine::{Probe, Verdict};
use crate::mistakes::{Advisor, Trail};
use crate::sink::Grammar;
use crate::source::Editable;
use crate::span::Span;
use crate::tables::{Recovering, Terminal};

/// The limit on a fork counts the symbols of all earlier ones that a walk has kept. Beyond so many it forgets its history.
const MAX_FORK_SYMBOLS: usize = 500_000;

/// What one error leaves to the next.
pub(super) struct Recovery {
    pub(super) plan: Plan,
    pub(super) budget: Budget,
    costs: Costs,
    max_depth: usize,
    heeds_indentation: bool,
    heeds_mistakes: bool,
    next_error: NextError,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum NextError {
    New,
    /// It is a part of the latest, whose repair is not complete.
    SameAgain,
    /// It comes just after `error`, so yacc would not report it.
    Quiet,
}

impl Recovery {
    pub(super) fn new<G: Grammar>(costs: Costs, max_depth: usize, text: &[u8], heeds_mistakes: bool) -> Self {
        Recovery {
            plan: Plan::default(),
            budget: Budget::new(G::recovering().terminals, G::recovering().has_order()),
            costs,
            max_depth,
            heeds_indentation: has_indentation(text),
            heeds_mistakes,
            next_error: NextError::New,
        }
    }
}

pub(super) struct Planner<'a, G, I: Editable> {
    recovery: &'a mut Recovery,
    walker: Walker<'a, Recovering<G>, I>,
    walk: Walk,
    history: History<I::Mark>,
    /// The walk's tokens, if the grammar has mistakes to look for among them.
    trail: Trail<Position>,
}

/// Whether there may be more to plan.
#[derive(PartialEq, Eq)]
enum Rest {
    Unknown,
    Planned,
}

impl<'a, G: Grammar, I: Editable> Planner<'a, G, I> {
    pub(super) fn new(recovery: &'a mut Recovery, mut walker: Walker<'a, Recovering<G>, I>, walk: Walk) -> Self {
        walker.is_text_indented = recovery.heeds_indentation;
        Planner { recovery, walker, walk, history: History(Vec::new()), trail: Trail::default() }
    }

    /// Plans for the error at which the walk is stuck, with no edit before it. What was expected is what follows `probe`.
    pub(super) fn plan_one(mut self, probe: Probe) {
        let next = self.walker.look(&self.walk);
        self.recovery.budget.offset = self.walk.position.offset;
        self.get_past(next, probe);
        self.pay();
    }

    /// Plans for all the errors from the start of the input, and gives the position of the first.
    /// At a limit it leaves the rest to `plan_one`, as the parser itself may get further.
    pub(super) fn plan_all(mut self) -> Option<Position> {
        let mut first = None;
        while let Some(next) = self.walk_to_error() {
            first.get_or_insert(self.walk.position);
            if self.get_past(next, self.walk.probe) == Rest::Planned {
                break;
            }
        }
        self.pay();
        let budget = &mut self.recovery.budget;
        budget.spent = budget.spent.min(budget.earned());
        first
    }

    fn pay(&mut self) {
        self.recovery.budget.spent += core::mem::take(&mut self.walker.simulator.steps);
    }

    /// Gives the lexeme at which the walk is stuck.
    fn walk_to_error(&mut self) -> Option<Next> {
        let mut length = STRETCH_LENGTH;
        let mut is_after_text = true;
        loop {
            let next = self.walker.look(&self.walk);
            if is_after_text && (length >= STRETCH_LENGTH || next.indentation.is_some()) {
                self.begin_stretch(next)?;
                length = 0;
            }
            let before = self.walk.position.offset;
            match self.step(next) {
                Step::Finished => return None,
                Step::Stuck => {
                    let is_limit = self.walker.simulator.is_exhausted;
                    return (!is_limit && self.walk.planned == self.recovery.plan.edits.len()).then_some(next);
                }
                Step::Kept(fit) if self.walk.position.offset > before => self.note_token(next, fit, length == 0),
                Step::Kept(_) | Step::Edited => {}
            }
            is_after_text = self.walk.position.offset > before;
            length += usize::from(is_after_text);
        }
    }

    /// Makes the walk's next step, and adds any token that the parser gets in it to the trail.
    #[inline(always)]
    fn step(&mut self, next: Next) -> Step {
        let edits = &self.recovery.plan.edits;
        if !G::MAY_HAVE_MISTAKES {
            return self.walker.step(&mut self.walk, next, edits);
        }
        let before = self.walk;
        let inserted = edits.get(before.planned).and_then(|edit| edit.change.token(self.walker.source, next.bounds));
        let step = self.walker.step(&mut self.walk, next, edits);
        match (step, inserted) {
            (Step::Kept(_), _) => self.trail.push(&before.probe, next.terminal, next.bounds, before.position),
            (Step::Edited, Some((terminal, bounds))) => {
                self.trail.push(&before.probe, terminal, bounds, before.position)
            }
            _ => {}
        }
        step
    }

    /// The walk can then not go back to any earlier place.
    fn forget_history(&mut self) {
        self.history.0.clear();
        if G::MAY_HAVE_MISTAKES {
            self.trail = Trail::default();
        }
    }

    /// Takes the walk back to the start of the stretch that has a position, if it has passed that.
    fn go_back(&mut self, position: Position) {
        if position < self.walk.position {
            let index = self.history.index(position);
            let stretch = &self.history.0[index];
            self.walk = stretch.walk;
            self.walker.source.reset(&stretch.mark);
            self.history.0.truncate(index);
            if G::MAY_HAVE_MISTAKES {
                self.trail.go_back(self.walk.position);
            }
        }
    }

    /// `None` if the walk should be given up.
    fn begin_stretch(&mut self, next: Next) -> Option<()> {
        self.pay();
        if self.walk.probe.is_at_rest() && self.walker.simulator.symbols_in_forks() > MAX_FORK_SYMBOLS {
            self.walker.simulator.forget_forks();
            self.forget_history();
        }
        let mark = self.walker.source.mark();
        let (indentation, first) = (next.indentation, next.terminal);
        self.history.0.push(Stretch { walk: self.walk, mark, indentation, first, fit: Fit::Fine });
        (!self.recovery.budget.is_hopeless() && self.walk.probe.stack.depth <= self.recovery.max_depth).then_some(())
    }

    #[inline]
    fn note_token(&mut self, next: Next, fit: Fit, is_first: bool) {
        if let Some(stretch) = self.history.0.last_mut().filter(|_| is_first) {
            (stretch.first, stretch.fit) = (next.terminal, fit);
        }
        let budget = &mut self.recovery.budget;
        budget.kept += usize::from(self.walk.position.offset > budget.offset);
        budget.offset = budget.offset.max(self.walk.position.offset);
    }

    /// Reports the error at which the walk is stuck, and plans its edits. The walk is then before the first of those.
    fn get_past(&mut self, next: Next, expecting: Probe) -> Rest {
        let route = self.walker.error_route(&self.walk, next);
        let is_new = match self.recovery.next_error {
            _ if self.walker.is_no_token(next) && next.bounds.has_text() => true,
            NextError::Quiet => route.is_none(),
            next_error => next_error == NextError::New,
        };
        if is_new {
            // A soft keyword is named as it was written, and a guarded token as its guard read it.
            let is_soft = self.walker.simulator.tables.fallback(next.token).is_some();
            let found = self.walker.source.found(if is_soft { next.token } else { next.terminal }, next.bounds);
            let details = diagnose(&mut self.walker.simulator, self.recovery.costs.vocabulary, &expecting, &found);
            report(&mut self.recovery.plan.errors, *details);
            self.walker.simulator.count(DIAGNOSIS);
        }
        self.recovery.next_error = NextError::New;
        let is_replaced = G::MAY_HAVE_MISTAKES
            && is_new
            && self.advise(expecting).is_some_and(|(span, terminals)| self.replace(span, terminals));
        self.pay();
        if is_replaced {
            return Rest::Unknown;
        }
        match (route, self.recovery.budget.allowance()) {
            (_, Err(bytes)) if !self.walker.is_at_end(next) => self.skip(next, bytes),
            (Some(route), _) => self.use_error_alternative(&route),
            (None, _) => self.repair(next),
        }
    }

    /// Looks for the mistake behind the latest error. Gives its replacement, if it has one.
    fn advise(&mut self, expecting: Probe) -> Option<(Span, &'static [Terminal])> {
        let Recovery { plan, budget, heeds_mistakes, .. } = &mut *self.recovery;
        // The first error is always that of `parse`.
        let is_affordable = plan.errors.len() == 1 || budget.allowance().is_ok();
        let advisor = Advisor::new(G::mistakes().filter(|_| *heeds_mistakes && is_affordable)?, G::plain());
        let details = plan.errors.last_mut()?;
        let Walker { simulator, source, guard, .. } = &mut self.walker;
        let present = source.mark();
        let rejected = source.next(&mut |token| simulator.token_fits(&self.walk.probe, token));
        let replacement =
            advisor.advise(details, simulator, (&self.trail, expecting), (&mut **source, rejected), *guard);
        source.reset(&present);
        replacement
    }

    /// Plans a mistake's replacement as the repair, if the parser gets past the error with it.
    fn replace(&mut self, span: Span, terminals: &[Terminal]) -> bool {
        let plan = &mut self.recovery.plan;
        let size = self.walker.simulator.size();
        let present = self.walker.source.mark();
        let changes = replacement::changes(&mut self.walker, &self.history, &plan.edits, self.walk, span, terminals);
        self.walker.simulator.shrink_to(size);
        self.walker.simulator.is_exhausted = false;
        self.walker.source.reset(&present);
        let Some(&(first, _)) = changes.as_ref().and_then(|changes| changes.first()) else { return false };
        let error = plan.errors.len() - 1;
        plan.errors[error].is_repair_clear = true;
        plan.edits.extend(changes.into_iter().flatten().map(|(position, change)| Edit { position, change, error }));
        self.go_back(first);
        true
    }

    fn add(&mut self, change: Change) -> Rest {
        let Plan { edits, errors } = &mut self.recovery.plan;
        edits.push_back(Edit { position: self.walk.position, change, error: errors.len() - 1 });
        if change == Change::Stop { Rest::Planned } else { Rest::Unknown }
    }

    fn repair(&mut self, next: Next) -> Rest {
        let Recovery { plan, budget, costs, max_depth, next_error, .. } = &mut *self.recovery;
        let size = self.walker.simulator.size();
        let present = self.walker.source.mark();
        let search = Search::new(&mut self.walker, costs, &self.history, &plan.edits, self.walk, *max_depth);
        let found = search.run(budget.allowance().unwrap_or_default());
        self.walker.simulator.shrink_to(size);
        self.walker.simulator.is_exhausted = false;
        self.walker.source.reset(&present);
        let Some(found) = found else {
            return if self.walker.is_at_end(next) { self.add(Change::Stop) } else { self.skip(next, 1) };
        };
        for proposal in &found.edits {
            let edit = Edit { position: proposal.position, change: proposal.change, error: plan.errors.len() - 1 };
            plan.edits.insert(proposal.planned, edit);
        }
        let error = plan.errors.len() - 1;
        plan.errors[error].is_repair_clear =
            found.is_clear && plan.edits.iter().filter(|edit| edit.error == error).count() == found.edits.len();
        if found.is_partial {
            *next_error = NextError::SameAgain;
        }
        if let Some(first) = found.edits.last() {
            self.go_back(first.position);
        }
        if found.is_finished { Rest::Planned } else { Rest::Unknown }
    }

    /// Passes over at least so many bytes, for want of a search.
    fn skip(&mut self, next: Next, bytes: usize) -> Rest {
        let source = &mut *self.walker.source;
        let present = source.mark();
        let least = source.offset_after(next.bounds) + bytes;
        let change = Change::Skip { end: line_end(source.text(), least).unwrap_or(least) };
        self.add(change);
        let mut after = self.walk;
        let next = self.walker.look(&after);
        self.walker.change(&mut after, next.bounds, change);
        self.recovery.budget.offset = self.recovery.budget.offset.max(after.position.offset);
        if self.recovery.budget.allowance().is_err() && after.position.offset < least {
            let end = self.walker.source.insertion_point();
            report(&mut self.recovery.plan.errors, *Details::new(ErrorKind::TooManyErrors, Span::new(end, end), LIMIT));
            self.recovery.next_error = NextError::SameAgain;
        }
        self.walker.source.reset(&present);
        Rest::Unknown
    }

    fn use_error_alternative(&mut self, route: &Route) -> Rest {
        self.add(Change::Error);
        self.walk.planned = self.recovery.plan.edits.len();
        // No edit can lie before symbols that have been popped.
        self.forget_history();
        let Recovery { plan, costs, .. } = &mut *self.recovery;
        let mut is_first = true;
        let shifted = self.walker.shift_error(&mut self.walk, route, |found| {
            let details = lexical(costs.vocabulary, found).filter(|_| !is_first);
            details.into_iter().for_each(|details| report(&mut plan.errors, *details));
            is_first = false;
        });
        if shifted.is_err() {
            return Rest::Planned;
        }
        if costs.vocabulary.reports_all_errors {
            return Rest::Unknown;
        }
        let present = self.walker.source.mark();
        let mut ahead = self.walk;
        let is_soon_stuck = (0..TOKENS_TO_SUCCEED).find_map(|_| {
            let next = self.walker.look(&ahead);
            Some(self.walker.keep(&mut ahead, next)).filter(|&verdict| verdict != Verdict::Taken)
        });
        if is_soon_stuck == Some(Verdict::Rejected) {
            self.recovery.next_error = NextError::Quiet;
        }
        self.walker.source.reset(&present);
        Rest::Unknown
    }
}

/// Adds an error. One about a line's end or an unclosed comment may begin before the latest, and is then cut.
pub(super) fn report(errors: &mut Vec<Details>, mut details: Details) {
    let earliest = errors.last().map_or(0, |latest| latest.span.start);
    details.span = Span::new(details.span.start.max(earliest), details.span.end.max(earliest));
    errors.push(details);
}
