//! Finds what ANTLR leaves open and `grammar!` wants to know: where parsing starts, and that every rule can finish.

use std::collections::HashSet;

use super::symbols::{Alternative, Part, Rule, Symbol};
use super::syntax::{Role, Word};
use super::tokens::Tokens;
use crate::remark::Remark;

/// The rules that end in `EOF`. If none does, those that no other rule uses, or else the first.
///
/// Every entry point ends at the end of the input here, so that is taken off the rules that no other uses.
pub(super) fn choose(rules: &mut [Rule], start: Option<&str>) -> HashSet<String> {
    let mut used = HashSet::new();
    for rule in &*rules {
        let names =
            rule.words().into_iter().filter_map(|word| if let Symbol::Rule(name) = word { Some(name) } else { None });
        used.extend(names.filter(|&name| *name != rule.name.text).cloned());
    }
    let ends_input =
        |own: &Alternative| own.parts.last().is_some_and(|last| last.symbol.words().contains(&&Symbol::End));
    let unused = || rules.iter().filter(|rule| !used.contains(&rule.name.text));
    let mut entries: Vec<&Rule> = unused().filter(|rule| rule.alternatives.iter().any(ends_input)).collect();
    if entries.is_empty() {
        entries.extend(rules.first().into_iter().chain(unused()));
    }
    let entries = match rules.iter().find(|rule| rule.role == Role::Parser && Some(&*rule.name.text) == start) {
        Some(rule) => HashSet::from([rule.name.text.clone()]),
        None => entries.into_iter().map(|rule| rule.name.text.clone()).collect(),
    };
    for rule in rules.iter_mut().filter(|rule| !used.contains(&rule.name.text)) {
        let is_recursive = rule.words().contains(&&Symbol::Rule(rule.name.text.clone()));
        let is_end = |part: &Part| part.symbol == Symbol::End && part.label.is_none();
        if !is_recursive && rule.alternatives.iter().all(|own| own.parts.last().is_some_and(is_end)) {
            rule.alternatives.iter_mut().for_each(|own| drop(own.parts.pop()));
        }
    }
    entries
}

/// Gives each rule that can never finish an alternative that never matches.
pub(super) fn end_recursions(rules: &mut [Rule], tokens: &mut Tokens, warnings: &mut Vec<Remark>) {
    const NOTHING: &str = "NOTHING_AT_ALL";
    let mut unfinished: HashSet<String> = rules.iter().map(|rule| rule.name.text.clone()).collect();
    loop {
        let before = unfinished.len();
        for rule in rules.iter().rev() {
            if rule.alternatives.iter().any(|own| own.parts.iter().all(|part| can_finish(&part.symbol, &unfinished))) {
                unfinished.remove(&rule.name.text);
            }
        }
        if unfinished.len() < before {
            continue;
        }
        let is_stuck = |rule: &&mut Rule| rule.role == Role::Parser && unfinished.contains(&rule.name.text);
        let Some(rule) = rules.iter_mut().rfind(is_stuck) else { return };
        let Word { text, span } = rule.name.clone();
        warnings.push(Remark::warning(span.clone(), format!("`{text}` can never finish, so it never matches")));
        tokens.add_unmatched(Word { text: NOTHING.to_owned(), span: span.clone() });
        let parts = vec![Symbol::Token(NOTHING.to_owned()).into()];
        rule.alternatives.push(Alternative { parts, span, ..Alternative::default() });
    }
}

fn can_finish(symbol: &Symbol, unfinished: &HashSet<String>) -> bool {
    match symbol {
        Symbol::Rule(name) => !unfinished.contains(name),
        Symbol::Group(choices) => {
            choices.iter().any(|choice| choice.iter().all(|part| can_finish(&part.symbol, unfinished)))
        }
        Symbol::Repeat(inner, '+') | Symbol::Separated { item: inner, is_optional: false, .. } => {
            can_finish(inner, unfinished)
        }
        _ => true,
    }
}
