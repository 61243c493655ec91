//! The grammar language of [lr-runtime](https://docs.rs/lr-runtime)'s `grammar!`, as an ordinary library.

// The passes, in order.
mod syntax;

mod resolve;

mod lower;

mod lexer;

mod tables;

mod check;

mod emit;

mod diagnostics;
mod memo;
mod report;
#[cfg(test)]
mod tests;

use diagnostics::Diagnostics;
use proc_macro2::TokenStream;
pub use report::Destination;

/// Expands the inside of a `grammar!`.
///
/// Every pass goes on after errors with what it has, so that one build reports all it can and
/// the editor keeps working.
pub fn expand(input: TokenStream, report: Option<Destination>) -> TokenStream {
    let diagnostics = &mut Diagnostics::default();
    let file = syntax::parse(input, diagnostics);
    let scope = resolve::resolve(&file, diagnostics);
    let bnf = lower::lower(&file, &scope, diagnostics);
    check::health(&file, &bnf, diagnostics);
    let are_rules_sound = !diagnostics.has_errors();
    let lexer = lexer::build(&file, &scope, &bnf, diagnostics);
    let tables =
        are_rules_sound.then(|| tables::build(&file, &scope, &bnf, lexer.as_ref(), report, diagnostics)).flatten();
    if let Some(tables) = &tables {
        check::conflicts(&file, &bnf, tables, diagnostics);
        check::endless(&file, &bnf, &tables.table, diagnostics);
    }
    let tables = tables.filter(|_| !diagnostics.has_errors());
    if let Some(tables) = &tables {
        check::warnings(&file, &scope, &bnf, lexer.as_ref(), tables, diagnostics);
    }
    emit::emit(&file, &scope, &bnf, lexer.as_ref(), tables.as_deref(), diagnostics)
}
