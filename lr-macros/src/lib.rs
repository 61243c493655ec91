//! The `grammar!` macro. Use it through [lr-runtime](https://docs.rs/lr-runtime), which the
//! generated code needs.

use proc_macro::{Span, TokenStream};

/// Defines a parser from BNF rules with Rust actions.
///
/// The tables are built during compilation, and conflicts are compile errors. The front page of
/// lr-runtime has an example and a summary of the language.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let call = Span::call_site();
    let report = lr_codegen::Destination::from_environment(|| format!("{}:{}", call.file(), call.line()));
    lr_codegen::expand(input.into(), report).into()
}
