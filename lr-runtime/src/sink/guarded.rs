//! Sinks that need no token's value.

use core::convert::Infallible;

use super::tolerant::RecoverySink;
use crate::machine::{Reduced, Sink, View};
use crate::span::Span;
use crate::tables::{Production, Tables, Terminal};

/// Makes nothing. With `RECOVERS`, it goes on after a tie, as recovery does.
pub(crate) struct Recogniser<const RECOVERS: bool>;

impl RecoverySink for Recogniser<true> {}

impl<const RECOVERS: bool> Sink for Recogniser<RECOVERS> {
    type Token = ();
    type Error = Infallible;
    const BREAKS_TIES: bool = RECOVERS;
    const TAKES_BACK: bool = true;

    fn shift(&mut self, _: Terminal, _: Option<()>, _: View<'_>) {}

    fn reduce(&mut self, _: Production, _: View<'_>) -> Reduced<Infallible> {
        Ok(None)
    }
}

/// Gives the moves to `sink`, and asks `grammar` only for its guards.
pub(crate) struct Guarded<'g, G, S> {
    pub(crate) grammar: &'g G,
    pub(crate) sink: S,
}

impl<G: Sink, S: Sink<Token = (), Error = Infallible>> Sink for Guarded<'_, G, S> {
    type Token = G::Token;
    type Error = Infallible;
    const BREAKS_TIES: bool = S::BREAKS_TIES;
    const TAKES_BACK: bool = S::TAKES_BACK;

    #[inline(always)]
    fn shift(&mut self, terminal: Terminal, token: Option<G::Token>, view: View<'_>) {
        self.sink.shift(terminal, token.map(drop), view);
    }

    #[inline(always)]
    fn shift_reduce(
        &mut self,
        production: Production,
        terminal: Terminal,
        token: Option<G::Token>,
        view: View<'_>,
    ) -> Reduced<Infallible> {
        self.sink.shift_reduce(production, terminal, token.map(drop), view)
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, view: View<'_>) -> Reduced<Infallible> {
        self.sink.reduce(production, view)
    }

    #[inline(always)]
    fn mark(&self) -> usize {
        self.sink.mark()
    }

    fn take_back(&mut self, mark: usize) {
        self.sink.take_back(mark);
    }

    #[inline(always)]
    fn guard(&self, terminal: Terminal, token: &G::Token) -> Terminal {
        self.grammar.guard(terminal, token)
    }
}

impl<G: Sink, S: RecoverySink<Token = ()>> RecoverySink for Guarded<'_, G, S> {
    fn clear(&mut self) {
        self.sink.clear();
    }

    fn discard_top(&mut self, tables: &Tables<'_>, view: View<'_>) {
        self.sink.discard_top(tables, view);
    }

    fn pass_over(&mut self, span: Span) {
        self.sink.pass_over(span);
    }
}
