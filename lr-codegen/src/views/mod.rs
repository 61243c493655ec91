//! Writes the module of typed views that `#[views(name)]` asks for: a `SyntaxKind` for every node,
//! and a type for each rule. It is written after errors too, so that the editor keeps working.

mod kind_enum;
mod plan;
mod wrappers;

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostics::Diagnostics;
use crate::lower::{Bnf, Kinds};
use crate::naming::{from_inner_module, ident};
use crate::resolve::Scope;
use crate::syntax::{File, Name};

pub(crate) fn views(
    file: &File,
    scope: &Scope,
    bnf: &Bnf,
    kinds: &Kinds<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    let attributes = &file.header.attributes;
    // Sharing the AST's name is an error already.
    let is_free = |name: &&Name| attributes.ast.as_ref().is_none_or(|ast| ast.module.text != name.text);
    let module = ident(attributes.views.as_ref().filter(is_free)?);
    let views = plan::plan(file, scope, diagnostics);
    let (kind_enum, wrappers) =
        (kind_enum::kind_enum(file, scope, kinds, diagnostics), wrappers::wrappers(file, bnf, kinds, &views));
    let visibility = &file.header.visibility;
    let outside = quote!(super);
    let runtime = from_inner_module(file.header.runtime());
    let docs = format!("Typed views of the trees of `{}`.", file.header.name.as_ref()?);
    Some(quote! {
        #[doc = #docs]
        #[allow(unused_imports, unreachable_pub, nonstandard_style, clippy::all)]
        #visibility mod #module {
            use #outside::*;
            use #runtime::__private as __lr;
            #kind_enum #wrappers
        }
    })
}
