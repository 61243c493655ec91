//! Embeds tables as byte strings, which rustc reads far faster than arrays of numbers.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

/// Stands for a table of a grammar that has errors.
pub(super) fn absent() -> TokenStream {
    quote!(__lr::absent())
}

/// A static with the bytes, and an expression that reads them as a `reader` at compile time.
pub(super) fn blob(name: &str, reader: TokenStream, bytes: Option<&[u8]>) -> (TokenStream, TokenStream) {
    let Some(bytes) = bytes else { return (TokenStream::new(), absent()) };
    let (name, length, bytes) = (Ident::new(name, Span::call_site()), bytes.len(), Literal::byte_string(bytes));
    (quote!(static #name: [__lr::u8; #length] = *#bytes;), quote!(&__lr::#reader::new(&#name)))
}
