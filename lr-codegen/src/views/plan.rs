//! Decides which types the rules get.

use std::collections::HashSet;

use crate::diagnostics::Diagnostics;
use crate::naming::struct_name;
use crate::resolve::{Meaning, Scope};
use crate::syntax::{Alternative, File, Name, Rule, RuleId, SymbolKind};

pub(super) const KIND_ENUM: &str = "SyntaxKind";

/// A rule's type: an enum, or without variants a struct.
pub(super) struct View<'a> {
    pub(super) rule: RuleId,
    pub(super) variants: Vec<Variant<'a>>,
}

pub(super) struct Variant<'a> {
    pub(super) name: &'a Name,
    /// Several may share a name.
    pub(super) alternatives: Vec<usize>,
    /// For an alternative without a name: the rule or token that is all of it.
    pub(super) only_part: Option<Meaning>,
}

pub(super) fn plan<'a>(file: &'a File, scope: &Scope, diagnostics: &mut Diagnostics) -> Vec<View<'a>> {
    let mut rules: Vec<_> = file.rules_with_ids().collect();
    rules.retain(|&(id, rule)| {
        if rule.name.text == KIND_ENUM {
            diagnostics
                .error(rule.name.span, format!("the typed views have a `{KIND_ENUM}` of their own; rename this rule"));
        }
        rule.name.text != KIND_ENUM && scope.meaning(&rule.name) == Some(Meaning::Rule(id))
    });
    let mut taken: HashSet<String> = rules.iter().map(|(_, rule)| rule.name.text.clone()).collect();
    taken.insert(KIND_ENUM.to_owned());
    let views = rules.into_iter().map(|(id, rule)| {
        let mut variants = variants(file, rule, scope, diagnostics);
        variants.retain(|variant| {
            let name = struct_name(&rule.name, variant.name).text;
            let is_free = variant.only_part.is_some() || taken.insert(name.clone());
            if !is_free {
                let message = format!("this alternative's view would be `{name}`, which is taken; choose another name");
                diagnostics.error(variant.name.span, message);
            }
            is_free
        });
        View { rule: id, variants }
    });
    views.collect()
}

/// A rule has them if it names an alternative, or is a choice between other rules.
fn variants<'a>(file: &File, rule: &'a Rule, scope: &Scope, diagnostics: &mut Diagnostics) -> Vec<Variant<'a>> {
    let is_other_rule = |alternative: &Alternative| {
        matches!(only_part(rule, alternative, scope), Some((_, Meaning::Rule(_))))
            && alternative.parts[0].binding.is_none()
    };
    let is_choice = rule.alternatives.len() > 1 && rule.alternatives.iter().all(is_other_rule);
    let mut variants: Vec<Variant<'a>> = Vec::new();
    if !is_choice && rule.alternatives.iter().all(|alternative| alternative.attributes.name.is_none()) {
        return variants;
    }
    // An AST needs no name for `"(" Expr ")"`, and the names may be there for its sake alone.
    let has_no_name = |other: &Alternative| other.attributes.name.is_none() && only_part(rule, other, scope).is_none();
    if file.header.attributes.ast.is_some() && rule.alternatives.iter().any(has_no_name) {
        return variants;
    }
    for (index, alternative) in rule.alternatives.iter().enumerate() {
        let (name, only_part) = match (&alternative.attributes.name, only_part(rule, alternative, scope)) {
            (Some(name), _) => (name, None),
            (None, Some((name, meaning))) => (name, Some(meaning)),
            (None, None) => {
                let message = format!(
                    "`{}` names other alternatives, so its view is an enum, and this one needs a `#[name(…)]` too",
                    rule.name.text
                );
                diagnostics.error(alternative.range, message);
                continue;
            }
        };
        match variants.iter_mut().find(|variant| variant.name.text == name.text) {
            None => variants.push(Variant { name, alternatives: vec![index], only_part }),
            Some(variant) if variant.only_part == only_part => variant.alternatives.push(index),
            Some(_) => diagnostics.error(
                name.span,
                format!(
                    "`{}` is both an alternative's name and an alternative of `{}`; choose another name",
                    name.text, rule.name.text
                ),
            ),
        }
    }
    variants
}

/// The rule or named token that is all of an alternative.
fn only_part<'a>(rule: &Rule, alternative: &'a Alternative, scope: &Scope) -> Option<(&'a Name, Meaning)> {
    let [part] = &alternative.parts[..] else { return None };
    let SymbolKind::Named(name, _) = &part.symbol.kind else { return None };
    let meaning = scope.meaning(name).filter(|_| name.literal.is_none() && rule.parameter(name).is_none())?;
    matches!(meaning, Meaning::Rule(_) | Meaning::Token(_)).then_some((name, meaning))
}
