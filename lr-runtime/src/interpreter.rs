//! Runs tables that were built at run time.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

use crate::driver::{self, DEFAULT_MAX_DEPTH, Halt, IDLE_LIMIT, Reduced, Semantics, Simulator, Stepper, View};
use crate::inspect::{self, Outline, Recording};
use crate::tables::{END, Tables};
use crate::{Trace, Tree};

/// Runs the packed tables of lr-core on the driver that `grammar!` uses, without values.
///
/// A sentence is a slice of terminals' indices, without the end of input. Each token's span is
/// its index in that slice.
#[derive(Clone, Copy)]
pub struct Interpreter<'a> {
    tables: Tables<'a>,
    outline: Outline<'a>,
    entry: usize,
    max_depth: usize,
}

/// The bytes are not tables from the same version of lr-core, or the names or the entry point
/// are not theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadTables;

/// Where and why an [`Interpreter`] stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    index: usize,
    expected: Vec<usize>,
    limit: Option<&'static str>,
}

impl<'a> Interpreter<'a> {
    /// Opens packed tables at their first entry point. The names are for trees and traces, and
    /// are in the order of the grammar's terminals and nonterminals.
    pub fn new(tables: &'a [u8], terminals: &'a [&'a str], nonterminals: &'a [&'a str]) -> Result<Self, BadTables> {
        let tables = Tables::checked(tables).ok_or(BadTables)?;
        if terminals.len() != tables.terminals || nonterminals.len() != tables.rules {
            return Err(BadTables);
        }
        let outline = Outline { terminals, rules: nonterminals, helpers: &[], inlined: &[] };
        Ok(Interpreter { tables, outline, entry: 0, max_depth: DEFAULT_MAX_DEPTH })
    }

    /// Chooses another entry point.
    pub fn entry(self, entry: usize) -> Result<Self, BadTables> {
        if entry < self.tables.entries { Ok(Interpreter { entry, ..self }) } else { Err(BadTables) }
    }

    /// Limits the stack, as [`Parser::max_depth`](crate::Parser::max_depth) does.
    #[must_use]
    pub fn max_depth(self, max_depth: usize) -> Self {
        Interpreter { max_depth, ..self }
    }

    /// Says whether the sentence is in the language.
    #[inline]
    pub fn parse(&self, sentence: &[usize]) -> Result<(), Rejection> {
        let (mut stepper, mut source) = self.begin(sentence);
        // Only the careful gait notices when a parser reduces for ever.
        let result = match self.tables.may_loop {
            true => driver::step_through(&self.tables, &mut stepper, &mut source, &mut Recogniser),
            false => driver::run(&self.tables, &mut stepper, &mut source, &mut Recogniser),
        };
        result.map_err(|halt| self.rejection(halt, &stepper))
    }

    /// The sentence's parse tree.
    #[inline]
    pub fn tree(&self, sentence: &[usize]) -> Result<Tree<'a>, Rejection> {
        let (mut stepper, mut source) = self.begin(sentence);
        inspect::tree(&self.tables, &self.outline, &mut stepper, &mut source)
            .map_err(|halt| self.rejection(halt, &stepper))
    }

    /// Each step of parsing the sentence.
    #[inline]
    pub fn trace(&self, sentence: &[usize]) -> Trace<'a> {
        let (stepper, source) = self.begin(sentence);
        inspect::trace(&self.tables, &self.outline, stepper, source)
    }

    #[inline]
    fn begin(&self, sentence: &[usize]) -> (Stepper<usize>, Recording) {
        (Stepper::new(&self.tables, self.entry, self.max_depth), Recording::of_sentence(&self.tables, sentence))
    }

    #[inline]
    fn rejection(&self, halt: Halt<Infallible>, stepper: &Stepper<usize>) -> Rejection {
        match halt {
            Halt::Rejected { terminal, span } => {
                let mut simulator = Simulator::new(&self.tables, &stepper.stack);
                // See `Recording`, which stops repeating the end of input.
                let is_past_end = span.is_empty() && terminal != END;
                let is_loop = is_past_end || simulator.loops_on(stepper.pending, terminal);
                let expected = if is_past_end { Vec::new() } else { simulator.expected(stepper.pending) };
                Rejection { index: span.start, expected, limit: is_loop.then_some(IDLE_LIMIT) }
            }
            Halt::TooDeep(span) => Rejection {
                index: span.start,
                expected: Vec::new(),
                limit: Some("is nested more deeply than `max_depth`"),
            },
        }
    }
}

impl Rejection {
    /// The index of the offending token, which is the sentence's length for its end.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Exactly the terminals that could have come there. The end of input, 0, is last.
    pub fn expected(&self) -> &[usize] {
        &self.expected
    }

    /// Whether a limit stopped the parse. `Display` names it.
    pub fn is_at_limit(&self) -> bool {
        self.limit.is_some()
    }
}

impl fmt::Debug for Interpreter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interpreter").field("entry", &self.entry).finish_non_exhaustive()
    }
}

impl fmt::Display for BadTables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the tables are damaged, are from another version, or do not fit the names or entry point")
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "token {} {}", self.index, self.limit.unwrap_or("cannot continue the sentence"))
    }
}

impl core::error::Error for BadTables {}

impl core::error::Error for Rejection {}

struct Recogniser;

impl Semantics for Recogniser {
    type Token = usize;
    type Error = Infallible;
    const SPANS: bool = false;

    fn shift(&mut self, _: usize, _: Option<usize>, _: View<'_>) {}

    fn shift_reduce(&mut self, _: usize, _: usize, _: Option<usize>, _: View<'_>) -> Reduced<Infallible> {
        Ok(None)
    }

    fn reduce(&mut self, _: usize, _: View<'_>) -> Reduced<Infallible> {
        Ok(None)
    }
}
