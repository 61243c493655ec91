//! Tests parsers that [lr-runtime](https://docs.rs/lr-runtime)'s `grammar!` has made. It belongs in
//! `[dev-dependencies]`, and then adds nothing to an application's build.
//!
//! ```
//! lr_runtime::grammar! {
//!     parser Calc;
//!     skip " +";
//!     token Num = "[0-9]+";
//!     pub Sum = Term | Sum "+" Term;
//!     Term = Num | "(" Sum ")";
//! }
//!
//! let texts: Vec<String> = lr_test::sentences(Calc::sum(), 1).take(10).collect();
//! assert!(texts.iter().all(|text| Calc::sum().parse(text).is_ok()));
//!
//! let coverage = lr_test::coverage(Calc::sum(), &texts);
//! assert_eq!(coverage.used(), coverage.total(), "{coverage}");
//! ```
//!
//! | Call | Gives |
//! |---|---|
//! | [`sentences`] | Random valid texts |
//! | [`coverage`] | The written alternatives that some texts leave unused |
//! | [`strategy`] | Such texts for proptest, which shrink to valid ones |
//! | [`samples`] | Some texts of one token |
//! | [`assert_snapshots!`] | A check of a folder of inputs against their stored trees and errors |
//!
//! The grammar must have the built-in lexer. The page `testing` of lr-runtime's manual has more.

// The layers. Each uses only those before it.
mod error;
mod grammar;
mod parser;
mod random;

mod coverage;
#[cfg(feature = "insta")]
mod snapshots;

mod tokens;

mod derivation;
mod text;

mod deriver;
mod goals;
mod sentences;

#[cfg(feature = "proptest")]
mod shrink;
#[cfg(feature = "proptest")]
mod strategy;

pub use coverage::{Coverage, coverage};
pub use error::Error;
pub use parser::TestParser;
pub use sentences::{Sentences, samples, sentences};
#[cfg(feature = "proptest")]
pub use strategy::{TextStrategy, TextTree, strategy};

/// What `assert_snapshots!` expands to. It changes from one version to the next.
#[cfg(feature = "insta")]
#[doc(hidden)]
pub mod __private {
    pub use insta;

    pub use crate::snapshots::{check_folder, describe, input_for};
}
