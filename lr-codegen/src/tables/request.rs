//! The key under which tables are cached. An edit to an action or a type leaves it as it was.

use std::collections::HashSet;

use lr_core::{Grammar, Options};
use proc_macro2::Span;

use super::samples::Samples;
use crate::lexer::Lexer;
use crate::lower::{Bnf, Role, Type};
use crate::report::Destination;
use crate::resolve::Scope;
use crate::syntax::{File, Name, Rule, keyword};

/// All that the tables and their explanations depend on: no action, type or span.
#[derive(PartialEq)]
pub(crate) struct Request {
    pub(super) grammar: Grammar,
    pub(super) options: Options,
    pub(super) accepted_conflicts: (usize, usize),
    /// By production.
    pub(super) alternatives: Vec<Written>,
    /// By nonterminal. A helper has none.
    pub(super) rules: Vec<Option<WrittenRule>>,
    pub(super) samples: Samples,
    /// The lines of `precedence`, without their semicolons.
    pub(super) levels: Vec<String>,
    /// For a new loosest level, and a new tightest one.
    pub(super) free_names: [String; 2],
    pub(super) report: Option<(Destination, String)>,
}

/// The written alternative that a production comes from.
#[derive(PartialEq)]
pub(super) struct Written {
    pub(super) number: usize,
    pub(super) text: String,
    /// A repetition's own productions are not an alternative that the user can put attributes on.
    pub(super) is_helper: bool,
    pub(super) is_shared: bool,
    /// Whether it has so many optional parts that its productions form a chain.
    pub(super) has_tails: bool,
    pub(super) has_prec: bool,
    pub(super) has_weight: bool,
}

/// The rule or template that a nonterminal comes from.
#[derive(PartialEq)]
pub(super) struct WrittenRule {
    pub(super) name: String,
    pub(super) value_type: Type,
    pub(super) can_inline: bool,
}

impl Request {
    pub(crate) fn new(
        file: &File,
        scope: &Scope,
        bnf: &Bnf,
        lexer: Option<&Lexer<'_>>,
        report: Option<Destination>,
    ) -> Self {
        let header = &file.header;
        let rules = bnf.rules.iter().map(|info| {
            let Role::Written(rule) = info.role else { return None };
            let Rule { name, attributes, .. } = &file.rules[rule];
            let can_inline = !attributes.inline && attributes.display.is_none();
            Some(WrittenRule { name: name.text.clone(), value_type: info.value_type, can_inline })
        });
        let levels = file.levels.iter().map(|level| {
            level.names.iter().fold(keyword(level.associativity).to_owned(), |line, name| line + " " + &name.text)
        });
        Request {
            grammar: bnf.grammar.clone(),
            options: header.attributes.options,
            accepted_conflicts: header
                .attributes
                .conflicts
                .map_or((0, 0), |counts| (counts.shift_reduce, counts.reduce_reduce)),
            alternatives: alternatives(file, bnf),
            rules: rules.collect(),
            samples: Samples::new(scope, lexer),
            levels: levels.collect(),
            free_names: ["Loosest", "Tightest"].map(|stem| free_name(scope, stem)),
            report: report.zip(header.name.as_ref().map(ToString::to_string)),
        }
    }
}

/// `stem`, with a number after it if the grammar has that name already.
pub(crate) fn free_name(scope: &Scope, stem: &str) -> String {
    let names = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem}{number}")));
    let mut names = names.map(|text| Name { text, literal: None, span: Span::call_site() });
    names.find(|name| scope.meaning(name).is_none()).expect("the numbers never end").text
}

fn alternatives(file: &File, bnf: &Bnf) -> Vec<Written> {
    let mut first_numbers = vec![0];
    for rule in &file.rules {
        first_numbers.push(first_numbers[first_numbers.len() - 1] + rule.alternatives.len());
    }
    let productions = bnf.grammar.productions().zip(&bnf.productions);
    let tails = productions.filter(|(id, _)| bnf.rules[bnf.grammar.production(*id).lhs().index()].role == Role::Tail);
    let with_tails: HashSet<_> = tails.map(|(_, tail)| (tail.origin.rule, tail.origin.alternative)).collect();
    let written = bnf.productions.iter().map(|production| {
        let origin = production.origin;
        let number = origin.helper.map_or(first_numbers[origin.rule.0] + origin.alternative, |helper| {
            first_numbers[file.rules.len()] + helper.0
        });
        let is_shared = origin.helper.is_some_and(|helper| bnf.repeated_terms.contains(helper.0));
        let attributes = origin.written(file).map(|alternative| &alternative.attributes);
        Written {
            number,
            text: origin.text(file),
            is_helper: origin.helper.is_some(),
            is_shared,
            has_tails: with_tails.contains(&(origin.rule, origin.alternative)),
            has_prec: attributes.is_some_and(|attributes| attributes.prec.is_some()),
            has_weight: attributes.is_some_and(|attributes| attributes.weight.is_some()),
        }
    });
    written.collect()
}
