//! Turns a derivation into a text.
//!
//! `statements` and `style` say how a person might lay it out. They go by the look of the grammar, and can be
//! wrong. `writer` has the real parser read the text, and changes it until that finds the derivation's tokens.

mod statements;
mod style;
mod words;
mod writer;

pub(crate) use statements::Statements;
pub(crate) use writer::{Habits, Writer, Written};
