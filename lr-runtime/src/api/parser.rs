//! The ways to run one entry point.

use alloc::vec::{IntoIter, Vec};
use core::fmt;
use core::marker::PhantomData;

use super::completion::Completion;
use super::entry::{Entry, ErrorOf, LexerOf};
use super::input::Input;
use super::push::PushParser;
use super::{cursor, prefix, run, trees};
use crate::error::Error;
use crate::machine::DEFAULT_MAX_DEPTH;
use crate::sink::{Grammar, Trace};
use crate::source::{ForCompletion, ForTree, ForValues};
use crate::tree::Tree;

/// One `pub` rule of a grammar, ready to parse: what `Calc::expr()` returns.
///
/// `S` stands for the rule, and `C` holds the grammar's context arguments. Making a parser costs
/// nothing, and it is `Copy` if they are.
#[must_use = "a parser does nothing until it is given input"]
pub struct Parser<S, C = ()> {
    pub(super) context: C,
    pub(super) max_depth: usize,
    entry: PhantomData<fn() -> S>,
}

/// What an entry function returns.
#[inline]
pub fn parser<S, C>(context: C) -> Parser<S, C> {
    Parser { context, max_depth: DEFAULT_MAX_DEPTH, entry: PhantomData }
}

impl<S, C> Parser<S, C> {
    /// Limits the parser's stack to this many symbols, by default 1,048,576. Deeper input gives
    /// an error of kind [`TooDeep`](crate::ErrorKind::TooDeep).
    ///
    /// The parser itself never recurses, but dropping or walking a tree of boxes does.
    ///
    /// ```
    /// lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    ///
    /// assert!(Nest::item().max_depth(10).parse("((x))").is_ok());
    /// let error = Nest::item().max_depth(10).parse(&"(".repeat(20)).unwrap_err();
    /// assert_eq!(error.kind(), lr_runtime::ErrorKind::TooDeep);
    /// ```
    #[inline]
    pub fn max_depth(self, max_depth: usize) -> Self {
        Parser { max_depth, ..self }
    }
}

impl<S: Entry<Grammar: Grammar<Context = C>>, C> Parser<S, C> {
    /// Parses all of the input, and stops at the first error.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Calc;
    ///     pub Sum: usize = terms:sep1<"1", "+"> { terms.len() };
    /// }
    ///
    /// assert_eq!(Calc::sum().parse("1+1"), Ok(2));
    /// assert_eq!(Calc::sum().parse("1+").unwrap_err().span().start, 2);
    /// ```
    pub fn parse(self, input: impl Input<S::Grammar, LexerOf<S>>) -> Result<S::Output, ErrorOf<S>> {
        let mut grammar = run::empty_stacks(self.context);
        let values = input.lexer_errors();
        let outcome = run::parse(&mut grammar, S::index(), self.max_depth, input.opener(S::mode()));
        outcome.map_err(|error| error.with_value(&values))?;
        Ok(S::finish(&mut grammar))
    }

    /// Parses the start of the input, and also gives the offset at which the last token taken ends.
    ///
    /// It reads up to the first token that does not fit, or text that is no token, and succeeds if the input
    /// could end there. It does not go back to an earlier place where it could have ended.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Calc;
    ///     skip " +";
    ///     pub Sum: usize = terms:sep1<"1", "+"> { terms.len() };
    /// }
    ///
    /// assert_eq!(Calc::sum().parse_prefix("1 + 1 }} and so on"), Ok((2, 5)));
    /// assert_eq!(Calc::sum().parse_prefix("1 + }}").unwrap_err().span().start, 4);
    /// ```
    pub fn parse_prefix(self, input: impl Input<S::Grammar, LexerOf<S>>) -> Result<(S::Output, usize), ErrorOf<S>> {
        let mut grammar = run::empty_stacks(self.context);
        let values = input.lexer_errors();
        let outcome = prefix::parse(&mut grammar, S::index(), self.max_depth, input.open::<ForValues>(S::mode(), 0));
        let length = outcome.map_err(|error| error.with_value(&values))?;
        Ok((S::finish(&mut grammar), length))
    }

    /// Parses all of the input, and gives every error, in source order.
    ///
    /// After a syntax error it uses the grammar's `error` alternatives, or else repairs the input.
    /// There is a value if that reached the end, no action failed, and no action needed the text
    /// of a token that was not there.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Calc;
    ///     pub Sum: usize = terms:sep1<"1", "+"> { terms.len() };
    /// }
    ///
    /// let (sum, errors) = Calc::sum().parse_recovering("1+1+11");
    /// assert_eq!((sum, errors.len()), (Some(4), 1));
    /// ```
    #[must_use]
    pub fn parse_recovering(self, input: impl Input<S::Grammar, LexerOf<S>>) -> (Option<S::Output>, Vec<ErrorOf<S>>) {
        let values = input.lexer_errors();
        let source = input.open::<ForValues>(S::mode(), 0);
        let (grammar, errors) = run::parse_recovering(self.context, S::index(), self.max_depth, source);
        (grammar.map(|mut grammar| S::finish(&mut grammar)), Error::with_values(errors, &values))
    }

    /// The concrete parse tree. No action runs.
    ///
    /// ```
    /// lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    ///
    /// let tree = Nest::item().tree("(x)").unwrap();
    /// assert!(tree.root().children().map(|child| child.text()).eq(["(", "x", ")"]));
    /// ```
    pub fn tree(self, input: impl Input<S::Grammar, LexerOf<S>>) -> Result<Tree<'static>, ErrorOf<S>> {
        let values = input.lexer_errors();
        let source = input.open::<ForTree>(S::mode(), 0);
        let outcome = trees::tree::<S::Grammar, _>(self.context, S::index(), self.max_depth, source);
        outcome.map_err(|error| error.with_value(&values))
    }

    /// A tree for any input, and the errors of [`parse_recovering`](Self::parse_recovering). No action runs.
    ///
    /// What recovery inserts is [missing](crate::Node::is_missing) from the input, and what it passes over
    /// is an [error](crate::Node::is_error). So is the rest of the input, if the parse ends at a limit.
    ///
    /// ```
    /// lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    ///
    /// let (tree, errors) = Nest::item().tree_recovering("(x");
    /// assert!(errors.len() == 1 && tree.root().last_child().unwrap().is_missing());
    /// ```
    #[must_use]
    pub fn tree_recovering(self, input: impl Input<S::Grammar, LexerOf<S>>) -> (Tree<'static>, Vec<ErrorOf<S>>) {
        let values = input.lexer_errors();
        let source = input.open::<ForTree>(S::mode(), 0);
        let (tree, errors) = trees::tree_recovering::<S::Grammar, _>(self.context, S::index(), self.max_depth, source);
        (tree, Error::with_values(errors, &values))
    }

    /// The tokens that can begin at a byte offset, once the errors before it are repaired. They are
    /// spelled as in [`Error::expected`](crate::Error::expected). No action runs.
    ///
    /// Inside a word or at its end, the answer is for its start. Inside a comment, a string or any other
    /// token, it is empty. An offset beyond the input means its end.
    ///
    /// ```
    /// lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    ///
    /// assert!(Nest::item().expected_at("()", 1).eq([r#""x""#, r#""(""#]));
    /// ```
    pub fn expected_at(self, input: impl Input<S::Grammar, LexerOf<S>>, offset: usize) -> IntoIter<&'static str> {
        let source = input.open::<ForCompletion>(S::mode(), offset);
        let cursor = cursor::read_to_cursor::<S::Grammar, _>(self.context, S::index(), self.max_depth, source, offset);
        cursor.token_names(S::Grammar::vocabulary())
    }

    /// All that can be said of a cursor at a byte offset: the tokens of [`expected_at`](Self::expected_at), the
    /// text that they replace, and the rules and bindings that they begin. No action runs.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Sql;
    ///     skip " +";
    ///     token Name = "[a-z]+";
    ///     pub Query = "select" Column "from" Table;
    ///     Column = Name;
    ///     Table = Name;
    /// }
    ///
    /// let completion = Sql::query().complete("select a from us", 16);
    /// assert_eq!(completion.span().range(), 14..16);
    /// assert!(completion.tokens().eq(["Name"]) && completion.rules().eq(["Table"]));
    /// ```
    #[must_use]
    pub fn complete(self, input: impl Input<S::Grammar, LexerOf<S>>, offset: usize) -> Completion {
        let source = input.open::<ForCompletion>(S::mode(), offset);
        let cursor = cursor::read_to_cursor::<S::Grammar, _>(self.context, S::index(), self.max_depth, source, offset);
        Completion { cursor, vocabulary: S::Grammar::vocabulary(), field_names: S::Grammar::outline().fields }
    }

    /// Each step of the parse, up to acceptance or the first error. No action runs.
    ///
    /// ```
    /// lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    ///
    /// let trace = Nest::item().trace("x");
    /// assert!(trace.steps().map(|step| step.to_string()).eq([r#"shift "x""#, r#"reduce Item = "x""#, "accept"]));
    /// ```
    #[must_use]
    pub fn trace(self, input: impl Input<S::Grammar, LexerOf<S>>) -> Trace<'static> {
        run::trace::<S::Grammar>(self.context, S::index(), self.max_depth, input.opener(S::mode())())
    }

    /// A parser that is handed its tokens one at a time.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Calc;
    ///     pub Sum: usize = terms:sep1<"1", "+"> { terms.len() };
    /// }
    ///
    /// let mut parser = Calc::sum().push_parser();
    /// for token in ["1", "+", "1"] {
    ///     parser.push(token).unwrap();
    /// }
    /// assert_eq!(parser.finish(), Ok(2));
    /// ```
    pub fn push_parser(self) -> PushParser<S> {
        PushParser::new(S::Grammar::new(self.context), self.max_depth)
    }
}

impl<S, C: Clone> Clone for Parser<S, C> {
    fn clone(&self) -> Self {
        Parser { context: self.context.clone(), ..*self }
    }
}

impl<S, C: Copy> Copy for Parser<S, C> {}

impl<S, C> fmt::Debug for Parser<S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("max_depth", &self.max_depth).finish_non_exhaustive()
    }
}
