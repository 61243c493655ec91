//! The automaton in Graphviz's language.

use crate::{Conflict, ParseTable};

/// Graphviz refuses very long strings, and nobody could read them.
const MAX_ITEMS: usize = 16;
const MAX_LINE: usize = 120;

/// A box for each state, with its kernel items. States with conflicts are red, those with forks
/// blue, and gotos dashed.
///
/// ```
#[doc = given!(builder)]
/// # let table = lr_core::ParseTable::build(&builder.build(), Default::default()).unwrap();
/// assert!(lr_core::report::dot(&table).starts_with("digraph"));
/// ```
#[inline]
pub fn dot(table: &ParseTable) -> String {
    let (grammar, items) = (&table.grammar, &table.analysis.items);
    let mut out = "digraph automaton {\n  rankdir=LR;\n  node [shape=box, fontname=\"monospace\"];\n".to_owned();
    for state in table.states() {
        let (core, number) = (table.automaton.core(state), state.index());
        let mut label = format!("State {number}\\n");
        for &item in core.kernel.iter().take(MAX_ITEMS) {
            label += &format!("{}\\l", escape(&grammar.item_text(items.item(item))));
        }
        if core.kernel.len() > MAX_ITEMS {
            label += &format!("and {} more\\l", core.kernel.len() - MAX_ITEMS);
        }
        let has = |cells: &[Conflict]| cells.binary_search_by_key(&state, |cell| cell.state).is_ok();
        let colour = match (has(table.conflicts()), has(table.forks())) {
            (true, _) => ", color=red, penwidth=2",
            (false, true) => ", color=blue, penwidth=2",
            (false, false) => "",
        };
        out += &format!("  {number} [label=\"{label}\"{colour}];\n");
        for (&symbol, target) in core.symbols.iter().zip(table.automaton.targets(state)) {
            let target = target.index();
            let style = if items.is_terminal(symbol) { "" } else { ", style=dashed" };
            out +=
                &format!("  {number} -> {target} [label=\"{}\"{style}];\n", escape(grammar.name(items.symbol(symbol))));
        }
    }
    out + "}\n"
}

#[inline]
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == MAX_LINE => return escaped + "…",
            '"' | '\\' => escaped.extend(['\\', character]),
            '&' => escaped += "&amp;",
            _ if character.is_control() => escaped += &character.escape_default().to_string().replace('\\', "\\\\"),
            _ => escaped.push(character),
        }
    }
    escaped
}
