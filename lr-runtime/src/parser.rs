//! The ways to run one entry point.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use crate::driver::{self, Semantics, Stepper};
use crate::fixed::{Fixed, Quick};
use crate::generated::{Entry, Grammar};
use crate::inspect::{self, Recording};
use crate::{Error, Input, PushParser, Trace, Tree, recovery};

pub(crate) type LexerOf<S> = <<S as Entry>::Grammar as Grammar>::Lexer;
pub(crate) type ErrorOf<S> = Error<<<S as Entry>::Grammar as Semantics>::Error>;

/// One `pub` rule of a grammar, ready to parse: what `Calc::expr()` returns.
///
/// `S` stands for the rule, and `C` holds the grammar's context arguments. Making a parser costs
/// nothing, and it is `Copy` if they are.
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<S, C = ()> {
    context: C,
    max_depth: usize,
    entry: PhantomData<fn() -> S>,
}

impl<S, C> Parser<S, C> {
    #[inline]
    pub(crate) fn new(context: C, max_depth: usize) -> Self {
        Parser { context, max_depth, entry: PhantomData }
    }

    /// Limits the parser's stack to this many symbols, by default 1,048,576. Deeper input gives
    /// an error of kind [`TooDeep`](crate::ErrorKind::TooDeep).
    ///
    /// The parser itself never recurses, but dropping or walking a tree of boxes does.
    #[inline]
    pub fn max_depth(self, max_depth: usize) -> Self {
        Parser { max_depth, ..self }
    }
}

impl<S: Entry<Grammar: Grammar<Context = C>>, C> Parser<S, C> {
    /// Parses all of the input, and stops at the first error.
    pub fn parse(self, input: impl Input<S::Grammar, LexerOf<S>>) -> Result<S::Output, ErrorOf<S>> {
        let tables = Fixed::<S::Grammar, Quick>::REF;
        let (mut source, mut grammar) = (input.open(), S::Grammar::new(self.context));
        let mut stepper = Stepper::new(&tables, S::INDEX, self.max_depth);
        match driver::run(tables, &mut stepper, &mut source, &mut grammar) {
            Ok(()) => Ok(S::finish(&mut grammar)),
            Err(halt) => Err(Error::from_halt(halt, tables, S::Grammar::VOCABULARY, &stepper, &source)),
        }
    }

    /// Parses all of the input, and gives every error, in source order.
    ///
    /// After a syntax error it uses the grammar's `error` alternatives, or else repairs the input.
    /// There is a value if that reached the end, no action failed, and no action needed the text
    /// of a token that was not there.
    #[must_use]
    pub fn parse_recovering(self, input: impl Input<S::Grammar, LexerOf<S>>) -> (Option<S::Output>, Vec<ErrorOf<S>>) {
        let (grammar, errors) = recovery::parse(S::Grammar::new(self.context), S::INDEX, self.max_depth, input.open());
        (grammar.map(|mut grammar| S::finish(&mut grammar)), errors)
    }

    /// The concrete parse tree. No action runs.
    pub fn tree(self, input: impl Input<S::Grammar, LexerOf<S>>) -> Result<Tree<'static>, ErrorOf<S>> {
        let tables = S::Grammar::PLAIN_TABLES;
        let mut source = Recording::of(tables, &mut input.open());
        let mut stepper = Stepper::new(tables, S::INDEX, self.max_depth);
        inspect::tree(tables, S::Grammar::OUTLINE, &mut stepper, &mut source)
            .map_err(|halt| Error::from_halt(halt.widen(), tables, S::Grammar::VOCABULARY, &stepper, &source))
    }

    /// Each step of the parse, up to acceptance or the first error. No action runs.
    #[must_use]
    pub fn trace(self, input: impl Input<S::Grammar, LexerOf<S>>) -> Trace<'static> {
        let tables = S::Grammar::PLAIN_TABLES;
        let source = Recording::of(tables, &mut input.open());
        inspect::trace(tables, S::Grammar::OUTLINE, Stepper::new(tables, S::INDEX, self.max_depth), source)
    }

    /// A parser that is handed its tokens one at a time.
    pub fn push_parser(self) -> PushParser<S> {
        PushParser::new(S::Grammar::new(self.context), self.max_depth)
    }
}

impl<S, C: Clone> Clone for Parser<S, C> {
    fn clone(&self) -> Self {
        Parser::new(self.context.clone(), self.max_depth)
    }
}

impl<S, C: Copy> Copy for Parser<S, C> {}

impl<S, C> fmt::Debug for Parser<S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("max_depth", &self.max_depth).finish_non_exhaustive()
    }
}
