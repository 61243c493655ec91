//! Runs a grammar's actions when some values do not exist.
//!
//! A symbol has no value if its action failed, if it is an inserted token without a stand-in, or
//! if one of its parts has none. Its other parts' values are dropped and its action is left out;
//! all other actions still run, so that their failures are found too.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::actions::{Grammar, Partial, StandIn};
use crate::error::Error;
use crate::machine::{Reduced, Sink, View};
use crate::span::Span;
use crate::tables::{Production, Tables, Terminal};

/// A sink that can go on after an error. A token that is not in the input may come without a value.
pub(crate) trait RecoverySink: Sink<Error = Infallible> {
    /// If not, it can be cleared, and the input parsed again.
    const RUNS_ACTIONS: bool = false;

    /// Forgets all that it has heard.
    fn clear(&mut self) {}

    /// The value of a token that a repair inserts.
    fn stand_in(&self, _terminal: Terminal) -> Option<Self::Token> {
        None
    }

    /// The top symbol is about to be popped, to make way for `error`.
    fn discard_top(&mut self, _tables: &Tables<'_>, _view: View<'_>) {}

    /// Recovery has passed over some input.
    fn pass_over(&mut self, _span: Span) {}
}

pub(crate) struct Tolerant<G: Grammar> {
    grammar: G,
    errors: Vec<Error<G::Error>>,
    /// The frames whose symbols have no value, ascending.
    valueless: Vec<usize>,
}

impl<G: Grammar> Tolerant<G> {
    pub(crate) fn new(grammar: G) -> Self {
        Tolerant { grammar, errors: Vec::new(), valueless: Vec::new() }
    }

    /// The grammar, if every symbol on the stack has its value, and the actions' failures.
    pub(crate) fn finish(mut self) -> (Option<G>, Vec<Error<G::Error>>) {
        let is_shallow = self.grammar.check_depth().map_err(|error| self.errors.push(error)).is_ok();
        ((is_shallow && self.valueless.is_empty()).then_some(self.grammar), self.errors)
    }

    /// Notes a token on top of the stack that has no value, and says whether it is one.
    #[inline(always)]
    fn note_missing(&mut self, terminal: Terminal, token: Option<&G::Token>, view: View<'_>) -> bool {
        let is_missing = token.is_none() && matches!(G::stand_in(terminal), StandIn::Missing);
        if is_missing {
            self.valueless.push(view.depth - 1);
        }
        is_missing
    }

    /// Drops the value in the top frame that still has its symbol.
    fn discard(&mut self, frame: usize, view: View<'_>) {
        if self.valueless.pop_if(|last| *last == frame).is_none() {
            self.grammar.discard(G::recovering().symbol(view.state_at(frame + 1)));
        }
    }

    #[inline(always)]
    fn first_frame(production: Production, view: View<'_>) -> usize {
        view.depth - G::recovering().shape(production).0.max(1)
    }

    /// Whether the grammar's own reduction will do.
    #[inline(always)]
    fn is_ordinary(&self, production: Production, view: View<'_>) -> bool {
        !G::has_fallible_parts(production)
            && self.valueless.last().is_none_or(|&last| last < Self::first_frame(production, view))
    }

    /// Reduces any other production. If it is fused, its last symbol's value is still `token`.
    #[inline(never)]
    fn reduce_with_gaps(&mut self, production: Production, token: Option<G::Token>, is_fused: bool, view: View<'_>) {
        let first_frame = Self::first_frame(production, view);
        if G::has_fallible_parts(production) {
            let own = self.valueless.partition_point(|&frame| frame < first_frame);
            let partial = Partial { valueless: &self.valueless[own..], first_frame, errors: &mut self.errors };
            if self.grammar.reduce_partial(production, token, view, partial).is_some() {
                return;
            }
            self.valueless.truncate(own);
        } else {
            let pushed = view.depth - usize::from(is_fused);
            self.valueless.pop_if(|last| *last == pushed);
            (first_frame..pushed).rev().for_each(|frame| self.discard(frame, view));
        }
        self.valueless.push(first_frame);
    }

    #[cold]
    fn fail(&mut self, (error, span): (G::Error, Span), production: Production, view: View<'_>) -> Reduced<Infallible> {
        self.errors.push(Error::failed_action(error, span));
        self.valueless.push(Self::first_frame(production, view));
        Ok(None)
    }
}

impl<G: Grammar> Sink for Tolerant<G> {
    type Token = G::Token;
    type Error = Infallible;
    const BREAKS_TIES: bool = true;

    #[inline(always)]
    fn shift(&mut self, terminal: Terminal, token: Option<G::Token>, view: View<'_>) {
        if !self.note_missing(terminal, token.as_ref(), view) {
            self.grammar.shift(terminal, token, view);
        }
    }

    #[inline(always)]
    fn shift_reduce(
        &mut self,
        production: Production,
        terminal: Terminal,
        token: Option<G::Token>,
        view: View<'_>,
    ) -> Reduced<Infallible> {
        self.note_missing(terminal, token.as_ref(), view);
        if !self.is_ordinary(production, view) {
            self.reduce_with_gaps(production, token, true, view);
            return Ok(None);
        }
        self.grammar
            .shift_reduce(production, terminal, token, view)
            .or_else(|failure| self.fail(failure, production, view))
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, view: View<'_>) -> Reduced<Infallible> {
        if !self.is_ordinary(production, view) {
            self.reduce_with_gaps(production, None, false, view);
            return Ok(None);
        }
        self.grammar.reduce(production, view).or_else(|failure| self.fail(failure, production, view))
    }

    #[inline(always)]
    fn guard(&self, terminal: Terminal, token: &G::Token) -> Terminal {
        self.grammar.guard(terminal, token)
    }
}

impl<G: Grammar> RecoverySink for Tolerant<G> {
    const RUNS_ACTIONS: bool = true;

    fn stand_in(&self, terminal: Terminal) -> Option<G::Token> {
        match G::stand_in(terminal) {
            StandIn::Literal(token) | StandIn::Placeholder(token) => Some(token),
            StandIn::Unread | StandIn::Missing => None,
        }
    }

    fn discard_top(&mut self, _: &Tables<'_>, view: View<'_>) {
        self.discard(view.depth - 1, view);
    }
}
