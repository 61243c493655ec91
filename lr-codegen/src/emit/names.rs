//! Names for people: in messages and in trees.

use lr_core::PackedTables;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::lower::{Bnf, Role, TreeMark};
use crate::resolve::Scope;
use crate::syntax::File;

/// The constants `VOCABULARY` and `OUTLINE`.
pub(super) fn constants(file: &File, scope: &Scope, bnf: &Bnf, packed: &PackedTables) -> [TokenStream; 2] {
    let terminals = scope.terminals.iter().map(|info| &info.name.text);
    let display_names = scope.terminals.iter().filter_map(|info| {
        let (name, _) = info.declarations.iter().find_map(|&index| file.tokens[index].attributes.display.as_ref())?;
        let terminal = info.terminal.index();
        Some(quote!((#terminal, #name)))
    });
    let labels = bnf.labels(file).map(|label| label.1);
    let vocabulary = quote!(&__lr::Vocabulary { terminals: &[#(#terminals),*], display_names: &[#(#display_names),*], labels: &[#(#labels),*] });

    let grammar = &bnf.grammar;
    let rules =
        grammar.nonterminals().map(|rule| grammar.name(rule)).chain(bnf.inlined_names.iter().map(String::as_str));
    let helpers =
        bnf.rules.iter().enumerate().filter(|(_, rule)| !matches!(rule.role, Role::Written(_))).map(|(index, _)| index);
    let with_inlined = grammar
        .productions()
        .zip(&bnf.productions)
        .filter(|(_, production)| production.tree_marks.contains(&TreeMark::Close));
    let mut order: Vec<(usize, usize)> = with_inlined.map(|(id, _)| (packed.code(id), id.index())).collect();
    order.sort_unstable();
    let inlined = order.into_iter().map(|(code, production)| {
        let tree_marks = bnf.productions[production].tree_marks.iter().map(|mark| {
            Literal::usize_unsuffixed(match mark {
                TreeMark::Symbol => 0,
                TreeMark::Close => 1,
                TreeMark::Open(name) => 2 + grammar.nonterminals().len() + name,
            })
        });
        quote!((#code, &[#(#tree_marks),*]))
    });
    let outline = quote! {
        &__lr::Outline { terminals: Self::VOCABULARY.terminals, rules: &[#(#rules),*], helpers: &[#(#helpers),*], inlined: &[#(#inlined),*] }
    };
    [vocabulary, outline]
}
