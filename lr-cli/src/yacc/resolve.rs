//! Builds the grammar of a parsed file, and drops its useless rules.

use std::collections::{HashMap, HashSet};

use lr_core::{Grammar, Health, Nonterminal, Symbol};

use super::parser::{File, Mention, Rule};
use super::symbols::Tokens;
use super::{Remark, TokenZero, Yacc};

pub(super) fn resolve(mut file: File, zero: TokenZero) -> Result<Yacc, Vec<Remark>> {
    let mut errors = Vec::new();
    let mut tokens = Tokens::collect(&file, zero, &mut errors);
    file.warnings.append(&mut tokens.warnings);
    errors.extend(misused_names(&file, &tokens));
    if !errors.is_empty() {
        errors.sort_by_key(|error| error.span.start);
        return Err(errors);
    }
    let mut seen = HashSet::new();
    file.starts.retain(|start| seen.insert(start.name.clone()));

    let whole = build(&file, &tokens);
    let health = Health::of(&whole);
    for (start, &rule) in file.starts.iter().zip(whole.entries()) {
        if !health.is_productive(rule) {
            return Err(vec![Remark::new(
                start.span.clone(),
                format!("the start symbol `{}` derives no sentence", start.name),
            )]);
        }
    }
    let mut reported = HashSet::new();
    for (rule, id) in std::mem::take(&mut file.rules).into_iter().zip(whole.productions()) {
        let (lhs, name) = (whole.production(id).lhs(), &rule.lhs.name);
        if health.is_useful(id) {
            file.rules.push(rule);
        } else if whole.alternatives(lhs).iter().any(|&other| health.is_useful(other)) {
            file.warnings.push(Remark::new(
                rule.span,
                format!("this alternative of `{name}` is useless and is dropped: it can never finish"),
            ));
        } else if !name.starts_with('$') && reported.insert(lhs) {
            let reason = if health.is_productive(lhs) { "no sentence uses it" } else { "it can never finish" };
            file.warnings.push(Remark::new(
                rule.lhs.span.clone(),
                format!("the rule `{name}` is useless and is dropped: {reason}"),
            ));
        }
    }
    let grammar = build(&file, &tokens);
    let spans =
        file.rules.into_iter().map(|rule| rule.span).chain(file.starts.into_iter().map(|start| start.span)).collect();
    Ok(Yacc { grammar, spans, aliases: tokens.aliases, settings: file.settings, warnings: file.warnings })
}

fn misused_names(file: &File, tokens: &Tokens) -> Vec<Remark> {
    let (mut errors, mut reported) = (Vec::new(), HashSet::new());
    let mut report = |symbol: &Mention, problem: &str| {
        if reported.insert(symbol.name.clone()) {
            errors.push(Remark::new(symbol.span.clone(), format!("`{}` {problem}", symbol.name)));
        }
    };
    let definitions = file.rules.iter().map(|rule| &rule.lhs).chain(&file.nonterminals);
    let defined: HashSet<&str> = definitions.clone().map(|symbol| symbol.name.as_str()).collect();
    for symbol in definitions.filter(|symbol| tokens.get(symbol).is_some()) {
        report(symbol, "is a token, so it cannot have rules");
    }
    for start in file.starts.iter().filter(|start| !defined.contains(start.name.as_str())) {
        report(start, "is the start symbol, but has no rules");
    }
    for symbol in file.rules.iter().flat_map(|rule| &rule.rhs) {
        if tokens.get(symbol).is_none() && !defined.contains(symbol.name.as_str()) {
            report(symbol, "is used, but is not declared as a token and has no rules");
        }
    }
    errors
}

fn build(file: &File, tokens: &Tokens) -> Grammar {
    let mut builder = tokens.builder.clone();
    let mut rules: HashMap<&str, Nonterminal> = HashMap::new();
    let uses = file.rules.iter().flat_map(|rule| &rule.rhs).chain(&file.starts);
    for symbol in file.rules.iter().map(|rule| &rule.lhs).chain(uses).filter(|symbol| tokens.get(symbol).is_none()) {
        rules.entry(&symbol.name).or_insert_with(|| builder.nonterminal(&symbol.name));
    }
    for Rule { lhs, rhs, precedence, .. } in &file.rules {
        let rhs: Vec<Symbol> = rhs
            .iter()
            .map(|symbol| tokens.get(symbol).map_or_else(|| rules[&*symbol.name].into(), Symbol::from))
            .collect();
        let production = builder.production(rules[&*lhs.name], &rhs);
        if precedence.is_some() || file.lacks_default_precedence {
            builder.production_precedence(production, precedence.as_ref().and_then(|symbol| tokens.get(symbol)));
        }
    }
    for start in &file.starts {
        builder.entry(rules[&*start.name]);
    }
    builder.build()
}
