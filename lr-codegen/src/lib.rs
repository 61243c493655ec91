//! The grammar language of [lr-runtime](https://docs.rs/lr-runtime)'s `grammar!`, as an ordinary library.
//!
//! The passes are `syntax`, `resolve`, `lower`, `check` (with `mistakes`, and with `lexer` and `tables`,
//! which call lr-core), `pack`, `describe` and `emit` (with `views` and `ast`). Each uses only those before it.

mod ast;
mod cache;
mod check;
mod compose;
#[doc(hidden)]
pub mod describe;
mod diagnostics;
mod editor;
mod emit;
mod id;
mod layout;
mod lexer;
mod lower;
mod mistakes;
mod naming;
mod pack;
mod passes;
mod report;
mod resolve;
mod rust;
#[cfg(feature = "source")]
pub mod source;
mod suggest;
mod syntax;
mod tables;
#[cfg(test)]
mod tests;
mod views;
mod written;

#[doc(hidden)]
pub use lower::is_found;
pub use passes::expand;
#[doc(hidden)]
pub use passes::expand_for_tests;
pub use report::Destination;
