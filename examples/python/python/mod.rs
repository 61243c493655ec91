//! The grammar of Python and its tree. A program that uses them has this module at `crate::python`.

pub mod ast;
mod checks;
mod expressions;
pub mod grammar;
mod literals;
mod mistakes;
mod patterns;
mod strings;
mod tokens;
