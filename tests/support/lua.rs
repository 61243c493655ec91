//! The Lua example, as a module.

#![allow(dead_code)]

#[path = "../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../examples/lua/grammar.rs"]
pub mod grammar;
#[path = "../../examples/lua/strings.rs"]
pub mod strings;
