//! Checks that the options of `#[ast]` fit each other and the grammar.

use std::collections::HashSet;

use crate::diagnostics::Diagnostics;
use crate::rust;
use crate::syntax::{AstOptions, File};

/// Gives the index of the parser's argument that is the arena.
pub(super) fn check(file: &File, options: &AstOptions, diagnostics: &mut Diagnostics) -> Option<usize> {
    if file.header.attributes.views.as_ref().is_some_and(|views| views.text == options.module.text) {
        diagnostics.error(options.module.span, "the typed views have a module of this name; choose another");
    }
    let arena = options.arena.as_ref()?;
    if let Some(owned) = options.owned {
        diagnostics.error(owned, "a tree in an arena borrows, so it cannot be `owned`; drop one of the two options");
        return None;
    }
    let index = file.header.context.iter().position(|(name, written)| {
        let trees = rust::trees(written.clone());
        let is_shared = rust::is_punct(trees.first(), '&') && !rust::is_word(trees.get(3), "mut");
        *name == arena.text && is_shared && rust::is_word(trees.get(2), "input")
    });
    if index.is_none() {
        let message = format!(
            "the arena must be an argument of the parser that lives as long as the input, \
             as in `parser P({}: &'input Bump);`",
            arena.text
        );
        diagnostics.error(arena.span, message);
    }
    index
}

/// The traits that the module has beside its types.
pub(super) fn reserved_names(options: &AstOptions) -> HashSet<String> {
    let traits = [options.visit.map(|_| "Visit"), options.visit_mut.map(|_| "VisitMut")];
    traits.into_iter().flatten().map(str::to_owned).collect()
}

/// Refuses `#[ast(…)]` where no type is generated for it to go on.
pub(super) fn check_type_attributes(file: &File, diagnostics: &mut Diagnostics) {
    let has_ast = file.header.attributes.ast.is_some();
    for rule in &file.rules {
        let own = [(&rule.attributes, rule.value_type.is_none())];
        let alternatives = rule.alternatives.iter().map(|other| (&other.attributes, other.attributes.name.is_some()));
        for (attributes, has_type) in own.into_iter().chain(alternatives) {
            let Some(first) = attributes.for_ast_types.clone().into_iter().next() else { continue };
            if !has_ast {
                diagnostics.error(first.span(), "this needs `#[ast(module)]` on the `parser` line");
            } else if !has_type {
                let message = "no type is generated here; put this on a rule without a type, or beside a `#[name(…)]`";
                diagnostics.error(first.span(), message);
            }
        }
    }
}
