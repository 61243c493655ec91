//! A parse that recovers, and the things that every kind of recovery does to it.

use alloc::format;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::trial::Trials;
use crate::error::{Details, ErrorKind, lexical};
use crate::invariant::mismatch;
use crate::machine::{Halt, Machine};
use crate::sink::{Grammar, RecoverySink};
use crate::source::{Found, Lexeme, Lookahead, Source};
use crate::span::Span;
use crate::tables::{TableRef, Terminal};

/// For everything but the search for repairs, such as working out what was expected on a deep stack.
const STEPS_PER_INPUT: usize = 20_000_000;
const STEPS_PER_KEPT_TOKEN: usize = 100;
/// For each error, and each token that is passed over.
const STEPS_PER_FAULT: usize = 2_000;

/// The parse cannot go on, and has not taken the token here.
pub(super) struct Stopped(pub(super) Span);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    Rejected,
    Taken,
    Accepted,
}

/// What a second parse of a text should do at some offset. See `hints`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Hint {
    /// This closer belongs before the next token.
    Close(Terminal),
    /// The token or comment that has the hint's offset in it lacks its end, and has run on over later lines.
    Unclosed,
}

pub(super) struct Recovery<'s, G, T, S, I: Source> {
    pub(super) tables: T,
    pub(super) machine: Machine<I::Token>,
    pub(super) sink: &'s mut S,
    pub(super) input: Lookahead<I>,
    pub(super) errors: Vec<Details>,
    /// The tokens of the input that fitted, and those that were passed over.
    pub(super) kept: usize,
    dropped: usize,
    pub(super) steps: usize,
    /// Those for this parse, with the next one last, and those that it has for another.
    pub(super) hints: Vec<(usize, Hint)>,
    pub(super) new_hints: Vec<(usize, Hint)>,
    grammar: PhantomData<G>,
}

impl<'s, G, T, S, I> Recovery<'s, G, T, S, I>
where
    G: Grammar,
    T: TableRef<'static>,
    S: RecoverySink<Token = I::Token>,
    I: Source,
{
    pub(super) fn new(tables: T, machine: Machine<I::Token>, source: I, sink: &'s mut S) -> Self {
        let input = Lookahead::new(source);
        Recovery {
            tables,
            machine,
            sink,
            input,
            errors: Vec::new(),
            kept: 0,
            dropped: 0,
            steps: 0,
            hints: Vec::new(),
            new_hints: Vec::new(),
            grammar: PhantomData,
        }
    }

    /// The next token.
    pub(super) fn found(&mut self) -> Found<'_> {
        self.input.look(0, &mut |token| self.machine.token_fits(self.tables, token));
        self.input.found()
    }

    /// Runs trials of what could come next, and then puts the input back as it is now.
    pub(super) fn try_out<R>(&mut self, run: impl FnOnce(&mut Trials<'_, T, S, I>) -> R) -> (R, usize) {
        let (end, present) = (self.machine.last_end(), self.input.position(self.machine.last_end()));
        let mut trials =
            Trials::new(self.machine.simulator(self.tables), self.sink, &mut self.input, present.clone(), end);
        let (result, steps) = (run(&mut trials), trials.simulator.steps);
        self.input.go_to(&present);
        (result, steps)
    }

    /// Takes the next token, if it fits.
    pub(super) fn keep(&mut self) -> Result<Progress, Stopped> {
        if self.found().terminal == self.tables.no_token() {
            return Ok(Progress::Rejected);
        }
        let lexeme = self.input.take();
        let (found, span) = (lexeme.terminal, lexeme.span);
        match self.machine.feed(self.tables, lexeme, self.sink) {
            Ok(taken) => {
                self.input.tell(found, span, Some(taken.terminal));
                self.kept += 1;
                Ok(if taken.is_accepted { Progress::Accepted } else { Progress::Taken })
            }
            Err(Halt::Rejected(lexeme)) => {
                self.input.put_back(lexeme);
                Ok(Progress::Rejected)
            }
            Err(halt) => Err(self.stop(halt)),
        }
    }

    /// Takes a token that is not in the input, and says whether it fitted. The source is not told.
    pub(super) fn insert(&mut self, terminal: Terminal, span: Span) -> Result<bool, Stopped> {
        let lexeme = Lexeme { terminal, span, token: self.sink.stand_in(terminal) };
        match self.machine.take(self.tables, lexeme, terminal, self.sink) {
            Ok(_) => Ok(true),
            Err(Halt::Rejected(_)) => Ok(false),
            Err(halt) => Err(self.stop(halt)),
        }
    }

    /// Passes over the next token. If the lexer could not read it, that is an error of its own.
    pub(super) fn drop_token(&mut self) -> Result<Span, Stopped> {
        self.check_steps()?;
        let found = self.found();
        let (span, is_long) = (found.span, found.text.trim_ascii().contains(&b'\n'));
        let is_unclosed = is_long && lexical(G::VOCABULARY, &found).is_some();
        match (lexical(G::VOCABULARY, &found), self.errors.last_mut()) {
            // It has been reported, or continues what has.
            (Some(_), Some(Details { kind: ErrorKind::Lexical, span: known, .. })) if known.end >= span.start => {
                known.end = span.end.max(known.end);
            }
            (details, _) => self.errors.extend(details.map(|details| *details)),
        }
        self.new_hints.extend(is_unclosed.then_some((span.start, Hint::Unclosed)));
        let lexeme = self.input.take();
        self.input.tell(lexeme.terminal, lexeme.span, None);
        self.sink.pass_over(lexeme.span);
        self.dropped += 1;
        Ok(span)
    }

    /// Reports the limit that has stopped the machine.
    pub(super) fn stop(&mut self, halt: Halt<I::Token, Infallible>) -> Stopped {
        let (details, span) = match halt {
            Halt::TooDeep(span) => (Details::too_deep(span, self.machine.max_depth()), span),
            Halt::TooManyReadings(span) => (Details::too_many_readings(span), span),
            // Recovery goes on after these.
            Halt::Rejected(_) | Halt::Ambiguous => mismatch(),
        };
        self.errors.push(*details);
        Stopped(span)
    }

    pub(super) fn check_steps(&mut self) -> Result<(), Stopped> {
        let earned = STEPS_PER_FAULT.saturating_mul(self.errors.len() + self.dropped);
        if self.steps.saturating_sub(STEPS_PER_INPUT)
            <= STEPS_PER_KEPT_TOKEN.saturating_mul(self.kept).saturating_add(earned)
        {
            return Ok(());
        }
        let message = format!(
            "too many errors: recovery stopped at its limit of {STEPS_PER_INPUT} steps, \
             with {STEPS_PER_KEPT_TOKEN} more for each token and {STEPS_PER_FAULT} for each error"
        );
        let span = self.found().span;
        self.errors.push(*Details::new(ErrorKind::TooManyErrors, span, &message));
        Err(Stopped(span))
    }
}
