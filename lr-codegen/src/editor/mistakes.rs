//! Gives an editor the Rust code in a fragment's mistakes, as `actions` does for its rules.

use proc_macro2::TokenStream;
use quote::quote;

use crate::syntax::{File, Mistake};

pub(super) fn stand_in(file: &File, mistake: &Mistake) -> TokenStream {
    let runtime = file.header.runtime();
    let texts = mistake.parts.iter().filter_map(|part| part.text_binding.as_ref());
    let spans = mistake.parts.iter().filter_map(|part| part.span_binding.as_ref());
    let mentions = mistake.bound_ranges().flat_map(|range| [&range.first, &range.last]);
    let condition = mistake.condition.iter();
    let labels = mistake.extras.labels.iter().map(|label| &label.1);
    let formats = labels.chain(&mistake.extras.help).chain([&mistake.message]);
    quote! {
        const _: () = {
            fn mistake(#(#texts: &str,)* #(#spans: #runtime::Span,)*) {
                #(#mentions;)* #(if #condition {})* #(::core::format_args!(#formats);)*
            }
        };
    }
}
