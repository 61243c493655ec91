//! The part of the `Lexicon` impl that makes tokens which no pattern matches: layout and hooks.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::blob::constant;
use super::constants;
use super::idents::{hidden, local, own_block};
use super::signature::Signature;
use crate::describe::LayoutRules;
use crate::lower::with_input_lifetime;
use crate::resolve::Scope;
use crate::syntax::{File, Hook, HookFunction, Name};

/// The type of all the hooks' states.
pub(super) fn states_type(file: &File, Signature { arguments, .. }: &Signature) -> TokenStream {
    if file.hooks.is_empty() { quote!(()) } else { quote!(__LrHooks<#arguments>) }
}

/// That type, with a function for each `scan` and `took`. As a struct, it lets the states be private types.
pub(super) fn states(file: &File, scope: &Scope, signature: &Signature, text: &TokenStream) -> TokenStream {
    if file.hooks.is_empty() {
        return TokenStream::new();
    }
    let (Signature { parameters, markers, where_clause, .. }, this) = (signature, states_type(file, signature));
    let [mut types, mut clones, mut defaults, mut functions] = Default::default();
    for (number, hook) in file.hooks.iter().enumerate() {
        let (state, field) = (state_type(hook), Literal::usize_unsuffixed(number));
        let span =
            local(hook.state.iter().flat_map(|state| state.1.clone()).last().map_or(hook.span, |end| end.span()));
        let own = quote!(self.#field);
        TokenStream::extend(&mut types, quote!(#state,));
        TokenStream::extend(&mut clones, quote_spanned!(span=> <#state as __lr::Clone>::clone(&#own),));
        TokenStream::extend(&mut defaults, quote_spanned!(span=> <#state as __lr::Default>::default(),));
        TokenStream::extend(&mut functions, hook_functions(scope, hook, number, text));
    }
    quote! {
        #[doc(hidden)]
        pub struct __LrHooks<#parameters>(#types __lr::PhantomData<fn() -> (#markers)>) #where_clause;
        #[automatically_derived]
        impl<#parameters> __lr::Clone for #this #where_clause {
            fn clone(&self) -> Self { Self(#clones __lr::PhantomData) }
        }
        #[automatically_derived]
        impl<#parameters> __lr::Default for #this #where_clause {
            fn default() -> Self { Self(#defaults __lr::PhantomData) }
        }
        impl<#parameters> #this #where_clause { #functions }
    }
}

fn state_type(hook: &Hook) -> TokenStream {
    hook.state.as_ref().map_or(quote!(()), |(_, written)| with_input_lifetime(written))
}

fn hook_functions(scope: &Scope, hook: &Hook, number: usize, text: &TokenStream) -> TokenStream {
    let (state, lints) = (state_type(hook), &hook.attributes.lints);
    let state_name = hook.state.as_ref().map_or(quote!(_), |(name, _)| quote!(#name));
    let function = |stem, function: &HookFunction, borrow, parameter_type, result| {
        let (name, parameter) = (hidden(stem, number), &function.parameter);
        let (token_macro, body) = (token_macro(scope, function), own_block(&function.body));
        quote! {
            #lints #[inline(always)]
            fn #name(
                #[allow(unused_variables, clippy::ptr_arg)] #state_name: #borrow #state,
                #parameter: #parameter_type,
            ) #result { #token_macro #body }
        }
    };
    let (cursor, found) = (quote!(__lr::Cursor<'_, 'input, #text>), quote!(-> __lr::Option<__lr::Scan>));
    let scan = hook.scan.as_ref().map(|scan| function("__scan", scan, quote!(&), cursor, found));
    let token = quote!(&__lr::Token<'input, #text>);
    let took = hook.took.as_ref().map(|took| function("__took", took, quote!(&mut), token, quote!()));
    quote!(#scan #took)
}

/// `token!`, with an arm for each name that the function gives it. It expands to constants, so
/// that it also serves as a pattern.
fn token_macro(scope: &Scope, function: &HookFunction) -> TokenStream {
    let (mut arms, mut constants) = (Vec::new(), Vec::new());
    for (index, (name, spelling)) in function.kinds.iter().enumerate() {
        let (constant, terminal) = (hidden("__LR_KIND", index), number(scope, name));
        constants.push(quote!(const #constant: __lr::TokenKind = __lr::token_kind(#terminal);));
        arms.push(quote!((#spelling) => { #constant };));
    }
    quote! {
        #(#constants)*
        #[allow(unused_macros, unused_macro_rules)]
        macro_rules! token {
            #(#arms)*
            ($first:tt $(| $other:tt)+) => { token!($first) $(| token!($other))+ };
            // Anything else has been reported.
            ($($mistake:tt)*) => { __lr::NO_KIND };
        }
    }
}

/// A name that means no token has been reported.
fn number(scope: &Scope, name: &Name) -> usize {
    scope.terminal(name).map_or(0, |terminal| terminal.index())
}

/// The items of `Lexicon` that run the hooks and the layout.
pub(super) fn lexicon_items(
    file: &File,
    layout: Option<&LayoutRules>,
    signature: &Signature,
    text: &TokenStream,
) -> TokenStream {
    let states = states_type(file, signature);
    let layout = layout.map(layout_items);
    let calls = |stem, has: fn(&Hook) -> bool| -> (Vec<_>, Vec<_>) {
        let hooks = file.hooks.iter().enumerate().filter(|(_, hook)| has(hook));
        hooks.map(|(number, _)| (hidden(stem, number), Literal::usize_unsuffixed(number))).unzip()
    };
    let (scans, scanning) = calls("__scan", |hook| hook.scan.is_some());
    let (tooks, taking) = calls("__took", |hook| hook.took.is_some());
    let hooks = (!file.hooks.is_empty()).then(|| {
        quote! {
            const HAS_HOOKS: __lr::bool = true;
            #[inline(always)]
            fn scan(__hooks: &#states, __at: __lr::Cursor<'_, 'input, #text>) -> __lr::Option<__lr::Scan> {
                #(if let __found @ __lr::Some(_) = <#states>::#scans(&__hooks.#scanning, __at) { return __found; })*
                __lr::None
            }
            #[inline(always)]
            fn took(__hooks: &mut #states, __token: &__lr::Token<'input, #text>) {
                #(<#states>::#tooks(&mut __hooks.#taking, __token);)*
            }
        }
    });
    quote!(type Hooks = #states; #hooks #layout)
}

fn layout_items(rules: &LayoutRules) -> TokenStream {
    let rules = constants::layout_rules(rules);
    let function =
        constant("layout", quote!(__lr::Option<&'static __lr::LayoutRules>), Some(quote!(__lr::Some(#rules))));
    quote!(const MAY_HAVE_LAYOUT: __lr::bool = true; #function)
}
