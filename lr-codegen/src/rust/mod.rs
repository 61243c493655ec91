//! The little that the macro needs to understand of the Rust inside a grammar.

mod imports;
mod pattern;
mod tokens;
mod types;

#[cfg(feature = "source")]
pub(crate) use imports::import_leaves;
pub(crate) use imports::merged_imports;
pub(crate) use pattern::{Pattern, PatternValue};
pub(crate) use tokens::{
    flatten, identifier, is_punct, is_word, lifetime, may_return, replace_leaves, resolved_at, spelling,
    split_at_commas, trees,
};
pub(crate) use types::{MAX_TYPE_DEPTH, depth, name_lifetimes, substitute};
