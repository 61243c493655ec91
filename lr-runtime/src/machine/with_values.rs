//! Makes a move on the parser's own stack, and tells the sink.

use alloc::collections::VecDeque;

use super::halt::Halt;
use super::memo::Memo;
use super::sink::Sink;
use super::stack::Stack;
use super::step::Steps;
use crate::invariant::present;
use crate::source::Lexeme;
use crate::span::Span;
use crate::tables::{Move, State};

/// The parser's own stack, with the sink that holds its values.
pub(super) struct WithValues<'a, S: Sink> {
    pub(super) stack: &'a mut Stack,
    pub(super) waiting: &'a mut VecDeque<Lexeme<S::Token>>,
    pub(super) memo: &'a mut Memo,
    /// Of the next token.
    pub(super) next: Span,
    pub(super) sink: Option<&'a mut S>,
}

impl<S: Sink> Steps for WithValues<'_, S> {
    type Halt = Halt<S::Token, S::Error>;

    #[inline(always)]
    fn push(&mut self, is_token: bool) -> Result<(), Self::Halt> {
        self.memo.overwrite(self.stack.depth);
        if !self.stack.push(self.next.start) {
            return Err(Halt::TooDeep(self.next));
        }
        if is_token {
            self.stack.last_end = self.next.end;
        }
        Ok(())
    }

    #[inline(always)]
    fn below(&self, count: usize) -> Result<State, Self::Halt> {
        // Only damaged tables reduce more symbols than there are.
        Ok(self.stack.frames[self.stack.depth.checked_sub(count).ok_or(Halt::TooDeep(self.next))?].below)
    }

    #[inline(always)]
    fn report(&mut self, made: Move) -> Result<(), Self::Halt> {
        let lexeme = made.reads_token().then(|| present(self.waiting.pop_front()));
        let (Some(sink), view) = (&mut self.sink, self.stack.view()) else { return Ok(()) };
        let reduced = match (made, lexeme) {
            (Move::ShiftReduce(production), Some(Lexeme { terminal, token, .. })) => {
                sink.shift_reduce(production, terminal, token, view)
            }
            (Move::Reduce(production) | Move::ReduceEmpty(production), _) => sink.reduce(production, view),
            (_, lexeme) => {
                let Lexeme { terminal, token, .. } = present(lexeme);
                sink.shift(terminal, token, view);
                Ok(None)
            }
        };
        reduced.map(drop).map_err(|(error, span)| Halt::Failed(error, span))
    }

    #[inline(always)]
    fn replace(&mut self, count: usize, state: State) {
        self.stack.depth -= count - 1;
        self.stack.state = state;
    }
}
