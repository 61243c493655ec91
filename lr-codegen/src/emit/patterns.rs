//! Matches `extern` tokens against their patterns: once to find the terminal, and once to take the value.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::idents::{hidden, local};
use super::signature::Signature;
use crate::resolve::Scope;
use crate::rust::{Pattern, PatternValue};
use crate::syntax::{Definition, File};

/// The impl that gives each token its terminal.
pub(super) fn classifier(file: &File, scope: &Scope, signature: &Signature) -> TokenStream {
    let (mut arms, mut constants) = (Vec::new(), Vec::new());
    for info in &scope.terminals {
        if let Some(Definition::Extern { pattern, .. }) =
            info.declarations.first().map(|&index| &file.tokens[index].definition)
        {
            let (test, terminal) = (test(pattern), Literal::usize_unsuffixed(info.terminal.index()));
            arms.push(quote!(#test => #terminal,));
            constants.extend(pattern.constants());
        }
    }
    let token = &signature.token;
    let (header, unlisted) = (signature.implement(quote!(__lr::Classified<#token>)), scope.terminals.len());
    quote! {
        #header {
            const NO_TOKEN: __lr::Terminal = __lr::Terminal(#unlisted);
            #[inline(always)]
            #[allow(unused_variables, unused_mut, unreachable_code, clippy::diverging_sub_expression)]
            // In `Token::Ident(.., _)` the `_` is needed: it picks the value.
            #[allow(clippy::unneeded_wildcard_pattern)]
            fn classify(__token: &#token) -> __lr::Terminal {
                // A misspelt name would be a binding in a pattern, but is an error in an expression.
                #(let _ = &#constants;)*
                __lr::Terminal(match *__token { #(#arms)* #[allow(unreachable_patterns)] _ => #unlisted })
            }
        }
    }
}

/// The left side of an arm that matches the borrowed token.
fn test(pattern: &Pattern) -> TokenStream {
    if let Some(borrowing) = pattern.borrowing() {
        let guard = pattern.guard.iter();
        return quote!(#borrowing #(if #guard)*);
    }
    // A binding moves its value only after the guard has passed, so these guards leave the match first.
    let (alternatives, guard) = (pattern.alternatives(), pattern.guard.clone().unwrap_or_else(|| quote!(true)));
    quote! {
        _ if #(('__guard: {
            match *__token { #alternatives if { break '__guard (#guard) } => true, #[allow(unreachable_patterns)] _ => false }
        }))||*
    }
}

/// An expression that takes the value out of `__token`, which has matched. Type errors go to `span`.
pub(super) fn value(pattern: &Pattern, value_type: &TokenStream, span: Span) -> TokenStream {
    let variable = |index| {
        let mut name = hidden("__field", index);
        name.set_span(local(span));
        name
    };
    // The guard has passed. It is asked again only to choose between alternatives.
    let mut guard = pattern.guard.as_ref().filter(|_| pattern.alternatives().len() > 1);
    let (binding, fields) = match pattern.value() {
        PatternValue::Whole => {
            let whole = variable(0);
            guard = None;
            (quote!(#whole), vec![whole])
        }
        PatternValue::Wildcards(count) => {
            let fields: Vec<_> = (0..count).map(variable).collect();
            (pattern.binding_wildcards(&fields), fields)
        }
        PatternValue::Bindings(names) => {
            let moving = pattern.moving();
            guard = guard.filter(|_| moving.is_none());
            (moving.unwrap_or_else(|| pattern.tokens.clone()), names)
        }
    };
    let value = if let [only] = &fields[..] { quote!(#only) } else { quote_spanned!(local(span)=> (#(#fields),*)) };
    let guard = guard.into_iter();
    quote!(match __token {
        #[allow(unused_variables, unused_mut)]
        __lr::Some(#binding) #(if #guard)* => { let __checked: #value_type = #value; __checked }
        _ => __lr::mismatch(),
    })
}
