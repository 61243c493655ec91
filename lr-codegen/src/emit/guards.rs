//! A function for each guard, and the method of `Sink` that asks them in the order written.

use proc_macro2::TokenStream;
use quote::quote;

use super::idents::{hidden, own_block};
use super::signature::{Access, Signature};
use crate::resolve::Scope;
use crate::syntax::{File, Guard};

#[derive(Default)]
pub(super) struct Guards {
    pub(super) functions: TokenStream,
    pub(super) method: TokenStream,
}

pub(super) fn guards(file: &File, scope: &Scope, signature: &Signature) -> Guards {
    let Signature { parameters: generics, where_clause, token: token_type, text: Some(text), .. } = signature else {
        return Guards::default();
    };
    let (mut functions, mut arms) = (TokenStream::new(), Vec::new());
    for (index, token) in file.tokens.iter().enumerate() {
        let Some(Guard { binding, base, condition }) = token.guard() else { continue };
        let (parameters, context) = signature.context_for(condition, Access::Shared);
        let (name, body, lints) = (hidden("__lr_guard", index), own_block(condition), &token.attributes.lints);
        let binding = binding.as_ref().map_or(quote!(_), |binding| quote!(#binding));
        functions.extend(quote! {
            #lints #[inline] #[allow(clippy::too_many_arguments)]
            fn #name<#generics>(#(#parameters,)* #binding: &'input #text) -> __lr::bool #where_clause #body
        });
        if let Some((base, variant)) = scope.terminal(base).zip(token.name.as_ref().and_then(|own| scope.terminal(own)))
        {
            let (base, variant, path) = (base.index(), variant.index(), signature.path(&name));
            arms.push(quote!(#base if #path(#(#context,)* __lr::Slice::value(__lr::Some(*__token))) => #variant,));
        }
    }
    let method = (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn guard(&self, __lr::Terminal(__terminal): __lr::Terminal, __token: &#token_type) -> __lr::Terminal {
                __lr::Terminal(match __terminal { #(#arms)* _ => __terminal })
            }
        }
    });
    Guards { functions, method: method.unwrap_or_default() }
}
