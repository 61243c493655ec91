//! Parses the macro's input. Actions stay raw tokens, so that an editor can work with them while
//! they are half typed.

mod attributes;
mod conditions;
mod display;
mod header;
mod items;
mod parser;
mod reader;
mod rules;
mod tokens;
mod tree;

pub(crate) use items::parse;
pub(crate) use tree::*;
