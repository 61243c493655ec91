//! The words of a parser's error messages.

use lr_core::{BitSet, Grammar, PackedTables, Symbol, Terminal};
use proc_macro2::TokenStream;
use quote::quote;

use super::brackets::brackets;
use super::rules::rules;
use crate::lower::Bnf;
use crate::resolve::Scope;
use crate::syntax::File;

/// The runtime's `Vocabulary`. Only errors about forks name productions.
pub(super) fn vocabulary(file: &File, scope: &Scope, bnf: &Bnf, packed: &PackedTables, has_forks: bool) -> TokenStream {
    let terminals = scope.terminals.iter().map(|info| &info.name.text);
    let display_names = scope.terminals.iter().filter_map(|info| {
        let (name, _) = info.declarations.iter().find_map(|&index| file.tokens[index].attributes.display.as_ref())?;
        let terminal = info.terminal.index();
        Some(quote!((#terminal, #name)))
    });
    let labels = bnf.labels(file).map(|label| label.1);
    let keywords = keywords(scope);
    let brackets = brackets(scope, &bnf.grammar, &keywords);
    let enders = enders(&bnf.grammar);
    let keywords: Vec<u16> = keywords.iter().map(|terminal| terminal as u16).collect();
    let blame_keyword = if keywords.is_empty() { quote!(__lr::None) } else { quote!(__lr::Some(__lr::blame_keyword)) };
    let is_one_rule = bnf.rules.len() == 1;
    let rule_being_read = if is_one_rule { quote!(__lr::None) } else { quote!(__lr::Some(__lr::rule_being_read)) };
    let mut productions: Vec<_> = bnf.grammar.productions().filter(|_| has_forks).collect();
    productions.sort_unstable_by_key(|&production| packed.code(production));
    let productions = productions.into_iter().map(|production| bnf.grammar.production_text(production));
    let rules = rules(file, bnf);
    quote! {
        &__lr::Vocabulary {
            terminals: &[#(#terminals),*],
            display_names: &[#(#display_names),*],
            labels: &[#(#labels),*],
            brackets: &[#(#brackets),*],
            enders: &[#(#enders),*],
            keywords: &[#(#keywords),*],
            blame_keyword: #blame_keyword,
            rule_being_read: #rule_being_read,
            productions: &[#(#productions),*],
            rules: #rules,
        }
    }
}

/// The literals that are words, such as `if`, `order-by` and `#include`.
fn keywords(scope: &Scope) -> BitSet {
    let mut keywords = BitSet::new();
    for info in &scope.terminals {
        let text = info.name.literal.as_deref().and_then(|text| str::from_utf8(text).ok()).unwrap_or_default();
        if text.contains(char::is_alphabetic) && text.ends_with(|last: char| last.is_alphanumeric() || last == '_') {
            keywords.insert(info.terminal.index());
        }
    }
    keywords
}

/// The terminals that come after a rule without being an operator on it: `then` in `"if" E "then" S`,
/// `;` in `S = E ";"`, and the separators of lists.
fn enders(grammar: &Grammar) -> Vec<u16> {
    let mut enders = vec![Terminal::END];
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let (symbols, rule) = (production.rhs(), production.lhs());
        let is_operation = !grammar.is_helper(rule) && (symbols.len() > 2 || symbols.first() == Some(&rule.into()));
        for pair in symbols.windows(2).skip(usize::from(is_operation)) {
            if let [Symbol::Nonterminal(_), Symbol::Terminal(terminal)] = *pair {
                enders.push(terminal);
            }
        }
    }
    enders.sort_unstable();
    enders.dedup();
    enders.into_iter().map(|terminal| terminal.index() as u16).collect()
}
