//! The report as plain text.

use super::words::{action_text, forks, losses, production_text, resolution_text, summary, ties};
use crate::explain::Explanation;
use crate::support::bits;
use crate::{ParseTable, StateId, Terminal};

/// The conflicts, the rules, FIRST and FOLLOW, and each state's items, actions and gotos.
///
/// ```
#[doc = given!(builder)]
/// # let table = lr_core::ParseTable::build(&builder.build(), Default::default()).unwrap();
/// assert!(lr_core::report::text(&table, &[]).contains("Sum = Sum • + Sum"));
/// ```
#[inline]
pub fn text(table: &ParseTable, explanations: &[Explanation]) -> String {
    let (grammar, analysis) = (&table.grammar, &table.analysis);
    let mut out = format!("{}\n", summary(table));
    for explanation in explanations {
        out +=
            &format!("\nConflict in state {}\n{}\n", explanation.conflicts()[0].state.index(), explanation.message());
    }
    let forks = forks(table).into_iter().map(|(state, text)| format!("in state {}, {text}", state.index()));
    for (heading, entries) in
        [("Forks", forks.chain(ties(table)).collect()), ("Inputs that declarations reject", losses(table))]
    {
        if !entries.is_empty() {
            out += &format!("\n{heading}\n  {}\n", entries.join("\n").replace('\n', "\n  "));
        }
    }
    out += "\nRules\n";
    for production in grammar.productions() {
        out += &format!("  {}: {}\n", production.index(), production_text(table, production));
    }
    out += "\nFIRST and FOLLOW\n";
    for rule in grammar.nonterminals().filter(|&rule| rule != grammar.accept()) {
        let (name, empty) = (grammar.name(rule), if analysis.is_nullable(rule) { " ε" } else { "" });
        out += &format!(
            "  FIRST({name}) = {{{}{empty} }}\n",
            names(table, analysis.first.row(analysis.items.rule_node(rule)))
        );
        out += &format!("  FOLLOW({name}) = {{{} }}\n", names(table, analysis.follow.row(rule.index())));
    }
    for state in table.states() {
        write_state(&mut out, table, state);
    }
    out
}

#[inline]
fn names(table: &ParseTable, terminals: &[u64]) -> String {
    bits::members(terminals).into_iter().flat_map(|terminal| [" ", table.grammar.name(Terminal(terminal))]).collect()
}

#[inline]
fn write_state(out: &mut String, table: &ParseTable, state: StateId) {
    let grammar = &table.grammar;
    *out += &format!("\nState {}\n", state.index());
    let mut previous_slot = None;
    for (item, slot) in table.slotted_items(state) {
        // The alternatives of a predicted rule share their lookaheads, which can be hundreds.
        let lookaheads = table.lookaheads.of(state, slot);
        let is_repeat = previous_slot.replace(slot) == Some(slot) && bits::count(lookaheads) > 8;
        let shown = if is_repeat { " as above".to_owned() } else { names(table, lookaheads) };
        *out += &format!("  {}  {{{shown} }}\n", grammar.item_text(table.analysis.items.item(item)));
    }
    let actions: Vec<_> =
        grammar.terminals().filter_map(|terminal| Some((terminal, table.action(state, terminal)?))).collect();
    for run in actions.chunk_by(|one, other| one.1 == other.1) {
        let tokens: Vec<&str> = run.iter().map(|cell| grammar.name(cell.0)).collect();
        *out += &format!("    action on {}: {}\n", tokens.join(" "), action_text(table, &run[0].1));
    }
    for (rule, target) in table.row(state).gotos() {
        *out += &format!("    goto on {}: state {}\n", grammar.name(rule), target.index());
    }
    let resolutions =
        &table.resolutions()[table.resolutions().partition_point(|resolution| resolution.state() < state)..];
    for resolution in resolutions.iter().take_while(|resolution| resolution.state() == state) {
        *out += &format!("    {}\n", resolution_text(table, resolution));
    }
    let conflicts = &table.conflicts()[table.conflicts().partition_point(|conflict| conflict.state < state)..];
    for conflict in conflicts.iter().take_while(|conflict| conflict.state == state) {
        let reductions = conflict.reductions.iter().map(|&id| format!("reduce {}", grammar.production_text(id)));
        let choices: Vec<String> = conflict.shift.then(|| "shift".to_owned()).into_iter().chain(reductions).collect();
        *out += &format!("    conflict on {}: {}\n", grammar.name(conflict.terminal), choices.join(", or "));
    }
}
