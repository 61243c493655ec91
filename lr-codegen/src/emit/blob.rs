//! Embeds tables as byte strings, which rustc reads far faster than arrays of numbers.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::signature::Signature;
use crate::describe::TableSet;
use crate::pack::Packed;

/// A function of one of the runtime's traits that gives a constant. A grammar with errors has none, and is never run.
pub(super) fn constant(name: &str, result: TokenStream, value: Option<TokenStream>) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    let body = value.map_or_else(|| quote!(__lr::mismatch()), |value| quote!(const { #value }));
    quote!(#[inline(always)] fn #name() -> #result { #body })
}

/// Adds a static with the bytes to `statics`, and gives a reference to it.
pub(super) fn blob(statics: &mut TokenStream, name: &str, bytes: &[u8]) -> TokenStream {
    let (name, length, bytes) = (Ident::new(name, Span::call_site()), bytes.len(), Literal::byte_string(bytes));
    statics.extend(quote!(static #name: [__lr::u8; #length] = *#bytes;));
    quote!(&#name)
}

/// The parse tables, which are read at compile time.
pub(super) fn table_set(signature: &Signature, packed: Option<&Packed<'_>>) -> TokenStream {
    let mut statics = TokenStream::new();
    let [quick, recovering, plain] = packed.map_or([None, None, None], |packed| {
        let set = TableSet::new(packed);
        let packings = set.packings.iter().zip(["__LR_TABLES", "__LR_QUICK_TABLES"]).map(|(tables, name)| {
            let bytes = blob(&mut statics, name, tables.as_bytes());
            (bytes, blob(&mut statics, &format!("{name}_CERTAINTY"), tables.certainty_bytes()))
        });
        let packings: Vec<_> = packings.collect();
        let [quick, recovering, plain] = [set.quick, set.recovering, set.plain].map(|tables| {
            let (bytes, certainty) = &packings[tables.packing];
            let certainty = tables.has_certainty.then(|| quote!(.with_certainty(#certainty)));
            quote!(&__lr::Tables::new(#bytes) #certainty)
        });
        let completions = blob(&mut statics, "__LR_COMPLETIONS", &set.completions);
        [quick, quote!(#recovering.with_completions(#completions)), plain].map(Some)
    });
    let compiled = quick.clone().into_iter();
    let functions = [("quick", quick), ("recovering", recovering), ("plain", plain)]
        .map(|(name, tables)| constant(name, quote!(&'static __lr::Tables<'static>), tables));
    let header = signature.implement(quote!(__lr::TableSet));
    quote! {
        #statics
        #header {
            #(const COMPILED: __lr::Option<&'static __lr::Tables<'static>> = __lr::Some(#compiled);)*
            #(#functions)*
        }
    }
}
