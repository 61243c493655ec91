//! Declares a type for each rule and token at the user's own name, and mentions it at each use.
//! That is what gives them hover, go-to-definition, references and rename.
//!
//! A fragment declares its own, in a module of its name. An editor does not follow a token of one
//! macro call into the expansion of another, so the parser could not do it for the fragment.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use crate::rust;
use crate::syntax::{Attributes, Definition, File, Hook, Layout, Mistake, ModeChange, Name, NamedPattern, Rule};

/// A hover shows this many of a rule's alternatives.
const MAX_HOVER_ALTERNATIVES: usize = 12;

fn ident(name: &Name) -> Option<Ident> {
    let is_identifier = name.literal.is_none() && name.written() == name.text;
    is_identifier.then(|| rust::identifier(&name.text, name.span)).flatten()
}

pub(super) fn items(file: &File) -> TokenStream {
    let (mut items, mut mentions, mut declared) = (TokenStream::new(), uses(file), HashSet::new());
    for (name, summary, attributes) in definitions(file) {
        // A token is declared once for each of its modes.
        if !declared.insert(&name.text) {
            mentions.push(name);
        } else if !attributes.is_some_and(|attributes| attributes.is_included) {
            items.extend(declaration(name, &summary, attributes));
        }
    }
    let mentions = mentions.into_iter().filter_map(ident).chain(rules_in_types(file));
    let (patterns, modes) = (patterns(file), modes(file));
    quote!(#items type __LrMentions = (#(#mentions,)*); const _: () = { #patterns }; const _: () = { #modes };)
}

/// Where a rule's type names an untyped rule, and so its generated type. A fragment cannot know
/// whether its parser has an AST.
fn rules_in_types(file: &File) -> Vec<Ident> {
    if file.header.attributes.ast.is_none() && !file.composition.is_fragment {
        return Vec::new();
    }
    let untyped: HashSet<&String> =
        file.rules.iter().filter(|rule| rule.value_type.is_none()).map(|rule| &rule.name.text).collect();
    let types =
        file.rules.iter().filter(|rule| !rule.attributes.is_included).filter_map(|rule| rule.value_type.clone());
    let names = types
        .flat_map(rust::flatten)
        .filter_map(|token| if let TokenTree::Ident(name) = token { Some(name) } else { None });
    names.filter(|name| untyped.contains(&name.to_string())).collect()
}

/// Patterns have names of their own. A span cannot point into a string, so the whole string is the mention.
fn patterns(file: &File) -> TokenStream {
    let own = || file.patterns.iter().filter(|pattern| !pattern.attributes.is_included);
    let items = own().filter_map(|NamedPattern { attributes, name, regex, .. }| {
        declaration(name, &format!("pattern {} = {regex}", name.text), Some(attributes))
    });
    let tokens = file.tokens.iter().filter_map(|token| match &token.definition {
        Definition::Regex(regex) if !token.attributes.is_included => Some((regex, token.span)),
        _ => None,
    });
    let mentions = tokens.chain(own().map(|pattern| (&pattern.regex, pattern.span))).flat_map(|(regex, span)| {
        let names = regex.split("(?&").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        let names = names.filter(|&name| own().any(|pattern| pattern.name.text == name));
        names.filter_map(move |name| rust::identifier(name, span))
    });
    quote!(#(#items)* type __LrMentions = (#(#mentions,)*);)
}

/// So have modes.
fn modes(file: &File) -> TokenStream {
    let items = file.modes.iter().zip(1..).filter_map(|(name, mode)| {
        let extension = file.extensions.iter().find(|extension| extension.mode == mode);
        let extends = extension.map_or(String::new(), |extension| format!(" extends {}", extension.parent.text));
        declaration(name, &format!("mode {}{extends}", name.text), None)
    });
    let targets = file.tokens.iter().filter_map(|token| match token.attributes.mode_change.as_ref()? {
        ModeChange::Push(name) | ModeChange::Switch(name) => Some(name),
        ModeChange::Pop => None,
    });
    let mentions = targets.chain(file.extensions.iter().map(|extension| &extension.parent));
    let mentions = mentions.filter(|name| name.text != "main").filter_map(ident);
    quote!(#(#items)* type __LrMentions = (#(#mentions,)*);)
}

fn declaration(name: &Name, summary: &str, attributes: Option<&Attributes>) -> Option<TokenStream> {
    let (summary, docs) = (format!("```text\n{summary}\n```"), attributes.map(|attributes| &attributes.docs));
    ident(name).map(|name| quote!(#[doc = #summary] #docs pub enum #name {}))
}

/// Each with what a hover shows.
fn definitions(file: &File) -> Vec<(&Name, String, Option<&Attributes>)> {
    let tokens = file.tokens.iter().filter_map(|token| {
        let name = token.any_name().filter(|name| name.literal.is_none())?;
        let summary = match &token.definition {
            Definition::Regex(pattern) if token.name.is_none() => format!("skip {} = {pattern}", name.text),
            Definition::Regex(pattern) => format!("token {} = {pattern}", name.text),
            Definition::Extern { value_type: Some(value_type), pattern } => {
                format!("{}: {value_type} = {pattern}", name.text)
            }
            Definition::Extern { pattern, .. } => format!("{} = {pattern}", name.text),
            Definition::Guard(guard) => format!("token {} = {} if {}", name.text, guard.base.text, guard.condition),
            Definition::Layout => format!("token {}, made by the layout", name.text),
            Definition::Hook => format!("token {}, made by a hook", name.text),
            Definition::Literal => format!("token {}", name.text),
        };
        Some((name, summary, Some(&token.attributes)))
    });
    let rules = file.rules.iter().map(|rule| (&rule.name, summary(rule), Some(&rule.attributes)));
    // A fragment cannot tell a name of `precedence` from another fragment's token, except by its use.
    let is_level = |name: &&Name| {
        let attributes =
            file.rules.iter().flat_map(|rule| &rule.alternatives).map(|alternative| &alternative.attributes);
        attributes.flat_map(|attributes| attributes.prec.iter().flatten()).any(|used| used.text == name.text)
    };
    let levels = file.levels.iter().flat_map(|level| &level.names).filter(|name| name.literal.is_none());
    let levels = levels.filter(is_level).map(|name| (name, format!("precedence {}", name.text), None));
    tokens.chain(rules).chain(levels).collect()
}

fn uses(file: &File) -> Vec<&Name> {
    let mut uses: Vec<&Name> = file.levels.iter().flat_map(|level| &level.names).collect();
    uses.extend(file.tokens.iter().filter_map(|token| token.attributes.soft.as_ref()));
    uses.extend(file.extensions.iter().flat_map(|extension| &extension.excepted));
    uses.extend(file.layout.iter().flat_map(Layout::used_names).chain(file.hooks.iter().flat_map(Hook::names)));
    uses.extend(file.tokens.iter().filter_map(|token| Some(&token.guard()?.base)));
    for rule in file.rules.iter().filter(|rule| !rule.attributes.is_included) {
        let attributes = rule.alternatives.iter().map(|alternative| &alternative.attributes);
        let mut names: Vec<&Name> = attributes
            .flat_map(|attributes| attributes.prec.iter().flatten().chain(&attributes.prefer_shift))
            .collect();
        rule.visit_names(&mut |name, _| names.push(name));
        uses.extend(names.into_iter().filter(|name| rule.parameter(name).is_none() && name.boolean().is_none()));
    }
    let mistakes = file.mistakes.iter().filter(|mistake| !mistake.attributes.is_included);
    uses.extend(mistakes.flat_map(Mistake::names));
    uses
}

fn summary(rule: &Rule) -> String {
    let mut text = rule.head();
    if let Some(value_type) = &rule.value_type {
        text += &format!(": {value_type}");
    }
    for (index, alternative) in rule.alternatives.iter().enumerate().take(MAX_HOVER_ALTERNATIVES + 1) {
        let shown = if index < MAX_HOVER_ALTERNATIVES { alternative.to_string() } else { "…".to_owned() };
        text += &format!("\n    {} {shown}", if index == 0 { '=' } else { '|' });
    }
    text
}
