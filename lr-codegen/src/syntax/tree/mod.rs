//! The syntax tree of a grammar.

mod attributes;
mod file;
mod hooks;
mod layout;
mod mistakes;
mod name;
mod rules;
mod tokens;

pub(crate) use attributes::*;
pub(crate) use file::*;
pub(crate) use hooks::*;
pub(crate) use layout::*;
pub(crate) use mistakes::*;
pub(crate) use name::*;
pub(crate) use rules::*;
pub(crate) use tokens::*;
