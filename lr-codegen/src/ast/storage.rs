//! How a node keeps a value: borrowed, owned, or in an arena.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::lower::{Ast, AstField, NodeId, Presence, Structure, Type, with_input_lifetime};
use crate::naming::{from_inner_module, mention};
use crate::syntax::File;

#[derive(Clone, Copy)]
pub(super) struct Storage<'a> {
    pub(super) file: &'a File,
    pub(super) ast: &'a Ast,
}

/// The variable that holds the arena.
pub(super) fn arena() -> Ident {
    Ident::new("__arena", Span::call_site())
}

/// Variables for the parts of a tuple.
pub(super) fn part_names(count: usize) -> Vec<Ident> {
    (0..count).map(|index| format_ident!("__part{index}")).collect()
}

/// Types, as they are spelled inside the module.
impl Storage<'_> {
    pub(super) fn node_type(self, node: NodeId) -> TokenStream {
        let (name, lifetime) = (mention(&self.ast.nodes[node].name), self.ast.nodes[node].lifetime());
        quote!(#name #lifetime)
    }

    pub(super) fn field_type(self, field: &AstField) -> TokenStream {
        let kept = self.box_type_if(field.is_boxed, self.kept_type(field.value_type));
        match field.presence {
            Presence::Always => kept,
            Presence::Optional => quote!(__lr::Option<#kept>),
            Presence::Flag => quote!(__lr::bool),
        }
    }

    pub(super) fn box_type_if(self, is_boxed: bool, inner: TokenStream) -> TokenStream {
        match self.ast.arena {
            _ if !is_boxed => inner,
            Some(_) => quote!(&'input #inner),
            None => quote!(__lr::Box<#inner>),
        }
    }

    pub(super) fn kept_type(self, value_type: Type) -> TokenStream {
        match self.ast.types.structure(value_type) {
            Structure::Text if self.ast.is_owned => self.owned_text(),
            Structure::Option(inner) => {
                let inner = self.kept_type(*inner);
                quote!(__lr::Option<#inner>)
            }
            Structure::List(item) => {
                let item = self.kept_type(*item);
                if self.ast.arena.is_some() { quote!(&'input [#item]) } else { quote!(__lr::Vec<#item>) }
            }
            Structure::Boxed(inner) => self.box_type_if(true, self.kept_type(*inner)),
            Structure::Tuple(parts) => {
                let parts = parts.iter().map(|&part| self.kept_type(part));
                quote!((#(#parts),*))
            }
            Structure::Text | Structure::Node(_) | Structure::Other => {
                from_inner_module(self.ast.types.with_nodes(value_type, &|node| self.node_type(node)))
            }
        }
    }

    /// The type of the parser's argument, as it is spelled outside the module.
    pub(super) fn arena_type(self) -> Option<TokenStream> {
        Some(with_input_lifetime(&self.file.header.context[self.ast.arena?].1))
    }

    fn owned_text(self) -> TokenStream {
        if self.file.header.attributes.bytes.is_some() { quote!(__lr::Vec<__lr::u8>) } else { quote!(__lr::String) }
    }
}

/// Expressions.
impl Storage<'_> {
    pub(super) fn box_if(self, is_boxed: bool, value: TokenStream) -> TokenStream {
        let arena = arena();
        match self.ast.arena {
            _ if !is_boxed => value,
            Some(_) => quote!(&*#arena.alloc(#value)),
            None => quote!(__lr::Box::new(#value)),
        }
    }

    /// Turns the value that an action would see into the one that a node keeps.
    pub(super) fn keep(self, value_type: Type, value: TokenStream) -> TokenStream {
        self.conversion(value_type, &value).unwrap_or(value)
    }

    /// `None` if the two are the same.
    fn conversion(self, value_type: Type, value: &TokenStream) -> Option<TokenStream> {
        let (item, arena) = (quote!(__item), arena());
        match self.ast.types.structure(value_type) {
            Structure::Text if self.ast.is_owned => {
                let owned = self.owned_text();
                Some(quote!(<#owned>::from(#value)))
            }
            Structure::Option(inner) => self.conversion(*inner, &item).map(|kept| quote!(#value.map(|#item| #kept))),
            Structure::List(inner) => match (self.conversion(*inner, &item), self.ast.arena) {
                (None, None) => None,
                (None, Some(_)) => Some(quote!(&*#arena.alloc_slice_copy(&#value))),
                (Some(kept), None) => Some(quote!(__lr::mapped(#value, |#item| #kept))),
                (Some(kept), Some(_)) => Some(quote!(&*#arena.alloc_slice_copy(&__lr::mapped(#value, |#item| #kept)))),
            },
            Structure::Boxed(_) => self.ast.arena.map(|_| self.box_if(true, quote!(*#value))),
            Structure::Tuple(parts) => {
                let names = part_names(parts.len());
                let kept = parts.iter().zip(&names).map(|(&part, name)| self.conversion(part, &quote!(#name)));
                let kept: Vec<Option<TokenStream>> = kept.collect();
                kept.iter().any(Option::is_some).then(|| {
                    let kept = kept.into_iter().zip(&names).map(|(kept, name)| kept.unwrap_or_else(|| quote!(#name)));
                    quote!({ let (#(#names),*) = #value; (#(#kept),*) })
                })
            }
            Structure::Text | Structure::Node(_) | Structure::Other => None,
        }
    }
}
