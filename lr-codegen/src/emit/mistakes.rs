//! The mistakes as data for lr-runtime's matcher, and a function for the Rust code of each.
//!
//! Like actions, the functions are emitted whatever else is wrong.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::blob::constant;
use super::constants::{self, optional};
use super::idents::hidden;
use crate::describe::{self, MistakeCode};
use crate::lower::Bnf;
use crate::pack::Packed;
use crate::resolve::Scope;
use crate::syntax::{File, Mistake};

#[derive(Default)]
pub(super) struct Mistakes {
    pub(super) items: TokenStream,
    /// For the impl of `Grammar`.
    pub(super) constant: TokenStream,
}

pub(super) fn mistakes(file: &File, scope: &Scope, bnf: &Bnf, packed: Option<&Packed<'_>>) -> Mistakes {
    let functions = file.mistakes.iter().enumerate().map(|(index, mistake)| function(index, mistake));
    let mut items: TokenStream = functions.collect();
    let described = packed.and_then(|packed| describe::Mistakes::new(file, scope, bnf, packed));
    let Some(describe::Mistakes { all, gotos, ignores_case, has_hooks }) = described else {
        return Mistakes { items, ..Mistakes::default() };
    };
    let all = all.iter().enumerate().map(|(index, own)| constants::mistake(own, hidden("__lr_mistake", index)));
    let gotos = optional(gotos.map(|pairs| {
        let pairs = pairs.iter().map(|pair| pair.map(Literal::u32_unsuffixed));
        let pairs = pairs.map(|[state, rule]| quote!([#state, #rule]));
        quote!(&[#(#pairs),*])
    }));
    items.extend(quote! {
        const __LR_MISTAKES: &__lr::Mistakes =
            &__lr::Mistakes { all: &[#(#all),*], gotos: #gotos, ignores_case: #ignores_case, has_hooks: #has_hooks };
    });
    let function =
        constant("mistakes", quote!(__lr::Option<&'static __lr::Mistakes>), Some(quote!(__lr::Some(__LR_MISTAKES))));
    Mistakes { items, constant: quote!(const MAY_HAVE_MISTAKES: __lr::bool = true; #function) }
}

/// Tests the condition, and words the message, the help and the labels.
fn function(index: usize, mistake: &Mistake) -> TokenStream {
    let (name, captures) = (hidden("__lr_mistake", index), hidden("__captures", 0));
    let MistakeCode { bindings, condition, message, help, labels } = MistakeCode::new(mistake);
    let mut names = Vec::new();
    let mut values = Vec::new();
    for (index, (text, span)) in bindings.iter().enumerate() {
        names.extend(text.iter().chain(span));
        values.extend(text.iter().map(|_| quote!(#captures.text(#index))));
        values.extend(span.iter().map(|_| quote!(#captures.span(#index, #index))));
    }
    // They are bound together, so that rustc refuses a name that is bound twice.
    let bindings = (!names.is_empty()).then(|| quote!(let (#(#names,)*) = (#(#values,)*);));
    let mentions = mistake.bound_ranges().flat_map(|range| [&range.first, &range.last]);
    let mentions = mentions.filter(|name| mistake.part_bound_to(name).is_some());
    let labels =
        labels.iter().map(|((first, last), text)| quote!((#captures.span(#first, #last), __lr::format!(#text))));
    let help = optional(help.map(|help| quote!(__lr::format!(#help))));
    let wording = quote!(__lr::Some(__lr::Wording::new(__lr::format!(#message), #help, [#(#labels),*])));
    let body = match condition {
        Some(condition) => quote!(if #condition { #wording } else { __lr::None }),
        None => wording,
    };
    let lints = &mistake.attributes.lints;
    quote! {
        #lints
        #[allow(clippy::useless_format)]
        fn #name(_: &__lr::Mistake, #captures: &__lr::Captures<'_>) -> __lr::Option<__lr::Wording> {
            #bindings #(let _ = #mentions;)* #body
        }
    }
}
