//! The Rust type of each symbol, as text. LALRPOP infers a rule's type, and `grammar!` wants it written.

use std::collections::HashMap;

use super::syntax::{File, Part, Rule, Symbol, Terminal, selected};
use crate::formats::translate::code;
use crate::remark::Remark;

pub(super) const UNIT: &str = "()";
/// What `error` gives, in place of LALRPOP's `ErrorRecovery`.
pub(super) const SPAN: &str = "lr_runtime::Span";

/// Inferred types can double in size with each rule.
const MAX_LENGTH: usize = 10_000;

pub(super) struct Types<'a> {
    rules: HashMap<&'a str, &'a Rule>,
    /// By the rule's name. In a macro's type, each parameter stands for its argument's type.
    of_rules: HashMap<&'a str, String>,
    /// The tokens whose pattern has a value in it.
    payloads: HashMap<&'a Terminal, String>,
    /// Of all other tokens.
    pub(super) token: String,
    location: String,
}

impl<'a> Types<'a> {
    /// `aliases` are the types of some rules, by name.
    pub(super) fn infer(file: &'a File, aliases: HashMap<&'a str, String>) -> Result<Self, Remark> {
        let payloads = file.conversions.iter().map(|entry| (&entry.terminal, payload_types(&entry.pattern)));
        let payloads = payloads.filter(|(_, types)| !types.is_empty());
        let declared = file.rules.iter().filter_map(|rule| Some((&*rule.name, rule.value_type.clone()?)));
        let mut types = Types {
            rules: file.rules.iter().map(|rule| (&*rule.name, rule)).collect(),
            of_rules: declared.collect(),
            payloads: payloads
                .map(|(terminal, types)| (terminal, tuple(types.into_iter().map(|entry| entry.1).collect())))
                .collect(),
            token: file.token_type.as_ref().map_or("&'input str", |name| &name.text).to_owned(),
            location: file.associated_type("Location").map_or("usize", |name| &name.text).to_owned(),
        };
        // Rules mostly use later ones, so going backwards takes fewer rounds.
        let is_untyped = |rule: &&Rule| rule.value_type.is_none() && !aliases.contains_key(&*rule.name);
        let mut untyped: Vec<&Rule> = file.rules.iter().rev().filter(is_untyped).collect();
        types.of_rules.extend(aliases);
        while let Some(first) = untyped.last().map(|rule| rule.name_span.clone()) {
            let count = untyped.len();
            untyped.retain(|rule| types.infer_rule(rule).is_none());
            if untyped.len() == count {
                let message = format!(
                    "this rule needs a type: none follows from an alternative without an action, \
                     within the limit of {MAX_LENGTH} characters"
                );
                return Err(Remark::error(first, message));
            }
        }
        Ok(types)
    }

    fn infer_rule(&mut self, rule: &'a Rule) -> Option<()> {
        self.of_rules.insert(&rule.name, self.inferred(rule)?);
        Some(())
    }

    fn inferred(&self, rule: &Rule) -> Option<String> {
        rule.alternatives.iter().find_map(|alternative| match &alternative.action {
            None => self.of_sequence(&alternative.parts, rule),
            Some(action) => is_empty_action(&action.code).then(|| UNIT.to_owned()),
        })
    }

    /// The type of one of several rules of one name.
    pub(super) fn of_version(&self, rule: &Rule) -> String {
        rule.value_type.clone().or_else(|| self.inferred(rule)).unwrap_or_else(|| UNIT.to_owned())
    }

    pub(super) fn rule(&self, name: &str) -> Option<&'a Rule> {
        self.rules.get(name).copied()
    }

    pub(super) fn of_rule<'s>(&'s self, rule: &'s Rule) -> &'s str {
        rule.value_type.as_ref().or(self.of_rules.get(&*rule.name)).map_or(UNIT, String::as_str)
    }

    pub(super) fn payload(&self, terminal: &Terminal) -> Option<&str> {
        self.payloads.get(terminal).map(String::as_str)
    }

    /// The token that a symbol in the rule `host` is.
    pub(super) fn terminal(&self, symbol: &Symbol, host: &Rule) -> Option<Terminal> {
        match symbol {
            Symbol::Quoted(terminal) => Some(terminal.clone()),
            Symbol::Named(name, _) if host.parameter(symbol).is_none() && self.rule(name).is_none() => {
                Some(Terminal::Named(name.clone()))
            }
            _ => None,
        }
    }

    /// The type of the default value of some parts. `None` while a rule in them has no type yet.
    pub(super) fn of_sequence(&self, parts: &[Part], host: &Rule) -> Option<String> {
        let chosen = parts.iter().zip(selected(parts)).filter(|(_, is_selected)| *is_selected);
        let types = chosen.map(|(part, _)| self.of_symbol(&part.symbol, host)).collect::<Option<_>>()?;
        Some(tuple(types))
    }

    pub(super) fn of_symbol(&self, symbol: &Symbol, host: &Rule) -> Option<String> {
        if let Some(terminal) = self.terminal(symbol, host) {
            return Some(self.payload(&terminal).unwrap_or(&self.token).to_owned());
        }
        let text = match symbol {
            Symbol::Named(name, _) if host.parameter(symbol).is_some() => name.clone(),
            Symbol::Named(name, arguments) => {
                let (rule, written) = (self.rule(name)?, self.of_rules.get(&**name)?);
                let parameters =
                    code::tokens(written).filter(|token| !written[..token.start].ends_with("::")).filter_map(|token| {
                        let argument = arguments.get(rule.parameters.iter().position(|name| name == token.text)?)?;
                        Some(self.of_symbol(argument, host).map(|text| (token.start..token.end(), text)))
                    });
                code::edited(written, parameters.collect::<Option<Vec<_>>>()?)
            }
            Symbol::Group(parts) => self.of_sequence(parts, host)?,
            Symbol::Repeated(inner, '?') => format!("Option<{}>", self.of_symbol(inner, host)?),
            Symbol::Repeated(inner, _) => format!("Vec<{}>", self.of_symbol(inner, host)?),
            Symbol::Error => SPAN.to_owned(),
            _ => self.location.clone(),
        };
        Some(text).filter(|text| text.len() <= MAX_LENGTH)
    }
}

pub(super) fn is_empty_action(code: &str) -> bool {
    code::tokens_and_comments(code).all(|token| matches!(token.text, "(" | ")" | "{" | "}"))
}

/// A tuple, unless there is just one.
pub(super) fn tuple(mut parts: Vec<String>) -> String {
    if parts.len() == 1 { parts.remove(0) } else { format!("({})", parts.join(", ")) }
}

/// Each `<Type>` of a token's pattern, with its place there.
pub(super) fn payload_types(pattern: &str) -> Vec<(std::ops::Range<usize>, String)> {
    let (mut found, mut open, mut start) = (Vec::new(), 0, 0);
    for token in code::tokens(pattern) {
        if token.text == "<" {
            start = if open == 0 { token.start } else { start };
            open += 1;
        } else if token.text == ">" && open > 0 && !pattern[..token.start].ends_with('-') {
            open -= 1;
            found.extend((open == 0).then(|| (start..token.end(), pattern[start + 1..token.start].trim().to_owned())));
        }
    }
    found
}
