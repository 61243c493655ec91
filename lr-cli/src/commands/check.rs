//! `lr check`

use std::io::Write;

use annotate_snippets::Level;
use lr_core::explain::{Cause, Explanation, explain};
use lr_core::{ParseTable, Terminal};
use serde_json::{Value, json};

use super::{MAX_EXPLANATIONS, conflict_status};
use crate::arguments::Check;
use crate::source::Source;
use crate::yacc::{Remark, Yacc};
use crate::{Failure, Status};

/// How many alternatives of one conflict a snippet shows.
const MAX_PLACES: usize = 6;

pub(crate) fn check(arguments: &Check, out: &mut impl Write) -> Result<Status, Failure> {
    let source = Source::open(&arguments.build.input.file)?;
    let yacc = source.grammar()?;
    let table = source.table(&yacc, &arguments.build)?;
    let status = conflict_status(&yacc, &table);
    let unreduced = table.unreduced_productions().into_iter().map(|id| {
        Remark::new(
            yacc.spans[id.index()].clone(),
            "this alternative is never reduced, because of how conflicts are resolved",
        )
    });
    if status == Status::Fine {
        source.warn(&unreduced.collect::<Vec<_>>());
    }

    let is_explained = !arguments.no_examples && (arguments.json || status != Status::Fine);
    let mut groups = explain(&table, &yacc);
    let explanations: Vec<_> = groups.by_ref().take(if is_explained { MAX_EXPLANATIONS } else { 0 }).collect();
    if arguments.json {
        writeln!(out, "{}", summary_json(&source, &yacc, &table, &explanations, groups.remaining()))?;
        return Ok(status);
    }
    for explanation in &explanations {
        let (title, rest) = explanation.message().split_once('\n').unwrap_or_default();
        let labels = std::iter::once("could end here").chain(std::iter::repeat("also involved"));
        let labels = explanation.productions().iter().zip(labels).map(|(&id, label)| {
            match yacc.grammar.name(yacc.grammar.production(id).lhs()) {
                name if name.starts_with("$@") => format!("an action before the end is an empty rule, `{name}`"),
                _ => label.to_owned(),
            }
        });
        let labels: Vec<String> = labels.take(MAX_PLACES).collect();
        let places: Vec<_> = explanation
            .productions()
            .iter()
            .map(|id| yacc.spans[id.index()].clone())
            .zip(labels.iter().map(String::as_str))
            .collect();
        writeln!(out, "{}\n{rest}\n", source.render(Level::ERROR, title, &places))?;
    }
    if is_explained && groups.remaining() > 0 {
        writeln!(
            out,
            "{} more groups of conflicts are not shown; the limit is {MAX_EXPLANATIONS}\n",
            groups.remaining()
        )?;
    }
    let (shift_reduce, reduce_reduce) = (table.shift_reduce_count(), table.reduce_reduce_count());
    write!(
        out,
        "{}: {} states, {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts",
        source.name,
        table.states().len()
    )?;
    match (yacc.settings.expected_shift_reduce, yacc.settings.expected_reduce_reduce) {
        (0, 0) => writeln!(out)?,
        _ if status == Status::Fine => writeln!(out, ", as expected")?,
        (shift_reduce, reduce_reduce) => {
            writeln!(out, ", but `%expect` and `%expect-rr` say {shift_reduce} and {reduce_reduce}")?
        }
    }
    Ok(status)
}

fn summary_json(
    source: &Source,
    yacc: &Yacc,
    table: &ParseTable,
    explanations: &[Explanation],
    unexplained: usize,
) -> Value {
    let grammar = &yacc.grammar;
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
            .map(|fix| fix.changes().iter().map(|change| change.advice(yacc)).collect::<Vec<_>>());
        json!({
            "cause": cause,
            "sentence": explanation.sentence().map(names),
            "token": grammar.name(explanation.conflicts()[0].terminal()),
            "state": explanation.conflicts()[0].state().index(),
            "line": source.line(yacc.spans[explanation.productions()[0].index()].start),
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
