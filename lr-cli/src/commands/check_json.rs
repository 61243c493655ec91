//! `lr check --json`

use lr_core::explain::{Cause, Explanation, Fix, Loss};
use lr_core::{Grammar, ParseTable, Terminal};
use serde_json::{Value, json};

use super::load::Loaded;
use crate::edit::Edit;
use crate::source::Label;

pub(super) fn summary_json(
    loaded: &Loaded,
    table: &ParseTable,
    explanations: &[Explanation],
    unexplained: usize,
    losses: &[(Loss, Label<'_>)],
) -> Value {
    let (file, grammar) = (&loaded.file, table.grammar());
    let explanations = explanations.iter().map(|explanation| {
        let cause = match explanation.cause() {
            Cause::Ambiguous => "ambiguous",
            Cause::Method(_) => "method",
            Cause::Lookahead(_) => "lookahead",
            Cause::MissingToken => "missing_token",
            Cause::SharedStretch { .. } => "shared_stretch",
            _ => "unknown",
        };
        let deciders = match explanation.cause() {
            Cause::SharedStretch { deciders } => Some(names(grammar, &deciders)),
            _ => None,
        };
        let fixes = explanation
            .fixes()
            .iter()
            .map(|fix| fix.changes().iter().map(|change| change.advice(&**file)).collect::<Vec<_>>());
        let main = explanation.productions()[0];
        json!({
            "cause": cause,
            "sentence": explanation.sentence().map(|sentence| names(grammar, sentence)),
            "token": grammar.name(explanation.conflicts()[0].terminal()),
            "deciding_tokens": deciders,
            "state": explanation.conflicts()[0].state().index(),
            "line": loaded.source_of(main).line(file.span(main).start),
            "conflicts": explanation.conflicts().len(),
            "fixes": fixes.collect::<Vec<_>>(),
            "message": explanation.message(),
            "remedies": explanation.remedies().iter().map(|fix| remedy(loaded, table, fix)).collect::<Vec<_>>(),
        })
    });
    let losses = losses.iter().map(|(loss, Label { source, span, .. })| {
        json!({ "line": source.line(span.start), "rejects": names(grammar, loss.sentence()), "message": loss.message() })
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
        "declarations": losses.collect::<Vec<_>>(),
    })
}

fn remedy(Loaded { source, file }: &Loaded, table: &ParseTable, fix: &Fix) -> Value {
    let mut edits = Vec::new();
    for (included, own) in file.edits(&source.text, table, fix) {
        for Edit { range, text } in included.unwrap_or(source).in_bytes(own) {
            let mut edit = json!({ "start": range.start, "end": range.end, "text": text });
            if let Some(included) = included {
                edit["file"] = included.name().into();
            }
            edits.push(edit);
        }
    }
    json!({
        "text": fix.text(),
        "edits": edits,
        "options": fix.changes().iter().flat_map(|change| file.arguments(table, change)).collect::<Vec<_>>(),
        "rejects": fix.rejects().map(|sentence| names(table.grammar(), sentence)),
        "regroups": fix.regroups().map(|phrase| names(table.grammar(), phrase)),
        "ambiguous": fix.ambiguous().map(|sentence| names(table.grammar(), sentence)),
    })
}

fn names<'a>(grammar: &'a Grammar, terminals: &[Terminal]) -> Vec<&'a str> {
    terminals.iter().map(|&terminal| grammar.name(terminal)).collect()
}
