//! Works out which written rules a parser is in.
//!
//! The tables have forgotten the rules: some are inlined, some are bypassed, and a fork has no one state.
//! So an error keeps only the latest symbols that were read. When it is asked, they are recognised again
//! with the rules as they are written.

mod beginnings;
mod chart;
mod prefix;
mod rules;

pub(crate) use beginnings::Beginnings;
pub(crate) use prefix::{MAX_SYMBOLS, Prefix};
pub use rules::Rules;
