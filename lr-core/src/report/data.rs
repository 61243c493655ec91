//! The tables as the JSON that `page.js` reads.
//!
//! It is written by hand because serde_json would be in every build that uses the macro, and would
//! still leave `</script>` in a string as it is.

use super::words::{action_text, resolution_text};
use crate::analysis::SymbolId;
use crate::automaton::Slot;
use crate::support::{Interner, NONE};
use crate::{Action, ParseTable, StateId};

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

fn symbol_numbers(symbols: &[SymbolId]) -> Vec<u32> {
    symbols.iter().map(|symbol| symbol.0).collect()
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
            for digit in 0..16 * words.len() {
                digits += &format!("{:x}", words[digit / 16] >> (digit % 16 * 4) & 15);
            }
            format!("\"{}\"", digits.trim_end_matches('0'))
        })
    }
}

/// Symbols are terminals and then nonterminals, in one numbering.
pub(super) fn data(table: &ParseTable) -> String {
    let (grammar, analysis, items) = (&table.grammar, &table.analysis, &table.analysis.items);
    let mut pool = Pool { keys: Interner::new(), values: Vec::new() };
    let fields = [
        format!("\"terminals\":{}", items.terminal_count),
        format!(
            "\"names\":{}",
            array(&mut (0..items.symbol_count() as u32).map(|id| string(grammar.name(items.symbol(SymbolId(id))))))
        ),
        format!(
            "\"productions\":{}",
            array(&mut items.first_item.iter().map(|&item| numbers(&symbol_numbers(
                &[&[items.symbol_id(items.lhs(item))], items.rest(item)].concat()
            ))))
        ),
        format!("\"spellings\":{}", spellings(table)),
        format!(
            "\"rules\":{}",
            array(&mut grammar.nonterminals().map(|rule| {
                let first = pool.set(analysis.first.row(items.rule_node(rule)));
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

/// An object with the words of each production that calls a symbol by another name.
fn spellings(table: &ParseTable) -> String {
    let grammar = &table.grammar;
    let entries = grammar.productions().filter_map(|id| {
        let symbols = || grammar.production(id).rhs().iter().copied();
        let words = || array(&mut symbols().map(|symbol| string(grammar.name_in(id, symbol))));
        let is_respelt = symbols().any(|symbol| grammar.name_in(id, symbol) != grammar.name(symbol));
        is_respelt.then(|| format!("\"{}\":{}", id.index(), words()))
    });
    format!("{{{}}}", entries.collect::<Vec<_>>().join(","))
}

/// Kernel items, each slot's lookaheads, transition symbols, targets, and the decided cells.
fn state_data(table: &ParseTable, state: StateId, pool: &mut Pool) -> String {
    let (core, items) = (table.automaton.core(state), &table.analysis.items);
    let kernel = array(&mut core.kernel.iter().map(|&item| numbers(&[items.production(item).0, items.dot(item)])));
    let lookaheads: Vec<u32> =
        (0..core.slot_count() as u32).map(|slot| pool.set(table.lookaheads.of(state, Slot(slot)))).collect();
    let decided = array(&mut table.decisions.in_state(state).iter().map(|(terminal, action)| {
        let action = match action {
            Action::Shift(target) => format!("\"shift\",{}", target.0),
            Action::Reduce(production) => format!("\"reduce\",{}", production.0),
            Action::Accept => "\"accept\"".to_owned(),
            Action::Error => "\"error\"".to_owned(),
            Action::Peek(_) => format!("\"peek\",{}", string(&action_text(table, action))),
            Action::Fork(_) => format!("\"fork\",{}", string(&action_text(table, action))),
        };
        format!("[{},{action}]", terminal.0)
    }));
    let symbols = symbol_numbers(&core.symbols);
    let symbols = pool.number(&symbols, &|| numbers(&symbols));
    let targets: Vec<u32> = table.automaton.targets(state).iter().map(|target| target.0).collect();
    format!("[{kernel},{},{symbols},{},{decided}]", numbers(&lookaheads), numbers(&targets))
}
