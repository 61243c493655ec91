//! Spells symbols in `grammar!`'s syntax.
//!
//! LALRPOP marks the parts of a group's value with `<…>`, while `grammar!` takes all that have a
//! value and are not literals. Where the two differ, the group becomes an inline rule with an action.

use std::collections::{HashMap, HashSet, VecDeque};

use super::syntax::{Alternative, Attribute, File, Part, Rule, Selection, Symbol, selected};
use super::tokens::Spellings;
use super::types::{Types, UNIT};
use super::usage::Usage;
use crate::formats::translate::code;
use crate::formats::translate::names::Namespace;

pub(super) struct Speller<'a> {
    pub(super) types: &'a Types<'a>,
    pub(super) usage: &'a Usage<'a>,
    pub(super) spellings: &'a Spellings,
    pub(super) file: &'a File,
    pub(super) names: Namespace,
    /// The name of the rule made for each group.
    pub(super) helpers: HashMap<(Symbol, Vec<String>), String>,
    /// The rules made for groups that have not been written yet.
    pub(super) unwritten: VecDeque<Rule>,
}

/// Where a symbol is written.
#[derive(Clone, Copy)]
pub(super) struct Host<'a> {
    pub(super) rule: &'a Rule,
    pub(super) alternative: &'a Alternative,
}

/// Whether a part stands for no input, and so can be left out unless its value is wanted.
pub(super) fn is_void(symbol: &Symbol) -> bool {
    symbol.is_location() || matches!(symbol, Symbol::Group(parts) if parts.iter().all(|part| is_void(&part.symbol)))
}

impl Speller<'_> {
    pub(super) fn spell(&mut self, symbol: &Symbol, host: Host<'_>) -> String {
        match symbol {
            Symbol::Named(name, arguments) if arguments.is_empty() => name.clone(),
            Symbol::Named(name, arguments) => {
                format!(
                    "{name}<{}>",
                    arguments.iter().map(|argument| self.spell(argument, host)).collect::<Vec<_>>().join(", ")
                )
            }
            Symbol::Quoted(terminal) => self.spellings.of(terminal),
            Symbol::Repeated(inner, operator) => format!("{}{operator}", self.spell(inner, host)),
            Symbol::Error => "error".to_owned(),
            Symbol::Group(parts) => self.group(parts, host),
            Symbol::NextStart | Symbol::PreviousEnd => {
                let part =
                    Part { selection: Selection::Plain, symbol: symbol.clone(), span: host.alternative.span.clone() };
                self.helper(&[part], host)
            }
        }
    }

    fn group(&mut self, parts: &[Part], host: Host<'_>) -> String {
        let symbols: Vec<&Symbol> = parts.iter().map(|part| &part.symbol).filter(|symbol| !is_void(symbol)).collect();
        if symbols.is_empty()
            || self.usage.read_groups.contains(parts) && !self.default_gives(parts, &selected(parts), host.rule)
        {
            return self.helper(parts, host);
        }
        let words: Vec<String> = symbols.into_iter().map(|symbol| self.spell(symbol, host)).collect();
        if let [only] = &words[..] { only.clone() } else { format!("({})", words.join(" ")) }
    }

    /// Whether `grammar!`'s default action gives just the `wanted` parts.
    pub(super) fn default_gives(&self, parts: &[Part], wanted: &[bool], host: &Rule) -> bool {
        let is_alone = parts.iter().filter(|part| !is_void(&part.symbol)).count() == 1;
        parts.iter().zip(wanted).all(|(part, &is_wanted)| match is_void(&part.symbol) {
            true => !is_wanted,
            false if is_alone => is_wanted,
            false => self.is_kept(&part.symbol, host) == Some(is_wanted),
        })
    }

    /// Whether the default action keeps a symbol among several. `None` if that depends on a macro's argument.
    fn is_kept(&self, symbol: &Symbol, host: &Rule) -> Option<bool> {
        if let Some(index) = host.parameter(symbol) {
            let is_in_type = code::mentions(self.types.of_rule(host), &host.parameters[index]);
            if is_in_type || !self.usage.may_be_literal(symbol, host) && self.usage.is_read(host, index) {
                return Some(true);
            }
            // The uses of a rule made for a group are not in the file.
            let is_written = self.types.rule(&host.name).is_some();
            return (is_written && self.is_always_dropped(host, index)).then_some(false);
        }
        if let Some(terminal) = self.types.terminal(symbol, host) {
            let has_value = self.file.token_type.is_none()
                || self.types.payload(&terminal).is_some()
                || self.usage.read_tokens.contains(&terminal);
            return Some(has_value && !self.spellings.is_literal(&terminal));
        }
        match symbol {
            // It may be spelled as its one symbol, and has no reliable type unless it is read.
            Symbol::Group(parts) if parts.len() == 1 || !self.usage.read_groups.contains(&parts[..]) => None,
            _ => Some(self.types.of_symbol(symbol, host)? != UNIT),
        }
    }

    /// Whether every argument for a macro's parameter is a token that the default action drops, as a separator is.
    fn is_always_dropped(&self, rule: &Rule, index: usize) -> bool {
        let (mut pending, mut seen) = (vec![(&*rule.name, index)], HashSet::new());
        while let Some((name, index)) = pending.pop() {
            for (user, alternative) in self.file.alternatives() {
                let arguments = alternative.symbols().filter_map(|symbol| match symbol {
                    Symbol::Named(used, arguments) if used == name => arguments.get(index),
                    _ => None,
                });
                for argument in arguments {
                    if let Some(outer) = user.parameter(argument) {
                        pending.extend(seen.insert((&user.name, outer)).then_some((&*user.name, outer)));
                    } else if self.types.terminal(argument, user).is_none()
                        || self.is_kept(argument, user) != Some(false)
                    {
                        return false;
                    }
                }
            }
        }
        true
    }

    fn helper(&mut self, parts: &[Part], host: Host<'_>) -> String {
        let Host { rule: owner, alternative } = host;
        // Groups that differ only in the names of parameters are one rule, or their repetitions would conflict.
        let (mut shape, mut parameters) = (Symbol::Group(parts.to_vec()), Vec::new());
        number_parameters(&mut shape, owner, &mut parameters);
        // The rule exists only where its user does.
        let conditions =
            owner.attributes.iter().chain(&alternative.attributes).filter(|attribute| attribute.name == "cfg");
        let mut attributes: Vec<Attribute> = conditions.cloned().collect();
        let key = (shape, attributes.iter().map(|attribute| attribute.text.clone()).collect());
        let name = self.helpers.entry(key).or_insert_with(|| {
            let name = self.names.fresh(&format!("{}Part", owner.name), "");
            let span = parts
                .first()
                .zip(parts.last())
                .map_or(alternative.span.clone(), |(first, last)| first.span.start..last.span.end);
            attributes.push(Attribute::inline(span.clone()));
            let is_read = self.usage.read_groups.contains(parts) || parts.iter().all(|part| part.symbol.is_location());
            self.unwritten.push_back(Rule {
                attributes,
                name: name.clone(),
                parameters: parameters.clone(),
                value_type: self.types.of_sequence(parts, owner).filter(|_| is_read).or(Some(UNIT.to_owned())),
                alternatives: vec![Alternative { parts: parts.to_vec(), span: span.clone(), ..Alternative::default() }],
                name_span: span,
                ..Rule::default()
            });
            name
        });
        if parameters.is_empty() { name.clone() } else { format!("{name}<{}>", parameters.join(", ")) }
    }
}

/// Replaces each parameter of `owner` by its index in `used`, which lists them in order of first use.
fn number_parameters(symbol: &mut Symbol, owner: &Rule, used: &mut Vec<String>) {
    if let Some(name) = owner.parameter(symbol).map(|index| &owner.parameters[index]) {
        used.extend((!used.contains(name)).then(|| name.clone()));
        *symbol = Symbol::Named(used.iter().take_while(|&other| other != name).count().to_string(), Vec::new());
    }
    symbol.children_mut().into_iter().for_each(|child| number_parameters(child, owner, used));
}
