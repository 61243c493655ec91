//! The `grammar!` macro. Use it through [lr-runtime](https://docs.rs/lr-runtime), which the
//! generated code needs.

mod manual;

use proc_macro::{Span, TokenStream};

/// Defines a parser from BNF rules with Rust actions.
///
/// The tables are built during compilation, and conflicts are compile errors. The front page of
/// lr-runtime has an example, and its module `manual` the whole language.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let call = Span::call_site();
    let report = lr_codegen::Destination::from_environment(|| format!("{}:{}", call.file(), call.line()));
    lr_codegen::expand(input.into(), report).into()
}

/// For lr-runtime's own documentation. It is not part of the API.
#[doc(hidden)]
#[proc_macro]
pub fn __manual(_: TokenStream) -> TokenStream {
    let package = std::path::PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    manual::modules(&package.join("manual")).parse().unwrap_or_default()
}
