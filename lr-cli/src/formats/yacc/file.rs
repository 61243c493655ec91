//! A yacc file as the commands see it.

use std::ops::Range;

use lr_core::explain::{Change, ChangedGrammar, Declaration, Fix, Notation};
use lr_core::{Grammar, Options, ParseTable, ProductionId, Terminal};

use super::characters::canonical_character;
use super::syntax::Syntax;
use super::{expect, fixes};
use crate::edit::Edit;
use crate::grammar_file::{ConflictCounts, GrammarFile};
use crate::source::Source;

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
        self.grammar.productions().take(self.syntax.alternatives.len()).for_each(|id| builder.fork(id));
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
        rule.is_mid_rule()
            .then(|| format!("an action before the end is an empty rule, `{}`; move it, or share it", rule.name))
    }

    fn declaration(&self, declaration: Declaration) -> Option<(Option<&Source>, Range<usize>)> {
        let span = match declaration {
            Declaration::Precedence(member) => {
                self.syntax.precedence_lines.get(self.grammar.precedence(member)?.level() as usize - 1)
            }
            // A GLR parser follows every action of a conflict.
            Declaration::AcceptedConflicts if !self.syntax.is_glr => {
                self.syntax.expected_numbers.iter().flatten().next()
            }
            _ => None,
        };
        Some((None, span?.clone()))
    }

    fn edits(&self, text: &str, table: &ParseTable, fix: &Fix) -> Vec<(Option<&Source>, Vec<Edit>)> {
        let needs_import = self.syntax.is_grmtools && fix.changes().contains(&Change::ForkAll);
        let changed = ChangedGrammar::new(self, fix.changes()).filter(|_| !needs_import);
        Vec::from_iter(changed.map(|changed| (None, fixes::edits(text, &self.syntax, table, fix, &changed))))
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
        fixes::allows(&self.syntax, &self.grammar, change)
    }

    fn advice(&self, change: &Change) -> String {
        fixes::advice(&self.syntax, &self.grammar, change)
    }
}
