//! Connects the grammar to its lexer: the built-in one, or the user's `extern` tokens.

use lr_core::Terminal;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::blob::{blob, constant};
use super::emitter::Emitter;
use super::signature::Signature;
use super::{constants, hooks, patterns};
use crate::describe::LayoutRules;
use crate::describe::{Lexicon, ModeChanges, StandIn};
use crate::lexer::Lexer;
use crate::resolve::Scope;
use crate::syntax::{Definition, File, Token};

impl Emitter<'_> {
    fn declarations(&self, terminal: Terminal) -> impl Iterator<Item = &Token> {
        self.scope.terminals[terminal.index()].declarations.iter().map(|&index| &self.file.tokens[index])
    }

    /// An expression that takes a terminal's value out of `__token`.
    pub(super) fn token_value(&self, terminal: Terminal) -> TokenStream {
        match self.declarations(terminal).next() {
            Some(Token { definition: Definition::Extern { pattern, .. }, span, .. }) => {
                patterns::value(pattern, self.bnf.types.tokens(self.bnf.value_type(terminal.into())), *span)
            }
            Some(Token { definition: Definition::Layout, .. }) => quote!(()),
            _ => quote!(__lr::Slice::value(__token)),
        }
    }

    /// The arms that say what a repair may insert for each token that an action reads.
    pub(super) fn stand_ins(&self) -> TokenStream {
        let arms = self.scope.terminals.iter().filter_map(|info| {
            let text_type = &self.signature.text;
            let stand_in = match StandIn::new(self.file, self.storage, info) {
                StandIn::Unread => return None,
                StandIn::Placeholder(token) if text_type.is_none() => quote!(Placeholder(#token)),
                StandIn::Placeholder(text) => quote!(Placeholder(__lr::Slice::<#text_type>::of(#text))),
                StandIn::Literal(bytes) => {
                    let text = match self.file.header.attributes.bytes {
                        Some(_) => Literal::byte_string(bytes),
                        None => Literal::string(&String::from_utf8_lossy(bytes)),
                    };
                    quote!(Literal(__lr::Slice::<#text_type>::of(#text)))
                }
                StandIn::Missing => quote!(Missing),
            };
            let terminal = Literal::usize_unsuffixed(info.terminal.index());
            Some(quote!(#terminal => __lr::StandIn::#stand_in,))
        });
        arms.collect()
    }
}

/// The impl that lets the runtime get this grammar's tokens.
pub(super) fn lexer_impl(
    file: &File,
    scope: &Scope,
    signature: &Signature,
    lexer: Option<&Lexer<'_>>,
    layout: Option<&LayoutRules>,
) -> TokenStream {
    let Some(text) = &signature.text else { return patterns::classifier(file, scope, signature) };
    let lexicon = lexer.map(|lexer| Lexicon::new(file, scope, lexer));
    let actions = lexicon.iter().flat_map(|lexicon| &lexicon.actions).map(constants::lexer_action);
    let no_token = lexicon.as_ref().map(|Lexicon { no_token, .. }| quote!(__lr::Terminal(#no_token)));
    let mut bytes = TokenStream::new();
    let dfa = lexicon.as_ref().map(|lexicon| blob(&mut bytes, "__LR_DFA", lexicon.dfa.as_bytes()));
    let dfa = dfa.map(|bytes| quote!(&__lr::Dfa::new(#bytes)));
    let mode_changes = lexicon.as_ref().map(mode_changes);
    let (hook_states, hook_items) =
        (hooks::states(file, scope, signature, text), hooks::lexicon_items(file, layout, signature, text));
    let constants = [
        constant("no_token", quote!(__lr::Terminal), no_token),
        constant("dfa", quote!(&'static __lr::Dfa), dfa),
        constant("actions", quote!(&'static [__lr::LexerAction<#text>]), Some(quote!(&[#(#actions),*]))),
    ];
    let header = signature.implement(quote!(__lr::Lexicon<'input, #text>));
    quote! {
        #bytes #hook_states
        #header {
            #(#constants)* #hook_items #mode_changes
        }
    }
}

fn mode_changes(lexicon: &Lexicon) -> TokenStream {
    let arms = lexicon.mode_changes.iter().map(|ModeChanges { terminals, modes, change }| {
        let change = constants::mode_change(*change);
        quote!((#(#terminals)|*, #(#modes)|*) => #change,)
    });
    quote! {
        #[inline]
        fn mode_change(__lr::Terminal(__terminal): __lr::Terminal, __mode: __lr::usize) -> __lr::ModeChange {
            match (__terminal, __mode) { #(#arms)* _ => __lr::ModeChange::Stay }
        }
    }
}
