//! The report as one page that needs no network.
//!
//! The conflicts and rules are plain HTML. The states are data, which `page.js` shows on demand:
//! written out, those of a large grammar would be hundreds of megabytes.

use super::{action_text, resolution_text, summary};
use crate::explain::Explanation;
use crate::support::Interner;
use crate::support::NONE;
use crate::{Action, ParseTable, StateId};

/// The conflicts with their derivations, linked states with a drawing, the action and goto
/// tables, the rules, FIRST and FOLLOW, and what precedence decided.
pub fn html(table: &ParseTable, explanations: &[Explanation], title: &str) -> String {
    let mut conflicts = String::new();
    for explanation in explanations {
        let (first_line, rest) = explanation.message().split_once('\n').unwrap_or_default();
        let mut states: Vec<usize> = explanation.conflicts().iter().map(|conflict| conflict.state.index()).collect();
        states.dedup();
        let links: Vec<String> =
            states.iter().map(|state| format!("<a href=\"#state-{state}\">state {state}</a>")).collect();
        conflicts += &format!(
            "<article><h3>{}</h3><pre>{}</pre><p>In {}.</p></article>\n",
            escape(first_line),
            escape(rest),
            links.join(", ")
        );
    }
    if table.conflicts().is_empty() {
        conflicts += "<p>There are none.</p>";
    }
    let mut rules = String::new();
    for id in table.grammar.productions() {
        rules += &format!("<li id=\"rule-{}\">{}</li>\n", id.index(), escape(&table.grammar.production_text(id)));
    }
    let parts = [
        escape(title),
        include_str!("page.css").to_owned(),
        escape(title),
        summary(table),
        conflicts,
        rules,
        data(table),
        include_str!("page.js").to_owned(),
    ];
    // One pass, so that no part is searched for the next one's place.
    let mut page = String::new();
    for (index, fixed) in include_str!("page.html").split("@@").enumerate() {
        page += fixed;
        page += parts.get(index).map_or("", String::as_str);
    }
    page
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A JSON string that is safe inside a `script` element.
fn string(text: &str) -> String {
    let mut quoted = "\"".to_owned();
    for character in text.chars() {
        if character.is_control() || "\"\\<>&".contains(character) {
            quoted += &format!("\\u{:04x}", u32::from(character));
        } else {
            quoted.push(character);
        }
    }
    quoted + "\""
}

fn array(values: &mut dyn Iterator<Item = String>) -> String {
    format!("[{}]", values.collect::<Vec<_>>().join(","))
}

fn numbers(values: &[u32]) -> String {
    array(&mut values.iter().map(u32::to_string))
}

/// Numbers the distinct values of a kind, so that each is written once.
struct Pool {
    keys: Interner,
    values: Vec<String>,
}

impl Pool {
    fn number(&mut self, key: &[u32], value: &dyn Fn() -> String) -> u32 {
        let number = self.keys.intern(key);
        if number as usize == self.values.len() {
            self.values.push(value());
        }
        number
    }

    /// A set of terminals is hexadecimal digits, the lowest terminals first.
    fn set(&mut self, words: &[u64]) -> u32 {
        let mut key = vec![NONE];
        for word in words {
            key.extend_from_slice(&[*word as u32, (word >> 32) as u32]);
        }
        self.number(&key, &|| {
            let mut digits = String::new();
            for place in 0..16 * words.len() {
                digits += &format!("{:x}", words[place / 16] >> (place % 16 * 4) & 15);
            }
            format!("\"{}\"", digits.trim_end_matches('0'))
        })
    }
}

/// What `page.js` reads. Symbols are terminals and then nonterminals, in one numbering.
fn data(table: &ParseTable) -> String {
    let (grammar, analysis, items) = (&table.grammar, &table.analysis, &table.analysis.items);
    let mut pool = Pool { keys: Interner::new(), values: Vec::new() };
    let fields = [
        format!("\"terminals\":{}", items.terminal_count),
        format!(
            "\"names\":{}",
            array(&mut (0..items.symbol_count() as u32).map(|code| string(grammar.name(items.symbol(code)))))
        ),
        format!(
            "\"productions\":{}",
            array(&mut items.first_item.iter().map(|&item| numbers(
                &[&[items.terminal_count + items.lhs[item as usize]], items.rest(item)].concat()
            )))
        ),
        format!(
            "\"rules\":{}",
            array(&mut grammar.nonterminals().map(|rule| {
                let first = pool.set(analysis.first.row(items.rule_node(rule.0)));
                numbers(&[analysis.is_nullable(rule).into(), first, pool.set(analysis.follow.row(rule.index()))])
            }))
        ),
        format!("\"states\":{}", array(&mut table.states().map(|state| state_data(table, state, &mut pool)))),
        format!(
            "\"resolutions\":{}",
            array(&mut table.resolutions().iter().map(|resolution| format!(
                "[{},{}]",
                resolution.state().0,
                string(&resolution_text(table, resolution))
            )))
        ),
        format!(
            "\"conflicts\":{}",
            array(&mut table.conflicts().iter().map(|conflict| {
                let reductions: Vec<u32> = conflict.reductions.iter().map(|production| production.0).collect();
                format!("[{},{},{},{}]", conflict.state.0, conflict.terminal.0, conflict.shift, numbers(&reductions))
            }))
        ),
        format!("\"pool\":[{}]", pool.values.join(",")),
    ];
    format!("{{{}}}", fields.join(",\n"))
}

/// Kernel items, each slot's lookaheads, transition symbols, targets, and the contested cells.
fn state_data(table: &ParseTable, state: StateId, pool: &mut Pool) -> String {
    let (core, items) = (table.automaton.core(state.0), &table.analysis.items);
    let kernel =
        array(&mut core.kernel.iter().map(|&item| numbers(&[items.production[item as usize], items.dot(item)])));
    let lookaheads: Vec<u32> =
        (0..core.slot_count() as u32).map(|slot| pool.set(table.lookaheads.of(state.0, slot))).collect();
    let contested = array(&mut table.decisions.in_state(state).iter().map(|(terminal, action)| {
        let action = match action {
            Action::Shift(target) => format!("\"shift\",{}", target.0),
            Action::Reduce(production) => format!("\"reduce\",{}", production.0),
            Action::Accept => "\"accept\"".to_owned(),
            Action::Error => "\"error\"".to_owned(),
            Action::Peek(_) | Action::Fork(_) => format!("\"peek\",{}", string(&action_text(table, action))),
        };
        format!("[{},{action}]", terminal.0)
    }));
    let symbols = pool.number(&core.symbols, &|| numbers(&core.symbols));
    format!("[{kernel},{},{symbols},{},{contested}]", numbers(&lookaheads), numbers(table.automaton.targets(state.0)))
}
