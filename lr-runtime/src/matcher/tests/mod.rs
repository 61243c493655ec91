//! The matcher against the definitions, worked out with the `regex` crate.

mod linear;
mod patterns;
pub(crate) mod reference;
