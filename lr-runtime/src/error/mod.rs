//! What goes wrong in a parse, and how to show it.

mod advice;
mod brackets;
mod cause;
mod details;
mod diagnose;
mod expectations;
mod hindsight;
mod indentation;
mod inside;
mod keywords;
mod lexer_error;
mod lines;
mod message;
mod missing;
mod note;
mod render;
mod repair;
mod report;
mod scene;
mod suggestion;
mod vocabulary;
mod width;
mod wording;

pub(crate) use advice::Advice;
pub(crate) use details::Details;
pub use details::ErrorKind;
pub(crate) use diagnose::{ambiguous, diagnose, lexical};
pub use keywords::blame_keyword;
pub(crate) use keywords::is_misspelling;
pub(crate) use message::Message;
pub use note::Note;
pub use repair::{Repair, RepairKind};
pub use report::Error;
pub use suggestion::{Edit, Suggestion};
pub use vocabulary::{Bracket, Vocabulary};
pub use wording::rule_being_read;
