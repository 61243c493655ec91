//! Runs a grammar's actions when some values do not exist.
//!
//! A symbol has no value if its action failed, if it is an inserted token without a stand-in, or
//! if one of its parts has none. Its other parts' values are dropped and its action is left out;
//! all other actions still run, so that their failures are found too.

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::driver::{Reduced, Semantics, View};
use crate::generated::Grammar;
use crate::{Error, Span};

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

    /// Reduces a production. If it is fused, its last frame's value is still `token`.
    #[inline(always)]
    fn attempt(
        &mut self,
        code: usize,
        view: View<'_>,
        token: Option<G::Token>,
        fused: Option<usize>,
    ) -> Reduced<Infallible> {
        let first = view.depth - G::PLAIN_TABLES.shape(code).0.max(1);
        self.low_water = self.low_water.min(first);
        if G::salvages(code) {
            let own = self.valueless.partition_point(|&frame| frame < first);
            let salvage = Salvage { valueless: &self.valueless[own..], first, errors: &mut self.errors };
            if self.grammar.salvage(code, token, view, salvage).is_some() {
                return Ok(None);
            }
            self.valueless.truncate(own);
        } else if self.valueless.last().is_some_and(|&frame| frame >= first) {
            let pushed = view.depth - usize::from(fused.is_some());
            self.valueless.pop_if(|last| *last == pushed);
            (first..pushed).rev().for_each(|frame| self.discard(frame, view));
        } else {
            let reduced = match fused {
                Some(terminal) => self.grammar.shift_reduce(code, terminal, token, view),
                None => self.grammar.reduce(code, view),
            };
            match reduced {
                Ok(shape) => return Ok(shape),
                Err((error, span)) => self.errors.push(Error::failed_action(error, span)),
            }
        }
        self.valueless.push(first);
        Ok(None)
    }
}

/// What generated code needs to run a production's inlined actions one by one.
pub struct Salvage<'a, E> {
    valueless: &'a [usize],
    /// The production's first frame.
    first: usize,
    errors: &'a mut Vec<Error<E>>,
}

impl<E> Salvage<'_, E> {
    /// `None` if the production's symbol at `index` has no value.
    pub fn part(&self, index: usize) -> Option<()> {
        (!self.valueless.contains(&(self.first + index))).then_some(())
    }

    /// Makes a value, or notes the failure.
    pub fn attempt<T>(&mut self, make: impl FnOnce() -> Result<T, (E, Span)>) -> Option<T> {
        make().map_err(|(error, span)| self.errors.push(Error::failed_action(error, span))).ok()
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
        let token = unwrap(token).unwrap_or_else(|| {
            self.valueless.push(view.depth - 1);
            None
        });
        self.attempt(code, view, token, Some(terminal))
    }

    fn reduce(&mut self, code: usize, view: View<'_>) -> Reduced<Infallible> {
        self.attempt(code, view, None, None)
    }
}
