//! Code that exists only so that an editor can follow a grammar. It is all under `cfg(rust_analyzer)`.

mod actions;
mod mistakes;
mod names;

use proc_macro2::TokenStream;
use quote::quote;

use crate::rust;
use crate::syntax::File;

pub(crate) fn parser_items(file: &File) -> TokenStream {
    let (items, includes) = (names::items(file), &file.composition.includes);
    quote! {
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(rust_analyzer)]
            #[allow(warnings)]
            const _: () = { #(use #includes::*;)* #items };
        };
    }
}

pub(crate) fn fragment_module(file: &File) -> TokenStream {
    let (name, visibility, items) = (&file.header.name, &file.header.visibility, names::items(file));
    let docs = &file.header.attributes.docs;
    let docs = if docs.is_empty() { &quote!(#[doc = "A fragment for `grammar!` to include."]) } else { docs };
    let includes = file.composition.includes.iter().map(|path| match rust::trees(path.clone()).len() {
        1 => quote!(super::super::#path),
        _ => path.clone(),
    });
    let (includes, actions): (Vec<_>, _) = (includes.collect(), actions::stand_ins(file));
    quote! {
        #docs
        #[allow(unexpected_cfgs, non_snake_case, unreachable_pub, unused_imports)]
        #visibility mod #name {
            #[cfg(rust_analyzer)]
            #[allow(warnings)]
            mod names { #(pub use #includes::*;)* #items }
            #[cfg(rust_analyzer)]
            pub use self::names::*;
            #[cfg(rust_analyzer)]
            #[allow(warnings)]
            pub mod __types { use super::super::*; #(pub use #includes::__types::*;)* #actions }
        }
    }
}
