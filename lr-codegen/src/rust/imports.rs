//! Merges the `use` lines of several fragments.

use std::collections::HashSet;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::tokens::{is_word, spelling, split_at_commas};

/// One `use` for each name, as Rust refuses to import a name twice. `trees` are what follows `use`.
pub(crate) fn merged_imports(trees: &[TokenStream]) -> TokenStream {
    merged_imports_except(trees, &|_| false)
}

/// The same, for a module that defines some names itself.
pub(crate) fn merged_imports_except(trees: &[TokenStream], is_defined: &dyn Fn(&str) -> bool) -> TokenStream {
    let mut imports = TokenStream::new();
    let mut seen = HashSet::new();
    for (prefix, leaf) in import_leaves(trees) {
        if leaf.clone().into_iter().last().is_some_and(|name| is_defined(&name.to_string())) {
            continue;
        }
        if seen.insert(spelling(&quote!(#prefix #leaf)).replace("::self", "").replace("$crate", "crate")) {
            let is_self = is_word(leaf.clone().into_iter().next().as_ref(), "self");
            let leaf = if is_self { quote!({ #leaf }) } else { leaf };
            imports.extend(quote!(#[allow(unused_imports, clippy::wildcard_imports)] use #prefix #leaf;));
        }
    }
    imports
}

/// `a::{b, c::d}` gives `(a::, b)` and `(a::, c::d)`.
pub(crate) fn import_leaves(trees: &[TokenStream]) -> Vec<(TokenStream, TokenStream)> {
    let mut pending: Vec<(TokenStream, TokenStream)> = trees.iter().map(|tree| (quote!(), tree.clone())).collect();
    let mut leaves = Vec::new();
    while let Some((mut prefix, tree)) = pending.pop() {
        if let [path @ .., TokenTree::Group(list)] = &tree.clone().into_iter().collect::<Vec<_>>()[..]
            && list.delimiter() == Delimiter::Brace
        {
            prefix.extend(path.iter().cloned());
            pending.extend(split_at_commas(list.stream()).into_iter().map(|tree| (prefix.clone(), tree)));
        } else {
            leaves.push((prefix, tree));
        }
    }
    leaves
}
