//! `lr export`

use std::io::Write;
use std::rc::Rc;

use super::load::{open, request, with_remarks};
use crate::arguments::{Export, ExportFormat};
use crate::grammar_file::Request;
use crate::outcome::{Failure, Status};
use crate::{export, formats};

pub(crate) fn export(arguments: &Export, out: &mut impl Write) -> Result<Status, Failure> {
    let source = open(&arguments.input.file)?;
    let lexer = arguments.lexer.as_deref().map(open).transpose()?.map(Rc::new);
    let request = Request { lexer, ..request(&arguments.input) };
    let read =
        if arguments.format == ExportFormat::Textmate { formats::read_with_lexer } else { formats::read_as_rust };
    let text = with_remarks(&source, |remarks| {
        let file = read(&source, &request, remarks)?;
        let mut grammar = file.definition.written();
        if file.is_translated() {
            grammar.name = source.path.file_stem().unwrap_or_default().to_string_lossy().into();
            grammar.docs.clear();
            export::restore_names(&mut grammar, &file.outline_names);
        }
        grammar.name = arguments.name.clone().unwrap_or(grammar.name);
        match arguments.format {
            ExportFormat::Ebnf => Some(export::ebnf(&grammar)),
            ExportFormat::Railroad => Some(export::railroad(&grammar)),
            ExportFormat::Textmate => export::textmate(&file, &grammar.name, remarks),
        }
    })?;
    out.write_all(text.as_bytes())?;
    Ok(Status::Fine)
}
