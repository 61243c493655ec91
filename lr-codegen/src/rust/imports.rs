//! Merges the `use` lines of several fragments.

use std::collections::HashSet;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::tokens::{is_word, spelling, split_at_commas};

/// One `use` for each name, as Rust refuses to import a name twice. `trees` are what follows `use`.
pub(crate) fn merged_imports(trees: &[TokenStream]) -> TokenStream {
    let mut pending: Vec<(TokenStream, TokenStream)> = trees.iter().map(|tree| (quote!(), tree.clone())).collect();
    let (mut imports, mut seen) = (TokenStream::new(), HashSet::new());
    while let Some((mut prefix, tree)) = pending.pop() {
        let tokens: Vec<TokenTree> = tree.clone().into_iter().collect();
        if let [path @ .., TokenTree::Group(list)] = &tokens[..]
            && list.delimiter() == Delimiter::Brace
        {
            prefix.extend(path.iter().cloned());
            pending.extend(split_at_commas(list.stream()).into_iter().map(|tree| (prefix.clone(), tree)));
        } else if seen.insert(spelling(&quote!(#prefix #tree)).replace("::self", "")) {
            let tree = if is_word(tokens.first(), "self") { quote!({ #tree }) } else { tree };
            imports.extend(quote!(#[allow(unused_imports, clippy::wildcard_imports)] use #prefix #tree;));
        }
    }
    imports
}
