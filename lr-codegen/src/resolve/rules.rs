//! Defines the rules, and checks every name that they use.

use super::resolver::Resolver;
use super::scope::Meaning;
use crate::syntax::{Alternative, LISTS, Name, Rule};

impl Resolver<'_> {
    pub(super) fn define_rules(&mut self) {
        let file = self.file;
        for (index, rule) in file.rules_with_ids() {
            match self.scope.meanings.get(&rule.name.text) {
                Some(&Meaning::Rule(first)) => {
                    self.defined_twice(
                        file.rules[first].name.span,
                        &rule.name,
                        "\nhelp: join the alternatives with `|` in one rule",
                    );
                }
                Some(&Meaning::Token(terminal)) => self.defined_twice(
                    self.scope.terminals[terminal.index()].name.span,
                    &rule.name,
                    ", as a token and as a rule",
                ),
                _ => self.scope.define(&rule.name, Meaning::Rule(index)),
            }
        }
        if !file.rules.iter().any(Rule::is_entry) && !self.diagnostics.has_errors() {
            let range = file.rules.first().map_or(file.header.span(), |rule| rule.name.span);
            self.diagnostics.error(range, "the grammar has no entry point: mark a rule `pub`");
        }
    }

    pub(super) fn check_rules(&mut self) {
        for rule in &self.file.rules {
            for (index, parameter) in rule.parameters.iter().enumerate() {
                if let Some(first) = rule.parameter(parameter).filter(|&first| first < index) {
                    self.defined_twice(rule.parameters[first].span, parameter, "");
                }
            }
            if rule.is_entry() && !rule.parameters.is_empty() {
                self.diagnostics
                    .error(rule.name.span, "a template cannot be an entry point; make a `pub` rule that uses it");
            }
            if let Some((_, span)) = rule.attributes.display.as_ref().filter(|_| rule.attributes.inline) {
                self.diagnostics.error(*span, "an `#[inline]` rule leaves no trace in the tables, so errors cannot name it; drop one of the two attributes");
            }
            for (name, arguments) in self.scope.symbols(rule) {
                self.check_use(rule, name, arguments);
            }
            self.check_conditions(rule);
            for alternative in &rule.alternatives {
                self.check_conflict_settings(rule, alternative);
            }
        }
    }

    fn check_use(&mut self, rule: &Rule, name: &Name, arguments: usize) {
        let text = &name.text;
        let wanted = match self.scope.meaning(name) {
            _ if rule.parameter(name).is_some() => 0,
            Some(Meaning::Rule(used)) => self.file.rules[used].parameters.len(),
            Some(Meaning::List) => 2,
            Some(Meaning::Token(_)) => 0,
            Some(Meaning::Level(_)) | None if name.literal.is_some() => {
                return self.unknown(name, &format!("the `extern` block has no token {text}"), &[]);
            }
            Some(Meaning::Level(_)) | None => {
                let mut others: Vec<&str> = rule.parameters.iter().map(|parameter| parameter.text.as_str()).collect();
                others.extend(if arguments > 0 { &LISTS[..] } else { &["error"] });
                return self.unknown(name, &format!("there is no rule or token `{text}`"), &others);
            }
        };
        if wanted != arguments {
            let plural = if wanted == 1 { "" } else { "s" };
            self.diagnostics.error(name.span, format!("`{text}` takes {wanted} argument{plural}, but has {arguments}"));
        }
    }

    /// Checks the names in `#[prec]` and `#[prefer_shift]`. A parameter is checked at each use.
    fn check_conflict_settings(&mut self, rule: &Rule, alternative: &Alternative) {
        let is_fixed = |name: &&Name| rule.parameter(name).is_none();
        for name in alternative.attributes.prec.iter().flatten().filter(is_fixed) {
            if !self.file.levels.iter().flat_map(|level| &level.names).any(|declared| declared.text == name.text) {
                self.unknown(name, &format!("`{}` is not in the `precedence` block", name.text), &[]);
            }
        }
        for name in alternative.attributes.prefer_shift.iter().filter(is_fixed) {
            match self.scope.meaning(name) {
                Some(Meaning::Token(_)) => {}
                Some(Meaning::Rule(_)) => self
                    .diagnostics
                    .error(name.span, format!("`{}` is a rule; list the tokens that begin it", name.text)),
                _ if self.scope.gap_words_of(name).next().is_some() => {}
                _ if self.file.composition.disabled.contains(&name.text) => {}
                _ => self.unknown(name, &format!("there is no token `{}`", name.text), &[]),
            }
        }
    }
}
