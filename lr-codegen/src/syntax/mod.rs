//! Parses the macro's input. Actions stay raw tokens, so that an editor can work with them while
//! they are half typed.

mod ast;
mod attributes;
mod cfg;
mod conditions;
mod display;
mod fragments;
mod gaps;
mod header;
mod hooks;
mod items;
mod layout;
mod mistakes;
mod parser;
mod questions;
mod reader;
mod rules;
mod tokens;
mod tree;

pub(crate) use display::keyword;
pub(crate) use items::parse;
pub(crate) use questions::{cfg_answer, identity, include_answer};
pub(crate) use tree::*;
