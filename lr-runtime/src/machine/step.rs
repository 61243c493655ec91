//! The one definition of a move, for stacks with values and without.

use crate::tables::{Move, State, Tables};

/// A stack that moves can be made on.
pub(super) trait Steps {
    /// Why a move could not be made.
    type Halt;

    /// Opens a frame over the top state, for the next token or for an empty symbol.
    fn push(&mut self, is_token: bool) -> Result<(), Self::Halt>;

    /// The state below the top `count` symbols.
    fn below(&self, count: usize) -> Result<State, Self::Halt>;

    /// Makes the move's value, if this stack has values.
    fn report(&mut self, made: Move) -> Result<(), Self::Halt>;

    /// Makes one symbol of the top `count`, with `state` over it.
    fn replace(&mut self, count: usize, state: State);
}

#[inline(always)]
pub(super) fn step<S: Steps>(tables: &Tables<'_>, stack: &mut S, next: Move) -> Result<(), S::Halt> {
    if !matches!(next, Move::Reduce(_)) {
        stack.push(next.reads_token())?;
    }
    let (count, state) = match next {
        Move::Shift(state) => (1, state),
        Move::ShiftReduce(production) | Move::Reduce(production) | Move::ReduceEmpty(production) => {
            let (length, rule) = tables.shape(production);
            (length.max(1), tables.goto(stack.below(length.max(1))?, rule))
        }
    };
    stack.report(next)?;
    stack.replace(count, state);
    Ok(())
}
