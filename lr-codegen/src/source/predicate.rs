//! Evaluates the predicate of a `#[cfg]`.

use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;
use syn::ext::IdentExt;

use crate::rust;

/// Says whether a name, or a name with a value, is set.
pub(super) type Configuration<'a> = dyn Fn(&str, Option<&str>) -> bool + 'a;

/// `None` if it is malformed.
pub(super) fn holds(predicate: TokenStream, is_set: &Configuration<'_>) -> Option<bool> {
    let [only] = rust::split_at_commas(predicate).try_into().ok()?;
    let trees = rust::trees(only);
    match &trees[..] {
        [TokenTree::Ident(name)] => {
            Some(name.to_string().parse().unwrap_or_else(|_| is_set(&name.unraw().to_string(), None)))
        }
        [TokenTree::Ident(name), equals, TokenTree::Literal(value)] if rust::is_punct(Some(equals), '=') => {
            let Lit::Str(value) = Lit::new(value.clone()) else { return None };
            Some(is_set(&name.unraw().to_string(), Some(&value.value())))
        }
        [TokenTree::Ident(name), TokenTree::Group(list)] => {
            let parts = rust::split_at_commas(list.stream()).into_iter().map(|part| holds(part, is_set));
            match (name.to_string().as_str(), &parts.collect::<Option<Vec<bool>>>()?[..]) {
                ("all", parts) => Some(!parts.contains(&false)),
                ("any", parts) => Some(parts.contains(&true)),
                ("not", [part]) => Some(!part),
                _ => None,
            }
        }
        _ => None,
    }
}
