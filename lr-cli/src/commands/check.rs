//! `lr check`

use std::io::Write;

use annotate_snippets::Level;
use lr_core::ParseTable;
use lr_core::explain::{Declaration, Explanation, Loss, audit, explain};

use super::check_json::summary_json;
use super::load::{Loaded, MAX_EXPLANATIONS, with_remarks};
use crate::arguments::Check;
use crate::grammar_file::ConflictCounts;
use crate::outcome::{Failure, Status};
use crate::output::tell;
use crate::remark::has_errors;
use crate::source::{self, Label};

/// How many alternatives of one conflict a snippet shows.
const MAX_ALTERNATIVES: usize = 6;

pub(crate) fn check(arguments: &Check, out: &mut impl Write) -> Result<Status, Failure> {
    let loaded = Loaded::read(&arguments.build.input)?;
    let table = loaded.table_to_explain(&arguments.build)?;
    let status = loaded.status(&table);
    with_remarks(&loaded.source, |remarks| {
        remarks.extend(loaded.file.check(&table));
        (!has_errors(remarks)).then_some(())
    })?;

    let is_explained = !arguments.no_examples && (arguments.json || status != Status::Fine);
    let mut groups = explain(&table, &*loaded.file).thorough();
    let explanations: Vec<_> = groups.by_ref().take(if is_explained { MAX_EXPLANATIONS } else { 0 }).collect();
    let losses = if arguments.no_examples { Vec::new() } else { losses(&loaded, &table, status) };
    if arguments.json {
        writeln!(out, "{}", summary_json(&loaded, &table, &explanations, groups.remaining(), &losses))?;
    } else {
        for explanation in &explanations {
            writeln!(out, "{}\n", explanation_text(&loaded, explanation))?;
        }
        let hidden = groups.remaining();
        if is_explained && hidden > 0 {
            writeln!(out, "{hidden} more groups of conflicts are not shown; the limit is {MAX_EXPLANATIONS}\n")?;
        }
        for (loss, label) in losses {
            writeln!(out, "{}\n", source::render(Level::NOTE, loss.message(), &[label]))?;
        }
        writeln!(out, "{}", summary_line(&loaded, &table))?;
    }
    match (status != Status::Fine).then(|| loaded.file.expectation_help(&table)).flatten() {
        Some(help) if arguments.json => tell(&format!("help: {help}")),
        Some(help) => writeln!(out, "help: {help}")?,
        None => {}
    }
    Ok(status)
}

/// What the declarations reject, each with where it is written, in that order.
fn losses<'a>(Loaded { source, file }: &'a Loaded, table: &ParseTable, status: Status) -> Vec<(Loss, Label<'a>)> {
    let in_force = |loss: &Loss| loss.declaration() != Declaration::AcceptedConflicts || status == Status::Fine;
    let placed = audit(table, &**file).into_iter().filter(in_force).filter_map(|loss| {
        let (included, span) = file.declaration(loss.declaration())?;
        Some((loss, Label { source: included.unwrap_or(source), span, text: String::new() }))
    });
    let mut placed: Vec<_> = placed.collect();
    placed.sort_by_key(|(_, label)| (&label.source.path, label.span.start));
    placed
}

fn explanation_text(loaded: &Loaded, explanation: &Explanation) -> String {
    let roles = std::iter::once("could end here").chain(std::iter::repeat("also involved"));
    let labels = explanation.example_productions().iter().zip(roles).take(MAX_ALTERNATIVES);
    let labels = labels.map(|(&id, role)| Label {
        source: loaded.source_of(id),
        span: loaded.file.span(id),
        text: loaded.file.introduction(id).unwrap_or_else(|| role.to_owned()),
    });
    source::render(Level::ERROR, explanation.message(), &labels.collect::<Vec<_>>())
}

fn summary_line(Loaded { source, file }: &Loaded, table: &ParseTable) -> String {
    let found = ConflictCounts::of(table);
    let verdict = match file.expected_conflicts() {
        expected if expected == ConflictCounts::default() => String::new(),
        expected if expected == found => ", as expected".to_owned(),
        expected => {
            format!(", but {} {} and {}", file.expectation_words(), expected.shift_reduce, expected.reduce_reduce)
        }
    };
    format!(
        "{}: {} states, {} shift/reduce and {} reduce/reduce conflicts{verdict}",
        source.name(),
        table.states().len(),
        found.shift_reduce,
        found.reduce_reduce
    )
}
