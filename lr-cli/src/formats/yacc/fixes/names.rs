//! How to write symbols in the file, with the new ones that a fix brings.

use lr_core::explain::Change;
use lr_core::{Associativity, Grammar, Symbol, Terminal};

use crate::formats::yacc::syntax::Syntax;

pub(super) struct Names<'a> {
    grammar: &'a Grammar,
    /// What the rules call the end of input.
    end: &'a str,
    /// By change: the terminal that it adds.
    pub(super) added: Vec<Option<String>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(text: &'a str, syntax: &Syntax, grammar: &'a Grammar, changes: &[Change]) -> Self {
        let productions = syntax.alternatives.iter().zip(grammar.productions());
        let mut symbols = productions.flat_map(|(written, id)| written.rhs.iter().zip(grammar.production(id).rhs()));
        let end = symbols.find(|(_, symbol)| **symbol == Terminal::END.into());
        let mut added: Vec<Option<String>> = Vec::new();
        for change in changes {
            added.push(new_name(syntax, change, &added));
        }
        Names { grammar, end: end.map_or("YYEOF", |(mention, _)| &text[mention.span.clone()]), added }
    }

    pub(super) fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(Terminal::END) => self.end,
            Symbol::Terminal(new) if new.index() >= self.grammar.terminals().len() => {
                let mut added = self.added.iter().flatten();
                added.nth(new.index() - self.grammar.terminals().len()).expect("each new terminal comes from a change")
            }
            symbol => self.grammar.name(symbol),
        }
    }
}

/// The name of the terminal that a change adds, which is none of the file's and none of `taken`.
pub(super) fn new_name(syntax: &Syntax, change: &Change, taken: &[Option<String>]) -> Option<String> {
    let stem = match change {
        Change::Separate(_) | Change::Open(_) => "SEPARATOR",
        Change::BindLoosest(_) => "LOOSEST",
        Change::BindTightest(_) => "TIGHTEST",
        _ => return None,
    };
    let is_used = |name: &String| {
        let alternatives = syntax.alternatives.iter().chain(&syntax.useless);
        let in_rules = alternatives.flat_map(|alternative| alternative.precedence.iter().chain([&alternative.lhs]));
        let declared = syntax.tokens.iter().map(|token| &token.symbol).chain(&syntax.nonterminals);
        declared.chain(in_rules).map(|symbol| &symbol.name).chain(taken.iter().flatten()).any(|used| used == name)
    };
    std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem}_{number}"))).find(|name| !is_used(name))
}

pub(super) fn directive(syntax: &Syntax, associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::Nonassoc => "%nonassoc",
        _ if syntax.is_grmtools => "%nonassoc",
        _ => "%precedence",
    }
}

pub(super) fn listed(grammar: &Grammar, terminals: &[Terminal]) -> String {
    terminals.iter().map(|&terminal| grammar.name(terminal)).collect::<Vec<_>>().join(" ")
}
