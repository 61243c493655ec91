//! `lr report`

use std::io::Write;

use lr_core::explain::explain;
use lr_core::report;

use super::load::{Loaded, MAX_EXPLANATIONS};
use crate::arguments::{Format, Report};
use crate::outcome::{Failure, Status};

pub(crate) fn report(arguments: &Report, out: &mut impl Write) -> Result<Status, Failure> {
    let loaded = Loaded::read(&arguments.build.input)?;
    let table = loaded.table(&arguments.build)?;
    let status = loaded.status(&table);
    let table =
        loaded.file.grammar_to_run().map_or(Ok(table), |grammar| loaded.table_of(&grammar, &arguments.build))?;
    let wanted = if matches!(arguments.format, Format::Dot) { 0 } else { MAX_EXPLANATIONS };
    let explanations: Vec<_> = explain(&table, &*loaded.file).thorough().take(wanted).collect();
    let table = report::as_written(&table, &*loaded.file);
    let text = match arguments.format {
        Format::Text => report::text(&table, &explanations),
        Format::Dot => report::dot(&table),
        Format::Html => report::html(&table, &explanations, &loaded.source.file_name()),
    };
    out.write_all(text.as_bytes())?;
    Ok(status)
}
