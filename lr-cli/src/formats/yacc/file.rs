//! A yacc file as the commands see it, with fixes in yacc's spelling.

use std::ops::Range;

use lr_core::explain::{Change, Notation};
use lr_core::{Associativity, Grammar, Options, ParseTable, ProductionId, Terminal};

use super::characters::canonical_character;
use super::expect;
use super::syntax::Syntax;
use crate::grammar_file::{ConflictCounts, GrammarFile};

/// A file's grammar, without its useless rules.
pub(crate) struct YaccFile {
    pub(crate) grammar: Grammar,
    /// Its alternatives are the grammar's productions, in order. Those of `$accept` follow, one for each start symbol.
    pub(crate) syntax: Syntax,
    /// By terminal: its string alias, with the quotes.
    pub(crate) aliases: Vec<Option<String>>,
}

impl GrammarFile for YaccFile {
    fn options(&self) -> Options {
        Options::default().with_method(self.syntax.method.unwrap_or_default())
    }

    fn grammar_to_run(&self) -> Option<Grammar> {
        let mut builder = self.syntax.is_glr.then(|| self.grammar.to_builder())?;
        for (alternative, id) in self.syntax.alternatives.iter().zip(self.grammar.productions()) {
            builder.fork(id);
            builder.weight(id, alternative.weight.unwrap_or(0));
        }
        Some(builder.build())
    }

    fn span(&self, production: ProductionId) -> Range<usize> {
        let Syntax { alternatives, starts, .. } = &self.syntax;
        match alternatives.get(production.index()) {
            Some(alternative) => alternative.span.clone(),
            None => starts[production.index() - alternatives.len()].span.clone(),
        }
    }

    fn introduction(&self, production: ProductionId) -> Option<String> {
        let rule = &self.syntax.alternatives.get(production.index())?.lhs;
        rule.is_mid_rule().then(|| format!("an action before the end is an empty rule, `{}`", rule.name))
    }

    fn expected_conflicts(&self) -> ConflictCounts {
        self.syntax.expected_conflicts
    }

    fn expectation_words(&self) -> &'static str {
        "`%expect` and `%expect-rr` say"
    }

    fn expectation_help(&self, table: &ParseTable) -> Option<String> {
        expect::help(table, self.syntax.expected_conflicts)
    }

    fn alias(&self, terminal: Terminal) -> Option<&str> {
        self.aliases[terminal.index()].as_deref()
    }

    fn canonical_name(&self, literal: &str) -> Option<String> {
        canonical_character(literal).map(|(name, _)| name)
    }
}

impl Notation for YaccFile {
    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn allows(&self, change: &Change) -> bool {
        match change {
            Change::Inline(_) | Change::Tighten(_) => true,
            Change::Precedence(_, terminals) => !terminals.contains(&Terminal::END),
            _ => false,
        }
    }

    fn advice(&self, change: &Change) -> String {
        match change {
            Change::Method(method) => format!("use `--method {}`", method.name()),
            Change::Lookahead(tokens) => format!("use `--lookahead {tokens}`"),
            Change::Inline(rule) => {
                format!("write out the alternatives of `{}` wherever it is used", self.grammar.name(*rule))
            }
            Change::Precedence(associativity, terminals) => {
                let directive = match associativity {
                    Associativity::Left => "%left",
                    Associativity::Right => "%right",
                    Associativity::Nonassoc => "%nonassoc",
                    _ => "%precedence",
                };
                let names: Vec<&str> = terminals.iter().map(|&terminal| self.grammar.name(terminal)).collect();
                format!("add `{directive} {}` as the last precedence line", names.join(" "))
            }
            _ => String::new(),
        }
    }
}
