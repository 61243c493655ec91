//! Writes rules with the bindings and names that `#[ast]` needs. Labels come first, and symbols name the rest.

use std::collections::{HashMap, HashSet};

use super::symbols::{Alternative, Part, Rule, Symbol};
use super::syntax::Role;
use crate::formats::translate::names::{Variables, camel_case, describe, snake_case};
use crate::formats::translate::writer;

pub(super) struct Naming {
    /// The names of the AST's types: of rules, and of the structs of their variants.
    types: HashSet<String>,
}

impl Naming {
    pub(super) fn new(rules: &[Rule]) -> Self {
        Naming { types: rules.iter().map(|rule| rule.name.text.clone()).collect() }
    }

    pub(super) fn rule(&mut self, rule: &Rule) -> writer::Rule {
        let is_unlabelled = rule
            .alternatives
            .iter()
            .all(|own| own.label.is_none() && own.parts.iter().all(|part| part.label.is_none()));
        let is_text = is_unlabelled
            && rule.alternatives.len() > 1
            && rule.alternatives.iter().all(|own| matches!(&own.parts[..], [only] if only.symbol.is_token()))
            && (rule.role == Role::Helper || rule.words().iter().any(|word| word.has_value()));
        let names = if is_text { vec![None; rule.alternatives.len()] } else { self.variants(rule) };
        // By variant, and then by field: its symbol. Alternatives that share a label share a struct.
        let mut fields: HashMap<Option<String>, HashMap<String, Symbol>> = HashMap::new();
        let alternatives = rule.alternatives.iter().zip(names).map(|(alternative, name)| {
            let is_infix = rule.is_infix(&alternative.parts);
            let mut words = Vec::from_iter(name.as_ref().map(|name| format!("#[name({name})]")));
            words.extend((is_infix && alternative.is_right_associative).then(|| "#[right]".to_owned()));
            match &alternative.parts[..] {
                [] => words.push("#[empty]".to_owned()),
                [only] if name.is_none() && is_word(only) => words.extend(only.symbol.spelling()),
                parts => words.extend(bound(rule, parts, fields.entry(name).or_default())),
            }
            writer::Alternative {
                notes: alternative.notes.clone(),
                words,
                action: None,
                origin: alternative.span.clone(),
            }
        });
        writer::Rule {
            notes: rule.notes.clone(),
            attributes: Vec::from_iter((rule.role == Role::Part).then(|| "#[inline]".to_owned())),
            head: format!("{}{}", rule.name.text, if is_text { ": &str" } else { "" }),
            alternatives: alternatives.collect(),
            closing: rule.closing.clone(),
            origin: rule.name.span.clone(),
        }
    }

    /// By alternative: its `#[name]`, unless the one that it has anyway will do.
    fn variants(&mut self, rule: &Rule) -> Vec<Option<String>> {
        let is_punctuation = |own: &Alternative| own.label.is_none() && !own.parts.iter().any(needs_binding);
        let is_plain = |own: &Alternative| own.label.is_none() && !matches!(&own.parts[..], [only] if is_word(only));
        if rule.alternatives.iter().all(is_punctuation) || matches!(&rule.alternatives[..], [only] if is_plain(only)) {
            return vec![None; rule.alternatives.len()];
        }
        let mut variants = HashSet::new();
        let mut claim = |name: &str| {
            name != "Self"
                && !variants.contains(name)
                && self.types.insert(format!("{}{name}", rule.name.text))
                && variants.insert(name.to_owned())
        };
        let needs_name: Vec<bool> =
            rule.alternatives.iter().map(|own| !own_name(own).is_some_and(|name| claim(&name))).collect();
        let mut by_label: HashMap<&str, String> = HashMap::new();
        let mut name = |alternative: &Alternative| {
            let wanted = alternative.label.as_deref().map_or_else(|| description(rule, alternative), capitalised);
            let mut names = [wanted.clone()].into_iter().chain((2..).map(|number| format!("{wanted}{number}")));
            names.find(|name| claim(name)).unwrap_or_default()
        };
        let named =
            rule.alternatives.iter().zip(needs_name).map(|(alternative, needs_name)| match &alternative.label {
                Some(label) => Some(by_label.entry(label).or_insert_with(|| name(alternative)).clone()),
                None => needs_name.then(|| name(alternative)),
            });
        named.collect()
    }
}

/// Whether it is a rule, a token or a literal without a label.
fn is_word(part: &Part) -> bool {
    part.label.is_none() && (part.symbol.is_token() || matches!(part.symbol, Symbol::Rule(_)))
}

/// What an AST calls an alternative of one symbol.
fn own_name(alternative: &Alternative) -> Option<String> {
    let [only] = &alternative.parts[..] else { return None };
    match &only.symbol {
        _ if alternative.label.is_some() || only.label.is_some() => None,
        Symbol::Rule(name) | Symbol::Token(name) => Some(name.clone()),
        Symbol::Literal { spelling, .. } => {
            let text = spelling.trim_matches('"');
            let is_keyword = text.starts_with(|first: char| first.is_ascii_alphabetic())
                && text.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
            is_keyword.then(|| camel_case(&text.to_ascii_lowercase()))
        }
        _ => None,
    }
}

/// A name for an alternative, from its first words.
fn description(rule: &Rule, alternative: &Alternative) -> String {
    let words = alternative.parts.iter().filter(|part| !rule.is(Some(part))).flat_map(|part| part.symbol.words());
    let name: String = words.take(2).map(|word| word_name(rule, word)).collect();
    match name.chars().next() {
        Some(first) if first.is_alphabetic() => name,
        _ if alternative.parts.is_empty() => "Empty".to_owned(),
        _ => format!("Case{name}"),
    }
}

/// In camel case. Within a rule, the rules made of its groups are just parts.
fn word_name(rule: &Rule, word: &Symbol) -> String {
    let owner = rule
        .name
        .text
        .rsplit_once("_part")
        .filter(|_| rule.role == Role::Part)
        .map_or(&*rule.name.text, |split| split.0);
    match word {
        Symbol::Rule(name) if name.trim_end_matches(char::is_numeric).strip_suffix("_part") == Some(owner) => {
            "Part".to_owned()
        }
        Symbol::Literal { name, .. } if name.starts_with('\'') => describe(&name[1..name.len() - 1]),
        Symbol::Rule(name) | Symbol::Token(name) | Symbol::Literal { name, .. } => camel_case(name),
        _ => "End".to_owned(),
    }
}

fn capitalised(label: &str) -> String {
    let mut characters = label.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// Whether an AST would lose anything without it.
fn needs_binding(part: &Part) -> bool {
    let is_choice = match &part.symbol {
        Symbol::Repeat(inner, operator) => {
            **inner != Symbol::End && (*operator == '?' || matches!(**inner, Symbol::Group(_)))
        }
        symbol => matches!(symbol, Symbol::Group(_)),
    };
    is_choice || part.label.is_some() || part.symbol.has_value()
}

fn bound(rule: &Rule, parts: &[Part], fields: &mut HashMap<String, Symbol>) -> Vec<String> {
    let is_infix = rule.is_infix(parts);
    let mut variables = Variables::avoiding(["span"]);
    let mut names: Vec<Option<String>> = vec![None; parts.len()];
    let (labelled, others): (Vec<usize>, Vec<usize>) =
        (0..parts.len()).partition(|&index| parts[index].label.is_some());
    for index in labelled.into_iter().chain(others).filter(|&index| needs_binding(&parts[index])) {
        let Part { symbol, label } = &parts[index];
        let wanted = match label {
            Some(label) => snake_case(label),
            None if is_infix && index == 0 => "left".to_owned(),
            None if is_infix && index == parts.len() - 1 => "right".to_owned(),
            None if is_infix && parts.len() == 3 && !symbol.has_value() => "operator".to_owned(),
            None => field_name(rule, symbol),
        };
        let mut candidates = std::iter::repeat_with(|| variables.fresh(&wanted));
        names[index] = candidates.find(|name| fields.entry(name.clone()).or_insert(symbol.clone()) == symbol);
    }
    let spelled = parts.iter().zip(names).flat_map(|(part, name)| {
        let mut words = part.symbol.spelling();
        words[0].insert_str(0, &name.map(|name| name + ":").unwrap_or_default());
        words
    });
    spelled.collect()
}

fn field_name(rule: &Rule, symbol: &Symbol) -> String {
    let words = symbol.words();
    let name = match (symbol, words.iter().find(|word| word.has_value())) {
        (Symbol::Repeat(inner, '?'), _) => return field_name(rule, inner),
        (Symbol::Repeat(inner, _) | Symbol::Separated { item: inner, .. }, _) => {
            return format!("{}_list", field_name(rule, inner).trim_end_matches('_'));
        }
        (Symbol::Group(choices), _) if choices.len() > 1 => return "choice".to_owned(),
        (_, Some(value)) => word_name(rule, value),
        (_, None) => words.into_iter().take(3).map(|word| word_name(rule, word)).collect(),
    };
    snake_case(&name)
}
