//! A function for each action. It is emitted whatever else is wrong, so that the editor can help
//! inside it.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::idents::{hidden, local, own_block};
use super::signature::{Access, Signature};
use crate::lower::{Action, ActionId, Bnf};
use crate::syntax::File;

pub(super) struct Actions {
    pub(super) functions: TokenStream,
    /// By action: the function, and the context arguments that come first in a call.
    calls: Vec<(TokenStream, TokenStream)>,
}

impl Actions {
    pub(super) fn new(file: &File, bnf: &Bnf, signature: &Signature) -> Self {
        let mut actions = Actions { functions: TokenStream::new(), calls: Vec::new() };
        let functions = bnf.actions.iter().map(|action| actions.add(file, bnf, signature, action)).collect();
        Actions { functions, ..actions }
    }

    pub(super) fn call(&self, action: ActionId, arguments: &[TokenStream]) -> TokenStream {
        let (function, context) = &self.calls[action.0];
        quote!(#function(#context #(#arguments),*))
    }

    fn add(&mut self, file: &File, bnf: &Bnf, signature: &Signature, action: &Action) -> TokenStream {
        let rule = &file.rules[action.origin.rule];
        let alternative = &rule.alternatives[action.origin.alternative];
        let Some(block) = &alternative.action else { return TokenStream::new() };

        let mut bound: Vec<(TokenStream, TokenStream)> = Vec::new();
        let span_of = |name: &Ident| (quote!(#name), quote!(__lr::Span));
        bound.extend(alternative.span_binding.as_ref().map(span_of));
        for (part, &part_type) in alternative.parts.iter().zip(&action.part_types) {
            bound.extend(part.binding.clone().map(|pattern| (pattern, bnf.types.tokens(part_type).clone())));
            bound.extend(part.span_binding.as_ref().map(span_of));
        }
        let (mut parameters, context) = signature.context_for(block, Access::Exclusive);
        // As parameters, the user's patterns would draw lints about the function's signature. They
        // are bound together, so that rustc refuses a name that is bound twice.
        let names: Vec<Ident> = (0..bound.len()).map(|index| hidden("__argument", index)).collect();
        parameters.extend(names.iter().zip(&bound).map(|(name, (_, value_type))| quote!(#name: #value_type)));
        let patterns = bound.iter().map(|(pattern, _)| pattern);
        let bindings = (!names.is_empty()).then(|| quote!(let (#(#patterns,)*) = (#(#names,)*);));

        let body = own_block(block);
        let (result, name) = (bnf.types.tokens(action.result), hidden("__lr_action", self.calls.len()));
        let Signature { parameters: generics, where_clause, error, .. } = signature;
        let (returned, body) = if action.can_fail {
            let value = hidden("__value", 0);
            (
                quote!(__lr::Result<#result, #error>),
                quote! {
                    #[allow(clippy::diverging_sub_expression)]
                    let #value: #result = #body;
                    #[allow(unreachable_code)]
                    __lr::Ok(#value)
                },
            )
        } else {
            (result.clone(), quote!(#body))
        };
        self.calls.push((signature.path(&name), quote!(#(#context,)*)));
        let (rule_lints, own_lints) = (&rule.attributes.lints, &alternative.attributes.lints);
        // What rustc says of the function, such as that it cannot use `?`, is then said of the action.
        let function = quote_spanned!(local(block.span())=> fn #name<#generics>(#(#parameters),*) -> #returned #where_clause { #bindings #body });
        quote!(#rule_lints #own_lints #[inline] #[allow(clippy::too_many_arguments)] #function)
    }
}
