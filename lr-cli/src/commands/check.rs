//! `lr check`

use std::io::Write;

use annotate_snippets::Level;
use lr_core::explain::{Cause, Explanation, explain};
use lr_core::{ParseTable, Terminal};
use serde_json::{Value, json};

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
    let table = loaded.table(&arguments.build)?;
    let status = loaded.status(&table);
    with_remarks(&loaded.source, |remarks| {
        remarks.extend(loaded.file.check(&table));
        (!has_errors(remarks)).then_some(())
    })?;

    let is_explained = !arguments.no_examples && (arguments.json || status != Status::Fine);
    let mut groups = explain(&table, &*loaded.file);
    let explanations: Vec<_> = groups.by_ref().take(if is_explained { MAX_EXPLANATIONS } else { 0 }).collect();
    if arguments.json {
        writeln!(out, "{}", summary_json(&loaded, &table, &explanations, groups.remaining()))?;
    } else {
        for explanation in &explanations {
            writeln!(out, "{}\n", explanation_text(&loaded, explanation))?;
        }
        let hidden = groups.remaining();
        if is_explained && hidden > 0 {
            writeln!(out, "{hidden} more groups of conflicts are not shown; the limit is {MAX_EXPLANATIONS}\n")?;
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

fn explanation_text(loaded: &Loaded, explanation: &Explanation) -> String {
    let roles = std::iter::once("could end here").chain(std::iter::repeat("also involved"));
    let labels = explanation.productions().iter().zip(roles).take(MAX_ALTERNATIVES);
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

fn summary_json(loaded: &Loaded, table: &ParseTable, explanations: &[Explanation], unexplained: usize) -> Value {
    let (file, grammar) = (&loaded.file, loaded.file.grammar());
    let explanations = explanations.iter().map(|explanation| {
        let cause = match explanation.cause() {
            Cause::Ambiguous => "ambiguous",
            Cause::Method(_) => "method",
            Cause::Lookahead(_) => "lookahead",
            _ => "unknown",
        };
        let names =
            |terminals: &[Terminal]| terminals.iter().map(|&terminal| grammar.name(terminal)).collect::<Vec<_>>();
        let fixes = explanation
            .fixes()
            .iter()
            .map(|fix| fix.changes().iter().map(|change| change.advice(&**file)).collect::<Vec<_>>());
        let main = explanation.productions()[0];
        json!({
            "cause": cause,
            "sentence": explanation.sentence().map(names),
            "token": grammar.name(explanation.conflicts()[0].terminal()),
            "state": explanation.conflicts()[0].state().index(),
            "line": loaded.source_of(main).line(file.span(main).start),
            "conflicts": explanation.conflicts().len(),
            "fixes": fixes.collect::<Vec<_>>(),
            "message": explanation.message(),
        })
    });
    json!({
        "states": table.states().len(),
        "shift_reduce": table.shift_reduce_count(),
        "reduce_reduce": table.reduce_reduce_count(),
        "explanations": explanations.collect::<Vec<_>>(),
        "unexplained_groups": unexplained,
        "method": table.options().method().name(),
        "lookahead": table.options().lookahead(),
        // Without the end of input, `error` and the augmenting rule.
        "terminals": grammar.terminals().len() - 2,
        "nonterminals": grammar.nonterminals().len() - 1,
        "rules": grammar.productions().len() - grammar.entries().len(),
    })
}
