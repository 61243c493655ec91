//! Decodes packed tables. Nothing else knows their encoding, which lr-core's `pack::encode` describes.

mod action;
mod certainty;
mod completions;
mod packed;
mod reference;
mod validate;

pub(crate) use action::{Action, Cell, Choices, Move, Rule, State};
pub use action::{Production, Terminal};
pub(crate) use completions::Finish;
pub(crate) use packed::MAX_LOOKAHEAD;
pub use packed::Tables;
pub(crate) use reference::TableRef;
pub use reference::TableSet;
pub(crate) use reference::{Quick, Recovering};
pub(crate) use validate::validated;
