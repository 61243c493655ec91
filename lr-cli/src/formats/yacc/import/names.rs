//! Valid, distinct Rust names for a yacc grammar's symbols.

use std::collections::HashSet;

use lr_core::{Symbol, Terminal};

use crate::formats::yacc::characters::canonical_character;
use crate::formats::yacc::file::YaccFile;

pub(super) struct Names {
    /// By terminal: its variant of the token enum.
    pub(super) variants: Vec<String>,
    /// By terminal: how the rules spell it.
    terminals: Vec<String>,
    rules: Vec<String>,
    taken: HashSet<String>,
}

impl Names {
    pub(super) fn new(yacc: &YaccFile) -> Names {
        let grammar = &yacc.grammar;
        let mut names = Names { variants: Vec::new(), terminals: Vec::new(), rules: Vec::new(), taken: HashSet::new() };
        for terminal in grammar.terminals() {
            if terminal <= Terminal::ERROR {
                names.variants.push(String::new());
                names.terminals.push(if terminal == Terminal::END { "end_of_input" } else { "error" }.to_owned());
                continue;
            }
            let name = grammar.name(terminal);
            let text = literal_text(name);
            let variant = names.fresh(&text.as_deref().map_or_else(|| camel_case(name), describe), "Token");
            // An alias in words, such as "end of line", describes its token and does not spell it.
            let alias = yacc.aliases[terminal.index()]
                .as_deref()
                .and_then(literal_text)
                .filter(|alias| !alias.contains(char::is_alphanumeric));
            let literal = text.or(alias).filter(|text| !text.is_empty()).map(|text| format!("{text:?}"));
            let spelling =
                literal.filter(|literal| names.taken.insert(literal.clone())).unwrap_or_else(|| variant.clone());
            names.terminals.push(spelling);
            names.variants.push(variant);
        }
        for rule in grammar.nonterminals() {
            let name = names.fresh(&camel_case(&grammar.name(rule).replace("$@", "mid_rule_")), "Rule");
            names.rules.push(name);
        }
        names
    }

    pub(super) fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(rule) => &self.rules[rule.index()],
        }
    }

    /// `wanted`, or if that is invalid or taken, something like it.
    pub(super) fn fresh(&mut self, wanted: &str, kind: &str) -> String {
        let base = if wanted.starts_with(|first: char| first.is_ascii_alphabetic()) {
            wanted.to_owned()
        } else {
            format!("{kind}{wanted}")
        };
        let mut name = base.clone();
        for attempt in 1.. {
            // Entry functions are in snake case, so case alone must not tell names apart.
            if name != "Self" && self.taken.insert(name.to_ascii_lowercase()) {
                break;
            }
            name = if attempt == 1 { format!("{base}{kind}") } else { format!("{base}{kind}{attempt}") };
        }
        name
    }
}

/// What a character or string token spells.
fn literal_text(name: &str) -> Option<String> {
    let string = || Some(name.strip_prefix('"')?.strip_suffix('"')?.replace("\\\"", "\"").replace("\\\\", "\\"));
    canonical_character(name).map(|character| character.1.to_string()).or_else(string)
}

/// `opt_with_clause`, `OPT_WITH_CLAUSE` and `opt.withClause` all give `OptWithClause`.
fn camel_case(name: &str) -> String {
    let words = name.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let capitalised = words.map(|word| {
        let is_shouted = !word.contains(|character: char| character.is_ascii_lowercase());
        word[..1].to_ascii_uppercase() + &if is_shouted { word[1..].to_ascii_lowercase() } else { word[1..].to_owned() }
    });
    capitalised.collect()
}

/// A name for a token that is only known by its text.
fn describe(text: &str) -> String {
    const PUNCTUATION: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\n\t\r";
    const WORDS: &str = "Bang Quote Hash Dollar Percent Ampersand Apostrophe LeftParen RightParen Star Plus Comma Minus Dot Slash \
        Colon Semicolon Less Equals Greater Question At LeftBracket Backslash RightBracket Caret Underscore Backtick LeftBrace Bar \
        RightBrace Tilde Newline Tab Return";
    let words =
        text.chars().map(|character| match PUNCTUATION.find(character).and_then(|index| WORDS.split(' ').nth(index)) {
            Some(word) => format!(" {word} "),
            None if text == " " => "Space".to_owned(),
            None if character.is_ascii_alphanumeric() || character == ' ' => character.to_string(),
            None => format!(" U{:x} ", u32::from(character)),
        });
    camel_case(&words.collect::<String>())
}
