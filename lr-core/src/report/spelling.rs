//! Calls a shared helper what each alternative calls it.

use crate::explain::Notation;
use crate::{ParseTable, Symbol};

/// The table to report on. `sep1<X, ",">` and `sep_trailing<X, ",">` are one rule, which then has both names.
#[doc(hidden)]
pub fn as_written(table: &ParseTable, notation: &dyn Notation) -> ParseTable {
    let grammar = &table.grammar;
    let mut builder = grammar.to_builder();
    let mut names = vec![Vec::new(); grammar.nonterminals().len()];
    for id in grammar.productions() {
        for &symbol in grammar.production(id).rhs() {
            if let Symbol::Nonterminal(rule) = symbol
                && let Some(name) = notation.spelling(id, rule)
            {
                if !names[rule.index()].contains(&name) {
                    names[rule.index()].push(name.clone());
                }
                builder.spell(id, rule, name);
            }
        }
    }
    for (rule, names) in grammar.nonterminals().zip(names).filter(|(_, names)| !names.is_empty()) {
        builder.rename_rule(rule, names.join("/"));
    }
    ParseTable { grammar: builder.build(), ..table.clone() }
}
