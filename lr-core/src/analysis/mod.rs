//! What can be known of a grammar without an automaton.

mod derivable;
mod health;
mod ids;
mod items;
mod sets;
mod terminal_set;

pub(crate) use derivable::reachable_from;
pub use health::Health;
pub(crate) use health::has_huge_empty_tree;
pub(crate) use ids::{ItemId, SymbolId};
pub(crate) use items::Items;
pub use sets::Analysis;
pub use terminal_set::TerminalSet;
