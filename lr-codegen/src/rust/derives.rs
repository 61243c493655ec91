//! Merges the `derive` attributes of one item.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::tokens::{flatten, is_word, split_at_commas, trees};

/// The same outer attributes, with one `derive` before the others. It has only the first of several
/// traits with the same name, unless those are from different crates.
pub(crate) fn merged_derives(attributes: TokenStream) -> TokenStream {
    let mut traits = Vec::new();
    let mut others = TokenStream::new();
    for tree in attributes {
        let TokenTree::Group(attribute) = tree else { continue };
        match &trees(attribute.stream())[..] {
            [name, TokenTree::Group(list)] if is_word(Some(name), "derive") => {
                traits.extend(split_at_commas(list.stream()))
            }
            _ => others.extend(quote!(# #attribute)),
        }
    }
    let mut seen = HashSet::new();
    traits.retain(|path| {
        let mut names = flatten(path.clone());
        names.retain(|name| matches!(name, TokenTree::Ident(_)));
        let is_standard = is_word(names.first(), "core") || is_word(names.first(), "std");
        let first = if is_standard { names.len() - 1 } else { 0 };
        seen.insert(names[first..].iter().map(ToString::to_string).collect::<Vec<_>>())
    });
    quote!(#[derive(#(#traits),*)] #others)
}
