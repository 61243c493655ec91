//! The sink that runs a grammar's actions. Generated code implements it.

use alloc::vec::Vec;

use crate::error::{Error, Vocabulary};
use crate::invariant::mismatch;
use crate::machine::{Sink, View};
use crate::mistakes::Mistakes;
use crate::span::Span;
use crate::tables::{Production, TableSet, Terminal};
use crate::tree::Outline;

/// A grammar's value stacks, one for each type, with its actions and tables.
///
/// Each piece of data is apart, so that a program holds only those that its calls need.
pub trait Grammar: Sink + TableSet {
    /// The entry functions' arguments, as a tuple.
    type Context;
    /// `BuiltIn` or `Extern`.
    type Lexer;
    /// The states of its hooks, as a tuple.
    type HookStates: Default;
    /// If not, the code that looks for `mistakes` is not compiled.
    const MAY_HAVE_MISTAKES: bool = false;
    /// Whether there are guards, and arguments through which actions can change their answers.
    const GUARDS_MAY_SEE_ACTIONS: bool =
        matches!(Self::COMPILED, Some(tables) if tables.has_guards()) && size_of::<Self::Context>() > 0;

    /// For errors.
    fn vocabulary() -> &'static Vocabulary;

    /// For trees and traces.
    fn outline() -> &'static Outline<'static>;

    /// Its `mistakes`.
    #[inline(always)]
    fn mistakes() -> Option<&'static Mistakes> {
        None
    }

    /// Empty stacks.
    fn new(context: Self::Context) -> Self;

    /// Drops the value of the top symbol: a terminal, or a rule numbered after the terminals.
    fn discard(&mut self, symbol: usize);

    /// What a repair can insert for a terminal.
    fn stand_in(terminal: Terminal) -> StandIn<Self::Token>;

    /// Fails if a generated syntax tree has grown too deep. The stacks then hold no result.
    #[inline(always)]
    fn check_depth(&self) -> Result<(), Error<Self::Error>> {
        Ok(())
    }

    /// Whether a production has inlined actions that can fail, so that recovery needs `reduce_partial`.
    #[inline(always)]
    fn has_fallible_parts(_production: Production) -> bool {
        false
    }

    /// Reduces such a production, with each action whose own parts have values. `None` if the
    /// whole has no value.
    fn reduce_partial(
        &mut self,
        _: Production,
        _: Option<Self::Token>,
        _: View<'_>,
        _: Partial<'_, Self::Error>,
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

/// What generated code needs to run a production's inlined actions one by one.
pub struct Partial<'a, E> {
    /// The frames whose symbols have no value.
    pub(super) valueless: &'a [usize],
    pub(super) first_frame: usize,
    pub(super) errors: &'a mut Vec<Error<E>>,
}

impl<E> Partial<'_, E> {
    /// `None` if the production's symbol at `index` has no value.
    pub fn part(&self, index: usize) -> Option<()> {
        (!self.valueless.contains(&(self.first_frame + index))).then_some(())
    }

    /// Makes a value, or notes the failure.
    pub fn attempt<T>(&mut self, make: impl FnOnce() -> Result<T, (E, Span)>) -> Option<T> {
        make().map_err(|(error, span)| self.errors.push(Error::failed_action(error, span))).ok()
    }
}
