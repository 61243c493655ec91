//! Drives a machine to the end of its input, whatever errors come.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::repair::Searches;
use super::state::{Progress, Recovery, Stopped};
use crate::error::{Details, ambiguous, diagnose};
use crate::machine::{self, Halt, Machine};
use crate::sink::{Grammar, RecoverySink};
use crate::source::Source;
use crate::span::Span;
use crate::tables::TableRef;

/// After `error` is shifted, yacc reports nothing more until this many tokens have been.
const QUIET_TOKENS: usize = 3;

/// How a parse with recovery has ended.
pub(crate) struct Recovered<I: Source> {
    /// Those of the grammar's syntax, in no order.
    pub(crate) errors: Vec<Box<Details>>,
    /// If it did not come to the end: from the first token that the sink has not heard of, to the latest.
    pub(crate) unread: Option<Span>,
    pub(crate) machine: Machine<I::Token>,
    pub(crate) source: I,
}

#[inline(always)]
pub(crate) fn parse<G: Grammar, S: RecoverySink, I: Source<Token = S::Token>>(
    tables: impl TableRef<'static>,
    machine: Machine<S::Token>,
    source: I,
    sink: &mut S,
) -> Recovered<I> {
    let mut recovery = Recovery::<G, _, _, _>::new(tables, machine, source, sink);
    let stop = recovery.run().err();
    let Recovery { machine, input, mut errors, .. } = recovery;
    if tables.has_forks() {
        errors.extend(machine.ambiguities.iter().map(|ambiguity| ambiguous(G::VOCABULARY, ambiguity, input.text())));
    }
    let unread = stop.map(|Stopped(at)| machine.waiting().next().map_or(at, |first| Span::new(first.1.start, at.end)));
    Recovered { errors, unread, machine, source: input.into_source() }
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
                Progress::Taken => self.hurry().unwrap_or_else(|| self.keep())?,
                Progress::Rejected if self.input.is_cut(0) => return Ok(()),
                Progress::Rejected => {
                    self.recover(&mut searches, &mut quiet_until)?;
                    self.keep()?
                }
            };
        }
    }

    /// Runs the hot loop up to the next error, unless tokens have been read ahead.
    #[inline(always)]
    fn hurry(&mut self) -> Option<Result<Progress, Stopped>> {
        let mut source = self.input.source().filter(|_| !self.tables.may_loop)?;
        let outcome = machine::run::<true, S>(self.tables, &mut self.machine, &mut source, self.sink);
        self.kept += source.count;
        Some(match outcome {
            Ok(()) => Ok(Progress::Accepted),
            Err(Halt::Rejected(lexeme)) => {
                self.input.keep_latest(lexeme);
                Ok(Progress::Rejected)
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
            self.errors.push(details);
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
