//! The little that the macro needs to understand of the Rust inside a grammar.

mod tokens;

pub(crate) use tokens::*;
