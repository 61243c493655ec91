//! Parsing on after errors.
//!
//! At a token that does not fit, an `error` alternative is used if one applies. Otherwise the
//! input is repaired, or if no repair is found in time, skipped. All work is counted in steps of
//! the automaton, against allowances that grow with the input read, so time stays linear.

mod error_symbol;
mod lookahead;
mod search;
mod seen;
mod tolerant;

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::convert::Infallible;

use lookahead::Lookahead;
use search::{Edit, SHIFTS_TO_SUCCEED, Search};
pub use tolerant::Salvage;
use tolerant::{Supplied, Tolerant};

use crate::driver::{Fed, Halt, Lexeme, Probe, Progress, Simulator, Source, Stepper};
use crate::error::{Details, Words, diagnose, lexical};
use crate::fixed::{Fixed, Plain};
use crate::generated::{Grammar, StandIn};
use crate::tables::END;
use crate::{Error, ErrorKind, Repair, RepairKind, Span};

const SEARCH_STEPS_PER_ERROR: usize = 1_000_000;
const SEARCH_STEPS_PER_INPUT: usize = 4_000_000;
const SEARCH_STEPS_PER_TOKEN: usize = 100;
/// The first errors always get a cheapest repair. See `search` for what later ones may get.
const ERRORS_BEFORE_ESCAPE: usize = 3;
const ESCAPE_STEPS_PER_INPUT: usize = 2_000_000;
/// For everything but the search, such as working out what was expected on a deep stack.
const OTHER_STEPS_PER_INPUT: usize = 20_000_000;
const OTHER_STEPS_PER_TOKEN: usize = 2_000;
/// After `error` is shifted, yacc reports nothing more until this many tokens have been.
const QUIET_TOKENS: usize = 3;

/// The parse cannot go on.
struct Stopped;

struct Recovery<G: Grammar, I: Source> {
    stepper: Stepper<Supplied<G::Token>>,
    semantics: Tolerant<G>,
    input: Lookahead<I>,
    /// By terminal, once a repair has needed them.
    penalties: Vec<usize>,
    quiet: usize,
    /// The tokens that fitted. Only those earn steps for the search, so garbage earns few.
    kept: usize,
    search_steps: usize,
    escape_steps_left: usize,
    steps: usize,
}

/// Gives the grammar back if it holds a result.
pub(crate) fn parse<G: Grammar>(
    grammar: G,
    entry: usize,
    max_depth: usize,
    source: impl Source<Token = G::Token>,
) -> (Option<G>, Vec<Error<G::Error>>) {
    let mut recovery = Recovery {
        stepper: Stepper::new(G::PLAIN_TABLES, entry, max_depth),
        semantics: Tolerant::new(grammar),
        input: Lookahead::new(source),
        penalties: Vec::new(),
        quiet: 0,
        kept: 0,
        search_steps: 0,
        escape_steps_left: ESCAPE_STEPS_PER_INPUT,
        steps: 0,
    };
    let has_result = recovery.run().is_ok() && recovery.semantics.has_all_values();
    let Tolerant { grammar, mut errors, .. } = recovery.semantics;
    // An action fails when its alternative ends, which may be after errors inside it.
    errors.sort_by_key(|error| error.span().start);
    (has_result.then_some(grammar), errors)
}

impl<G: Grammar, I: Source<Token = G::Token>> Recovery<G, I> {
    const TABLES: Fixed<G, Plain> = Fixed::REF;

    fn run(&mut self) -> Result<(), Stopped> {
        loop {
            match self.keep()? {
                Some(Progress::Accepted) => return Ok(()),
                Some(_) => (self.kept, self.quiet) = (self.kept + 1, self.quiet.saturating_sub(1)),
                None => self.recover()?,
            }
        }
    }

    /// Takes the next token, if it fits.
    fn keep(&mut self) -> Result<Option<Progress>, Stopped> {
        let Some(terminal) = self.stepper.admit(Self::TABLES, self.input.terminal(0)) else { return Ok(None) };
        let Lexeme { span, token, .. } = self.input.take();
        self.advance(Lexeme { terminal, span, token: token.map(Supplied::Token) }).map(Some)
    }

    fn advance(&mut self, lexeme: Lexeme<Supplied<G::Token>>) -> Result<Progress, Stopped> {
        let advanced = self.stepper.advance(Self::TABLES, lexeme, &mut self.semantics);
        self.check(advanced)
    }

    /// Depth is all that can stop a token that has been admitted.
    fn check<T>(&mut self, result: Result<T, Halt<Infallible>>) -> Result<T, Stopped> {
        result.map_err(|(Halt::TooDeep(span) | Halt::Rejected { span, .. })| {
            self.report(Details::too_deep(span, self.stepper.stack.max_depth));
            Stopped
        })
    }

    fn report(&mut self, details: Box<Details>) {
        self.semantics.errors.push(Error::new(details));
    }

    #[cold]
    fn recover(&mut self) -> Result<(), Stopped> {
        self.check_steps()?;
        let route = self.error_route();
        let found = self.input.found();
        if self.quiet == 0 || route.is_none() || found.terminal == G::PLAIN_TABLES.terminals {
            let mut simulator = Simulator::new(Self::TABLES, &self.stepper.stack);
            let details = diagnose(&mut simulator, self.stepper.pending, G::VOCABULARY, &found);
            self.steps += simulator.steps;
            self.report(details);
        }
        if let Some(route) = route {
            self.quiet = QUIET_TOKENS;
            return self.shift_error(route);
        }
        let (error, mut repairs) = (self.semantics.errors.len() - 1, Vec::new());
        let outcome = match self.search() {
            Some(edits) => edits.into_iter().try_for_each(|edit| self.apply(edit, &mut repairs)),
            None => self.skip(&mut repairs),
        };
        self.semantics.errors[error].details.set_repairs(repairs);
        outcome
    }

    fn check_steps(&mut self) -> Result<(), Stopped> {
        if self.steps <= OTHER_STEPS_PER_TOKEN.saturating_mul(self.input.taken).saturating_add(OTHER_STEPS_PER_INPUT) {
            return Ok(());
        }
        let message = format!(
            "too many errors: recovery stopped at its limit of {OTHER_STEPS_PER_INPUT} steps and {OTHER_STEPS_PER_TOKEN} for each token"
        );
        let span = self.input.found().span;
        self.report(Details::new(ErrorKind::TooManyErrors, span, &message));
        Err(Stopped)
    }

    fn search(&mut self) -> Option<Vec<Edit>> {
        let allowance = SEARCH_STEPS_PER_TOKEN.saturating_mul(self.kept).saturating_add(SEARCH_STEPS_PER_INPUT);
        let limit = allowance.checked_sub(self.search_steps)?.min(SEARCH_STEPS_PER_ERROR);
        for terminal in self.penalties.len()..G::PLAIN_TABLES.terminals {
            self.penalties.push(match G::stand_in(terminal) {
                StandIn::Unread | StandIn::Literal(_) if !G::VOCABULARY.literal(terminal).is_empty() => 0,
                StandIn::Missing => 1000,
                _ => 2,
            });
        }
        let mut simulator = Simulator::new(Self::TABLES, &self.stepper.stack);
        let start = simulator.probe(self.stepper.pending);
        let input = &mut |distance| self.input.terminal(distance);
        let is_cascade = self.semantics.errors.len() > ERRORS_BEFORE_ESCAPE;
        let escape_steps = if is_cascade { self.escape_steps_left.min(SEARCH_STEPS_PER_ERROR) } else { 0 };
        let mut search = Search { simulator: &mut simulator, input, penalties: &self.penalties, limit, escape_steps };
        let edits = search.run(start);
        let escape_steps = if edits.is_some() { search.escape_steps } else { 0 };
        self.escape_steps_left = self.escape_steps_left.saturating_sub(escape_steps);
        self.search_steps += simulator.steps - escape_steps;
        edits
    }

    fn apply(&mut self, edit: Edit, repairs: &mut Vec<Repair>) -> Result<(), Stopped> {
        let (vocabulary, mut what) = (G::VOCABULARY, Words::default());
        match edit {
            Edit::Keep => self.keep().map(drop),
            Edit::Delete => {
                let found = self.input.found();
                let token = vocabulary.terminals.get(found.terminal).copied();
                vocabulary.describe(&mut what, found.terminal, found.text);
                repairs.push(Repair { kind: RepairKind::Delete, span: found.span, token, what });
                self.drop_token().map(drop)
            }
            Edit::Insert(terminal) => {
                let span = Span::new(self.stepper.last_end(), self.stepper.last_end());
                let token = Some(vocabulary.terminals[terminal]);
                vocabulary.name(&mut what, terminal);
                repairs.push(Repair { kind: RepairKind::Insert, span, token, what });
                let token = match G::stand_in(terminal) {
                    StandIn::Unread => None,
                    StandIn::Literal(token) | StandIn::Placeholder(token) => Some(Supplied::Token(token)),
                    StandIn::Missing => Some(Supplied::Missing),
                };
                self.advance(Lexeme { terminal, span, token }).map(drop)
            }
        }
    }

    /// Drops tokens up to a place where the parse goes on as it must after a repair.
    fn skip(&mut self, repairs: &mut Vec<Repair>) -> Result<(), Stopped> {
        let (mut span, mut count) = (self.input.found().span, 0usize);
        let outcome = loop {
            if self.input.terminal(0) == END {
                break if self.goes_on() { Ok(()) } else { Err(Stopped) };
            }
            match self.drop_token() {
                Ok(dropped) => (span.end, count) = (dropped.end, count + 1),
                Err(stopped) => break Err(stopped),
            }
            if self.goes_on() {
                break Ok(());
            }
        };
        if count > 0 {
            let what = Words(format!("{count} token{}", if count == 1 { "" } else { "s" }));
            repairs.push(Repair { kind: RepairKind::Skip, span, token: None, what });
        }
        outcome
    }

    fn goes_on(&mut self) -> bool {
        let mut simulator = Simulator::new(Self::TABLES, &self.stepper.stack);
        let (mut probe, mut next) = (simulator.probe(self.stepper.pending), Probe::default());
        let mut fed = Fed::Taken;
        for distance in 0..SHIFTS_TO_SUCCEED {
            if fed == Fed::Taken {
                fed = simulator.feed_input(&probe, self.input.terminal(distance), &mut next);
                core::mem::swap(&mut probe, &mut next);
            }
        }
        self.steps += simulator.steps;
        fed != Fed::Rejected
    }

    /// Passes over the next token. If the lexer could not read it, that is an error of its own.
    fn drop_token(&mut self) -> Result<Span, Stopped> {
        self.check_steps()?;
        let found = self.input.found();
        let span = found.span;
        if let Some(details) = lexical(G::VOCABULARY, &found) {
            let latest = self.semantics.errors.iter_mut().rev().find(|error| error.kind() != ErrorKind::Action);
            match latest.map(|error| &mut *error.details) {
                // It has been reported, or continues what has.
                Some(Details { kind: ErrorKind::Lexical, span: known, .. }) if known.end >= span.start => {
                    known.end = span.end
                }
                _ => self.report(details),
            }
        }
        self.input.take();
        Ok(span)
    }
}
