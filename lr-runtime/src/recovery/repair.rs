//! Recovery without help from the grammar: repairs the input, or failing that skips some.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::closing::closing;
use super::edit::{Edit, SHIFTS_TO_CONVINCE, SHIFTS_TO_SUCCEED};
use super::quotes::{Runaway, runaway};
use super::search::Search;
use super::state::{Hint, Progress, Recovery, Stopped};
use crate::error::{Message, Repair, RepairKind};
use crate::sink::{Grammar, RecoverySink, StandIn};
use crate::source::Source;
use crate::span::Span;
use crate::tables::{TableRef, Terminal};

const STEPS_PER_ERROR: usize = 1_000_000;
const STEPS_PER_INPUT: usize = 4_000_000;
/// Only the tokens that fit earn these, so garbage earns few.
const STEPS_PER_TOKEN: usize = 100;
/// The first errors always get a cheapest repair. See `search` for what later ones may get.
const ERRORS_BEFORE_CASCADE: usize = 3;
const CASCADE_STEPS_PER_INPUT: usize = 2_000_000;

/// What the searches of one parse share.
#[derive(Default)]
pub(super) struct Searches {
    /// By terminal, once a repair has needed them.
    penalties: Vec<usize>,
    steps: usize,
    cascade_steps: usize,
}

impl<G: Grammar, T: TableRef<'static>, S: RecoverySink<Token = I::Token>, I: Source> Recovery<'_, G, T, S, I> {
    /// Gets past the latest error, and tells it how.
    pub(super) fn repair(&mut self, searches: &mut Searches) -> Result<(), Stopped> {
        let (error, mut repairs) = (self.errors.len() - 1, Vec::new());
        let outcome = if let Some(runaway) = self.runaway_string(searches) {
            self.leave_string(&runaway, &mut repairs);
            Ok(())
        } else if let Some(edits) = self.search(searches, usize::MAX) {
            self.apply(&edits, &mut repairs)
        } else {
            self.skip(&mut repairs)
        };
        self.errors[error].set_repairs(repairs);
        outcome
    }

    fn steps_left(&self, searches: &Searches) -> Option<usize> {
        STEPS_PER_TOKEN.saturating_mul(self.kept).saturating_add(STEPS_PER_INPUT).checked_sub(searches.steps)
    }

    /// A string that has lost its end, if that explains the error better than one wrong token does.
    fn runaway_string(&mut self, searches: &mut Searches) -> Option<Runaway> {
        self.steps_left(searches)?;
        let offset = self.found().span.start;
        let runaway = runaway(self.input.text(), self.machine.view(), offset, &mut searches.steps)?;
        let Some(edits) = self.search(searches, 1) else { return Some(runaway) };
        let (is_convincing, steps) =
            self.try_out(|trials| trials.after(&edits).is_some_and(|trial| trials.goes_on(&trial, SHIFTS_TO_CONVINCE)));
        searches.steps += steps;
        (!is_convincing).then_some(runaway)
    }

    fn leave_string(&mut self, runaway: &Runaway, repairs: &mut Vec<Repair>) {
        let found = self.found().span;
        let span = Span::new(found.start, runaway.resume_at);
        self.input.jump(&self.input.mark(), span.end);
        self.sink.pass_over(span);
        self.new_hints.push((runaway.start, Hint::Unclosed));
        let what = Message(String::from("to the next quote, as the string before this seems to lack its end"));
        repairs.push(Repair { kind: RepairKind::Skip, span, token: None, what });
    }

    fn search(&mut self, searches: &mut Searches, max_cost: usize) -> Option<Vec<Edit>> {
        let limit = self.steps_left(searches)?.min(STEPS_PER_ERROR);
        for terminal in (searches.penalties.len()..self.tables.terminals).map(Terminal) {
            searches.penalties.push(match G::stand_in(terminal) {
                StandIn::Unread | StandIn::Literal(_) if !G::VOCABULARY.literal(terminal).is_empty() => 0,
                StandIn::Missing => 1000,
                _ => 2,
            });
        }
        let cascade_steps = match self.errors.len() > ERRORS_BEFORE_CASCADE {
            true => CASCADE_STEPS_PER_INPUT.saturating_sub(searches.cascade_steps).min(STEPS_PER_ERROR),
            false => 0,
        };
        let ((edits, cascade_steps), steps) = self.try_out(|trials| {
            let mut search = Search { trials, penalties: &searches.penalties, limit, cascade_steps };
            let edits = search.run(max_cost);
            let cascade_steps = if edits.is_some() { search.cascade_steps } else { 0 };
            (edits, cascade_steps)
        });
        searches.cascade_steps += cascade_steps;
        searches.steps += steps - cascade_steps;
        edits
    }

    /// Stops early if a guard, now that more actions have run, reads a token otherwise than in the search.
    pub(super) fn apply(&mut self, edits: &[Edit], repairs: &mut Vec<Repair>) -> Result<(), Stopped> {
        let vocabulary = G::VOCABULARY;
        for &edit in edits {
            let mut what = Message::default();
            match edit {
                Edit::Keep if self.keep()? == Progress::Rejected => break,
                Edit::Keep => {}
                Edit::Delete => {
                    let found = self.found();
                    let token = vocabulary.terminals.get(found.terminal.0).copied();
                    vocabulary.describe(&mut what, found.terminal, found.text);
                    repairs.push(Repair { kind: RepairKind::Delete, span: found.span, token, what });
                    self.drop_token()?;
                }
                Edit::Insert(terminal) => {
                    let span = Span::new(self.machine.last_end(), self.machine.last_end());
                    if !self.insert(terminal, span)? {
                        break;
                    }
                    self.input.inserted(terminal, span);
                    vocabulary.name(&mut what, terminal);
                    repairs.push(Repair {
                        kind: RepairKind::Insert,
                        span,
                        token: Some(vocabulary.terminals[terminal.0]),
                        what,
                    });
                }
            }
        }
        Ok(())
    }

    /// Drops tokens up to a place where the parse goes on as it must after a repair. At the end of
    /// the input, it closes what is open.
    fn skip(&mut self, repairs: &mut Vec<Repair>) -> Result<(), Stopped> {
        let (mut span, mut count) = (self.found().span, 0usize);
        let outcome = loop {
            if self.found().terminal == Terminal::END {
                break Err(Stopped(self.found().span));
            }
            match self.drop_token() {
                Ok(dropped) => (span.end, count) = (dropped.end.max(span.end), count + 1),
                Err(stopped) => break Err(stopped),
            }
            let (goes_on, steps) = self.try_out(|trials| trials.goes_on(&trials.start(), SHIFTS_TO_SUCCEED));
            self.steps += steps;
            if goes_on {
                break Ok(());
            }
        };
        if count > 0 {
            let what = Message(format!("{count} token{}", if count == 1 { "" } else { "s" }));
            repairs.push(Repair { kind: RepairKind::Skip, span, token: None, what });
        }
        if outcome.is_err() && self.found().terminal == Terminal::END {
            let (closing, steps) = self.try_out(closing);
            self.steps += steps;
            return closing.map_or(outcome, |closing| self.apply(&closing.edits, repairs));
        }
        outcome
    }
}
