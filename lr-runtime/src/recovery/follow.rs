//! Runs the parser through the input, with the edits of a plan.

use core::convert::Infallible;

use super::edit::{Change, Edit, Plan, Position};
use super::plan::report;
use super::walk::{Walk, Walker};
use crate::error::{Details, Repair, RepairKind, Vocabulary};
use crate::invariant::mismatch;
use crate::machine::{self, Halt, Machine, Workspace};
use crate::sink::RecoverySink;
use crate::source::{BYTES_PER_TOKEN, Editable, Lexeme, Paced, Source};
use crate::span::{Bounds, Span};
use crate::tables::{TableRef, Terminal};

/// Why the parser does not go on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// It has come to the end of the input, or to an editor's cursor.
    Finished,
    /// At an error for which the plan has no edits.
    Stuck,
    /// For good, before the token with this span.
    Stopped(Span),
}

pub(super) struct Follower<'a, T, S, I: Editable> {
    pub(super) tables: T,
    pub(super) vocabulary: &'static Vocabulary,
    pub(super) machine: Machine<I::Token>,
    pub(super) source: &'a mut I,
    pub(super) sink: &'a mut S,
    /// It counts empty lexemes only from the latest call of `run`, or before an edit.
    pub(super) position: Position,
    /// The tokens that it has kept since the latest edit.
    pub(super) kept: usize,
}

type Outcome<I, T> = Result<T, Halt<<I as Source>::Token, Infallible>>;

impl<T: TableRef<'static>, S: RecoverySink<Token = I::Token>, I: Editable> Follower<'_, T, S, I> {
    pub(super) fn run(&mut self, plan: &mut Plan) -> Ending {
        // The hot loop needs the machine to be just after a token of the source, or at its start.
        let mut may_hurry = self.position == Position::default() && self.machine.view().depth == 0;
        // The errors that have been met, or repaired in advance.
        let mut met = plan.edits.iter().map(|edit| edit.error + 1).min().unwrap_or(plan.errors.len());
        let outcome = loop {
            let due = plan.edits.front().map_or(Position { offset: usize::MAX, empties: 0 }, |edit| edit.position);
            let has_room = self.position.offset < due.offset && (I::HAS_TEXT || plan.edits.is_empty());
            let outcome = if due <= self.position
                && let Some(edit) = plan.edits.pop_front()
            {
                met = met.max(edit.error + 1);
                let outcome = self.make(edit, &mut plan.errors[edit.error]);
                (may_hurry, self.kept) = (false, 0);
                outcome
            } else if may_hurry && has_room && !self.tables.may_loop {
                self.hurry(due.offset)
            } else {
                may_hurry = true;
                self.keep()
            };
            match outcome {
                Ok(None) => {}
                Ok(Some(ending)) => break Ok(ending),
                Err(halt) => break Err(halt),
            }
        };
        if !plan.edits.is_empty() {
            // A limit has been reached, or a guard has changed its answer.
            plan.errors.truncate(met);
            plan.edits.clear();
        }
        outcome.unwrap_or_else(|halt| self.halted(halt, plan))
    }

    fn halted(&mut self, halt: Halt<I::Token, Infallible>, plan: &mut Plan) -> Ending {
        let (details, span) = match halt {
            Halt::Rejected(lexeme) => {
                let is_no_token = lexeme.terminal == self.tables.no_token();
                let is_cursor = is_no_token && self.source.found(lexeme.terminal, lexeme.bounds).fault.is_cursor();
                self.source.put_back(lexeme);
                return if is_cursor { Ending::Finished } else { Ending::Stuck };
            }
            Halt::TooDeep(span) => (Details::too_deep(span, self.machine.max_depth()), span),
            Halt::TooManyReadings(span) => (Details::too_many_readings(span), span),
            // The sink breaks ties.
            Halt::Ambiguous => mismatch(),
        };
        report(&mut plan.errors, *details);
        Ending::Stopped(span)
    }

    /// Runs the hot loop until the source has come to an offset.
    fn hurry(&mut self, offset: usize) -> Outcome<I, Option<Ending>> {
        let outcome = hurry(self.tables, &mut self.machine, self.source, self.sink, offset);
        // Counting the tokens would slow valid input.
        self.kept += self.source.offset().saturating_sub(self.position.offset) / BYTES_PER_TOKEN;
        self.position = Position { offset: self.source.offset(), empties: 0 };
        match outcome {
            Err(Halt::Rejected(_)) if self.position.offset >= offset => Ok(None),
            outcome => outcome.map(|()| Some(Ending::Finished)),
        }
    }

    fn next(&mut self) -> Lexeme<I::Token> {
        self.source.next(&mut |token| self.machine.token_fits(self.tables, token))
    }

    fn keep(&mut self) -> Outcome<I, Option<Ending>> {
        let lexeme = self.next();
        let is_accepted = self.machine.feed_and_tell(self.tables, lexeme, self.source, self.sink)?;
        self.position.advance(self.source.offset());
        self.kept += 1;
        Ok(is_accepted.then_some(Ending::Finished))
    }

    /// Gives the machine a token that is not in the input, and says whether it fitted.
    fn insert(&mut self, terminal: Terminal, bounds: Bounds) -> Outcome<I, bool> {
        let lexeme = Lexeme { terminal, bounds, token: self.sink.stand_in(terminal) };
        match self.machine.take(self.tables, lexeme, terminal, self.sink) {
            Err(Halt::Rejected(_)) => Ok(false),
            outcome => outcome.map(|_| true),
        }
    }

    /// Makes an edit, and tells its error.
    fn make(&mut self, Edit { position, change, .. }: Edit, error: &mut Details) -> Outcome<I, Option<Ending>> {
        let lexeme = self.next();
        let Lexeme { terminal: token, bounds: next, .. } = lexeme;
        self.source.put_back(lexeme);
        match change {
            _ if position < self.position => return Ok(Some(Ending::Stuck)),
            Change::Stop => return Ok(Some(Ending::Stopped(next.span()))),
            Change::Error => return self.use_error_alternative(),
            _ => {}
        }
        if let Some((terminal, bounds)) = change.token(self.source, next) {
            if error.is_repair_clear && error.repairs.is_empty() {
                let (simulator, probe) = self.machine.simulator(self.tables);
                let symbols = simulator.symbols(&probe).map(|(symbol, bounds)| (symbol, bounds.span()));
                let gap = Span::new(bounds.end, next.start);
                error.note_insertion(terminal, symbols, self.source.text(), gap);
            }
            if !self.insert(terminal, bounds)? {
                return Ok(Some(Ending::Stuck));
            }
            error.repairs.push(Repair::insertion(self.vocabulary, terminal, bounds.span()));
        }
        if let Some(span) = change.tell(self.source, next, &mut self.position) {
            let text = self.source.text().get(span.range()).unwrap_or_default();
            let is_one_lexeme = change == Change::Delete || span == next.span();
            let kind = if is_one_lexeme { RepairKind::Delete } else { RepairKind::Skip };
            let token = Some(token).filter(|_| is_one_lexeme);
            let mut repair = Repair::removal(self.vocabulary, kind, token, span, text, next.has_text());
            repair.is_next = self.kept == 0 && !error.repairs.is_empty() || matches!(change, Change::Replace { .. });
            error.repairs.push(repair);
            self.sink.pass_over(span);
        }
        Ok(None)
    }

    fn use_error_alternative(&mut self) -> Outcome<I, Option<Ending>> {
        let workspace = &mut Workspace::default();
        let (simulator, probe) = self.machine.simulator_in(self.tables, workspace);
        let guard = |terminal, token: &I::Token| self.sink.guard(terminal, token);
        let mut walker = Walker::new(simulator, self.source, &guard);
        let mut walk = Walk { position: self.position, ..Walk::from(probe) };
        let next = walker.look(&walk);
        let Some(route) = walker.error_route(&walk, next) else { return Ok(Some(Ending::Stuck)) };
        let shifted = walker.shift_error(&mut walk, &route, |_| {});
        self.position = walk.position;
        if !route.keeps_waiting {
            let upcoming = self.machine.drop_waiting().front().map_or(next.bounds, |first| first.bounds);
            self.machine.reduce_on(self.tables, Terminal::ERROR, route.reductions, upcoming, self.sink)?;
        }
        for _ in 0..route.pops {
            self.sink.discard_top(&self.tables, self.machine.view());
            self.machine.pop();
        }
        let (Ok(span) | Err(span)) = shifted;
        self.sink.pass_over(span);
        let is_shifted = shifted.is_ok() && self.insert(Terminal::ERROR, span.into())?;
        Ok((!is_shifted).then(|| Ending::Stopped(Bounds::at(self.source.insertion_point()).span())))
    }
}

/// As arguments, the parts are known not to overlap, and stay in registers.
#[inline(never)]
fn hurry<S: RecoverySink<Token = I::Token>, I: Editable>(
    tables: impl TableRef<'static>,
    machine: &mut Machine<I::Token>,
    source: &mut I,
    sink: &mut S,
    offset: usize,
) -> Outcome<I, ()> {
    machine::run::<true, _, S>(tables, machine, &mut Paced::new(source, offset, tables.no_token()), sink)
}
