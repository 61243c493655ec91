//! The little that the macro needs to understand of the Rust inside a grammar.

mod pattern;
mod tokens;
mod types;

pub(crate) use pattern::{Pattern, PatternValue};
pub(crate) use tokens::{flatten, is_punct, is_word, lifetime, may_return, trees};
pub(crate) use types::{MAX_TYPE_DEPTH, depth, name_lifetimes, substitute};
