//! One reader for each format. A reader gives `None` only after it has remarked on an error.

mod yacc;

use crate::grammar_file::{GrammarFile, Overrides};
use crate::remark::Remark;
use crate::source::Source;

pub(crate) fn read(source: &Source, remarks: &mut Vec<Remark>) -> Option<Box<dyn GrammarFile>> {
    Some(Box::new(yacc::read(source, remarks)?))
}

/// The grammar as a Rust file with a `grammar!` block.
pub(crate) fn import(source: &Source, overrides: Overrides, remarks: &mut Vec<Remark>) -> Option<String> {
    yacc::import(source, &yacc::read(source, remarks)?, overrides, remarks)
}
