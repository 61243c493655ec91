//! Works out which of a file's names are tokens, and which stand for the same one.

use std::collections::{HashMap, HashSet};

use lr_core::{GrammarBuilder, Terminal};

use super::characters::canonical_character;
use super::syntax::{Mention, Syntax};
use crate::remark::Remark;

const ERROR_NAMES: [&str; 2] = ["error", "YYerror"];
/// Bison's token for input that the lexer has no other token for.
const UNDEFINED: &str = "YYUNDEF";

pub(super) struct Symbols<'a> {
    /// Holds the terminals, with their precedence.
    pub(super) builder: GrammarBuilder,
    by_name: HashMap<&'a str, Terminal>,
    /// The token that each string is an alias of.
    owners: HashMap<&'a str, &'a str>,
    /// By terminal.
    pub(super) aliases: Vec<Option<String>>,
}

impl<'a> Symbols<'a> {
    pub(super) fn collect(syntax: &'a Syntax, remarks: &mut Vec<Remark>) -> Self {
        let ends = syntax.tokens.iter().filter(|token| token.number == Some(0)).map(|token| &*token.symbol.name);
        let ends = ends.chain(["YYEOF"]).map(|name| (name, Terminal::END));
        let mut symbols = Symbols {
            builder: GrammarBuilder::new(),
            by_name: ends.chain(ERROR_NAMES.map(|name| (name, Terminal::ERROR))).collect(),
            owners: pair_aliases(syntax, remarks),
            aliases: vec![None; 2],
        };
        symbols.declare_tokens(syntax, remarks);
        let used = || syntax.alternatives.iter().flat_map(|alternative| &alternative.rhs);
        for symbol in used().filter(|symbol| symbol.is_literal() || symbol.name == UNDEFINED) {
            symbols.declare(symbol);
        }
        for symbol in syntax.alternatives.iter().filter_map(|alternative| alternative.precedence.as_ref()) {
            if symbols.terminal(symbol).is_none() && !symbol.is_literal() {
                let message = format!("`{}` is not declared, so this alternative has no precedence", symbol.name);
                remarks.push(Remark::warning(symbol.span.clone(), message));
            }
            symbols.declare(symbol);
        }
        check_numbers(syntax, remarks);
        symbols
    }

    fn declare_tokens(&mut self, syntax: &'a Syntax, remarks: &mut Vec<Remark>) {
        let mut has_precedence = HashSet::new();
        for token in &syntax.tokens {
            let terminal = self.declare(&token.symbol);
            if let Some(alias) = &token.alias
                && self.declare(alias) == terminal
            {
                self.aliases[terminal.index()] = Some(alias.name.clone());
            }
            if let Some(precedence) = token.precedence {
                self.builder.precedence(terminal, precedence);
                if !has_precedence.insert(terminal) {
                    let message = format!("`{}` already has a precedence", token.symbol.name);
                    remarks.push(Remark::error(token.symbol.span.clone(), message));
                }
            }
        }
    }

    fn declare(&mut self, symbol: &'a Mention) -> Terminal {
        let name = self.owners.get(&*symbol.name).copied().unwrap_or(&symbol.name);
        let terminal = *self.by_name.entry(name).or_insert_with(|| {
            self.aliases.push(None);
            self.builder.terminal(name)
        });
        self.by_name.insert(&symbol.name, terminal);
        terminal
    }

    pub(super) fn terminal(&self, symbol: &Mention) -> Option<Terminal> {
        self.by_name.get(&*symbol.name).copied()
    }
}

/// Done first, as a string may be used before it is declared as an alias. A token and a string
/// pair only once. Bison's own tokens have their strings already.
fn pair_aliases<'a>(syntax: &'a Syntax, remarks: &mut Vec<Remark>) -> HashMap<&'a str, &'a str> {
    let mut paired: HashSet<&str> = ERROR_NAMES.into_iter().chain([UNDEFINED]).collect();
    let mut owners = HashMap::new();
    for token in &syntax.tokens {
        let (Some(alias), name) = (&token.alias, &*token.symbol.name) else { continue };
        if !owners.contains_key(&*alias.name) && paired.insert(name) {
            owners.insert(&*alias.name, name);
        } else if owners.get(&*alias.name) != Some(&name) {
            let message = format!("{} is no alias of `{name}`: one of the two is paired already", alias.name);
            remarks.push(Remark::warning(alias.span.clone(), message));
        }
    }
    owners
}

/// A lexer tells tokens apart by number, and a character's number is its code. So each token
/// can have only one, and no two the same.
fn check_numbers(syntax: &Syntax, remarks: &mut Vec<Remark>) {
    let declared = syntax.tokens.iter().map(|token| &token.symbol);
    let used = syntax.alternatives.iter().flat_map(|alternative| alternative.rhs.iter().chain(&alternative.precedence));
    let characters = declared.chain(used).filter_map(|symbol| {
        let code = u8::try_from(canonical_character(&symbol.name)?.1).ok().filter(|&code| code != 0)?;
        Some((symbol, usize::from(code)))
    });
    let explicit = syntax.tokens.iter().filter_map(|token| Some((&token.symbol, token.number?)));
    let mut numbered: Vec<_> = characters.chain(explicit).collect();
    numbered.sort_by_key(|(symbol, _)| symbol.span.start);

    let (mut numbers, mut holders, mut reported) = (HashMap::new(), HashMap::new(), HashSet::new());
    for (Mention { name, span }, number) in numbered {
        let (first_number, holder) = (*numbers.entry(name).or_insert(number), *holders.entry(number).or_insert(name));
        let message = if first_number != number {
            format!("`{name}` already has the number {first_number}, so it cannot have {number}")
        } else if holder != name {
            format!("`{name}` and `{holder}` both have the number {number}, so no lexer could tell them apart")
        } else if number == 0 && ERROR_NAMES.contains(&&**name) {
            format!("`{name}` cannot have the number 0, which is the end of input")
        } else {
            continue;
        };
        remarks.extend(reported.insert(name).then(|| Remark::error(span.clone(), message)));
    }
}
