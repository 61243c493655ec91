//! Items whose only job is to make rustc's own errors say what to do.

use proc_macro2::TokenStream;
use quote::quote;

/// Says what to do if `lr_runtime` is not found. If it is, its `Span` hides the deprecated one.
pub(super) fn missing_runtime() -> TokenStream {
    let message =
        "if the crate `lr-runtime` is renamed or re-exported, put `#[runtime(its::path)]` on the `parser` line";
    quote! {
        #[allow(clippy::wildcard_imports)]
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
