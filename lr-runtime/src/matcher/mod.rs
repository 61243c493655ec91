//! Finds the longest match at one position. It knows nothing of modes, sources or the parser, and
//! asks its caller which tokens fit.
//!
//! [`Dfa::quick_match`] keeps no record of earlier matches. It runs the automaton until it stops,
//! and if that is not on a match, the [`Backtracker`] scans the token again.

mod backtrack;
mod dfa;
#[cfg(feature = "__testing")]
mod graph;
mod memo;
mod quick;
#[cfg(test)]
pub(crate) mod tests;
mod unfinished;
mod watch;
mod words;

pub(crate) use backtrack::Backtracker;
pub use dfa::Dfa;
pub(crate) use dfa::{Match, Outcome};
#[cfg(feature = "__testing")]
pub use graph::Target;
pub(crate) use watch::Watch;
