//! Rewrites the rules that LALRPOP takes and `grammar!` would refuse.

use std::collections::HashSet;

use super::syntax::{Action, Alternative, Conversion, File, Part, Rule, Selection, Symbol, Terminal};
use crate::formats::translate::names::{Namespace, snake_case};
use crate::remark::Remark;

/// No text matches it.
const NOTHING: &str = r"[^\s\S]";

/// Gives each rule without alternatives one whose token never comes.
pub(super) fn fill_empty_rules(file: &mut File, remarks: &mut Vec<Remark>) -> Result<(), Remark> {
    let is_used = |file: &File, name: &str| {
        let mut symbols = file.alternatives().flat_map(|(_, alternative)| alternative.symbols());
        symbols.any(|symbol| matches!(symbol, Symbol::Named(used, _) if used == name))
    };
    let empty = file.rules.iter().filter(|rule| rule.alternatives.is_empty() && rule.visibility.is_empty());
    let unused: Vec<String> = empty.filter(|rule| !is_used(file, &rule.name)).map(|rule| rule.name.clone()).collect();
    file.rules.retain(|rule| !rule.alternatives.is_empty() || !unused.contains(&rule.name));

    let token = Terminal::Regex(NOTHING.to_owned());
    let mut first = None;
    for rule in file.rules.iter_mut().filter(|rule| rule.alternatives.is_empty()) {
        let span = rule.name_span.clone();
        if rule.value_type.is_none() {
            return Err(Remark::error(span, "this rule has no alternatives, so it needs a type"));
        }
        let message = "this rule has no alternatives, so it gets one with a token that never comes";
        remarks.push(Remark::warning(span.clone(), message));
        let part = Part { selection: Selection::Plain, symbol: Symbol::Quoted(token.clone()), span: span.clone() };
        let action = Action { code: "unreachable!()".to_owned(), is_fallible: false, span: span.clone() };
        first.get_or_insert(span.clone());
        rule.alternatives.push(Alternative { parts: vec![part], action: Some(action), span, ..Alternative::default() });
    }
    if let Some(span) = first.filter(|_| file.token_type.is_some()) {
        let pattern = "_ if false".to_owned();
        file.conversions.push(Conversion {
            attributes: Vec::new(),
            terminal: token,
            pattern,
            span,
            notes: Default::default(),
        });
    }
    Ok(())
}

/// `pub Expr` and `pub expr` would have one entry function. The later one gets an entry point of another name.
pub(super) fn part_entry_points(file: &mut File, names: &mut Namespace, remarks: &mut Vec<Remark>) {
    let mut functions = HashSet::new();
    let mut entries = HashSet::new();
    let mut added = Vec::new();
    for rule in file.rules.iter_mut().filter(|rule| !rule.visibility.is_empty()) {
        // Under different `cfg`s, a rule may be defined twice.
        if entries.contains(&rule.name) || functions.insert(snake_case(&rule.name)) {
            entries.insert(rule.name.clone());
            continue;
        }
        let span = rule.name_span.clone();
        let name = names.fresh(&rule.name, "Entry");
        let message = format!("an earlier rule has this one's entry function, so call `{}`", snake_case(&name));
        remarks.push(Remark::warning(span.clone(), message));
        let part = Part { selection: Selection::Plain, symbol: rule.as_symbol(), span: span.clone() };
        added.push(Rule {
            attributes: rule.attributes.iter().filter(|attribute| attribute.name == "cfg").cloned().collect(),
            visibility: std::mem::take(&mut rule.visibility),
            name,
            alternatives: vec![Alternative { parts: vec![part], span: span.clone(), ..Alternative::default() }],
            name_span: span,
            ..Rule::default()
        });
    }
    file.rules.extend(added);
}
