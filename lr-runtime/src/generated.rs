//! The contract between generated code and the driver.

use alloc::vec::Vec;

use crate::Parser;
use crate::driver::{DEFAULT_MAX_DEPTH, Semantics, View};
use crate::error::Vocabulary;
use crate::inspect::Outline;
use crate::recovery::Salvage;
use crate::tables::Tables;

/// A grammar's value stacks, one for each type, with its actions and tables.
///
/// Each constant is apart, so that a program holds only those that its calls need.
pub trait Grammar: Semantics {
    /// The entry functions' arguments, as a tuple.
    type Context;
    /// `BuiltIn` or `Extern`.
    type Lexer;
    /// The tables for `parse`.
    const TABLES: &'static Tables<'static>;
    /// Tables that skip no reduction, with the same codes.
    const PLAIN_TABLES: &'static Tables<'static>;
    /// For errors.
    const VOCABULARY: &'static Vocabulary;
    /// For trees and traces.
    const OUTLINE: &'static Outline<'static>;

    /// Empty stacks.
    fn new(context: Self::Context) -> Self;

    /// Drops the value of the top symbol: a terminal, or a rule numbered after the terminals.
    fn discard(&mut self, symbol: usize);

    /// What a repair can insert for a terminal.
    fn stand_in(terminal: usize) -> StandIn<Self::Token>;

    /// Whether a production has inlined actions that can fail, so that recovery must `salvage` it.
    fn salvages(_code: usize) -> bool {
        false
    }

    /// Reduces such a production, with each action whose own parts have values. `None` if the
    /// whole has no value.
    fn salvage(
        &mut self,
        _code: usize,
        _: Option<Self::Token>,
        _: View<'_>,
        _: Salvage<'_, Self::Error>,
    ) -> Option<()> {
        mismatch()
    }
}

/// The value of a token that is not in the input.
pub enum StandIn<T> {
    /// No action reads it.
    Unread,
    /// A literal's own text.
    Literal(T),
    /// What the grammar declares.
    Placeholder(T),
    /// An action may read it, and there is none.
    Missing,
}

/// One `pub` rule.
pub trait Entry {
    /// The grammar that it is in.
    type Grammar: Grammar;
    /// The rule's type.
    type Output;
    /// Its number among the entry points.
    const INDEX: usize;

    /// Takes the result of a finished parse.
    fn finish(grammar: &mut Self::Grammar) -> Self::Output;
}

/// What an entry function returns.
#[inline]
pub fn parser<S, C>(context: C) -> Parser<S, C> {
    Parser::new(context, DEFAULT_MAX_DEPTH)
}

/// Takes a value that the tables guarantee.
#[inline(always)]
pub fn pop<T>(values: &mut Vec<T>) -> T {
    present(values.pop())
}

/// The top value, which the tables guarantee.
#[inline(always)]
pub fn top<T>(values: &mut [T]) -> &mut T {
    present(values.last_mut())
}

/// Unwraps what the tables guarantee.
#[inline(always)]
pub fn present<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => mismatch(),
    }
}

/// The tables and the actions come from one grammar, so this cannot happen.
#[cold]
#[inline(never)]
pub fn mismatch() -> ! {
    panic!("the parser's tables do not match its actions")
}

/// Starts a repetition.
#[inline(always)]
pub fn list_of<T>(first: T) -> Vec<T> {
    // What the first `push` would allocate, without the call.
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(first);
    list
}

/// Continues a repetition.
#[inline(always)]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// Stands for the tables of a grammar with errors, which is never run.
pub const fn absent<T>() -> &'static T {
    panic!("the grammar has errors")
}
