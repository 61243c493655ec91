//! What trees and traces need to show the grammar as it is written.

use lr_core::PackedTables;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::lower::{Bnf, Role, TreeMark};

/// The constant `OUTLINE`.
pub(super) fn outline(bnf: &Bnf, packed: &PackedTables) -> TokenStream {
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
    quote! {
        &__lr::Outline { terminals: Self::VOCABULARY.terminals, rules: &[#(#rules),*], helpers: &[#(#helpers),*], inlined: &[#(#inlined),*] }
    }
}
