//! The entry points: a function on the parser's struct for each `pub` rule.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::idents::local;
use super::signature::Signature;
use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::naming::snake_case;
use crate::rust::identifier;
use crate::syntax::File;

/// `results` has the code that takes each one's value, unless the grammar has errors.
pub(super) fn entries(
    file: &File,
    bnf: &Bnf,
    signature: &Signature,
    results: &[TokenStream],
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let Signature { parameters, where_clause, context, .. } = signature;
    let (values, context_type) = (signature.values_type(), signature.context_type());
    let (mut impls, mut functions, mut taken) = (Vec::new(), Vec::new(), Vec::<(String, &str)>::new());
    for (index, (&rule, &start)) in bnf.entries.iter().zip(bnf.grammar.entries()).enumerate() {
        let rule = &file.rules[rule];
        let text = snake_case(&rule.name.text);
        if let Some((_, other)) = taken.iter().find(|entry| entry.0 == text) {
            diagnostics.error(
                rule.name.span,
                format!("`{}` and `{other}` would both be the function `{text}`; rename one", rule.name.text),
            );
            continue;
        }
        // At `pub`, so that the rule's name has only one meaning in the editor.
        let span = rule.visibility.clone().into_iter().next().map_or(rule.name.span, |token| token.span());
        let name = identifier(&text, span).unwrap_or_else(|| Ident::new(&format!("{text}_"), span));
        taken.push((text, &rule.name.text));

        let output = bnf.types.tokens(bnf.value_type(start.into()));
        let entry = quote!(__LrEntry<#index, #values, #output>);
        let result = results.get(index).cloned().unwrap_or_else(|| quote!(__lr::mismatch()));
        let mode = file.start_mode(rule);
        impls.push(quote! {
            #[automatically_derived]
            impl<#parameters> __lr::Entry for #entry #where_clause {
                type Grammar = #values;
                type Output = #output;
                #[inline(always)]
                fn index() -> __lr::usize { #index }
                #[inline(always)]
                fn mode() -> __lr::usize { #mode }
                #[inline]
                fn finish(__values: &mut #values) -> #output { #result }
            }
        });
        let default_doc = format!("A parser for the rule `{}`.", rule.name.text);
        let docs =
            if rule.attributes.docs.is_empty() { quote!(#[doc = #default_doc]) } else { rule.attributes.docs.clone() };
        let (visibility, lints) = (as_generated(&rule.visibility), &rule.attributes.lints);
        let (names, types): (Vec<_>, Vec<_>) =
            context.iter().map(|argument| (&argument.name, &argument.value_type)).unzip();
        functions.push(quote! {
            #docs #lints
            #[inline]
            #visibility fn #name<#parameters>(#(#names: #types),*) -> __lr::Parser<#entry, #context_type> #where_clause {
                __lr::parser((#(#names,)*))
            }
        });
    }
    let parser = file.header.name.iter();
    let functions = quote!(#(#functions)*);
    quote! {
        #[doc(hidden)]
        pub struct __LrEntry<const INDEX: __lr::usize, Values, Output>(__lr::PhantomData<(Values, Output)>);
        #(#impls)*
        #(#[allow(private_interfaces, private_bounds, unreachable_pub)] impl #parser { #functions })*
    }
}

/// rustc does not call a function dead code if it begins with a macro's own token.
fn as_generated(visibility: &TokenStream) -> TokenStream {
    let mut tokens: Vec<_> = visibility.clone().into_iter().collect();
    if let Some(first) = tokens.first_mut() {
        first.set_span(local(first.span()));
    }
    tokens.into_iter().collect()
}
