//! Spells symbols and alternatives for messages. An editor gives a macro no source text to quote.

use std::fmt;

use lr_core::Associativity;

use super::tree::{Alternative, Symbol, SymbolKind, applied};

/// The word that begins a line of `precedence`.
pub(crate) fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::Nonassoc => "nonassoc",
        _ => "level",
    }
}

fn sequence(symbols: &mut dyn Iterator<Item = &Symbol>) -> String {
    symbols.map(Symbol::to_string).collect::<Vec<_>>().join(" ")
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            SymbolKind::Named(name, arguments) => {
                f.write_str(&applied(name.written(), arguments.iter().map(Symbol::to_string).collect()))
            }
            SymbolKind::Group(choices) => {
                write!(
                    f,
                    "({})",
                    choices.iter().map(|choice| sequence(&mut choice.iter())).collect::<Vec<_>>().join(" | ")
                )
            }
            SymbolKind::Repeated(symbol, operator) => write!(f, "{symbol}{operator}"),
        }
    }
}

/// Its symbols, without bindings or action.
impl fmt::Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.parts.is_empty() {
            f.write_str("ε")
        } else {
            f.write_str(&sequence(&mut self.parts.iter().map(|part| &part.symbol)))
        }
    }
}
