//! Works out what each template does with its parameters.
//!
//! In `Expr<In> = #[if(In)] Expr<In> "in" Atom | Atom`, only conditions see `In`. Its arguments
//! are then plain words, which need not be declared and are no tokens.

use super::resolver::Resolver;
use super::scope::{Meaning, ParameterUse, Scope};
use crate::rust;
use crate::syntax::{File, Name, Rule, Symbol, SymbolKind};

impl Resolver<'_> {
    pub(super) fn classify_parameters(&mut self) {
        let file = self.file;
        // Without conditions every argument is a symbol, even one that is never used.
        let has_conditions = file.rules.iter().any(|rule| rule.conditions().next().is_some());
        let least = if has_conditions { ParameterUse::None } else { ParameterUse::Symbol };
        self.scope.parameters = file.rules.iter().map(|rule| vec![least; rule.parameters.len()]).collect();
        // A parameter that is passed on is used as the other template uses it.
        let mut has_changed = has_conditions;
        while std::mem::take(&mut has_changed) {
            for (id, rule) in file.rules_with_ids().filter(|(_, rule)| !rule.parameters.is_empty()) {
                let uses = self.scope.parameter_uses(rule);
                has_changed |= uses != self.scope.parameters[id.0];
                self.scope.parameters[id.0] = uses;
            }
        }
    }

    pub(super) fn check_conditions(&mut self, rule: &Rule) {
        for condition in rule.conditions() {
            condition.visit_tests(&mut |subject, _| {
                if rule.parameter(subject).is_none() && subject.boolean().is_none() {
                    let parameters = &mut rule.parameters.iter().map(|parameter| parameter.text.as_str());
                    let guess = crate::suggest::suggestion(&subject.text, parameters);
                    let message = format!("`{}` has no parameter `{}`{guess}", rule.name.text, subject.text);
                    self.diagnostics.error(subject.span, message);
                }
            });
        }
    }
}

impl Scope {
    fn parameter_uses(&self, rule: &Rule) -> Vec<ParameterUse> {
        let mut uses = vec![ParameterUse::None; rule.parameters.len()];
        let mut note = |name: &Name, usage| {
            if let Some(index) = rule.parameter(name) {
                uses[index] = uses[index].max(usage);
            }
        };
        for alternative in &rule.alternatives {
            let attributes = &alternative.attributes;
            for name in attributes.prec.iter().flatten().chain(&attributes.prefer_shift) {
                note(name, ParameterUse::Symbol);
            }
            for part in &alternative.parts {
                self.visit(rule, &part.symbol, ParameterUse::Symbol, &mut |name, _, usage| note(name, usage));
            }
        }
        for condition in rule.conditions() {
            condition.visit_tests(&mut |subject, other| {
                [subject].into_iter().chain(other).for_each(|name| note(name, ParameterUse::Condition));
            });
        }
        let in_type = rule.value_type.clone().map(rust::flatten).unwrap_or_default();
        for parameter in &rule.parameters {
            if in_type.iter().any(|token| rust::is_word(Some(token), &parameter.text)) {
                note(parameter, ParameterUse::Symbol);
            }
        }
        uses
    }

    /// What the template `name` does with its argument at `index`, where `rule` applies it.
    pub(crate) fn argument_use(&self, rule: &Rule, name: &Name, index: usize) -> ParameterUse {
        match self.meaning(name).filter(|_| rule.parameter(name).is_none()) {
            Some(Meaning::Rule(template)) => self.parameters[template.0].get(index).copied(),
            _ => None,
        }
        .unwrap_or(ParameterUse::Symbol)
    }

    /// The names that stand for symbols in a rule, each with its number of arguments.
    pub(crate) fn symbols<'a>(&self, rule: &'a Rule) -> Vec<(&'a Name, usize)> {
        let mut symbols = Vec::new();
        for part in rule.alternatives.iter().flat_map(|alternative| &alternative.parts) {
            self.visit(rule, &part.symbol, ParameterUse::Symbol, &mut |name, arguments, usage| {
                if usage == ParameterUse::Symbol {
                    symbols.push((name, arguments));
                }
            });
        }
        symbols
    }

    /// The names that are given to templates for their conditions.
    pub(crate) fn condition_arguments<'a>(&self, file: &'a File) -> Vec<&'a str> {
        let mut names = Vec::new();
        for rule in &file.rules {
            for part in rule.alternatives.iter().flat_map(|alternative| &alternative.parts) {
                self.visit(rule, &part.symbol, ParameterUse::Symbol, &mut |name, _, usage| {
                    names.extend((usage == ParameterUse::Condition).then_some(name.text.as_str()));
                });
            }
        }
        names
    }

    fn visit<'a>(
        &self,
        rule: &Rule,
        symbol: &'a Symbol,
        usage: ParameterUse,
        visit: &mut dyn FnMut(&'a Name, usize, ParameterUse),
    ) {
        match &symbol.kind {
            SymbolKind::Named(name, arguments) if arguments.is_empty() => visit(name, 0, usage),
            SymbolKind::Named(name, arguments) => {
                visit(name, arguments.len(), ParameterUse::Symbol);
                for (index, argument) in arguments.iter().enumerate() {
                    let is_boolean = argument.as_name().is_some_and(|name| self.is_boolean(rule, name));
                    let usage = if is_boolean { ParameterUse::Condition } else { self.argument_use(rule, name, index) };
                    self.visit(rule, argument, usage, visit);
                }
            }
            SymbolKind::Group(choices) => {
                choices.iter().flatten().for_each(|symbol| self.visit(rule, symbol, ParameterUse::Symbol, visit));
            }
            SymbolKind::Repeated(symbol, _) => self.visit(rule, symbol, ParameterUse::Symbol, visit),
        }
    }

    /// Whether a name is `true` or `false`, and the grammar gives it no other meaning.
    pub(crate) fn is_boolean(&self, rule: &Rule, name: &Name) -> bool {
        name.boolean().is_some() && self.meaning(name).is_none() && rule.parameter(name).is_none()
    }
}
