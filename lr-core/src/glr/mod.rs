//! Runs a table on short sentences, following every choice, to check what explanations say of them.

mod choices;
mod forest;
mod parser;
mod sentences;

pub(crate) use choices::{Cell, Choices};
pub(crate) use parser::{Parser, Sentence};
pub(crate) use sentences::first_sentence;
