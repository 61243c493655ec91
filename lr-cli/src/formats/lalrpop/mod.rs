//! LALRPOP files. They are translated to a `grammar!`, and every command reads that.

mod errors;
mod locations;
mod notes;
mod parser;
mod pieces;
mod recovery;
mod rules;
mod symbols;
mod syntax;
mod tiers;
mod tokens;
mod translate;
mod types;
mod usage;

use lr_core::explain::Notation;

use super::rust::{self, RustFile};
use crate::grammar_file::{GrammarFile, Request, build_table};
use crate::remark::{Remark, has_errors};
use crate::source::Source;

pub(super) fn read(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<RustFile> {
    // Its warnings are about what an import would leave behind.
    let writer =
        translate::translate(source, request.overrides, &mut Vec::new()).map_err(|error| remarks.push(error)).ok()?;
    rust::read(&Source::of_text(&source.path, &writer.text), Some(writer.origins), request, remarks)
}

/// Also reads the translation back, so that what the macro would refuse is shown in the original.
pub(super) fn import(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<String> {
    let writer = translate::translate(source, request.overrides, remarks).map_err(|error| remarks.push(error)).ok()?;
    let mut found = Vec::new();
    let file = rust::read(&Source::of_text(&source.path, &writer.text), Some(writer.origins), request, &mut found);
    if let Some(file) = file
        && let Some(table) = build_table(file.grammar(), file.options(), &mut found)
        && let Some(conflict) = table.conflicts().first()
    {
        let message = "this is in a conflict, so the import will not compile as it is\nhelp: `lr check` explains it";
        found.push(Remark::warning(file.span(conflict.reductions()[0]), message));
    }
    // Only one configuration has been read, and it may be none that is ever built.
    let has_cfg = writer.text.contains("#[cfg");
    remarks.extend(found.into_iter().map(|remark| Remark { is_error: remark.is_error && !has_cfg, ..remark }));
    (!has_errors(remarks)).then_some(writer.text)
}
