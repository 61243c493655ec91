//! A function for each alternative that builds a node: the action that the user need not write.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::storage::{Storage, arena};
use crate::lower::{Ast, AstField, Bnf, Body, Bound, Case, CaseId, NodeId, Presence};
use crate::naming::mention;
use crate::syntax::File;

/// The grammar must have no errors.
pub(crate) fn constructors(file: &File, bnf: &Bnf) -> Option<TokenStream> {
    let (options, ast) = (file.header.attributes.ast.as_ref()?, bnf.ast.as_ref()?);
    let builder = Builder { storage: Storage { file, ast }, bnf, module: mention(&options.module) };
    Some(ast.cases.iter().enumerate().map(|(index, case)| builder.function(CaseId(index), case)).collect())
}

/// A call of one, from a reduction.
pub(crate) fn call(ast: Option<&Ast>, case: CaseId, arguments: &[TokenStream]) -> TokenStream {
    let arena = ast.and_then(|ast| ast.arena).map(Literal::usize_unsuffixed).into_iter();
    let function = function_name(case);
    quote!(#function(#(self.__context.#arena,)* #(#arguments),*))
}

fn function_name(case: CaseId) -> Ident {
    format_ident!("__lr_node{}", case.0)
}

fn argument(index: usize) -> TokenStream {
    let name = format_ident!("__argument{index}");
    quote!(#name)
}

struct Builder<'a> {
    storage: Storage<'a>,
    bnf: &'a Bnf,
    module: Ident,
}

impl Builder<'_> {
    fn function(&self, id: CaseId, case: &Case) -> TokenStream {
        let node = &self.storage.ast.nodes[case.node];
        let (name, path, lifetime) = (function_name(id), self.path(case.node), node.lifetime());
        let (arena, arena_type) = (arena(), self.storage.arena_type().into_iter());
        let names = (0..case.arguments.len()).map(argument);
        let types = case.arguments.iter().map(|&value_type| self.bnf.types.tokens(value_type));
        let body = match (&node.body, case.variant) {
            (Body::Struct(fields), _) => self.structure(case.node, fields, case),
            (Body::Enum(variants), Some(index)) => {
                let variant = &variants[index];
                let payload = variant.payload.map(|payload| self.payload(payload, case));
                let payload = payload.map(|payload| self.storage.box_if(variant.is_boxed, payload)).into_iter();
                let variant = mention(&variant.name);
                quote!(#path::#variant #((#payload))*)
            }
            _ => self.storage.keep(case.arguments[1], argument(1)),
        };
        quote! {
            #[inline(always)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            fn #name<'input>(#(#arena: #arena_type,)* #(#names: #types),*) -> #path #lifetime { #body }
        }
    }

    fn path(&self, node: NodeId) -> TokenStream {
        let (module, name) = (&self.module, mention(&self.storage.ast.nodes[node].name));
        quote!(#module::#name)
    }

    /// The variant's own struct, or else the node of another rule.
    fn payload(&self, payload: NodeId, case: &Case) -> TokenStream {
        let node = &self.storage.ast.nodes[payload];
        match &node.body {
            Body::Struct(fields) if node.rule.is_none() => self.structure(payload, fields, case),
            _ => argument(1),
        }
    }

    fn structure(&self, node: NodeId, fields: &[AstField], case: &Case) -> TokenStream {
        let names = fields.iter().map(|field| mention(&field.name));
        let values =
            fields.iter().map(|field| match case.bound.iter().find(|bound| bound.name.text == field.name.text) {
                Some(bound) => self.field_value(field, bound, case),
                None if field.presence == Presence::Flag => quote!(false),
                None => quote!(__lr::None),
            });
        let (path, span) = (self.path(node), argument(0));
        quote!(#path { #(#names: #values,)* span: #span })
    }

    fn field_value(&self, field: &AstField, bound: &Bound, case: &Case) -> TokenStream {
        let value = argument(bound.argument);
        let (value_type, is_optional) = self.storage.ast.types.without_option(case.arguments[bound.argument]);
        let keep = |value| self.storage.box_if(field.is_boxed, self.storage.keep(value_type, value));
        match (field.presence, is_optional) {
            (Presence::Always, _) => keep(value),
            (Presence::Flag, true) => quote!(#value.is_some()),
            (Presence::Flag, false) => quote!(true),
            (Presence::Optional, true) => {
                let kept = keep(quote!(__inner));
                quote!(match #value { __lr::Some(__inner) => __lr::Some(#kept), __lr::None => __lr::None })
            }
            (Presence::Optional, false) => {
                let kept = keep(value);
                quote!(__lr::Some(#kept))
            }
        }
    }
}
