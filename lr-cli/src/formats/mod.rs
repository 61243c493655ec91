//! One reader for each format. A reader gives `None` only after it has remarked on an error.

mod antlr;
mod grmtools;
mod lalrpop;
mod rust;
mod translate;
mod yacc;

pub(crate) use rust::RustFile;

use crate::grammar_file::{GrammarFile, Request};
use crate::remark::Remark;
use crate::source::Source;
use translate::writer::Writer;

enum Format {
    Rust,
    Antlr,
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
    } else if source.has_extension("g4") {
        return Some(Format::Antlr);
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
        Format::Antlr => Box::new(antlr::read(source, request, remarks)?),
        Format::Lalrpop => Box::new(lalrpop::read(source, request, remarks)?),
        Format::Grmtools => Box::new(grmtools::read(source, remarks)?.0),
        Format::Yacc => Box::new(yacc::read(source, remarks)?),
    })
}

/// The grammar as a `grammar!`, with its lexer, and with its places in the file that was read.
pub(crate) fn read_with_lexer(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<RustFile> {
    let problem = match format(source, request, remarks)? {
        Format::Grmtools if !grmtools::has_lexer(source, request) => {
            "there is no `.l` file of the same name\nhelp: give the lexer with `--lexer FILE`"
        }
        Format::Yacc => "a yacc grammar has no lexer\nhelp: `lr parse` takes sentences of token names",
        _ => return read_as_rust(source, request, remarks),
    };
    remarks.push(Remark::error(None, problem));
    None
}

/// The same, whether or not it has a lexer.
pub(crate) fn read_as_rust(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<RustFile> {
    let mut on_import = Vec::new();
    let translation = match format(source, request, remarks)? {
        Format::Rust => return rust::read(source, None, request, remarks),
        Format::Antlr => return antlr::read(source, request, remarks),
        Format::Lalrpop => return lalrpop::read(source, request, remarks),
        Format::Grmtools => grmtools::import(source, request, &mut on_import).map(|(writer, _)| writer),
        Format::Yacc => import_yacc(source, request, &mut on_import),
    };
    // The other warnings are about code that an import would leave behind.
    remarks.extend(on_import.into_iter().filter(|remark| remark.is_error || remark.source.is_some()));
    let Writer { text, origins, written_names, .. } = translation?;
    let start = written_names.iter().find(|(_, written)| Some(*written) == request.start.as_ref());
    let request = Request { start: start.map(|(own, _)| own.clone()).or(request.start.clone()), ..request.clone() };
    let mut file = rust::read(&Source::of_text(&source.path, &text), Some(origins), &request, remarks)?;
    file.outline_names = written_names.into_iter().map(|(own, written)| (own, Some(written))).collect();
    Some(file)
}

/// The grammar as a Rust file with a `grammar!` block.
pub(crate) fn import(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<String> {
    match format(source, request, remarks)? {
        Format::Rust => {
            remarks.push(Remark::error(None, "this is Rust already, so there is nothing to import"));
            None
        }
        Format::Antlr => antlr::import(source, request, remarks),
        Format::Lalrpop => lalrpop::import(source, request, remarks),
        Format::Grmtools => Some(grmtools::import(source, request, remarks)?.0.text),
        Format::Yacc => Some(import_yacc(source, request, remarks)?.text),
    }
}

fn import_yacc(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<Writer> {
    let file = yacc::read(source, remarks)?;
    Some(yacc::import(source, &yacc::Layout::new(&file, request.overrides, remarks)?))
}

/// By terminal: what `import` calls it, in the formats whose tokens it renames.
pub(crate) fn imported_token_names(source: &Source, request: &Request) -> Option<Vec<String>> {
    // `read` has shown those that matter.
    let remarks = &mut Vec::new();
    match format(source, request, remarks)? {
        Format::Rust | Format::Antlr | Format::Lalrpop => None,
        Format::Grmtools => Some(grmtools::import(source, request, remarks)?.1.terminals),
        Format::Yacc => Some(yacc::Names::new(&yacc::read(source, remarks)?).terminals),
    }
}
