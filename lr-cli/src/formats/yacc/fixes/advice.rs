//! Which changes yacc can say, and how to ask for them.

use lr_core::explain::Change;
use lr_core::{Associativity, Grammar, Nonterminal, ProductionId, Terminal};

use super::names::{directive, listed, new_name};
use crate::formats::yacc::syntax::{Mention, Syntax};

pub(in crate::formats::yacc) fn allows(syntax: &Syntax, grammar: &Grammar, change: &Change) -> bool {
    let written = |id: &ProductionId| syntax.alternatives.get(id.index()).filter(|own| !own.lhs.is_mid_rule());
    let has_mid_rule = |id: &ProductionId| written(id).is_some_and(|own| own.rhs.iter().any(Mention::is_mid_rule));
    match change {
        // Each copy of a mid-rule action would be a rule of its own, in conflict with the others.
        Change::Inline(rule) | Change::Repeat(rule) if !is_action(syntax, grammar, *rule) => {
            let mut hosts = grammar.productions().filter(|&id| grammar.production(id).rhs().contains(&(*rule).into()));
            !grammar.alternatives(*rule).iter().any(has_mid_rule) && !hosts.any(|id| has_mid_rule(&id))
        }
        Change::Merge(rule, into) => !is_action(syntax, grammar, *rule) && !is_action(syntax, grammar, *into),
        Change::Inline(_) | Change::Tighten(_) | Change::Associate(..) | Change::ForkAll => true,
        Change::Precedence(_, terminals)
        | Change::LoosestPrecedence(_, terminals)
        | Change::JoinPrecedence(_, terminals) => !terminals.contains(&Terminal::END),
        Change::BindLoosest(ids) | Change::BindTightest(ids) => ids.iter().all(|id| written(id).is_some()),
        Change::TakePrecedence(id, _) | Change::Open(id) | Change::Weight(id, _) => written(id).is_some(),
        Change::Separate(boundary) => written(&boundary.production()).is_some(),
        // A rule's first block says where parsing starts, and which reduction wins.
        Change::Remove(id) => written(id).is_some_and(|own| syntax.block(own).count() > 1),
        _ => false,
    }
}

fn is_action(syntax: &Syntax, grammar: &Grammar, rule: Nonterminal) -> bool {
    syntax.alternatives.get(grammar.alternatives(rule)[0].index()).is_some_and(|first| first.lhs.is_mid_rule())
}

pub(in crate::formats::yacc) fn advice(syntax: &Syntax, grammar: &Grammar, change: &Change) -> String {
    let text = |id: &ProductionId| format!("`{}`", grammar.production_text(*id));
    let line = |member: &Terminal| {
        let precedence = grammar.precedence(*member);
        let members: Vec<Terminal> =
            grammar.terminals().filter(|&other| grammar.precedence(other) == precedence).collect();
        format!("{} {}", precedence.map_or("", |own| directive(syntax, own.associativity())), listed(grammar, &members))
    };
    match change {
        Change::Method(method) => format!("use `--method {}`", method.name()),
        Change::Lookahead(tokens) => format!("use `--lookahead {tokens}`"),
        Change::Inline(rule) if is_action(syntax, grammar, *rule) => {
            format!("move the action `{}` to the end of its alternative (or share one action)", grammar.name(*rule))
        }
        Change::Inline(rule) => format!("write out the alternatives of `{}` wherever it is used", grammar.name(*rule)),
        Change::Repeat(rule) => format!(
            "let `{}` begin with one element in place of none, and write each use both with and without it",
            grammar.name(*rule)
        ),
        Change::Precedence(associativity, terminals) => {
            format!(
                "add `{} {}` as the last precedence line",
                directive(syntax, *associativity),
                listed(grammar, terminals)
            )
        }
        Change::LoosestPrecedence(associativity, terminals) => {
            format!(
                "add `{} {}` as the first precedence line",
                directive(syntax, *associativity),
                listed(grammar, terminals)
            )
        }
        Change::JoinPrecedence(member, terminals) => {
            format!("change `{0}` to `{0} {1}`", line(member), listed(grammar, terminals))
        }
        Change::Associate(member, associativity) => {
            format!("make `{}` a `{}`", line(member), directive(syntax, *associativity))
        }
        Change::TakePrecedence(id, terminal) => format!("put `%prec {}` on {}", grammar.name(*terminal), text(id)),
        Change::BindLoosest(ids) | Change::BindTightest(ids) => format!(
            "add `{} {name}` as the {} precedence line, and put `%prec {name}` on {}",
            directive(syntax, Associativity::Unspecified),
            if matches!(change, Change::BindLoosest(_)) { "first" } else { "last" },
            ids.iter().map(text).collect::<Vec<_>>().join(" and "),
            name = new_name(syntax, change, &[]).unwrap_or_default(),
        ),
        Change::ForkAll if syntax.is_grmtools => "after `lr import`, put `#[fork]` on the `parser` line".to_owned(),
        Change::Weight(id, weight) if syntax.is_grmtools => format!("put `#[weight({weight})]` on {}", text(id)),
        Change::ForkAll if syntax.is_glr => {
            "accept the conflicts with `%expect`, for `%glr-parser` to fork at".to_owned()
        }
        Change::ForkAll => "add `%glr-parser` to fork at every conflict, with a `%expect` for them".to_owned(),
        Change::Weight(id, weight) => format!("put `%dprec {weight}` on {}", text(id)),
        _ => String::new(),
    }
}
