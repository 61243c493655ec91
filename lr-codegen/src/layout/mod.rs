//! Works out what lr-runtime's layout needs to know of a grammar. The types there say what the fields mean.

#![allow(missing_docs)]

mod gaps;
mod neighbours;
mod rules;

pub use gaps::GapRules;
pub(crate) use gaps::reaches;
pub(crate) use neighbours::Neighbours;
pub use rules::LayoutRules;
