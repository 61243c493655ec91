//! What is written but has no effect. `#[allow(unused)]` on it, or on the `parser` line, silences it.

use lr_core::{BitSet, ParseTable, ProductionId, Terminal, Verdict};

use super::forks::Forks;
use super::gaps::gaps;
use super::modes::modes;
use super::patterns::patterns;
use super::token_choices::{lost_names, lost_readings};
use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::mistakes;
use crate::resolve::{Meaning, Scope};
use crate::suggest::suggestion;
use crate::syntax::{Alternative, Attributes, File, Mistake, Name, Rule, RuleId};
use crate::tables::Findings;

struct Checker<'a> {
    file: &'a File,
    scope: &'a Scope,
    bnf: &'a Bnf,
    table: &'a ParseTable,
    unreduced: &'a [ProductionId],
    diagnostics: &'a mut Diagnostics,
    /// The rules of the file that a `pub` rule reaches.
    used_rules: BitSet,
}

pub(crate) fn warnings(
    file: &File,
    scope: &Scope,
    bnf: &Bnf,
    lexer: Option<&crate::lexer::Lexer<'_>>,
    table: &ParseTable,
    findings: &Findings,
    diagnostics: &mut Diagnostics,
) {
    if file.header.attributes.is_silenced {
        return;
    }
    let unreduced = &findings.unreduced;
    let mut checker = Checker { file, scope, bnf, table, unreduced, diagnostics, used_rules: BitSet::new() };
    checker.unused_names();
    checker.idle_precedence();
    checker.idle_preferences();
    checker.unreachable_alternatives();
    checker.unused_bindings();
    checker.unknown_comparands();
    Forks { file, bnf, table, found: &findings.forks, used_rules: &checker.used_rules }.warn(checker.diagnostics);
    mistakes::warn(file, scope, bnf, table, diagnostics);
    gaps(file, scope, table, diagnostics);
    lost_names(file, scope, lexer, table, diagnostics);
    if let Some(lexer) = lexer {
        lost_readings(scope, lexer, table, diagnostics);
        modes(file, scope, bnf, lexer, diagnostics);
        patterns(lexer, diagnostics);
    }
}

fn is_meant_unused(file: &File, name: &Name, attributes: &Attributes) -> bool {
    attributes.is_silenced
        || attributes.is_included
        || name.text.starts_with('_')
        || file.composition.disabled.contains(&name.text)
}

impl<'a> Checker<'a> {
    /// An alternative, if warnings about it are wanted.
    fn wanting_warnings(&self, rule: RuleId, alternative: usize) -> Option<(&'a Rule, &'a Alternative)> {
        let is_used = self.used_rules.contains(rule.0);
        let rule = &self.file.rules[rule];
        let alternative = &rule.alternatives[alternative];
        (is_used && !rule.attributes.is_silenced && !alternative.attributes.is_silenced).then_some((rule, alternative))
    }

    fn unused_names(&mut self) {
        let (file, scope) = (self.file, self.scope);
        let mut used_tokens = BitSet::new();
        let mut pending = self.bnf.entries.clone();
        while let Some(index) = pending.pop() {
            if self.used_rules.insert(index.0) {
                let rule = &file.rules[index];
                for (name, _) in scope.symbols(rule) {
                    match scope.meaning(name).filter(|_| rule.parameter(name).is_none()) {
                        Some(Meaning::Rule(used)) => pending.push(used),
                        Some(Meaning::Token(terminal)) => {
                            used_tokens.insert(terminal.index());
                        }
                        _ => {}
                    }
                }
            }
        }
        let named_in_mistakes = file.mistakes.iter().flat_map(Mistake::names).filter_map(|name| scope.terminal(name));
        used_tokens.extend(named_in_mistakes.map(Terminal::index));
        for (id, rule) in file.rules_with_ids() {
            if !self.used_rules.contains(id.0) && !is_meant_unused(file, &rule.name, &rule.attributes) {
                let message =
                    format!("no `pub` rule uses `{}`; remove it, or mark it `#[allow(unused)]`", rule.name.text);
                self.diagnostics.warn(rule.name.span, "unused_rule", message);
            }
        }
        let is_used = |terminal: &Terminal| used_tokens.contains(terminal.index());
        for info in scope.terminals.iter().filter(|info| !is_used(&info.terminal) && !info.variants.iter().any(is_used))
        {
            if info
                .declarations
                .first()
                .is_some_and(|&token| !is_meant_unused(file, &info.name, &file.tokens[token].attributes))
            {
                let message = format!(
                    "no rule in use has the token `{}`; remove it, or mark it `#[allow(unused)]`",
                    info.name.text
                );
                self.diagnostics.warn(info.name.span, "unused_token", message);
            }
        }
    }

    fn idle_precedence(&mut self) {
        let mut deciding = BitSet::new();
        for resolution in
            self.table.resolutions().iter().filter(|resolution| resolution.verdict() != Verdict::PreferredShift)
        {
            let precedence = self.bnf.grammar.production(resolution.production()).precedence_terminal();
            deciding.extend(precedence.into_iter().chain([resolution.terminal()]).map(Terminal::index));
        }
        for name in self.file.levels.iter().filter(|level| !level.is_silenced).flat_map(|level| &level.names) {
            let mut terminals = self.scope.terminal(name).into_iter().chain(self.scope.gap_words_of(name)).peekable();
            let is_idle = terminals.peek().is_some() && terminals.all(|terminal| !deciding.contains(terminal.index()));
            if is_idle && !self.file.composition.disabled.contains(&name.text) {
                let message = format!(
                    "the precedence of `{}` decides nothing; remove it, or mark its line `#[allow(unused)]`",
                    name.text
                );
                self.diagnostics.warn(name.span, "unused_precedence", message);
            }
        }
    }

    fn idle_preferences(&mut self) {
        let mut deciding = BitSet::new();
        for resolution in
            self.table.resolutions().iter().filter(|resolution| resolution.verdict() == Verdict::PreferredShift)
        {
            let preferences = self.bnf.productions[resolution.production().index()].preferences.iter();
            deciding.extend(
                preferences.filter(|preference| preference.0 == resolution.terminal()).map(|preference| preference.1),
            );
        }
        for (number, &(rule, alternative, index)) in self.bnf.preferences.iter().enumerate() {
            if !deciding.contains(number)
                && let Some((_, alternative)) = self.wanting_warnings(rule, alternative)
                && let name = &alternative.attributes.prefer_shift[index]
                && !self.file.composition.disabled.contains(&name.text)
            {
                let message = format!(
                    "preferring to shift `{}` decides nothing here; remove it, or add `#[allow(unused)]`",
                    name.text
                );
                self.diagnostics.warn(name.span, "unused_prefer_shift", message);
            }
        }
    }

    fn unreachable_alternatives(&mut self) {
        let (grammar, unreduced) = (&self.bnf.grammar, self.unreduced);
        if unreduced.is_empty() {
            return;
        }
        // An alternative's productions are together.
        let written = grammar
            .productions()
            .zip(&self.bnf.productions)
            .filter(|(_, production)| production.origin.helper.is_none());
        let written: Vec<_> =
            written.map(|(id, production)| (id, (production.origin.rule, production.origin.alternative))).collect();
        for productions in written.chunk_by(|one, other| one.1 == other.1) {
            if productions.iter().all(|production| unreduced.binary_search(&production.0).is_ok())
                && let Some((rule, alternative)) = self.wanting_warnings(productions[0].1.0, productions[0].1.1)
            {
                let message = format!(
                    "`{} = {alternative}` can never be used, because of how conflicts are resolved",
                    rule.head()
                );
                self.diagnostics.warn(alternative.range.first, "unreachable_alternative", message);
            }
        }
    }

    /// A word in a condition need not be declared, so this is what catches a misspelt one.
    fn unknown_comparands(&mut self) {
        let rules = self
            .file
            .rules_with_ids()
            .filter(|(id, rule)| self.used_rules.contains(id.0) && !rule.attributes.is_silenced);
        let mut words = Vec::new();
        for (_, rule) in rules {
            for condition in rule.conditions() {
                condition
                    .visit_tests(&mut |_, other| words.extend(other.filter(|name| rule.parameter(name).is_none())));
            }
        }
        words.retain(|name| name.literal.is_none() && name.boolean().is_none() && self.scope.meaning(name).is_none());
        let arguments = if words.is_empty() { Vec::new() } else { self.scope.condition_arguments(self.file) };
        for name in words.into_iter().filter(|name| !arguments.contains(&name.text.as_str())) {
            let guess = suggestion(&name.text, &mut arguments.iter().copied());
            self.diagnostics.warn(name.span, "unused_condition", format!("no argument is `{}`{guess}", name.text));
        }
    }

    /// Bindings name the fields of trees too. Only in a rule with a type is a forgotten action likelier.
    fn unused_bindings(&mut self) {
        let is_for_actions = |rule: &Rule| rule.value_type.is_some() && self.file.header.attributes.views.is_none();
        let cases = self.bnf.ast.iter().flat_map(|ast| &ast.cases);
        let building_nodes: BitSet = cases.map(|case| case.origin.rule.0).collect();
        let rules =
            self.file.rules_with_ids().filter(|(id, rule)| is_for_actions(rule) && !building_nodes.contains(id.0));
        for (index, rule) in rules.collect::<Vec<_>>() {
            for (_, alternative) in (0..rule.alternatives.len())
                .filter_map(|number| self.wanting_warnings(index, number))
                .collect::<Vec<_>>()
            {
                let bindings = alternative.parts.iter().filter_map(|part| part.binding.clone()?.into_iter().last());
                if let Some(binding) = bindings.take(usize::from(alternative.action.is_none())).next() {
                    let message = "this alternative has no action, so its bindings do nothing".to_owned();
                    self.diagnostics.warn(binding.span(), "unused_binding", message);
                }
            }
        }
    }
}
