//! The impl through which lr-test reaches a parser. Only `expand_for_tests` writes it.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::signature::Signature;
use crate::rust;
use crate::syntax::File;

pub(super) fn testable(file: &File, signature: &Signature, written: &[u8]) -> TokenStream {
    let Signature { parameters, where_clause, text: Some(text), .. } = signature else { return TokenStream::new() };
    let values = signature.values_type();
    let header = signature.implement(quote!(__lr::Testable<#text>));
    let written = Literal::byte_string(written);
    let scan = signature.path(&Ident::new("__lr_scan", Span::call_site()));
    let input = if can_shorten_input(file) { quote!(__text) } else { quote!(__reader.keep(__text)) };
    quote! {
        // A call of this function has an `'input` of its own, which a made-up text can live for.
        fn __lr_scan<#parameters>(__text: &'input #text, __reader: &mut __lr::Reader<'_>, _: __lr::PhantomData<#values>)
        #where_clause {
            __reader.read::<#values, #text>(__text)
        }
        #header {
            fn written() -> &'static [__lr::u8] { #written }
            fn scan_text(__text: &#text, __reader: &mut __lr::Reader<'_>) { #scan(#input, __reader, __lr::PhantomData) }
        }
    }
}

/// Whether the parser's bounds hold for any lifetimes. `F: Fn(&'input str)` holds only for the caller's.
fn can_shorten_input(file: &File) -> bool {
    let header = &file.header;
    let is_static =
        |tokens: &TokenStream| rust::flatten(tokens.clone()).iter().any(|token| rust::is_word(Some(token), "static"));
    let names_lifetime = |tokens: &TokenStream| {
        let tokens = rust::flatten(tokens.clone());
        tokens.windows(2).any(|pair| rust::is_punct(pair.first(), '\'') && !rust::is_word(pair.last(), "static"))
    };
    let is_lifetime = |parameter: &TokenStream| rust::is_punct(rust::flatten(parameter.clone()).first(), '\'');
    let is_tied = |parameter| if is_lifetime(parameter) { is_static(parameter) } else { names_lifetime(parameter) };
    !header.generics.iter().any(is_tied) && !names_lifetime(&header.where_clause)
}
