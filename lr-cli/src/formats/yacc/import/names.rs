//! Valid, distinct Rust names for a yacc grammar's symbols.

use std::collections::HashSet;

use lr_core::{Symbol, Terminal};

use crate::formats::translate::names::{Namespace, camel_case, describe};
use crate::formats::yacc::characters::canonical_character;
use crate::formats::yacc::file::YaccFile;

pub(crate) struct Names {
    /// By terminal: its variant of the token enum.
    pub(crate) variants: Vec<String>,
    /// By terminal: how the rules spell it.
    pub(crate) terminals: Vec<String>,
    rules: Vec<String>,
    pub(crate) space: Namespace,
}

impl Names {
    pub(crate) fn new(yacc: &YaccFile) -> Names {
        let grammar = &yacc.grammar;
        let mut names =
            Names { variants: Vec::new(), terminals: Vec::new(), rules: Vec::new(), space: Namespace::default() };
        let mut literals = HashSet::new();
        for terminal in grammar.terminals() {
            if terminal <= Terminal::ERROR {
                names.variants.push(String::new());
                names.terminals.push(if terminal == Terminal::END { "end_of_input" } else { "error" }.to_owned());
                continue;
            }
            let name = grammar.name(terminal);
            let text = literal_text(name);
            let variant = names.space.fresh(&text.as_deref().map_or_else(|| camel_case(name), describe), "Token");
            // An alias in words, such as "end of line", describes its token and does not spell it.
            let alias = yacc.aliases[terminal.index()]
                .as_deref()
                .and_then(literal_text)
                .filter(|alias| !alias.contains(char::is_alphanumeric));
            let literal = text.or(alias).filter(|text| !text.is_empty()).map(|text| format!("{text:?}"));
            let spelling =
                literal.filter(|literal| literals.insert(literal.clone())).unwrap_or_else(|| variant.clone());
            names.terminals.push(spelling);
            names.variants.push(variant);
        }
        for rule in grammar.nonterminals() {
            let name = names.space.fresh(&camel_case(&grammar.name(rule).replace("$@", "mid_rule_")), "Rule");
            names.rules.push(name);
        }
        names
    }

    pub(crate) fn respell(&mut self, terminal: Terminal, spelling: String) {
        self.terminals[terminal.index()] = spelling;
    }

    pub(crate) fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(rule) => &self.rules[rule.index()],
        }
    }
}

/// What a character or string token spells.
fn literal_text(name: &str) -> Option<String> {
    let string = || Some(name.strip_prefix('"')?.strip_suffix('"')?.replace("\\\"", "\"").replace("\\\\", "\\"));
    canonical_character(name).map(|character| character.1.to_string()).or_else(string)
}
