//! Embeds tables as byte strings, which rustc reads far faster than arrays of numbers.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::signature::Signature;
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
        let mut embed = |name, tables: &lr_core::PackedTables| {
            let bytes = blob(&mut statics, name, tables.as_bytes());
            let certainty = blob(&mut statics, &format!("{name}_CERTAINTY"), tables.certainty_bytes());
            [quote!(&__lr::Tables::new(#bytes)), quote!(&__lr::Tables::new(#bytes).with_certainty(#certainty))]
        };
        let plain = embed("__LR_TABLES", &packed.plain);
        let [bare, certain] = packed.quick.as_ref().map_or(plain.clone(), |quick| embed("__LR_QUICK_TABLES", quick));
        let [_, plain] = plain;
        // `error` pops states, and must find those that a bypass would have merged.
        let recovering = if packed.uses_error { plain.clone() } else { certain.clone() };
        let completions = blob(&mut statics, "__LR_COMPLETIONS", &packed.completions);
        let recovering = quote!(#recovering.with_completions(#completions));
        [if packed.is_asked { certain } else { bare }, recovering, plain].map(Some)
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
