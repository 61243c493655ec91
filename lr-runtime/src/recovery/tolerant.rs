//! Runs a grammar's actions when some values do not exist.
//!
//! A symbol has no value if its action failed, if it is an inserted token without a stand-in, or
//! if one of its parts has none. Its other parts' values are dropped and its action is left out;
//! all other actions still run, so that their failures are found too.

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::Error;
use crate::driver::{Reduced, Semantics, View};
use crate::generated::Grammar;

pub(super) enum Supplied<T> {
    Token(T),
    /// An action may need this token's value, and it has none.
    Missing,
}

pub(super) struct Tolerant<G: Grammar> {
    pub(super) grammar: G,
    pub(super) errors: Vec<Error<G::Error>>,
    /// The frames whose symbols have no value, ascending.
    valueless: Vec<usize>,
    /// The stack's least depth since the caller last set this.
    pub(super) low_water: usize,
}

impl<G: Grammar> Tolerant<G> {
    pub(super) fn new(grammar: G) -> Self {
        Tolerant { grammar, errors: Vec::new(), valueless: Vec::new(), low_water: 0 }
    }

    pub(super) fn has_all_values(&self) -> bool {
        self.valueless.is_empty()
    }

    /// Drops the value in the top frame that still has its symbol.
    pub(super) fn discard(&mut self, frame: usize, view: View<'_>) {
        self.low_water = self.low_water.min(frame);
        if self.valueless.pop_if(|last| *last == frame).is_none() {
            self.grammar.discard(G::PLAIN_TABLES.symbol(view.state_above(frame)));
        }
    }

    /// Reduces by `action`, which is `None` if it lacks its token. Of the production's frames,
    /// all but the top `unpushed` hold their symbols' values.
    #[inline(always)]
    fn attempt(
        &mut self,
        code: usize,
        view: View<'_>,
        unpushed: usize,
        action: Option<impl FnOnce(&mut G) -> Reduced<G::Error>>,
    ) -> Reduced<Infallible> {
        let length = G::PLAIN_TABLES.shape(code).0;
        let first = view.depth - length.max(1);
        self.low_water = self.low_water.min(first);
        match action.filter(|_| self.valueless.last().is_none_or(|&frame| frame < first)) {
            Some(action) => match action(&mut self.grammar) {
                Ok(shape) => return Ok(shape),
                Err(error) => self.errors.push(Error::failed_action(error, view.span(length, 0, length))),
            },
            None => (first..view.depth - unpushed).rev().for_each(|frame| self.discard(frame, view)),
        }
        self.valueless.push(first);
        Ok(None)
    }
}

/// `None` if the value is missing.
fn unwrap<T>(token: Option<Supplied<T>>) -> Option<Option<T>> {
    match token {
        Some(Supplied::Token(token)) => Some(Some(token)),
        Some(Supplied::Missing) => None,
        None => Some(None),
    }
}

impl<G: Grammar> Semantics for Tolerant<G> {
    type Token = Supplied<G::Token>;
    type Error = Infallible;
    const SPANS: bool = true;

    fn shift(&mut self, terminal: usize, token: Option<Self::Token>, view: View<'_>) {
        match unwrap(token) {
            Some(token) => self.grammar.shift(terminal, token, view),
            None => self.valueless.push(view.depth - 1),
        }
    }

    fn shift_reduce(
        &mut self,
        code: usize,
        terminal: usize,
        token: Option<Self::Token>,
        view: View<'_>,
    ) -> Reduced<Infallible> {
        let action =
            unwrap(token).map(|token| move |grammar: &mut G| grammar.shift_reduce(code, terminal, token, view));
        self.attempt(code, view, 1, action)
    }

    fn reduce(&mut self, code: usize, view: View<'_>) -> Reduced<Infallible> {
        self.attempt(code, view, 0, Some(|grammar: &mut G| grammar.reduce(code, view)))
    }
}
