//! A whole table for people to read: as text, as a Graphviz graph, or as one HTML page.
//!
//! Each takes the table's [explanations](crate::explain::explain), and shows them first. Names
//! from the grammar are escaped, whatever they hold.

// The macro only needs the page. `#[inline]` on the others keeps them out of its users' builds.

mod dot;
mod html;
mod text;

pub use dot::dot;
pub use html::html;
pub use text::text;

use crate::{Action, ParseTable, Resolution, Verdict};

fn summary(table: &ParseTable) -> String {
    format!(
        "method {}, lookahead {}: {} states, {} shift/reduce and {} reduce/reduce conflicts",
        table.options.method.name(),
        table.options.lookahead,
        table.automaton.len(),
        table.shift_reduce_count(),
        table.reduce_reduce_count()
    )
}

fn action_text(table: &ParseTable, action: &Action) -> String {
    match action {
        Action::Shift(state) => format!("shift to state {}", state.index()),
        Action::Reduce(production) => format!("reduce {}", table.grammar.production_text(*production)),
        Action::Accept => "accept".to_owned(),
        Action::Error => "error (nonassociative)".to_owned(),
        Action::Fork(actions) => {
            let actions: Vec<String> = actions.iter().map(|action| action_text(table, action)).collect();
            format!("fork: {}", actions.join(", and "))
        }
        Action::Peek(branches) => {
            let branches = branches
                .iter()
                .map(|(next, action)| format!("{}: {}", table.grammar.name(*next), action_text(table, action)));
            format!("if followed by ({})", branches.collect::<Vec<_>>().join("; "))
        }
    }
}

fn resolution_text(table: &ParseTable, resolution: &Resolution) -> String {
    let grammar = &table.grammar;
    let (token, production) = (grammar.name(resolution.terminal()), grammar.production_text(resolution.production()));
    match resolution.verdict() {
        Verdict::Shift => format!("by precedence, shifting {token} beats reducing {production}"),
        Verdict::PreferredShift => format!("by prefer_shift, shifting {token} beats reducing {production}"),
        Verdict::Reduce => format!("by precedence, reducing {production} beats shifting {token}"),
        Verdict::Error => format!("by nonassociativity, {token} is an error after {production}"),
    }
}
