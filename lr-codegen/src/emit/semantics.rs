//! The value stacks, and what the machine calls to change them.

use lr_core::{BitSet, Symbol};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::dispatch::Dispatch;
use super::emitter::Emitter;
use super::heights;
use super::idents::{hidden, stack};
use crate::lower::{Role, Type, Value};
use crate::pack::Reduction;

/// The parts of the struct of value stacks, and the methods of its traits.
#[derive(Default)]
pub(super) struct Semantics {
    pub(super) fields: TokenStream,
    pub(super) initialisers: TokenStream,
    pub(super) shift: TokenStream,
    pub(super) shift_reduce: TokenStream,
    pub(super) reduce: TokenStream,
    pub(super) helpers: TokenStream,
    pub(super) discard: TokenStream,
    pub(super) stand_ins: TokenStream,
    pub(super) reduce_partial: TokenStream,
    pub(super) check_depth: TokenStream,
    /// By entry point.
    pub(super) results: Vec<TokenStream>,
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

impl Emitter<'_> {
    pub(super) fn semantics(&self, reductions: &[Reduction]) -> Semantics {
        let Dispatch { shift_reduce, reduce, helpers } = self.dispatch(reductions);
        let mut semantics = Semantics {
            shift_reduce,
            reduce,
            helpers,
            stand_ins: self.stand_ins(),
            reduce_partial: self.reduce_partial(reductions),
            ..Semantics::default()
        };
        self.add_stacks(&mut semantics);
        self.add_saved_values(&mut semantics);
        self.add_heights(reductions, &mut semantics);
        for &entry in self.bnf.grammar.entries() {
            let stack = self.storage.stack(entry.into()).map(stack).into_iter();
            semantics.results.push(quote!(#(__lr::pop(&mut __values.#stack))*));
        }
        semantics
    }

    fn add_heights(&self, reductions: &[Reduction], semantics: &mut Semantics) {
        let Some(stop) = heights::stop_if_too_deep(reductions, &quote!(__lr::Ok(__lr::None))) else { return };
        for body in [&mut semantics.shift_reduce, &mut semantics.reduce] {
            *body = quote!(#stop #body);
        }
        semantics.fields.extend(quote!(__heights: __lr::Heights,));
        semantics.initialisers.extend(quote!(__heights: __lr::Default::default(),));
        let error = &self.signature.error;
        semantics.check_depth = quote! {
            #[inline]
            fn check_depth(&self) -> __lr::Result<(), __lr::Error<#error>> { self.__heights.check() }
        };
    }

    fn add_stacks(&self, semantics: &mut Semantics) {
        let grammar = &self.bnf.grammar;
        let symbols = grammar
            .terminals()
            .map(Symbol::from)
            .chain(grammar.nonterminals().take(self.bnf.rules.len()).map(Symbol::from));
        let mut users = vec![Vec::new(); self.bnf.types.len()];
        for (code, symbol) in symbols.enumerate() {
            if let Some(value_type) = self.storage.stack(symbol) {
                users[value_type.0].push((number(code), symbol));
            }
        }
        for (index, users) in users.iter().enumerate().filter(|(_, users)| !users.is_empty()) {
            let (name, value_type) = (stack(Type(index)), self.bnf.types.tokens(Type(index)));
            semantics.fields.extend(quote!(#name: __lr::Vec<#value_type>,));
            semantics.initialisers.extend(quote!(#name: __lr::Vec::new(),));
            let codes = users.iter().map(|user| &user.0);
            semantics.discard.extend(quote!(#(#codes)|* => { self.#name.pop(); }));
            let terminals = users.iter().filter_map(|(code, symbol)| {
                if let Symbol::Terminal(terminal) = symbol { Some((code, *terminal)) } else { None }
            });
            // All the built-in lexer's tokens get their value in the same way.
            let terminals: Vec<_> = terminals.collect();
            for group in terminals.chunk_by(|_, _| self.signature.text.is_some()) {
                let (codes, value) = (group.iter().map(|entry| entry.0), self.token_value(group[0].1));
                semantics.shift.extend(quote!(#(#codes)|* => self.#name.push(#value),));
            }
        }
    }

    fn add_saved_values(&self, semantics: &mut Semantics) {
        let mut declared = BitSet::new();
        let mut names = Vec::new();
        for (production, id) in self.bnf.productions.iter().zip(self.bnf.grammar.productions()) {
            let taken = self.storage.taken_saved_values(id);
            for saved in taken.chain(&production.saves).filter(|saved| declared.insert(saved.id.0)) {
                let Some(contents) = self.storage.saved_contents(saved) else { continue };
                let types = contents.iter().map(|content| match content {
                    Value::Symbol(_, symbol) => self.bnf.types.tokens(self.bnf.value_type(*symbol)).clone(),
                    _ => quote!(__lr::Span),
                });
                let name = hidden("__saved", saved.id.0);
                semantics.fields.extend(quote!(#name: __lr::Option<(#(#types,)*)>,));
                semantics.initialisers.extend(quote!(#name: __lr::None,));
                names.push(name);
            }
        }
        // Only one alternative's tails are ever on the stack, and then at its top.
        let tails = self.bnf.rules.iter().enumerate().filter(|(_, rule)| rule.role == Role::Tail);
        let codes = tails.map(|(index, _)| number(self.bnf.grammar.terminals().len() + index));
        if !names.is_empty() {
            semantics.discard.extend(quote!(#(#codes)|* => { #(self.#names = __lr::None;)* }));
        }
    }
}
