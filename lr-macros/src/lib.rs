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
    lr_codegen::expand(input.into(), report()).into()
}

/// Defines a parser from BNF rules with Rust actions, and lets lr-test work with it.
///
/// In a build that has lr-test, this is lr-runtime's `grammar!`. Its own name is not part of the API.
#[doc(hidden)]
#[proc_macro]
pub fn __grammar_for_tests(input: TokenStream) -> TokenStream {
    lr_codegen::expand_for_tests(input.into(), report(), &|span| (span.unwrap().file(), span.unwrap().line())).into()
}

fn report() -> Option<lr_codegen::Destination> {
    let call = Span::call_site();
    lr_codegen::Destination::from_environment(|| format!("{}:{}", call.file(), call.line()))
}

/// For lr-runtime's own documentation. It is not part of the API.
#[doc(hidden)]
#[proc_macro]
pub fn __manual(_: TokenStream) -> TokenStream {
    let package = std::path::PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    manual::modules(&package.join("manual")).parse().unwrap_or_default()
}
