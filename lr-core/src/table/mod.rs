//! The parse table: an automaton with every decision made.

mod parse_table;
mod row;
mod states;
mod unreduced;

pub use parse_table::ParseTable;
