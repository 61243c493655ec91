//! Drives a machine to the end of its input, whatever errors come.

use alloc::vec::Vec;

use super::repair::Searches;
use super::state::{Hint, Progress, Recovery, Stopped};
use crate::error::{Details, ambiguous, diagnose};
use crate::machine::{self, Halt, Machine};
use crate::sink::{Grammar, RecoverySink};
use crate::source::{Lexeme, Source};
use crate::span::Span;
use crate::tables::TableRef;

/// After `error` is shifted, yacc reports nothing more until this many tokens have been.
const QUIET_TOKENS: usize = 3;

/// How a parse with recovery has ended.
pub(crate) struct Recovered<I: Source> {
    /// Those of the grammar's syntax, in no order.
    pub(crate) errors: Vec<Details>,
    /// If it did not come to the end: from the first token that the sink has not heard of, to the latest.
    pub(crate) unread: Option<Span>,
    /// The strings and comments that seem to lack their ends.
    pub(crate) hints: Vec<(usize, Hint)>,
    pub(crate) machine: Machine<I::Token>,
    pub(crate) source: I,
}

/// `hints` must be in order, and are only for a sink that `TAKES_HINTS`.
#[inline(always)]
pub(crate) fn parse<G: Grammar, S: RecoverySink, I: Source<Token = S::Token>>(
    tables: impl TableRef<'static>,
    machine: Machine<S::Token>,
    source: I,
    sink: &mut S,
    hints: &[(usize, Hint)],
) -> Recovered<I> {
    let mut recovery = Recovery::<G, _, _, _>::new(tables, machine, source, sink);
    recovery.hints.extend(hints.iter().rev());
    let stop = recovery.run().err();
    let Recovery { machine, input, mut errors, new_hints, .. } = recovery;
    if tables.has_forks() {
        errors.extend(machine.ambiguities.iter().map(|ambiguity| *ambiguous(G::VOCABULARY, ambiguity, input.text())));
    }
    let unread = stop.map(|Stopped(at)| machine.waiting().next().map_or(at, |first| Span::new(first.1.start, at.end)));
    Recovered { errors, unread, hints: new_hints, machine, source: input.into_source() }
}

impl<G: Grammar, T: TableRef<'static>, S: RecoverySink<Token = I::Token>, I: Source> Recovery<'_, G, T, S, I> {
    #[inline(always)]
    fn run(&mut self) -> Result<(), Stopped> {
        // Errors are reported again once so many tokens have been kept.
        let (mut searches, mut quiet_until) = (Searches::default(), 0);
        let mut progress = Progress::Taken;
        loop {
            progress = match progress {
                Progress::Accepted => return Ok(()),
                Progress::Taken => match self.hurry() {
                    Some(progress) => progress?,
                    None => {
                        if S::TAKES_HINTS && !self.hints.is_empty() {
                            self.follow_hints()?;
                        }
                        self.keep()?
                    }
                },
                Progress::Rejected if self.input.is_cut(0) => return Ok(()),
                Progress::Rejected => {
                    self.recover(&mut searches, &mut quiet_until)?;
                    self.keep()?
                }
            };
        }
    }

    /// Runs the hot loop up to the next error or hint, unless tokens have been read ahead.
    #[inline(always)]
    fn hurry(&mut self) -> Option<Result<Progress, Stopped>> {
        let barrier = self.hints.last().filter(|_| S::TAKES_HINTS).map_or(usize::MAX, |hint| hint.0);
        let barrier = S::TAKES_HINTS.then_some((barrier, self.tables.no_token()));
        let mut source = self.input.source(barrier).filter(|_| !self.tables.may_loop)?;
        let outcome = machine::run::<true, _, S>(self.tables, &mut self.machine, &mut source, self.sink);
        let (count, held_back) = (source.count, source.held_back);
        self.kept += count;
        Some(match outcome {
            Ok(()) => Ok(Progress::Accepted),
            Err(Halt::Rejected(lexeme)) => {
                self.input.keep_latest(Lexeme { terminal: held_back.unwrap_or(lexeme.terminal), ..lexeme });
                Ok(if held_back.is_some() { Progress::Taken } else { Progress::Rejected })
            }
            Err(halt) => Err(self.stop(halt)),
        })
    }

    #[cold]
    #[inline(never)]
    fn recover(&mut self, searches: &mut Searches, quiet_until: &mut usize) -> Result<(), Stopped> {
        self.check_steps()?;
        let route = self.error_route();
        if self.kept >= *quiet_until || route.is_none() || self.found().terminal == self.tables.no_token() {
            let (details, steps) = diagnose(self.tables, G::VOCABULARY, &mut self.machine, &self.input.found());
            self.steps += steps;
            self.errors.push(*details);
        }
        match route {
            Some(route) => {
                *quiet_until = self.kept + QUIET_TOKENS;
                self.shift_error(&route)
            }
            None => self.repair(searches),
        }
    }
}
