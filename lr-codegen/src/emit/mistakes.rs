//! The mistakes as data for lr-runtime's matcher, and a function for the Rust code of each.
//!
//! Like actions, the functions are emitted whatever else is wrong.

use lr_core::Terminal;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::blob::constant;
use super::idents::hidden;
use crate::lower::Bnf;
use crate::mistakes::{Atom, Pattern, Patterns};
use crate::pack::Packed;
use crate::resolve::Scope;
use crate::rust;
use crate::syntax::{BoundRange, File, Mistake, MistakePart};

#[derive(Default)]
pub(super) struct Mistakes {
    pub(super) items: TokenStream,
    /// For the impl of `Grammar`.
    pub(super) constant: TokenStream,
}

pub(super) fn mistakes(file: &File, scope: &Scope, bnf: &Bnf, packed: Option<&Packed<'_>>) -> Mistakes {
    let functions = file.mistakes.iter().enumerate().map(|(index, mistake)| function(index, mistake));
    let mut items: TokenStream = functions.collect();
    let Some(packed) = packed.filter(|_| !file.mistakes.is_empty()) else {
        return Mistakes { items, ..Mistakes::default() };
    };
    let patterns = Patterns { scope, bnf };
    let all = file.mistakes.iter().enumerate().map(|(index, mistake)| entry(&patterns, index, mistake));
    let gotos = optional(packed.quick.as_ref().map(|_| {
        let pairs = packed.plain.gotos_after_rules().iter().map(|pair| pair.map(Literal::u32_unsuffixed));
        let pairs = pairs.map(|[state, rule]| quote!([#state, #rule]));
        quote!(&[#(#pairs),*])
    }));
    let ignores_case = file.header.attributes.ignore_case.is_some();
    let has_hooks = !file.hooks.is_empty();
    items.extend(quote! {
        const __LR_MISTAKES: &__lr::Mistakes =
            &__lr::Mistakes { all: &[#(#all),*], gotos: #gotos, ignores_case: #ignores_case, has_hooks: #has_hooks };
    });
    let function =
        constant("mistakes", quote!(__lr::Option<&'static __lr::Mistakes>), Some(quote!(__lr::Some(__LR_MISTAKES))));
    Mistakes { items, constant: quote!(const MAY_HAVE_MISTAKES: __lr::bool = true; #function) }
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(__lr::None), |value| quote!(__lr::Some(#value)))
}

/// Tests the condition, and words the message, the help and the labels.
fn function(index: usize, mistake: &Mistake) -> TokenStream {
    let (name, captures) = (hidden("__lr_mistake", index), hidden("__captures", 0));
    let mut names = Vec::new();
    let mut values = Vec::new();
    for (index, part) in mistake.parts.iter().enumerate() {
        names.extend(part.bindings());
        values.extend(part.text_binding.iter().map(|_| quote!(#captures.text(#index))));
        values.extend(part.span_binding.iter().map(|_| quote!(#captures.span(#index, #index))));
    }
    // They are bound together, so that rustc refuses a name that is bound twice.
    let bindings = (!names.is_empty()).then(|| quote!(let (#(#names,)*) = (#(#values,)*);));
    let mentions = mistake.bound_ranges().flat_map(|range| [&range.first, &range.last]);
    let mentions = mentions.filter(|name| mistake.part_bound_to(name).is_some());
    let labels = mistake.extras.labels.iter().map(|(range, text)| {
        let [first, last] = part_indices(mistake, range);
        quote!((#captures.span(#first, #last), __lr::format!(#text)))
    });
    let help = optional(mistake.extras.help.as_ref().map(|help| quote!(__lr::format!(#help))));
    let message = &mistake.message;
    let wording = quote!(__lr::Some(__lr::Wording::new(__lr::format!(#message), #help, [#(#labels),*])));
    let body = match &mistake.condition {
        Some(condition) => quote!(if #condition { #wording } else { __lr::None }),
        None => wording,
    };
    let lints = &mistake.attributes.lints;
    quote! {
        #lints
        #[allow(clippy::useless_format)]
        fn #name(#captures: &__lr::Captures<'_>) -> __lr::Option<__lr::Wording> {
            #bindings #(let _ = #mentions;)* #body
        }
    }
}

fn part_indices(mistake: &Mistake, range: &BoundRange) -> [usize; 2] {
    [&range.first, &range.last].map(|name| mistake.part_bound_to(name).unwrap_or(0))
}

fn entry(patterns: &Patterns<'_>, index: usize, mistake: &Mistake) -> TokenStream {
    let condition = mistake.condition.clone().map(rust::flatten).unwrap_or_default();
    let parts = mistake.parts.iter().map(|MistakePart { text_binding, symbol, .. }| {
        let pattern = pattern(patterns.bnf, &patterns.of(symbol));
        let text = match text_binding.as_ref().map(ToString::to_string) {
            Some(name) if condition.iter().any(|token| rust::is_word(Some(token), &name)) => quote!(Tested),
            Some(_) => quote!(Shown),
            None => quote!(Unused),
        };
        quote!((#pattern, __lr::TextUse::#text))
    });
    let replacement = optional(mistake.extras.replacement.as_ref().map(|replacement| {
        let indices = replacement.replaced.as_ref().map(|range| part_indices(mistake, range));
        let parts = optional(indices.map(|[first, last]| quote!((#first, #last))));
        let text = &replacement.text;
        let terminals = patterns.scope.split_into_literals(text.as_bytes()).unwrap_or_default();
        let terminals = terminals.into_iter().map(Terminal::index);
        quote!(__lr::Replacement { parts: #parts, text: #text, terminals: &[#(__lr::Terminal(#terminals)),*] })
    }));
    let inside = mistake.extras.inside.iter().map(|rule| &rule.text);
    let code = optional(mistake.extras.code.as_ref().map(|code| quote!(#code)));
    let (caret, word) = (mistake.caret, hidden("__lr_mistake", index));
    quote! {
        __lr::Mistake {
            parts: &[#(#parts),*], caret: #caret, inside: &[#(#inside),*], code: #code, replacement: #replacement, word: #word,
        }
    }
}

fn pattern(bnf: &Bnf, written: &Pattern) -> TokenStream {
    let all = |patterns: &[Pattern]| {
        let patterns = patterns.iter().map(|inner| pattern(bnf, inner));
        quote!(&[#(#patterns),*])
    };
    let numbers = |numbers: &mut dyn Iterator<Item = usize>| {
        let numbers = numbers.map(Literal::usize_unsuffixed);
        quote!(&[#(#numbers),*])
    };
    let (variant, contents) = match written {
        Pattern::Atom(Atom::AnyToken) => return quote!(__lr::Pattern::AnyToken),
        Pattern::Atom(Atom::Token(terminals)) => (quote!(Token), numbers(&mut terminals.iter().map(|own| own.index()))),
        Pattern::Atom(Atom::Rule(rules)) => {
            let first = bnf.grammar.terminals().len();
            (quote!(Rule), numbers(&mut rules.iter().map(|rule| first + rule.index())))
        }
        Pattern::Atom(Atom::Literal(text, terminal)) => {
            let text = Literal::byte_string(text);
            let terminals = numbers(&mut terminal.iter().map(|own| own.index()));
            (quote!(Literal), quote!(#text, #terminals))
        }
        Pattern::Sequence(patterns) => (quote!(Sequence), all(patterns)),
        Pattern::Choice(patterns) => (quote!(Choice), all(patterns)),
        Pattern::List { item, separator, may_trail } => {
            let [item, separator] = [item, separator].map(|inner| pattern(bnf, inner));
            return quote!(__lr::Pattern::List { item: &#item, separator: &#separator, may_trail: #may_trail });
        }
    };
    quote!(__lr::Pattern::#variant(#contents))
}
