//! Builds the grammar of a parsed file, and drops its useless rules.

use std::collections::{HashMap, HashSet};

use lr_core::{Grammar, Health, Nonterminal, Symbol};

use super::file::YaccFile;
use super::symbols::Symbols;
use super::syntax::{Alternative, Mention, Syntax};
use crate::remark::{Remark, has_errors};

pub(crate) fn resolve(mut syntax: Syntax, remarks: &mut Vec<Remark>) -> Option<YaccFile> {
    let mut seen = HashSet::new();
    syntax.starts.retain(|start| seen.insert(start.name.clone()));
    let symbols = Symbols::collect(&syntax, remarks);
    check_names(&syntax, &symbols, remarks);
    if has_errors(remarks) {
        remarks.sort_by_key(|remark| remark.span.as_ref().map(|span| span.start));
        return None;
    }
    let whole = build(&syntax, &syntax.alternatives.iter().collect::<Vec<_>>(), &symbols);
    let is_useful = find_useful(&syntax, &whole, remarks)?;
    let useful =
        syntax.alternatives.iter().zip(&is_useful).filter_map(|(alternative, keep)| keep.then_some(alternative));
    let (grammar, aliases) = (build(&syntax, &useful.collect::<Vec<_>>(), &symbols), symbols.aliases);
    let mut is_useful = is_useful.into_iter();
    syntax.useless = syntax.alternatives.extract_if(.., |_| is_useful.next() == Some(false)).collect();
    Some(YaccFile { grammar, syntax, aliases })
}

fn check_names(syntax: &Syntax, symbols: &Symbols<'_>, remarks: &mut Vec<Remark>) {
    let mut reported = HashSet::new();
    let mut report = |symbol: &Mention, problem: &str| {
        if reported.insert(symbol.name.clone()) {
            remarks.push(Remark::error(symbol.span.clone(), format!("`{}` {problem}", symbol.name)));
        }
    };
    let definitions = syntax.alternatives.iter().map(|alternative| &alternative.lhs).chain(&syntax.nonterminals);
    let defined: HashSet<&str> = definitions.clone().map(|symbol| symbol.name.as_str()).collect();
    for symbol in definitions.filter(|symbol| symbols.terminal(symbol).is_some()) {
        report(symbol, "is a token, so it cannot have rules");
    }
    for start in syntax.starts.iter().filter(|start| !defined.contains(start.name.as_str())) {
        report(start, "is the start symbol, but has no rules");
    }
    for symbol in syntax.alternatives.iter().flat_map(|alternative| &alternative.rhs) {
        if symbols.terminal(symbol).is_none() && !defined.contains(symbol.name.as_str()) {
            report(symbol, "is used, but is not declared as a token and has no rules");
        }
    }
}

/// Says for each alternative whether some sentence uses it, and warns of those that none does.
fn find_useful(syntax: &Syntax, grammar: &Grammar, remarks: &mut Vec<Remark>) -> Option<Vec<bool>> {
    let health = Health::of(grammar);
    if let Some((start, _)) =
        syntax.starts.iter().zip(grammar.entries()).find(|(_, rule)| !health.is_productive(**rule))
    {
        remarks
            .push(Remark::error(start.span.clone(), format!("the start symbol `{}` derives no sentence", start.name)));
        return None;
    }
    let mut reported = HashSet::new();
    let useless = syntax.alternatives.iter().zip(grammar.productions()).filter(|&(_, id)| !health.is_useful(id));
    for (Alternative { lhs, span, .. }, id) in useless {
        let (rule, name) = (grammar.production(id).lhs(), &lhs.name);
        if grammar.alternatives(rule).iter().any(|&other| health.is_useful(other)) {
            let message = format!("this alternative of `{name}` is useless and is dropped: it can never finish");
            remarks.push(Remark::warning(span.clone(), message));
        } else if !lhs.is_mid_rule() && !syntax.expected_unused.contains(name) && reported.insert(rule) {
            let reason = if health.is_productive(rule) { "no sentence uses it" } else { "it can never finish" };
            let message = format!("the rule `{name}` is useless and is dropped: {reason}");
            remarks.push(Remark::warning(lhs.span.clone(), message));
        }
    }
    Some(grammar.productions().map(|id| health.is_useful(id)).collect())
}

fn build(syntax: &Syntax, alternatives: &[&Alternative], symbols: &Symbols<'_>) -> Grammar {
    let mut builder = symbols.builder.clone();
    let mut rules: HashMap<&str, Nonterminal> = HashMap::new();
    let definitions = alternatives.iter().map(|alternative| &alternative.lhs);
    let uses = alternatives.iter().flat_map(|alternative| &alternative.rhs).chain(&syntax.starts);
    for symbol in definitions.chain(uses).filter(|symbol| symbols.terminal(symbol).is_none()) {
        rules.entry(&symbol.name).or_insert_with(|| builder.nonterminal(&symbol.name));
    }
    let resolve = |symbol: &Mention| symbols.terminal(symbol).map_or_else(|| rules[&*symbol.name].into(), Symbol::from);
    for Alternative { lhs, rhs, precedence, weight, .. } in alternatives {
        let production = builder.production(rules[&*lhs.name], &rhs.iter().map(resolve).collect::<Vec<_>>());
        builder.weight(production, weight.unwrap_or(0));
        if precedence.is_some() || syntax.lacks_default_precedence {
            builder.production_precedence(production, precedence.as_ref().and_then(|symbol| symbols.terminal(symbol)));
        }
    }
    for start in &syntax.starts {
        builder.entry(rules[&*start.name]);
    }
    builder.build()
}
