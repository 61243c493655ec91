//! LALRPOP files. They are translated to a `grammar!`, and every command reads that.

mod conditions;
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
mod unusual;
mod usage;
mod versions;

use lr_core::explain::Notation;

use super::rust::{self, RustFile};
use super::translate::code;
use super::translate::writer::Writer;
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
    let mut found = review(source, &writer, request);
    // A fault that goes when every `cfg` option is set may be in no configuration that is ever built.
    let cfg = cfg_options(&source.text);
    if has_errors(&found) && !cfg.is_empty() {
        let others = review(source, &writer, &Request { cfg, overrides: request.overrides, ..Request::default() });
        found.iter_mut().for_each(|remark| remark.is_error &= others.iter().any(|other| other.span == remark.span));
    }
    remarks.extend(found);
    (!has_errors(remarks)).then_some(writer.text)
}

fn review(source: &Source, writer: &Writer, request: &Request) -> Vec<Remark> {
    let (translation, mut found) = (Source::of_text(&source.path, &writer.text), Vec::new());
    if let Some(file) = rust::read(&translation, Some(writer.origins.clone()), request, &mut found)
        && let Some(table) = build_table(file.grammar(), file.options(), &mut found)
        && let Some(conflict) = table.conflicts().first()
    {
        let message = "this is in a conflict, so the import will not compile as it is\nhelp: `lr check` explains it";
        found.push(Remark::warning(file.span(conflict.reductions()[0]), message));
    }
    found
}

/// Each `feature = "…"`, which is the one kind of option that LALRPOP knows.
fn cfg_options(text: &str) -> Vec<(String, Option<String>)> {
    let tokens: Vec<&str> = code::tokens(text).map(|token| token.text).collect();
    let features = tokens.windows(3).filter(|three| three[..2] == ["feature", "="]);
    features.map(|three| ("feature".to_owned(), pieces::string(three[2]).ok())).collect()
}
