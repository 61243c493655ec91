//! The one definition of a move, for stacks with values and without.

use crate::tables::{Move, State, Tables};

/// A stack that moves can be made on.
pub(super) trait Steps {
    /// Why a move could not be made.
    type Halt;

    /// Opens a frame over the top state, for the next token or for an empty symbol.
    fn push(&mut self, is_token: bool) -> Result<(), Self::Halt>;

    /// Makes one symbol of the top `count`, with its value if this stack has values. Gives the state below it.
    fn merge(&mut self, count: usize, made: Move) -> Result<State, Self::Halt>;

    /// Sets the top state.
    fn enter(&mut self, state: State);
}

#[inline(always)]
pub(super) fn step<S: Steps>(tables: &Tables<'_>, stack: &mut S, next: Move) -> Result<(), S::Halt> {
    if !matches!(next, Move::Reduce(_)) {
        stack.push(next.reads_token())?;
    }
    let count = next.production().map_or(1, |production| tables.shape(production).0.max(1));
    let below = stack.merge(count, next)?;
    stack.enter(match next {
        Move::Shift(state) => state,
        Move::ShiftReduce(production) | Move::Reduce(production) | Move::ReduceEmpty(production) => {
            tables.goto(below, tables.shape(production).1)
        }
    });
    Ok(())
}
