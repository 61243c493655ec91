//! What goes wrong in a parse, and how to show it.

mod advice;
mod brackets;
mod details;
mod diagnose;
mod expectations;
mod message;
mod render;
mod repair;
mod report;
mod vocabulary;
mod width;

pub(crate) use advice::Advice;
pub(crate) use details::Details;
pub use details::ErrorKind;
pub(crate) use diagnose::{ambiguous, diagnose, lexical};
pub(crate) use message::Message;
pub use repair::{Repair, RepairKind};
pub use report::Error;
pub use vocabulary::{Bracket, Vocabulary};
