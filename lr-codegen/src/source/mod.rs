//! Reads the grammars in a Rust file without the compiler, for tools.
//!
//! ```
//! let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" "1" | "1"; }"#;
//! let invocations = lr_codegen::source::find("sums.rs".as_ref(), text).unwrap();
//! assert_eq!(invocations[0].name(), Some("Sums"));
//!
//! let definition = invocations[0].read(&|_name, _value| false);
//! let first = definition.grammar().unwrap().productions().next().unwrap();
//! assert_eq!(&text[definition.production_location(first).range()], r#"E "+" "1""#);
//! ```

#[macro_use]
mod given;

mod calls;
mod definition;
mod edits;
mod files;
mod fragments;
mod invocation;
#[doc(hidden)]
pub mod lexical;
mod macro_paths;
mod neighbours;
mod predicate;
mod runnable;
#[cfg(test)]
mod tests;
#[doc(hidden)]
pub mod written;

pub use definition::Definition;
pub use files::{Diagnostic, Location, SourceFile};
pub use invocation::{Invocation, find};
