//! Runs a table on tokens, following every choice. [`Parser`] is the generator's only runner: it checks what
//! explanations and warnings say of an input.

mod choices;
mod endless;
mod forest;
mod parser;
mod sentences;

pub(crate) use choices::Choices;
pub(crate) use parser::{Parser, Sentence, Stack, Underflow};
pub(crate) use sentences::first_sentence;
