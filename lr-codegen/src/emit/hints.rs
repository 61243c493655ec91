//! Items whose only job is to make rustc's own errors say what to do.

use proc_macro2::TokenStream;
use quote::quote;

/// Says what to do if `lr_runtime` is not found. If it is, its `Span` hides the deprecated one.
pub(super) fn missing_runtime() -> TokenStream {
    let message =
        "if the crate `lr-runtime` is renamed or re-exported, put `#[runtime(its::path)]` on the `parser` line";
    quote! {
        #[allow(dead_code, clippy::wildcard_imports)]
        #[deny(deprecated)]
        const _: () = {
            #[deprecated = #message]
            struct Span;
            {
                use ::lr_runtime::*;
                type Probe = Span;
            }
        };
    }
}

/// Checks that an alternative of a group has the type of the first. Only rustc can tell, because of aliases.
pub(super) fn same_type() -> TokenStream {
    quote! {
        #[diagnostic::on_unimplemented(
            message = "the alternatives of this group differ in type",
            label = "the first gives `{First}`, and another gives `{Self}`",
            note = "make it a rule with a type, and give each alternative an action"
        )]
        #[allow(dead_code)]
        trait __LrSameType<First> { fn same(value: Self) -> First; }
        #[automatically_derived]
        impl<First> __LrSameType<First> for First { fn same(value: First) -> First { value } }
    }
}
