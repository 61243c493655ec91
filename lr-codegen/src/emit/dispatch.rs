//! Finds the code of a reduction from its number.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter::Emitter;
use super::idents::hidden;
use crate::pack::Reduction;

/// Up to this many reductions with code are inlined into the hot loop. Beyond that the loop
/// would take too long to optimise, so each is a function, found in a table. The grammar in
/// `tests/language/large.rs` must stay larger than this.
const MAX_INLINED_ARMS: usize = 500;

/// The bodies of the sink's two methods that reduce, and the items that they need.
pub(super) struct Dispatch {
    pub(super) shift_reduce: TokenStream,
    pub(super) reduce: TokenStream,
    pub(super) helpers: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn dispatch(&self, reductions: &[Reduction]) -> Dispatch {
        let is_small = reductions.len() <= 2 * MAX_INLINED_ARMS
            && reductions.iter().filter(|arm| arm.has_effect).count() <= MAX_INLINED_ARMS;
        let (fused, others) = reductions.split_at(reductions.partition_point(|reduction| reduction.is_fused));
        let mut helpers = TokenStream::new();
        let [shift_reduce, reduce] = [(fused, true), (others, false)].map(|(arms, is_fused)| {
            if is_small { self.inlined(arms) } else { self.outlined(arms, is_fused, &mut helpers) }
        });
        Dispatch { shift_reduce, reduce, helpers }
    }

    /// Each arm gives its production's length and rule as constants.
    fn inlined(&self, reductions: &[Reduction]) -> TokenStream {
        let arms = reductions.iter().map(|reduction @ Reduction { production, code, .. }| {
            let body = self.arm(reduction);
            let production = self.bnf.grammar.production(*production);
            let [code, length, rule] =
                [*code, production.rhs().len(), production.lhs().index()].map(Literal::usize_unsuffixed);
            quote!(#code => { #body (#length, #rule) })
        });
        quote!(__lr::Ok(__lr::Some(match __code { #(#arms)* _ => __lr::mismatch() })))
    }

    /// A template's instances mostly have the same code, and then share a function. Different alternatives
    /// never do, so that a type error is reported at each.
    fn outlined(&self, reductions: &[Reduction], is_fused: bool, helpers: &mut TokenStream) -> TokenStream {
        let (token_type, error) = (&self.signature.token, &self.signature.error);
        let (token, argument) =
            if is_fused { (quote!(__token: __lr::Option<#token_type>), quote!(__token)) } else { Default::default() };
        let result = quote!(__lr::Result<(), (#error, __lr::Span)>);
        let first = reductions.first().map_or(0, |first| first.code);
        let mut functions = Vec::new();
        let mut names = HashMap::new();
        for reduction in reductions.iter().filter(|reduction| reduction.has_effect) {
            let body = self.arm(reduction);
            let origin = self.bnf.productions[reduction.production.index()].origin;
            let key = (origin.key(), origin.helper.map(|helper| helper.0), body.to_string());
            let name = names.entry(key).or_insert_with(|| {
                let name = hidden("__reduce", reduction.code);
                helpers.extend(quote! {
                    fn #name(&mut self, __view: __lr::View<'_>, #token) -> #result { #body __lr::Ok(()) }
                });
                name
            });
            functions.resize(reduction.code - first, quote!(__lr::None));
            functions.push(quote!(__lr::Some(Self::#name)));
        }
        let (table, count) = (hidden("__ARMS", is_fused.into()), functions.len());
        helpers.extend(quote! {
            const #table: [__lr::Option<fn(&mut Self, __lr::View<'_>, #token) -> #result>; #count] = [#(#functions),*];
        });
        quote!(match Self::#table.get(__code.wrapping_sub(#first)) {
            __lr::Some(__lr::Some(__arm)) => __arm(self, __view.apart(), #argument).map(|()| __lr::None),
            _ => __lr::Ok(__lr::None),
        })
    }
}
