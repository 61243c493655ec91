//! The key under which tables are cached. An edit to an action or a type leaves it as it was.

use lr_core::{Grammar, Options};

use crate::lexer::Lexer;
use crate::lower::{Bnf, Role};
use crate::report::Destination;
use crate::resolve::Scope;
use crate::syntax::File;

/// All that the tables and their explanations depend on: no action, type or span.
#[derive(PartialEq)]
pub(crate) struct Request {
    pub(super) grammar: Grammar,
    pub(super) options: Options,
    pub(super) accepted_conflicts: (usize, usize),
    /// By production.
    pub(super) alternatives: Vec<Written>,
    /// By nonterminal: the name of the rule to mark `#[inline]`, if that is possible.
    pub(super) inlinable: Vec<Option<String>>,
    /// By terminal.
    pub(super) samples: Vec<String>,
    pub(super) has_precedence_block: bool,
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
        let inlinable = bnf.rules.iter().map(|rule| match rule.role {
            Role::Written(rule) => {
                Some(&file.rules[rule]).filter(|rule| !rule.attributes.inline && rule.attributes.display.is_none())
            }
            Role::Helper | Role::Tail => None,
        });
        Request {
            grammar: bnf.grammar.clone(),
            options: header.attributes.options,
            accepted_conflicts: header
                .attributes
                .conflicts
                .map_or((0, 0), |counts| (counts.shift_reduce, counts.reduce_reduce)),
            alternatives: alternatives(file, bnf),
            inlinable: inlinable.map(|rule| Some(rule?.name.text.clone())).collect(),
            samples: samples(scope, lexer),
            has_precedence_block: !file.levels.is_empty(),
            report: report.zip(header.name.as_ref().map(ToString::to_string)),
        }
    }
}

fn alternatives(file: &File, bnf: &Bnf) -> Vec<Written> {
    let mut first_numbers = vec![0];
    for rule in &file.rules {
        first_numbers.push(first_numbers[first_numbers.len() - 1] + rule.alternatives.len());
    }
    let written = bnf.productions.iter().map(|production| {
        let origin = production.origin;
        let number = origin.helper.map_or(first_numbers[origin.rule.0] + origin.alternative, |helper| {
            first_numbers[file.rules.len()] + helper.0
        });
        let is_shared = origin.helper.is_some_and(|helper| bnf.is_repeated[helper.0]);
        Written { number, text: origin.text(file), is_helper: origin.helper.is_some(), is_shared }
    });
    written.collect()
}

/// By terminal: the text that stands for it in an example sentence.
fn samples(scope: &Scope, lexer: Option<&Lexer<'_>>) -> Vec<String> {
    let mut samples: Vec<String> = scope.terminals.iter().map(|info| info.name.text.clone()).collect();
    for (terminal, sample) in lexer.into_iter().flat_map(Lexer::samples) {
        if !sample.contains(char::is_whitespace) {
            sample.clone_into(&mut samples[terminal.index()]);
        }
    }
    for (info, sample) in scope.terminals.iter().zip(&mut samples) {
        let text = info.name.literal.as_deref().and_then(|bytes| std::str::from_utf8(bytes).ok());
        if let Some(text) =
            text.filter(|text| !text.contains(|character: char| character.is_whitespace() || character.is_control()))
        {
            text.clone_into(sample);
        }
    }
    samples
}
