//! Which values the actions read, and which symbols can be empty.
//!
//! In LALRPOP every symbol has a value. Giving one only to those that are read keeps the import
//! short, and its parser fast.

use std::collections::HashSet;

use super::syntax::{Alternative, File, Part, Rule, Selection, Symbol, Terminal, selected};
use super::types::{Types, UNIT};
use crate::formats::translate::code;

#[derive(Default)]
pub(super) struct Usage<'a> {
    pub(super) read_tokens: HashSet<Terminal>,
    pub(super) read_groups: HashSet<&'a [Part]>,
    /// A macro's name, and the index of a parameter.
    read_parameters: HashSet<(&'a str, usize)>,
    /// The parameters that are given a literal somewhere.
    literal_parameters: HashSet<(&'a str, usize)>,
    nullable_parameters: HashSet<(&'a str, usize)>,
    nullable_rules: HashSet<&'a str>,
}

impl<'a> Usage<'a> {
    /// Each fact can lead to another, so the rules are gone through until none is new.
    pub(super) fn of(file: &'a File, types: &Types<'a>) -> Self {
        let alternatives = file
            .alternatives()
            .map(|(rule, alternative)| (rule, alternative, read_parts(alternative, types.of_rule(rule))));
        let alternatives: Vec<_> = alternatives.collect();
        let mut usage = Usage::default();
        for rule in &file.rules {
            let in_type = (0..rule.parameters.len())
                .filter(|&index| code::mentions(types.of_rule(rule), &rule.parameters[index]));
            usage.read_parameters.extend(in_type.map(|index| (&*rule.name, index)));
        }
        loop {
            let known = usage.len();
            for (rule, alternative, are_read) in alternatives.iter().rev() {
                for (part, &is_read) in alternative.parts.iter().zip(are_read) {
                    usage.visit(&part.symbol, is_read && !is_only_tested(part, alternative), rule, types);
                }
                if alternative.parts.iter().all(|part| usage.is_nullable(&part.symbol, rule)) {
                    usage.nullable_rules.insert(&rule.name);
                }
            }
            if usage.len() == known {
                return usage;
            }
        }
    }

    fn len(&self) -> usize {
        let parameters = self.read_parameters.len() + self.literal_parameters.len() + self.nullable_parameters.len();
        parameters + self.nullable_rules.len() + self.read_groups.len()
    }

    fn visit(&mut self, symbol: &'a Symbol, is_read: bool, host: &'a Rule, types: &Types<'a>) {
        if is_read {
            self.read_tokens.extend(types.terminal(symbol, host));
            self.read_parameters.extend(host.parameter(symbol).map(|index| (&*host.name, index)));
        }
        match symbol {
            Symbol::Named(name, arguments) => {
                for (index, argument) in arguments.iter().enumerate() {
                    let parameter = (&**name, index);
                    self.literal_parameters.extend(self.may_be_literal(argument, host).then_some(parameter));
                    self.nullable_parameters.extend(self.is_nullable(argument, host).then_some(parameter));
                    self.visit(argument, self.read_parameters.contains(&parameter), host, types);
                }
            }
            Symbol::Group(parts) => {
                // Equal groups must stay equal, or two repetitions of them would conflict.
                self.read_groups.extend(is_read.then_some(&parts[..]));
                let is_read = self.read_groups.contains(&parts[..]);
                for (part, is_selected) in parts.iter().zip(selected(parts)) {
                    self.visit(&part.symbol, is_read && is_selected, host, types);
                }
            }
            Symbol::Repeated(inner, _) => self.visit(inner, is_read, host, types),
            _ => {}
        }
    }

    pub(super) fn is_read(&self, host: &Rule, parameter: usize) -> bool {
        self.read_parameters.contains(&(&host.name, parameter))
    }

    pub(super) fn may_be_literal(&self, symbol: &Symbol, host: &Rule) -> bool {
        matches!(symbol, Symbol::Quoted(Terminal::Literal(_)))
            || host.parameter(symbol).is_some_and(|index| self.literal_parameters.contains(&(&host.name, index)))
    }

    /// Errs towards yes for a macro, whose uses are not told apart.
    pub(super) fn is_nullable(&self, symbol: &Symbol, host: &Rule) -> bool {
        match (symbol, host.parameter(symbol)) {
            (_, Some(index)) => self.nullable_parameters.contains(&(&host.name, index)),
            (Symbol::Named(name, _), _) => self.nullable_rules.contains(&**name),
            (Symbol::Group(parts), _) => parts.iter().all(|part| self.is_nullable(&part.symbol, host)),
            (Symbol::Repeated(inner, operator), _) => *operator != '+' || self.is_nullable(inner, host),
            _ => symbol.is_location(),
        }
    }
}

/// The variables of a binding, such as `a` and `b` in `(mut a, b)`.
pub(super) fn variables(pattern: &str) -> impl Iterator<Item = &str> {
    let words = pattern.split(['(', ')', ',', ' ']).map(|word| word.trim_start_matches("r#"));
    words.filter(|word| !["", "mut", "_"].contains(word))
}

/// Says for each part whether the alternative's value needs it.
pub(super) fn read_parts(alternative: &Alternative, rule_type: &str) -> Vec<bool> {
    let code = alternative.action.as_ref().map(|action| &*action.code);
    let reads_all = code.map_or(rule_type != UNIT, |code| code.contains("<>"));
    let is_named = |part: &Part| match (&part.selection, code) {
        (Selection::Bound(pattern), Some(code)) => variables(pattern).any(|name| code::mentions(code, name)),
        _ => false,
    };
    let parts = alternative.parts.iter().zip(selected(&alternative.parts));
    parts.map(|(part, is_selected)| is_selected && reads_all || is_named(part)).collect()
}

/// Whether the action only asks if an optional part is there, as in `<comma:","?> => comma.is_some()`.
fn is_only_tested(part: &Part, alternative: &Alternative) -> bool {
    let (Selection::Bound(name), Symbol::Repeated(_, '?'), Some(action)) =
        (&part.selection, &part.symbol, &alternative.action)
    else {
        return false;
    };
    let is_test = |rest: &str| rest.starts_with(".is_some()") || rest.starts_with(".is_none()");
    let mut uses = code::occurrences(&action.code, name).peekable();
    !action.code.contains("<>") && uses.peek().is_some() && uses.all(|range| is_test(&action.code[range.end..]))
}
