//! Expands rules at their uses, to see whether `#[inline]` would help.

use crate::{Grammar, GrammarBuilder, Nonterminal, Production, ProductionId, Symbol, Terminal};

/// The most productions that one may become.
const MAX_EXPANSIONS: usize = 64;

/// The grammar without uses of `rule`, and for each of its productions the old one that it comes
/// from. `None` if the rule is recursive, is an entry point, or would expand too much.
pub(super) fn inline(grammar: &Grammar, rule: Nonterminal) -> Option<(Grammar, Vec<ProductionId>)> {
    let bodies: Vec<&Production> = grammar.alternatives(rule).iter().map(|&id| grammar.production(id)).collect();
    if grammar.entries().contains(&rule) || bodies.iter().any(|body| body.rhs().contains(&rule.into())) {
        return None;
    }
    let mut builder = without_productions(grammar);
    let mut origins = Vec::new();
    for id in grammar.productions().filter(|&id| ![rule, grammar.accept()].contains(&grammar.production(id).lhs())) {
        let host = grammar.production(id);
        // Symbols, with the precedence that a body declares, and the body that ends them.
        let mut expansions: Vec<(Vec<Symbol>, Option<Terminal>, Option<&Production>)> = vec![(Vec::new(), None, None)];
        for &symbol in host.rhs() {
            if symbol != rule.into() {
                expansions.iter_mut().for_each(|expansion| {
                    expansion.0.push(symbol);
                    expansion.2 = None;
                });
                continue;
            }
            if expansions.len() * bodies.len() > MAX_EXPANSIONS {
                return None;
            }
            let longer = expansions.iter().flat_map(|(symbols, declared, _)| {
                bodies.iter().map(move |&body| {
                    ([symbols, body.rhs()].concat(), declared_precedence(body).or(*declared), Some(body))
                })
            });
            expansions = longer.collect();
        }
        for (symbols, declared, last_body) in expansions {
            let copy = builder.production(host.lhs(), &symbols);
            if let Some(terminal) = declared_precedence(host).or(declared) {
                builder.production_precedence(copy, Some(terminal));
            }
            for &terminal in last_body.into_iter().chain([host]).flat_map(Production::preferred_shifts) {
                builder.prefer_shift(copy, terminal);
            }
            origins.push(id);
        }
    }
    Some((builder.build(), origins))
}

/// A production's precedence, if that is not just its last terminal's.
fn declared_precedence(production: &Production) -> Option<Terminal> {
    let last = production.rhs().iter().rfind(|symbol| matches!(symbol, Symbol::Terminal(_)));
    production.precedence_terminal().filter(|&terminal| Some(&terminal.into()) != last)
}

fn without_productions(grammar: &Grammar) -> GrammarBuilder {
    let mut builder = GrammarBuilder::new();
    for terminal in grammar.terminals().skip(2) {
        builder.terminal(grammar.name(terminal));
        if let Some(precedence) = grammar.precedence(terminal) {
            builder.precedence(terminal, precedence);
        }
    }
    for rule in grammar.nonterminals().filter(|&rule| rule != grammar.accept()) {
        builder.nonterminal(grammar.name(rule));
    }
    grammar.entries().iter().for_each(|&entry| builder.entry(entry));
    builder
}
