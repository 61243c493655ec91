//! The sink for trees. It only logs the moves, so that the hot loop stays small.

use core::convert::Infallible;

use super::tolerant::RecoverySink;
use crate::machine::{Reduced, Sink, View};
use crate::span::Span;
use crate::tables::{Production, Tables, Terminal};
use crate::tree::Log;

/// With `RECOVERS`, it goes on after a tie, as recovery does.
pub(crate) struct TreeBuilder<'p, const RECOVERS: bool>(pub(crate) Log<'p>);

impl<const RECOVERS: bool> Sink for TreeBuilder<'_, RECOVERS> {
    type Token = ();
    type Error = Infallible;
    const BREAKS_TIES: bool = RECOVERS;
    const TAKES_BACK: bool = true;

    #[inline(always)]
    fn shift(&mut self, terminal: Terminal, token: Option<()>, view: View<'_>) {
        // The end of input and `error` never have a value.
        self.0.shift(terminal, RECOVERS && token.is_none() && terminal > Terminal::ERROR, view.top_token());
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, _: View<'_>) -> Reduced<Infallible> {
        self.0.reduce(production);
        Ok(None)
    }

    #[inline(always)]
    fn mark(&self) -> usize {
        self.0.reductions.len()
    }

    fn take_back(&mut self, mark: usize) {
        self.0.reductions.truncate(mark);
    }
}

impl RecoverySink for TreeBuilder<'_, true> {
    fn clear(&mut self) {
        self.0.clear();
    }

    fn discard_top(&mut self, tables: &Tables<'_>, _: View<'_>) {
        self.0.pop_symbol(tables);
    }

    fn pass_over(&mut self, span: Span) {
        self.0.pass_over(span);
    }
}
