//! One error for each group of conflicts, and a short one on the other side of its example.

use std::collections::HashSet;

use lr_core::ProductionId;

use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::syntax::File;
use crate::tables::{MAX_EXPLANATIONS, Tables};

/// How many other alternatives of one group get an error. There is more than one only where a third is to blame.
const MAX_OTHERS: usize = 2;

pub(crate) fn conflicts(file: &File, bnf: &Bnf, tables: &Tables, diagnostics: &mut Diagnostics) {
    if tables.is_accepted {
        return;
    }
    let table = &tables.table;
    if let Some(accepted) = file.header.attributes.conflicts {
        let message = format!(
            "the grammar has {} shift/reduce and {} reduce/reduce conflicts, but this accepts exactly {} and {}",
            table.shift_reduce_count(),
            table.reduce_reduce_count(),
            accepted.shift_reduce,
            accepted.reduce_reduce
        );
        diagnostics.error(accepted.span, message);
    }
    let origin = |production: &ProductionId| bnf.productions[production.index()].origin;
    // An alternative gets one error from the conflicts of others, and none if it has a conflict of its own.
    let mains = tables.explanations.iter().map(|explanation| origin(&explanation.productions()[0]));
    let mut marked: HashSet<_> = mains.map(|main| (main.rule, main.alternative)).collect();
    for (index, explanation) in tables.explanations.iter().enumerate() {
        let main = origin(&explanation.productions()[0]);
        let mut message = explanation.message().to_owned();
        if index + 1 == tables.explanations.len() && tables.unexplained > 0 {
            message += &format!(
                "\nnote: {} more groups of conflicts are not shown; the limit is {MAX_EXPLANATIONS}",
                tables.unexplained
            );
        }
        if let Some(limit) = table.lookahead_limit_reached().filter(|_| index == 0) {
            message += &format!("\nnote: the search for deeper lookahead stopped at its limit of {limit} steps");
        }
        if index == 0 && !tables.has_report {
            message += "\nnote: `LR_REPORT=dir cargo check` writes a page with the whole automaton to `dir`";
        }
        diagnostics.error(main.range(file), message);
        let others = explanation.example_productions().iter().map(origin);
        for other in others.filter(|other| marked.insert((other.rule, other.alternative))).take(MAX_OTHERS) {
            let message = format!(
                "this alternative is also part of the {}, explained at `{}`",
                explanation.title(),
                main.text(file)
            );
            diagnostics.error(other.range(file), message);
        }
    }
}
