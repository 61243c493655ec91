//! One reader for each format. A reader gives `None` only after it has remarked on an error.

mod grmtools;
mod lalrpop;
mod rust;
mod translate;
mod yacc;

use crate::grammar_file::{GrammarFile, Request};
use crate::remark::Remark;
use crate::source::Source;

enum Format {
    Rust,
    Lalrpop,
    Grmtools,
    Yacc,
}

fn format(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<Format> {
    let problem = if source.has_extension("rs") {
        return Some(Format::Rust);
    } else if request.parser.is_some() {
        "`--parser` chooses among the parsers of a `.rs` file, and this is none"
    } else if source.has_extension("l") {
        "this is a lexer; give the `.y` file that it belongs to"
    } else if source.has_extension("lalrpop") {
        return Some(Format::Lalrpop);
    } else {
        return Some(if grmtools::recognises(source, request) { Format::Grmtools } else { Format::Yacc });
    };
    remarks.push(Remark::error(None, problem));
    None
}

pub(crate) fn read(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<Box<dyn GrammarFile>> {
    Some(match format(source, request, remarks)? {
        Format::Rust => Box::new(rust::read(source, None, request, remarks)?),
        Format::Lalrpop => Box::new(lalrpop::read(source, request, remarks)?),
        Format::Grmtools => Box::new(grmtools::read(source, remarks)?.0),
        Format::Yacc => Box::new(yacc::read(source, remarks)?),
    })
}

/// The grammar as a Rust file with a `grammar!` block.
pub(crate) fn import(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<String> {
    match format(source, request, remarks)? {
        Format::Rust => {
            remarks.push(Remark::error(None, "this is Rust already, so there is nothing to import"));
            None
        }
        Format::Lalrpop => lalrpop::import(source, request, remarks),
        Format::Grmtools => Some(grmtools::import(source, request, remarks)?.text),
        Format::Yacc => {
            let file = yacc::read(source, remarks)?;
            Some(yacc::import(source, &yacc::Layout::new(&file, request.overrides, remarks)?).text)
        }
    }
}
