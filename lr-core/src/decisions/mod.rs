//! What becomes of the cells in which an automaton allows several actions.

mod cells;
mod decide;
mod operators;

pub use cells::{Action, Conflict, Resolution};
pub(crate) use decide::{Decisions, shift_action};
