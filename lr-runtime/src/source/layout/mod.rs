//! Makes tokens without text from where the others stand: newlines, indents and dedents, and the
//! gap words such as `touching`.
//!
//! It works as a hook does: `scan` only looks, and the state changes when the parser takes a token.
//! Blocks by indentation follow Python's reference, and blocks by column section 10.3 of the Haskell 2010 report.

mod ahead;
mod columns;
mod edits;
mod gaps;
mod place;
mod rules;
mod scan;
mod state;

pub(super) use ahead::Ahead;
pub(super) use place::{Place, Skips, final_join};
pub use rules::{GapRules, LayoutRules};
pub(super) use state::{Event, Layout, Nesting};
