//! Builds sentences that take a given action in a given state.

mod boundaries;
mod derivation;
mod enclose;
mod ending;
mod frontier;
mod sampler;
mod samples;
mod search;
mod state_sets;
mod unify;
mod witness;
mod yields;

pub(crate) use derivation::{Derivation, Visit};
pub(crate) use sampler::Step;
pub use samples::{Aim, Samples};
pub(crate) use search::{Example, Examples};
pub(crate) use witness::WitnessLimits;
pub(crate) use yields::Yields;
