//! The traits `Visit` and `VisitMut`, and the functions that walk on from each node.
//!
//! Nodes in an arena are shared, so there `VisitMut` changes a copy of each, and links to that.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::storage::{Storage, arena, part_names};
use crate::diagnostics::Diagnostics;
use crate::lower::{AstField, Body, NodeId, Presence, Structure, Type};
use crate::naming::{from_inner_module, mention, snake_case};
use crate::syntax::AstOptions;

pub(super) fn visitors(storage: Storage<'_>, options: &AstOptions, diagnostics: &mut Diagnostics) -> TokenStream {
    let wanted = [options.visit.map(|_| false), options.visit_mut.map(|_| true)];
    if wanted == [None; 2] {
        return TokenStream::new();
    }
    let stems = stems(storage, options.visit_mut.is_some(), diagnostics);
    wanted.into_iter().flatten().map(|is_mut| Visitor { storage, stems: &stems, is_mut }.items()).collect()
}

/// By node: its name in snake case. After an error, that is one that is still free.
fn stems(storage: Storage<'_>, has_mut: bool, diagnostics: &mut Diagnostics) -> Vec<String> {
    let mut taken = HashMap::new();
    let stems = storage.ast.nodes.iter().enumerate().map(|(index, node)| {
        let stem = snake_case(&node.name.text);
        let names = [Some(stem.clone()), has_mut.then(|| format!("{stem}_mut"))].into_iter().flatten();
        let Some((name, other)) =
            names.into_iter().find_map(|name| Some((name.clone(), taken.insert(name, &node.name.text)?)))
        else {
            return stem;
        };
        let message =
            format!("`{}` and `{other}` would both have the function `walk_{name}`; rename one", node.name.text);
        diagnostics.error(node.name.span, message);
        format!("{stem}_{index}")
    });
    stems.collect()
}

struct Visitor<'a> {
    storage: Storage<'a>,
    stems: &'a [String],
    is_mut: bool,
}

impl Visitor<'_> {
    fn items(&self) -> TokenStream {
        let ast = self.storage.ast;
        let has_lifetime = ast.arena.is_some() || ast.nodes.iter().any(|node| node.has_lifetime);
        let (name, lifetime, docs) = match self.is_mut {
            true => (quote!(VisitMut), has_lifetime.then(|| quote!('input,)), "Changes a tree in place."),
            false => (quote!(Visit), Some(quote!('ast,)), "Goes through a tree."),
        };
        let mut methods = self.arena_method();
        let mut functions = TokenStream::new();
        for (id, node) in (0..).map(NodeId).zip(&ast.nodes) {
            let (visit, walk, own) = (self.function("visit", id), self.function("walk", id), mention(&node.name));
            let reference = match (self.is_mut, node.has_lifetime) {
                (true, true) => quote!(&mut #own<'input>),
                (true, false) => quote!(&mut #own),
                (false, true) => quote!(&'ast #own<'ast>),
                (false, false) => quote!(&'ast #own),
            };
            let method_docs =
                format!("Called for each `{}`. Unless it is overridden, it calls `{walk}`.", node.name.text);
            methods.extend(quote!(#[doc = #method_docs] fn #visit(&mut self, node: #reference) { #walk(self, node) }));
            let function_docs = format!("Visits the nodes that are directly in this `{}`.", node.name.text);
            let body = self.body(id);
            functions.extend(quote! {
                #[doc = #function_docs]
                #[allow(unused_variables, unused_mut)]
                pub fn #walk<#lifetime __V: #name<#lifetime> + ?::core::marker::Sized>(
                    visitor: &mut __V,
                    node: #reference,
                ) { #body }
            });
        }
        quote! {
            #[doc = #docs]
            ///
            /// Each method goes on to its node's parts. To do so from one of your own, call its `walk_` function.
            pub trait #name<#lifetime> { #methods }
            #functions
        }
    }

    fn arena_method(&self) -> TokenStream {
        let arena_type = self.storage.arena_type().filter(|_| self.is_mut).map(from_inner_module).into_iter();
        quote!(#(#[doc = "Where the changed copies of shared nodes go."] fn arena(&self) -> #arena_type;)*)
    }

    fn function(&self, verb: &str, node: NodeId) -> Ident {
        format_ident!("{verb}_{}{}", self.stems[node.0], if self.is_mut { "_mut" } else { "" })
    }

    fn reference(&self) -> TokenStream {
        if self.is_mut { quote!(&mut) } else { quote!(&) }
    }

    fn body(&self, node: NodeId) -> TokenStream {
        let node = &self.storage.ast.nodes[node];
        match &node.body {
            Body::Alias(value_type) => self.value(*value_type).unwrap_or_default(),
            Body::Struct(fields) => fields.iter().filter_map(|field| self.field(field)).collect(),
            Body::Enum(_) if node.is_plain_enum() => TokenStream::new(),
            Body::Enum(variants) => {
                let own = mention(&node.name);
                let arms = variants.iter().filter_map(|variant| {
                    let (name, visit) = (mention(&variant.name), self.function("visit", variant.payload?));
                    let code = self.through_box(variant.is_boxed, quote!(visitor.#visit(node);));
                    Some(quote!(#own::#name(node) => { #code }))
                });
                quote!(match node { #(#arms)* })
            }
        }
    }

    fn field(&self, field: &AstField) -> Option<TokenStream> {
        let mut code = self.through_box(field.is_boxed, self.value(field.value_type)?);
        if field.presence == Presence::Optional {
            code = quote!(if let __lr::Some(node) = node { #code });
        }
        let (name, reference) = (mention(&field.name), self.reference());
        Some(quote!({ let node = #reference node.#name; #code }))
    }

    /// Statements that visit the nodes in `node`, a reference to a value of this type. `None` if it has none.
    fn value(&self, value_type: Type) -> Option<TokenStream> {
        Some(match self.storage.ast.types.structure(value_type) {
            Structure::Text | Structure::Other => return None,
            Structure::Node(node) => {
                let visit = self.function("visit", *node);
                quote!(visitor.#visit(node);)
            }
            Structure::Option(inner) => {
                let code = self.value(*inner)?;
                quote!(if let __lr::Some(node) = node { #code })
            }
            Structure::Boxed(inner) => self.through_box(true, self.value(*inner)?),
            Structure::List(item) => {
                let code = self.value(*item)?;
                self.through(quote!(for node in node { #code }), &quote!(alloc_slice_copy(*node)))
            }
            Structure::Tuple(parts) => {
                let names = part_names(parts.len());
                let steps = parts
                    .iter()
                    .zip(&names)
                    .filter_map(|(&part, name)| self.value(part).map(|code| quote!({ let node = #name; #code })));
                let steps = Some(steps.collect::<TokenStream>()).filter(|steps| !steps.is_empty())?;
                quote!(let (#(#names),*) = node; #steps)
            }
        })
    }

    fn through_box(&self, is_boxed: bool, code: TokenStream) -> TokenStream {
        if is_boxed { self.through(code, &quote!(alloc(**node))) } else { code }
    }

    /// Runs `code` on what the box or list `node` points to. `copy` is the arena's method for copying that.
    fn through(&self, code: TokenStream, copy: &TokenStream) -> TokenStream {
        let (arena, reference) = (arena(), self.reference());
        if self.is_mut && self.storage.ast.arena.is_some() {
            quote! {
                let #arena = visitor.arena();
                let copy = #arena.#copy;
                { let node = &mut *copy; #code }
                *node = copy;
            }
        } else {
            quote!(let node = #reference **node; #code)
        }
    }
}
