//! `lr report`

use std::io::Write;

use lr_core::explain::explain;
use lr_core::report;

use super::{MAX_EXPLANATIONS, conflict_status};
use crate::arguments::{Format, Report};
use crate::source::Source;
use crate::{Failure, Status};

pub(crate) fn report(arguments: &Report, out: &mut impl Write) -> Result<Status, Failure> {
    let path = &arguments.build.input.file;
    let source = Source::open(path)?;
    let yacc = source.grammar()?;
    let table = source.table(&yacc, &arguments.build)?;
    let explanations = || explain(&table, &yacc).take(MAX_EXPLANATIONS).collect::<Vec<_>>();
    let text = match arguments.format {
        Format::Text => report::text(&table, &explanations()),
        Format::Dot => report::dot(&table),
        Format::Html => report::html(&table, &explanations(), &path.file_name().unwrap_or_default().to_string_lossy()),
    };
    out.write_all(text.as_bytes())?;
    Ok(conflict_status(&yacc, &table))
}
