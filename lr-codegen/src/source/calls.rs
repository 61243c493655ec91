//! Finds the calls of `grammar!`, and the `use` lines, in a file's tokens.

use std::rc::Rc;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::macro_paths::{Imports, Owner, path_before};
use super::predicate::{Configuration, holds};
use crate::diagnostics::Diagnostics;
use crate::rust;
use crate::syntax::{self, File};

/// The passes recurse over brackets.
const MAX_DEPTH: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Call {
    /// That of the macro's name.
    pub(super) span: Span,
    pub(super) input: TokenStream,
    /// The `mod` blocks around it.
    pub(super) modules: Vec<String>,
    /// The predicate of each `#[cfg]` on it, and on the items around it.
    pub(super) conditions: Vec<TokenStream>,
}

#[derive(Default)]
pub(super) struct Contents {
    /// In source order.
    pub(super) calls: Vec<Call>,
    /// What follows each `use`.
    pub(super) imports: Vec<TokenStream>,
}

/// What some tokens are inside.
#[derive(Clone, Default)]
struct Surroundings {
    modules: Vec<String>,
    conditions: Vec<TokenStream>,
    imports: Rc<Imports>,
}

impl Contents {
    pub(super) fn of(tokens: &TokenStream) -> Contents {
        let mut imports = Vec::new();
        let mut calls = Vec::new();
        let mut pending = vec![(tokens.clone(), Surroundings::default())];
        while let Some((tokens, mut outer)) = pending.pop() {
            let trees: Vec<TokenTree> = tokens.into_iter().collect();
            let own_imports = use_lines(&trees);
            outer.imports = outer.imports.with(&own_imports, &trees);
            imports.extend(own_imports);
            // Those of the item that is being read.
            let mut conditions = Vec::new();
            for (index, tree) in trees.iter().enumerate() {
                let before = |distance| index.checked_sub(distance).map(|index| &trees[index]);
                let TokenTree::Group(group) = tree else {
                    conditions.retain(|_| !rust::is_punct(Some(tree), ';'));
                    continue;
                };
                let is_after_bang = rust::is_punct(before(1), '!');
                if rust::is_punct(before(1 + usize::from(is_after_bang)), '#') {
                    let list = if is_after_bang { &mut outer.conditions } else { &mut conditions };
                    list.extend(predicate(group.stream()).filter(|_| list.len() < MAX_DEPTH));
                    continue;
                }
                let mut inner = outer.clone();
                inner.conditions.extend(conditions.iter().cloned());
                inner.conditions.truncate(MAX_DEPTH);
                if group.delimiter() == Delimiter::Brace {
                    conditions.clear();
                }
                let owner = is_after_bang.then(|| inner.imports.owner(&path_before(&trees[..index - 1]))).flatten();
                if let Some(owner) = owner {
                    let Surroundings { modules, conditions, .. } = inner;
                    calls.push((
                        owner,
                        Call { span: trees[index - 2].span(), input: group.stream(), modules, conditions },
                    ));
                } else if !rust::is_word(before(3), "macro_rules") {
                    inner
                        .modules
                        .extend(before(1).filter(|_| rust::is_word(before(2), "mod")).map(ToString::to_string));
                    inner.modules.truncate(MAX_DEPTH);
                    pending.push((group.stream(), inner));
                }
            }
        }
        Contents { calls: ours(calls), imports }
    }
}

/// What follows each `use`.
fn use_lines(trees: &[TokenTree]) -> Vec<TokenStream> {
    let lines = trees.split(|token| rust::is_punct(Some(token), ';')).filter_map(|item| {
        let keyword = item.iter().rposition(|token| rust::is_word(Some(token), "use"))?;
        Some(item[keyword + 1..].iter().cloned().collect())
    });
    lines.filter(|tree| !is_too_deep(tree)).collect()
}

/// That of an attribute which is a `cfg`.
fn predicate(attribute: TokenStream) -> Option<TokenStream> {
    match &rust::trees(attribute)[..] {
        [TokenTree::Ident(name), TokenTree::Group(inside)] if name == "cfg" => {
            Some(inside.stream()).filter(|own| !is_too_deep(own))
        }
        _ => None,
    }
}

/// The calls that are lr-runtime's, in source order. Where the path does not tell, the input must look like ours.
/// Another crate may be ours under a new name, but not in a file that uses the old one.
fn ours(mut calls: Vec<(Owner, Call)>) -> Vec<Call> {
    let has_own_name = calls.iter().any(|(owner, _)| *owner == Owner::Runtime);
    calls.retain(|(owner, call)| {
        let trees = rust::trees(call.input.clone());
        let has_header = trees.windows(2).any(|pair| match pair {
            [TokenTree::Ident(keyword), TokenTree::Ident(_)] => keyword == "parser" || keyword == "fragment",
            _ => false,
        });
        let names_runtime = trees.iter().any(|tree| match tree {
            TokenTree::Group(attribute) => rust::is_word(attribute.stream().into_iter().next().as_ref(), "runtime"),
            _ => false,
        });
        match owner {
            Owner::Runtime => true,
            Owner::Unknown => has_header,
            Owner::OtherCrate => has_header && (names_runtime || !has_own_name),
        }
    });
    calls.sort_by_key(|(_, call)| call.span.byte_range().start);
    calls.into_iter().map(|(_, call)| call).collect()
}

impl Call {
    /// A malformed predicate holds, so that reading the call reports it.
    pub(super) fn is_enabled(&self, is_set: &Configuration<'_>) -> bool {
        self.conditions.iter().all(|condition| holds(condition.clone(), is_set) != Some(false))
    }

    /// Parses it with `answers` before its input.
    pub(super) fn parse(&self, answers: &TokenStream, diagnostics: &mut Diagnostics) -> File {
        if is_too_deep(&self.input) {
            diagnostics.error(self.span, format!("this has brackets nested more deeply than the limit of {MAX_DEPTH}"));
            return File::default();
        }
        syntax::parse(answers.clone().into_iter().chain(self.input.clone()).collect(), diagnostics)
    }
}

fn is_too_deep(tokens: &TokenStream) -> bool {
    let mut pending = vec![(tokens.clone(), 0)];
    while let Some((tokens, depth)) = pending.pop() {
        if depth > MAX_DEPTH {
            return true;
        }
        for token in tokens {
            if let TokenTree::Group(group) = token {
                pending.push((group.stream(), depth + 1));
            }
        }
    }
    false
}
