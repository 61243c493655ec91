//! One error for each group of conflicts, and a short one on each other alternative in it.

use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::syntax::File;
use crate::tables::{MAX_EXPLANATIONS, Tables};

/// How many other alternatives of one group get an error.
const MAX_OTHERS: usize = 4;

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
    for (index, explanation) in tables.explanations.iter().enumerate() {
        let origins: Vec<_> =
            explanation.productions().iter().map(|production| bnf.productions[production.index()].origin).collect();
        let main = origins[0];
        // A repetition inside the main alternative is underlined already.
        let others: Vec<_> =
            origins.iter().filter(|other| (other.rule, other.alternative) != (main.rule, main.alternative)).collect();
        let mut message = explanation.message().to_owned();
        if others.len() > MAX_OTHERS {
            message +=
                &format!("\nnote: {} other alternatives are involved; the first {MAX_OTHERS} are marked", others.len());
        }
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
        for other in others.iter().take(MAX_OTHERS) {
            let message = format!(
                "this alternative is also part of the {}, explained at `{}`",
                explanation.title(),
                main.text(file)
            );
            diagnostics.error(other.range(file), message);
        }
    }
}
