//! The enum with a variant for each token, skip and rule.

use std::collections::HashSet;

use lr_core::Terminal;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use super::plan::KIND_ENUM;
use crate::diagnostics::Diagnostics;
use crate::lower::Kinds;
use crate::naming::{ident, literal_name};
use crate::resolve::{Meaning, Scope};
use crate::syntax::{File, GapWord, Name, Token};

struct Variant {
    name: Name,
    /// Whether the grammar gives the name. Otherwise it gives way to those that it does.
    is_written: bool,
    /// As errors and completions give it.
    spelling: String,
    docs: TokenStream,
    /// What the runtime's `kind_number` gives for it.
    numbers: Vec<usize>,
}

pub(super) fn kind_enum(file: &File, scope: &Scope, kinds: &Kinds<'_>, diagnostics: &mut Diagnostics) -> TokenStream {
    let (mut variants, mut taken) = (variants(file, scope, kinds), HashSet::new());
    variants.retain(|Variant { name, is_written, .. }| {
        let is_free = !is_written || taken.insert(name.text.clone());
        if !is_free {
            diagnostics
                .error(name.span, format!("`{KIND_ENUM}` would have `{}` twice; choose another name", name.text));
        }
        is_free
    });
    for Variant { name, .. } in variants.iter_mut().filter(|variant| !variant.is_written) {
        while !taken.insert(name.text.clone()) {
            name.text.push('_');
        }
    }
    let (docs, names): (Vec<_>, Vec<_>) = variants.iter().map(|variant| (&variant.docs, ident(&variant.name))).unzip();
    let arms = variants.iter().zip(&names).filter(|(variant, _)| !variant.numbers.is_empty()).map(|(variant, name)| {
        let numbers = variant.numbers.iter().map(|&number| Literal::usize_unsuffixed(number));
        quote!(#(#numbers)|* => Self::#name,)
    });
    let spellings = variants.iter().map(|variant| &variant.spelling);
    let (kind_enum, error) = (ident(&made_up(KIND_ENUM)), &names[0]);
    quote! {
        /// What a node of a tree is.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        pub enum #kind_enum { #(#docs #names,)* }

        // Using every variant here keeps them from being dead code.
        const _: &[#kind_enum] = #kind_enum::ALL_KINDS;

        impl #kind_enum {
            /// Every kind, each at the index that `as usize` gives for it.
            pub const ALL_KINDS: &'static [Self] = &[#(Self::#names),*];

            /// The kind of a node, which must be from this grammar.
            pub fn of(node: __lr::Node<'_>) -> Self {
                match __lr::kind_number(node) { #(#arms)* _ => Self::#error }
            }

            /// The kind of a token or rule, by the name that errors and completions give it.
            pub fn of_name(name: &__lr::str) -> __lr::Option<Self> {
                __lr::kind_named(name, &[#(#spellings),*], Self::ALL_KINDS)
            }
        }
    }
}

fn made_up(text: &str) -> Name {
    Name { text: text.to_owned(), literal: None, span: Span::call_site() }
}

/// The first is that of errors.
fn variants(file: &File, scope: &Scope, kinds: &Kinds<'_>) -> Vec<Variant> {
    let docs = |summary: String, own: Option<&TokenStream>| quote!(#[doc = #summary] #[doc = ""] #own);
    let fixed = |text, spelling: &str, summary: &str, number| Variant {
        name: made_up(text),
        is_written: false,
        spelling: spelling.to_owned(),
        docs: docs(summary.to_owned(), None),
        numbers: vec![number],
    };
    let unnamed_skip = kinds.label(kinds.all.len()) as usize;
    let mut variants = vec![
        fixed("Error", "error", "Input that recovery passed over.", Terminal::ERROR.index()),
        fixed("EndOfInput", "end of input", "The symbol `end_of_input`.", Terminal::END.index()),
        fixed("Skip", "skip", "A skip without a name, or a byte-order mark.", unnamed_skip),
    ];
    for (index, name) in scope.skip_names.iter().enumerate() {
        let own = file.tokens.iter().find(|token| scope.skip_number(token) == Some(index));
        let docs = docs(format!("The skip `{}`.", name.text), own.map(|token| &token.attributes.docs));
        variants.push(Variant {
            name: name.clone(),
            is_written: true,
            spelling: name.text.clone(),
            docs,
            numbers: vec![unnamed_skip + 1 + index],
        });
    }
    for info in scope.terminals.iter().filter(|info| info.is_token) {
        if file.gaps.iter().any(|gap| gap.name.text == info.name.text) {
            continue;
        }
        let declarations = || info.declarations.iter().map(|&token| &file.tokens[token]);
        let chosen = declarations().find_map(|token: &Token| token.attributes.name.as_ref());
        let (name, is_written) = match (chosen, &info.name.literal) {
            (None, Some(literal)) => (made_up(&literal_name(literal)), false),
            _ => (chosen.unwrap_or(&info.name).clone(), true),
        };
        let docs = docs(
            format!("The token `` {} ``.", info.name.text),
            declarations().next().map(|token| &token.attributes.docs),
        );
        variants.push(Variant {
            name,
            is_written,
            spelling: info.name.text.clone(),
            docs,
            numbers: vec![info.terminal.index()],
        });
    }
    for (word, name) in GapWord::ALL.into_iter().zip(["Touching", "SameLine", "LineBreak"]) {
        let terminals = file.gaps.iter().filter(|gap| gap.word == word).filter_map(|gap| scope.terminal(&gap.name));
        let numbers: Vec<usize> = terminals.map(Terminal::index).collect();
        if let Some(&first) = numbers.first() {
            let summary = format!("The gap word `{}`.", word.spelling());
            variants.push(Variant { numbers, ..fixed(name, word.spelling(), &summary, first) });
        }
    }
    let mut numbers = vec![Vec::new(); file.rules.len()];
    for (index, kind) in kinds.all.iter().enumerate() {
        kind.rule.into_iter().for_each(|rule| numbers[rule.0].push(kinds.label(index) as usize));
    }
    for ((id, rule), numbers) in file.rules_with_ids().zip(numbers) {
        if scope.meaning(&rule.name) == Some(Meaning::Rule(id)) {
            let docs = docs(format!("The rule `{}`.", rule.head()), Some(&rule.attributes.docs));
            variants.push(Variant {
                name: rule.name.clone(),
                is_written: true,
                spelling: rule.name.text.clone(),
                docs,
                numbers,
            });
        }
    }
    variants
}
