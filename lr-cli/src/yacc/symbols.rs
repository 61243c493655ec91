//! Works out which of a file's names are tokens, and which stand for the same one.

use std::collections::{HashMap, HashSet};

use lr_core::{GrammarBuilder, Terminal};

use super::parser::{File, Mention};
use super::{Remark, TokenZero};

pub(super) struct Tokens {
    /// Holds the terminals, with their precedence.
    pub(super) builder: GrammarBuilder,
    by_name: HashMap<String, Terminal>,
    /// By terminal.
    pub(super) aliases: Vec<Option<String>>,
    pub(super) warnings: Vec<Remark>,
}

impl Tokens {
    pub(super) fn collect(file: &File, zero: TokenZero, errors: &mut Vec<Remark>) -> Tokens {
        let by_name = ["error", "YYerror"].map(|name| (name.to_owned(), Terminal::ERROR)).into();
        let mut tokens =
            Tokens { builder: GrammarBuilder::new(), by_name, aliases: vec![None; 2], warnings: Vec::new() };
        if zero == TokenZero::EndOfInput {
            let ends =
                file.tokens.iter().filter(|token| token.number == Some(0)).map(|token| token.symbol.name.as_str());
            tokens.by_name.extend(ends.chain(["YYEOF"]).map(|name| (name.to_owned(), Terminal::END)));
        }
        // A string may be used before it is declared as an alias.
        let (mut owners, mut aliased) = (HashMap::new(), HashMap::new());
        for token in &file.tokens {
            let (Some(alias), name) = (&token.alias, token.symbol.name.as_str()) else { continue };
            let is_first = *aliased.entry(name).or_insert(&alias.name) == &alias.name;
            if !is_first || *owners.entry(alias.name.as_str()).or_insert(name) != name {
                let message = format!("{} is no alias of `{name}`: one of the two is paired already", alias.name);
                tokens.warnings.push(Remark::new(alias.span.clone(), message));
            }
        }
        let mut has_precedence = HashSet::new();
        for token in &file.tokens {
            let terminal = tokens.declare(&token.symbol, &owners);
            if let Some(alias) = &token.alias
                && tokens.declare(alias, &owners) == terminal
            {
                tokens.aliases[terminal.index()] = Some(alias.name.clone());
            }
            if let Some(precedence) = token.precedence {
                tokens.builder.precedence(terminal, precedence);
                if !has_precedence.insert(terminal) {
                    errors.push(Remark::new(
                        token.symbol.span.clone(),
                        format!("`{}` already has a precedence", token.symbol.name),
                    ));
                }
            }
        }
        for rule in &file.rules {
            let literals = rule
                .rhs
                .iter()
                .filter(|symbol| symbol.name.starts_with(['\'', '"']) || ["YYUNDEF", "YYEOF"].contains(&&*symbol.name));
            for symbol in literals {
                tokens.declare(symbol, &owners);
            }
        }
        for symbol in file.rules.iter().filter_map(|rule| rule.precedence.as_ref()) {
            if tokens.get(symbol).is_none() && !symbol.name.starts_with(['\'', '"']) {
                let message = format!("`{}` is not declared, so this alternative has no precedence", symbol.name);
                tokens.warnings.push(Remark::new(symbol.span.clone(), message));
            }
            tokens.declare(symbol, &owners);
        }
        tokens
    }

    fn declare(&mut self, symbol: &Mention, owners: &HashMap<&str, &str>) -> Terminal {
        let name = owners.get(symbol.name.as_str()).copied().unwrap_or(&symbol.name);
        let terminal = *self.by_name.entry(name.to_owned()).or_insert_with(|| {
            self.aliases.push(None);
            self.builder.terminal(name)
        });
        self.by_name.insert(symbol.name.clone(), terminal);
        terminal
    }

    pub(super) fn get(&self, symbol: &Mention) -> Option<Terminal> {
        self.by_name.get(&symbol.name).copied()
    }
}
