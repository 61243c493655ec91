//! The careful gait: takes a token only once it is known to fit.

use alloc::vec::Vec;

use super::dead_ends::DeadEnds;
use super::{Fed, Halt, Lexeme, Probe, Semantics, Simulator, Stack};
use crate::Span;
use crate::tables::{TableRef, Tables};

/// The terminals that have been read but not shifted, because a decision waits for more.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pending {
    terminals: [u32; Pending::CAPACITY],
    count: usize,
}

impl Pending {
    /// The most lookahead that a table can have.
    pub(crate) const CAPACITY: usize = 4;

    #[inline]
    pub(super) fn push(&mut self, terminal: usize) {
        self.terminals[self.count] = terminal as u32;
        self.count += 1;
    }

    #[inline]
    pub(super) fn pop(&mut self) {
        let [_, second, third, fourth] = self.terminals;
        self.terminals = [second, third, fourth, 0];
        self.count -= 1;
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.count == 0
    }

    #[inline]
    pub(super) fn as_slice(&self) -> &[u32] {
        &self.terminals[..self.count]
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    /// Every token so far has been shifted.
    Ready,
    /// Some are pending.
    Waiting,
    Accepted,
}

pub(crate) struct Stepper<T> {
    pub(crate) stack: Stack,
    pub(crate) pending: Pending,
    /// One for each pending terminal.
    lexemes: Vec<Lexeme<T>>,
    scratch: Probe,
    dead_ends: DeadEnds,
}

impl<T> Stepper<T> {
    #[inline(always)]
    pub(crate) fn new(tables: &Tables<'_>, entry: usize, max_depth: usize) -> Self {
        let stack = Stack::new(tables.start(entry), max_depth);
        Stepper {
            stack,
            pending: Pending::default(),
            lexemes: Vec::new(),
            scratch: Probe::default(),
            dead_ends: DeadEnds::default(),
        }
    }

    /// The terminal as which a token can come next, if it can.
    #[inline]
    pub(crate) fn admit<'t>(&mut self, tables: impl TableRef<'t>, terminal: usize) -> Option<usize> {
        if self.pending.is_empty() && tables.action(self.stack.state, terminal) < tables.ordinary {
            return Some(terminal);
        }
        let fallback = tables.fallback(terminal);
        if fallback.is_some() {
            self.dead_ends.forget_changes(&mut self.stack);
        }
        let mut simulator = Simulator::new(tables, &self.stack);
        let mut fits = |&reading: &usize| {
            self.scratch.reset(&self.stack, self.pending);
            if fallback.is_some() && reading == terminal && self.pending.is_empty() {
                return self.dead_ends.fits(&mut simulator, &mut self.scratch, terminal);
            }
            simulator.feed(&mut self.scratch, reading) != Fed::Rejected
        };
        Some(terminal).filter(&mut fits).or_else(|| fallback.filter(fits))
    }

    /// Takes a token if it fits, and otherwise changes nothing.
    pub(crate) fn feed<'t, S: Semantics<Token = T>>(
        &mut self,
        tables: impl TableRef<'t>,
        lexeme: Lexeme<T>,
        semantics: &mut S,
    ) -> Result<Progress, Halt<S::Error>> {
        match self.admit(tables, lexeme.terminal) {
            Some(terminal) => self.advance(tables, Lexeme { terminal, ..lexeme }, semantics),
            None => Err(Halt::Rejected { terminal: lexeme.terminal, span: lexeme.span }),
        }
    }

    /// Takes a token that has been admitted, and goes as far as the tokens so far decide.
    #[inline(never)]
    pub(crate) fn advance<'t, S: Semantics<Token = T>>(
        &mut self,
        tables: impl TableRef<'t>,
        lexeme: Lexeme<T>,
        semantics: &mut S,
    ) -> Result<Progress, Halt<S::Error>> {
        self.pending.push(lexeme.terminal);
        self.lexemes.push(lexeme);
        while let Some(&Lexeme { terminal, span, .. }) = self.lexemes.first() {
            let action = tables.decide(self.stack.state, self.pending.as_slice());
            if action >= tables.accept {
                return Ok(if action == tables.accept { Progress::Accepted } else { Progress::Waiting });
            }
            if action >= tables.ordinary {
                self.reduce(tables, action, span, semantics)?;
                continue;
            }
            if !self.stack.push(&tables, span.start, true) {
                return Err(Halt::TooDeep(span));
            }
            self.stack.last_end = span.end;
            self.pending.pop();
            let token = self.lexemes.remove(0).token;
            if let Some(code) = action.checked_sub(tables.fused) {
                let reduced = semantics.shift_reduce(code, terminal, token, self.stack.view());
                self.complete(tables, code, reduced)?;
            } else {
                self.stack.state = action;
                semantics.shift(terminal, token, self.stack.view());
            }
        }
        Ok(Progress::Ready)
    }

    /// Carries out a reduction that is not fused, before the token at `next`.
    #[inline(never)]
    pub(crate) fn reduce<'t, S: Semantics<Token = T>>(
        &mut self,
        tables: impl TableRef<'t>,
        action: usize,
        next: Span,
        semantics: &mut S,
    ) -> Result<(), Halt<S::Error>> {
        if action >= tables.empty && !self.stack.push(&tables, next.start, true) {
            return Err(Halt::TooDeep(next));
        }
        let code = action - tables.fused;
        let reduced = semantics.reduce(code, self.stack.view());
        self.complete(tables, code, reduced)
    }

    #[inline(always)]
    fn complete<'t, E>(
        &mut self,
        tables: impl TableRef<'t>,
        code: usize,
        reduced: super::Reduced<E>,
    ) -> Result<(), Halt<E>> {
        let shape = reduced.map_err(|(error, span)| Halt::Failed(error, span))?;
        self.stack.reduce(&tables, code, shape);
        Ok(())
    }

    /// Where the latest token that was taken ends.
    pub(crate) fn last_end(&self) -> usize {
        self.lexemes.last().map_or(self.stack.last_end, |lexeme| lexeme.span.end)
    }

    /// Forgets the pending tokens, and gives their span.
    pub(crate) fn drop_pending(&mut self) -> Option<Span> {
        let span = Span::new(self.lexemes.first()?.span.start, self.last_end());
        self.pending = Pending::default();
        self.lexemes.clear();
        Some(span)
    }
}
