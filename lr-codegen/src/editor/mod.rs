//! Code that exists only so that an editor can follow a grammar's names.

mod names;

pub(crate) use names::{fragment_module, parser_items};
