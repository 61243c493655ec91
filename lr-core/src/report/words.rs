//! What the text and the page both say.

use crate::explain::{Plain, audit, check_forks};
use crate::{Action, ParseTable, ProductionId, Resolution, StateId, Verdict};

pub(super) fn summary(table: &ParseTable) -> String {
    let forks = match table.forks().len() {
        0 => String::new(),
        1 => ", and 1 fork".to_owned(),
        count => format!(", and {count} forks"),
    };
    format!(
        "method {}, lookahead {}: {} states, {} shift/reduce and {} reduce/reduce conflicts{forks}",
        table.options.method.name(),
        table.options.lookahead,
        table.automaton.len(),
        table.shift_reduce_count(),
        table.reduce_reduce_count()
    )
}

pub(super) fn action_text(table: &ParseTable, action: &Action) -> String {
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

pub(super) fn resolution_text(table: &ParseTable, resolution: &Resolution) -> String {
    let grammar = &table.grammar;
    let (token, production) = (grammar.name(resolution.terminal()), grammar.production_text(resolution.production()));
    match resolution.verdict() {
        Verdict::Shift => format!("by precedence, shifting {token} beats reducing {production}"),
        Verdict::PreferredShift => format!("by prefer_shift, shifting {token} beats reducing {production}"),
        Verdict::Reduce => format!("by precedence, reducing {production} beats shifting {token}"),
        Verdict::Error => format!("by nonassociativity, {token} is an error after {production}"),
    }
}

/// For each declaration that settled a conflict, an input that it rejects, if one is found.
pub(super) fn losses(table: &ParseTable) -> Vec<String> {
    audit(table, &Plain(&table.grammar)).iter().map(|loss| loss.message().to_owned()).collect()
}

/// The inputs that were found to be ambiguous in spite of the weights.
pub(super) fn ties(table: &ParseTable) -> Vec<String> {
    check_forks(table, &Plain(&table.grammar)).ties().iter().map(|tie| tie.message().to_owned()).collect()
}

/// Each state that forks, and what it does on the tokens that are alike in that.
pub(super) fn forks(table: &ParseTable) -> Vec<(StateId, String)> {
    let alike = table.forks().chunk_by(|one, other| {
        (one.state, one.shift, &one.reductions) == (other.state, other.shift, &other.reductions)
    });
    let lines = alike.map(|forks| {
        let tokens: Vec<&str> = forks.iter().map(|fork| table.grammar.name(fork.terminal)).collect();
        let reductions = forks[0].reductions.iter().map(|&id| format!("reduce {}", production_text(table, id)));
        let actions: Vec<String> = forks[0].shift.then(|| "shift".to_owned()).into_iter().chain(reductions).collect();
        (forks[0].state, format!("on {}: {}", tokens.join(" "), actions.join(", and ")))
    });
    lines.collect()
}

/// A production, with its weight if it has one.
pub(super) fn production_text(table: &ParseTable, id: ProductionId) -> String {
    match table.grammar.production(id).weight() {
        0 => table.grammar.production_text(id),
        weight => format!("{} (weight {weight})", table.grammar.production_text(id)),
    }
}
