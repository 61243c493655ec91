//! Turns the symbols of mistakes into patterns over the lowered grammar, and warns of those that are of no use.
//!
//! Nothing here changes the grammar or its tables.

mod automaton;
mod hidden;
mod lexing;
mod pattern;
mod reachable;
mod warnings;

pub(crate) use pattern::{Atom, Pattern, Patterns};
pub(crate) use warnings::warn;
