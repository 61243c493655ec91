//! The little that the macro needs to understand of the Rust inside a grammar.

mod derives;
mod imports;
mod outermost;
mod pattern;
mod tokens;
mod types;

pub(crate) use derives::merged_derives;
#[cfg(feature = "source")]
pub(crate) use imports::import_leaves;
pub(crate) use imports::{merged_imports, merged_imports_except};
pub(crate) use outermost::{Outermost, outermost, replace_paths};
pub(crate) use pattern::{Pattern, PatternValue};
pub(crate) use tokens::{
    flatten, identifier, is_punct, is_word, lifetime, may_return, replace_leaves, resolved_at, spelling,
    split_at_commas, trees,
};
pub(crate) use types::{MAX_TYPE_DEPTH, depth, name_lifetimes, substitute};
