//! The expansions that are not a parser: a question to the compiler, and a fragment.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::diagnostics::Diagnostics;
use crate::syntax::{self, File, Question};
use crate::{editor, rust};

/// Code that calls the macro again, with the answer before its input.
///
/// rustc drops one of the two calls for a `cfg` unexpanded, so each predicate costs one expansion.
pub(crate) fn ask(file: &File, question: &Question, input: &TokenStream) -> TokenStream {
    let runtime = file.header.runtime();
    match question {
        Question::Cfg(predicate) => {
            let [yes, no] = [true, false].map(|holds| syntax::cfg_answer(predicate, holds));
            quote! {
                #[cfg(#predicate)]
                #runtime::grammar! { #yes #input }
                #[cfg(not(#predicate))]
                #runtime::grammar! { #no #input }
            }
        }
        Question::Include(path) => quote!(#path! { $ (#runtime::grammar) (#path) #input }),
    }
}

/// A `macro_rules!` that answers an `include` with the fragment's tokens. That keeps their spans,
/// as reading the file would not.
pub(crate) fn fragment(file: &File, input: TokenStream, diagnostics: &Diagnostics) -> TokenStream {
    let (name, visibility, identity) = (&file.header.name, &file.header.visibility, syntax::identity(&input));
    let is_exported = rust::trees(visibility.clone()).len() == 1;
    let answer = syntax::include_answer(&quote!($($path)*), identity, &escaped(input, is_exported));
    let (inner, export) = (format_ident!("__lr_fragment_{identity:x}"), is_exported.then(|| quote!(#[macro_export])));
    let (errors, module, lints) = (diagnostics.errors(), editor::fragment_module(file), &file.header.attributes.lints);
    quote! {
        #errors
        // First, as an editor completes a token where it first appears.
        #module
        #[doc(hidden)]
        #[allow(unused_macros, non_local_definitions, clippy::crate_in_macro_def)]
        #export
        macro_rules! #inner {
            ($dollar:tt ($($grammar:tt)*) ($($path:tt)*) $($input:tt)*) => { $($grammar)*! { #answer $($input)* } };
        }
        #[allow(unreachable_pub, clippy::single_component_path_imports)]
        #lints
        #visibility use #inner as #name;
    }
}

/// Tokens as the body of a `macro_rules!` must spell them.
fn escaped(tokens: TokenStream, is_exported: bool) -> TokenStream {
    rust::replace_leaves(tokens, &mut |token, next| {
        let variable = match token {
            TokenTree::Punct(punct) if punct.as_char() == '$' => Ident::new("dollar", Span::call_site()),
            TokenTree::Ident(name) if is_exported && name == "crate" && rust::is_punct(next, ':') => name.clone(),
            _ => return None,
        };
        Some([TokenTree::from(Punct::new('$', Spacing::Alone)), variable.into()].into_iter().collect())
    })
}
