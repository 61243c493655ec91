//! Gives the machine a token of the input, as the terminal that soft keywords and guards make of it.

use alloc::vec::Vec;

use super::halt::Outcome;
use super::plain::{BeforeGuard, Machine, Taken};
use super::sink::Sink;
use crate::source::{Lexeme, Source};
use crate::span::Bounds;
use crate::tables::{Action, TableRef, Terminal};

impl<V> Machine<V> {
    /// Reads the source's next token and takes it. Says whether that completed the input.
    #[inline]
    pub(crate) fn feed_from<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        source: &mut impl Source<Token = V>,
        sink: &mut S,
    ) -> Outcome<S, bool> {
        let lexeme = source.next(&mut |token| self.token_fits(tables, token));
        self.feed_and_tell(tables, lexeme, source, sink)
    }

    /// The same, for the token that the source has just given.
    #[inline]
    pub(crate) fn feed_and_tell<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        lexeme: Lexeme<V>,
        source: &mut impl Source<Token = V>,
        sink: &mut S,
    ) -> Outcome<S, bool> {
        let bounds = lexeme.bounds;
        let taken = self.feed(tables, lexeme, sink)?;
        source.took(taken.terminal, bounds);
        Ok(taken.is_accepted)
    }

    /// Takes a token, and leaves telling its source to the caller.
    pub(crate) fn feed<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        lexeme: Lexeme<V>,
        sink: &mut S,
    ) -> Outcome<S, Taken> {
        let terminal = tables.softened(lexeme.terminal, |terminal| self.fits(tables, terminal));
        if !tables.is_guarded(terminal) {
            return self.take(tables, lexeme, terminal, sink);
        }
        let before = self.reduce_before_guards(tables, terminal, lexeme.bounds, sink)?;
        let terminal = lexeme.token.as_ref().map_or(terminal, |token| sink.guard(terminal, token));
        let lexeme = if tables.fallback(lexeme.terminal).is_some() { lexeme } else { Lexeme { terminal, ..lexeme } };
        self.take(tables, lexeme, terminal, sink).inspect_err(|_| self.before_guard = before)
    }

    /// Makes the reductions that do not depend on which terminal the guards pick, as their actions
    /// may change that. Gives the stack as it was, if there were any.
    fn reduce_before_guards<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        token: Terminal,
        next: Bounds,
        sink: &mut S,
    ) -> Outcome<S, Option<BeforeGuard>> {
        let reduces =
            |terminal| matches!(tables.action(self.stack.state, terminal), Action::Move(next) if !next.reads_token());
        if !self.waiting.is_empty() || !tables.variants(token).any(reduces) {
            return Ok(None);
        }
        let fitting: Vec<Terminal> = tables.variants(token).filter(|&terminal| self.fits(tables, terminal)).collect();
        let Some((&first, others)) = fitting.split_first() else { return Ok(None) };
        let (mut simulator, mut probe) = self.simulator(tables);
        let mut depth = probe.stack.depth;
        let count = simulator.reduce_on(&mut probe.stack, first, |stack, action| {
            depth = depth.min(stack.depth);
            others.iter().all(|&other| tables.action(stack.state, other) == action)
        });
        let depth = depth.min(probe.stack.depth);
        let frames = self.stack.frames[depth..self.stack.depth].to_vec();
        let before = BeforeGuard { depth, frames, state: self.stack.state };
        self.reduce_on(tables, first, count, next, sink)?;
        Ok(Some(before))
    }
}
