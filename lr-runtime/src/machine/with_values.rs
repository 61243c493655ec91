//! Makes a move on the parser's own stack, and tells the sink.

use alloc::collections::VecDeque;

use super::halt::Halt;
use super::memo::Memo;
use super::sink::{Reduced, Sink};
use super::stack::{Stack, View};
use super::step::Steps;
use crate::invariant::present;
use crate::source::Lexeme;
use crate::span::Bounds;
use crate::tables::{Move, State};

/// The parser's own stack, with the sink that holds its values.
pub(super) struct WithValues<'a, S: Sink> {
    pub(super) stack: &'a mut Stack,
    pub(super) waiting: &'a mut VecDeque<Lexeme<S::Token>>,
    pub(super) memo: &'a mut Memo,
    /// Of the next token.
    pub(super) next: Bounds,
    pub(super) sink: Option<&'a mut S>,
}

impl<S: Sink> Steps for WithValues<'_, S> {
    type Halt = Halt<S::Token, S::Error>;

    #[inline(always)]
    fn push(&mut self, is_token: bool) -> Result<(), Self::Halt> {
        self.memo.overwrite(self.stack.depth);
        if !self.stack.push(self.next.start) {
            return Err(Halt::TooDeep(self.next.span()));
        }
        if is_token {
            self.stack.last_end = self.next.end;
        }
        Ok(())
    }

    #[inline(always)]
    fn merge(&mut self, count: usize, made: Move) -> Result<State, Self::Halt> {
        // Only damaged tables reduce more symbols than there are.
        let first = self.stack.depth.checked_sub(count).ok_or(Halt::TooDeep(self.next.span()))?;
        let lexeme = made.reads_token().then(|| present(self.waiting.pop_front()));
        if let Some(sink) = &mut self.sink {
            report(*sink, made, lexeme, self.stack.view()).map_err(|(error, span)| Halt::Failed(error, span))?;
        }
        self.stack.depth = first + 1;
        Ok(self.stack.frames[first].below)
    }

    #[inline(always)]
    fn enter(&mut self, state: State) {
        self.stack.state = state;
    }
}

#[inline(always)]
fn report<S: Sink>(sink: &mut S, made: Move, lexeme: Option<Lexeme<S::Token>>, view: View<'_>) -> Reduced<S::Error> {
    match (made, lexeme) {
        (Move::ShiftReduce(production), Some(Lexeme { terminal, token, .. })) => {
            sink.shift_reduce(production, terminal, token, view)
        }
        (Move::Reduce(production) | Move::ReduceEmpty(production), _) => sink.reduce(production, view),
        (_, lexeme) => {
            let Lexeme { terminal, token, .. } = present(lexeme);
            sink.shift(terminal, token, view);
            Ok(None)
        }
    }
}
