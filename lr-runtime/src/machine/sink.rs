//! What the machine reports its moves to.

use super::stack::View;
use crate::span::Span;
use crate::tables::{Production, Terminal};

/// A production's length and rule, if the code that reduced it knows them as constants. A failure
/// has the span of its own alternative, which may be an inlined part of the production.
pub type Reduced<E> = Result<Option<(usize, usize)>, (E, Span)>;

/// Makes values, trees or traces from the machine's moves. Each view shows the stack with the
/// token pushed, and before anything is popped.
pub trait Sink {
    /// What its source gives.
    type Token;
    /// How it fails.
    type Error;
    /// Whether it takes the earlier of two readings that tie. Otherwise it hears of no further move.
    const BREAKS_TIES: bool = false;
    /// Whether `take_back` undoes all that its reductions do.
    const TAKES_BACK: bool = false;

    /// A token was shifted.
    fn shift(&mut self, terminal: Terminal, token: Option<Self::Token>, view: View<'_>);

    /// A token was shifted, and completes a production.
    #[inline(always)]
    fn shift_reduce(
        &mut self,
        production: Production,
        terminal: Terminal,
        token: Option<Self::Token>,
        view: View<'_>,
    ) -> Reduced<Self::Error> {
        self.shift(terminal, token, view);
        self.reduce(production, view)
    }

    /// Any other production is complete.
    fn reduce(&mut self, production: Production, view: View<'_>) -> Reduced<Self::Error>;

    /// How far it has come.
    #[inline(always)]
    fn mark(&self) -> usize {
        0
    }

    /// Forgets the reductions since a mark. No token has been shifted since then.
    #[inline(always)]
    fn take_back(&mut self, _mark: usize) {}

    /// The terminal that the grammar's guards pick for a token.
    #[inline(always)]
    fn guard(&self, terminal: Terminal, _token: &Self::Token) -> Terminal {
        terminal
    }
}
