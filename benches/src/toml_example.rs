//! The TOML example, without its `main`.

#[path = "../../examples/toml/datetime.rs"]
mod datetime;
#[path = "../../examples/toml/document.rs"]
mod document;
#[path = "../../examples/toml/grammar.rs"]
pub mod grammar;
#[path = "../../examples/toml/scalars.rs"]
mod scalars;
#[path = "../../examples/toml/value.rs"]
pub mod value;
