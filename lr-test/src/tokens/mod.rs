//! The texts that each token can have.

mod automaton;
mod endings;
mod samples;

pub(crate) use samples::Samples;
