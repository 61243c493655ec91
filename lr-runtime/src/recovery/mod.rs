//! Parsing on after errors, for any sink.
//!
//! At a token that does not fit, an `error` alternative is used if one applies. Otherwise the
//! input is repaired, or if no repair is found in time, skipped. All work is counted in steps of
//! the automaton, against allowances that grow with the input read, so time stays linear.

mod closing;
mod drive;
mod edit;
mod error_symbol;
mod hints;
mod quotes;
mod repair;
mod search;
mod state;
mod trial;

pub(crate) use drive::{Recovered, parse};
pub(crate) use state::Hint;
