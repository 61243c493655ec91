//! The structs, enums and aliases, with their documentation.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::storage::Storage;
use crate::lower::{AstField, Body, Node, Origin, Presence, Variant};
use crate::naming::{ident, mention, text_block, written};
use crate::rust;
use crate::syntax::File;

pub(super) fn definitions(storage: Storage<'_>) -> TokenStream {
    storage.ast.nodes.iter().map(|node| definition(storage, node)).collect()
}

fn definition(storage: Storage<'_>, node: &Node) -> TokenStream {
    let (name, lifetime) = (ident(&node.name), node.lifetime());
    let (docs, attributes) = (node_docs(storage.file, node), attributes(storage, node));
    let (item, span) = match &node.body {
        Body::Alias(value_type) => {
            let kept = storage.kept_type(*value_type);
            return quote!(#docs pub type #name #lifetime = #kept;);
        }
        Body::Struct(fields) => {
            let fields = fields.iter().map(|own| field(storage, own));
            let item = quote! {
                pub struct #name #lifetime {
                    #(#fields,)*
                    /// The input that it covers.
                    pub span: __lr::Span,
                }
            };
            (item, quote!(self.span))
        }
        Body::Enum(variants) => {
            let names = variants.iter().map(|variant| mention(&variant.name));
            let variants = variants.iter().map(|own| variant(storage, own));
            (
                quote!(pub enum #name #lifetime { #(#variants,)* }),
                quote!(match self { #(Self::#names(node) => node.span(),)* }),
            )
        }
    };
    let own = mention(&node.name);
    let methods = (!node.is_plain_enum()).then(|| {
        quote! {
            impl #lifetime #own #lifetime {
                /// The input that it covers.
                #[inline]
                pub fn span(&self) -> __lr::Span { #span }
            }
        }
    });
    quote!(#docs #attributes #item #methods)
}

fn field(storage: Storage<'_>, field: &AstField) -> TokenStream {
    let (name, kept) = (ident(&field.name), storage.field_type(field));
    let own_docs = field.rule.map(|rule| &storage.file.rules[rule].attributes.docs);
    let flag_docs = (field.presence == Presence::Flag).then(|| quote!(#[doc = "Whether the literal is there."]));
    let written = text_block(&field.written);
    // What a derive says of the field is then said of the binding.
    quote_spanned!(name.span()=> #own_docs #flag_docs #written pub #name: #kept)
}

fn variant(storage: Storage<'_>, variant: &Variant) -> TokenStream {
    let (name, docs) = (ident(&variant.name), alternative_docs(storage.file, &variant.origins));
    let payload =
        variant.payload.map(|node| storage.box_type_if(variant.is_boxed, storage.node_type(node))).into_iter();
    // Without a struct, the alternative's attributes go on the variant.
    let attributes = variant.payload.is_none().then(|| alternative_attributes(storage.file, &variant.origins));
    quote!(#docs #attributes #name #((#payload))*)
}

/// Our derives, and then the user's attributes. A trait that both name is derived once.
fn attributes(storage: Storage<'_>, node: &Node) -> TokenStream {
    let file = storage.file;
    let mut derives = quote!(::core::fmt::Debug, ::core::clone::Clone, ::core::cmp::PartialEq,);
    if node.is_plain_enum() {
        derives.extend(quote!(::core::marker::Copy, ::core::cmp::Eq, ::core::hash::Hash,));
    } else if storage.ast.arena.is_some() {
        // An arena drops nothing, so a field that is not `Copy` could leak.
        derives.extend(quote!(::core::marker::Copy,));
    }
    let own = match node.rule {
        Some(rule) => file.rules[rule].attributes.for_ast_types.clone(),
        None => alternative_attributes(file, &node.origins),
    };
    let all = &file.header.attributes.for_ast_types;
    rust::merged_derives(quote!(#[derive(#derives)] #all #own))
}

fn alternative_attributes(file: &File, origins: &[Origin]) -> TokenStream {
    let alternatives = origins.iter().filter_map(|origin| origin.written(file));
    alternatives.map(|alternative| alternative.attributes.for_ast_types.clone()).collect()
}

fn node_docs(file: &File, node: &Node) -> TokenStream {
    let Some(rule) = node.rule.map(|rule| &file.rules[rule]) else { return alternative_docs(file, &node.origins) };
    let (own, text) = (&rule.attributes.docs, text_block(&written(rule, 0..rule.alternatives.len())));
    quote!(#own #text)
}

/// The alternatives' comments, and then how they are written. One that is named after its rule has the rule's too.
fn alternative_docs(file: &File, origins: &[Origin]) -> TokenStream {
    let mut docs = TokenStream::new();
    let mut texts = Vec::new();
    for same_rule in origins.chunk_by(|one, other| one.rule == other.rule) {
        let rule = &file.rules[same_rule[0].rule];
        let alternatives = same_rule.iter().map(|origin| &rule.alternatives[origin.alternative].attributes);
        if rule.value_type.is_some() && alternatives.clone().any(|own| own.name.is_none()) {
            docs.extend(rule.attributes.docs.clone());
        }
        docs.extend(alternatives.map(|own| own.docs.clone()));
        texts.push(written(rule, same_rule.iter().map(|origin| origin.alternative)));
    }
    docs.extend(text_block(&texts.join("\n")));
    docs
}
