//! The modules that the grammar of the TOML example expects beside it.

#![allow(dead_code, reason = "only the example's parser is used")]

#[path = "../../../../../examples/toml/datetime.rs"]
mod datetime;
#[path = "../../../../../examples/toml/document.rs"]
mod document;
#[path = "../../../../../examples/toml/scalars.rs"]
mod scalars;
#[path = "../../../../../examples/toml/value.rs"]
mod value;

mod grammar;

pub use grammar::language;
