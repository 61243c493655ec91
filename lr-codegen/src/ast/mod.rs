//! Writes the module that `#[ast(name)]` asks for, and the functions that build its nodes. The module
//! is written after errors too, so that the editor keeps working.

mod constructors;
mod definitions;
mod storage;
mod visitors;

pub(crate) use constructors::{call, constructors};
use proc_macro2::TokenStream;
use quote::quote;
use storage::Storage;

use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::naming::{from_inner_module, ident};
use crate::rust;
use crate::syntax::File;

pub(crate) fn module(file: &File, bnf: &Bnf, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    let (options, ast) = (file.header.attributes.ast.as_ref()?, bnf.ast.as_ref()?);
    let storage = Storage { file, ast };
    let definitions = definitions::definitions(storage);
    let visitors = visitors::visitors(storage, options, diagnostics);
    let is_defined = |name: &str| ast.nodes.iter().any(|node| node.name.text == name);
    let imports = rust::merged_imports_except(&file.composition.imports, &is_defined);
    let (name, visibility) = (ident(&options.module), &file.header.visibility);
    let outside = quote!(super);
    let runtime = from_inner_module(file.header.runtime());
    let docs = format!(
        "The syntax tree that `{}` builds.",
        file.header.name.as_ref().map_or_else(String::new, ToString::to_string)
    );
    Some(quote! {
        #[doc = #docs]
        #[allow(unused_imports, unreachable_pub, private_interfaces, nonstandard_style)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        #visibility mod #name {
            use #outside::*;
            use #runtime::__private as __lr;
            #imports #definitions #visitors
        }
    })
}
