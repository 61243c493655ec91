//! The words of a parser's error messages.

use lr_core::{BitSet, Grammar, Symbol, Terminal};

use super::brackets::{Bracket, brackets};
use super::rules::{Rules, rules};
use crate::lower::Bnf;
use crate::pack::Packed;
use crate::resolve::Scope;
use crate::syntax::File;

pub struct Vocabulary {
    pub terminals: Vec<String>,
    pub display_names: Vec<(usize, String)>,
    pub labels: Vec<String>,
    pub brackets: Vec<Bracket>,
    pub enders: Vec<u16>,
    pub keywords: Vec<u16>,
    pub has_blame_keyword: bool,
    pub has_rule_being_read: bool,
    pub reports_all_errors: bool,
    pub productions: Vec<String>,
    pub rules: Rules,
}

impl Vocabulary {
    pub(crate) fn new(file: &File, scope: &Scope, bnf: &Bnf, packed: &Packed<'_>) -> Self {
        let display_names = scope.terminals.iter().filter_map(|info| {
            let (name, _) =
                info.declarations.iter().find_map(|&index| file.tokens[index].attributes.display.as_ref())?;
            Some((info.terminal.index(), name.clone()))
        });
        let keywords = keywords(scope);
        // Only errors about forks name productions.
        let mut productions: Vec<_> = bnf.grammar.productions().filter(|_| packed.has_forks).collect();
        productions.sort_unstable_by_key(|&production| packed.plain.code(production));
        Vocabulary {
            terminals: scope.terminals.iter().map(|info| info.name.text.clone()).collect(),
            display_names: display_names.collect(),
            labels: bnf.labels(file).map(|label| label.1.to_owned()).collect(),
            brackets: brackets(scope, &bnf.grammar, &keywords),
            enders: enders(&bnf.grammar),
            keywords: keywords.iter().map(|terminal| terminal as u16).collect(),
            has_blame_keyword: !keywords.is_empty(),
            has_rule_being_read: bnf.rules.len() != 1,
            reports_all_errors: file.header.attributes.reports_all_errors,
            productions: productions.into_iter().map(|production| bnf.grammar.production_text(production)).collect(),
            rules: rules(file, bnf),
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
