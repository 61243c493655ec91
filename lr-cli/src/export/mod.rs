//! Writes a grammar for readers, and for editors.

mod ebnf;
mod names;
mod railroad;
mod spelling;
mod textmate;

pub(crate) use ebnf::ebnf;
pub(crate) use names::restore_names;
pub(crate) use railroad::railroad;
pub(crate) use textmate::textmate;
