//! Runs the passes in order.

use proc_macro2::TokenStream;

use crate::diagnostics::Diagnostics;
use crate::lexer::LexerCache;
use crate::report::Destination;
use crate::tables::TableCache;
use crate::written::{self, Locate};
use crate::{check, compose, emit, lexer, lower, pack, resolve, syntax, tables};

/// What is kept from one expansion to the next.
pub(crate) struct Caches {
    lexers: LexerCache,
    tables: TableCache,
}

impl Caches {
    pub(crate) const fn new() -> Self {
        Caches { lexers: LexerCache::new(), tables: TableCache::new() }
    }
}

static CACHES: Caches = Caches::new();

/// Expands the inside of a `grammar!`.
///
/// Every pass goes on after errors with what it has, so that one build reports all it can and
/// the editor keeps working.
pub fn expand(input: TokenStream, report: Option<Destination>) -> TokenStream {
    expand_with(&CACHES, input, report, None)
}

/// The same, with what lr-test needs.
pub fn expand_for_tests(input: TokenStream, report: Option<Destination>, locate: Locate<'_>) -> TokenStream {
    expand_with(&CACHES, input, report, Some(locate))
}

pub(crate) fn expand_with(
    caches: &Caches,
    input: TokenStream,
    report: Option<Destination>,
    for_tests: Option<Locate<'_>>,
) -> TokenStream {
    let diagnostics = &mut Diagnostics::default();
    let file = syntax::parse(input.clone(), diagnostics);
    if let Some(question) = &file.composition.question {
        return compose::ask(&file, question, &input);
    }
    if file.composition.is_fragment {
        return compose::fragment(&file, input, diagnostics);
    }
    let scope = resolve::resolve(&file, diagnostics);
    let bnf = lower::lower(&file, &scope, diagnostics);
    check::health(&file, &bnf, diagnostics);
    let are_rules_sound = !diagnostics.has_errors();
    let lexer = lexer::build(&file, &scope, &bnf, &caches.lexers, diagnostics);
    let tables = are_rules_sound
        .then(|| tables::build(&file, &scope, &bnf, lexer.as_ref(), report, &caches.tables, diagnostics))
        .flatten();
    if let Some(tables) = &tables {
        check::conflicts(&file, &bnf, tables, diagnostics);
        check::endless(&file, &bnf, &tables.table, diagnostics);
        lexer.iter().for_each(|lexer| check::contextual_ties(&scope, lexer, &tables.table, diagnostics));
    }
    let tables = tables.filter(|_| !diagnostics.has_errors());
    if let Some(tables) = &tables {
        check::warnings(&file, &scope, &bnf, lexer.as_ref(), &tables.table, &tables.findings, diagnostics);
    }
    let packed = tables.map(|tables| pack::pack(&file, &scope, &bnf, &tables));
    let written = for_tests.map(|locate| {
        packed.as_ref().map_or(Vec::new(), |packed| written::encode(&file, &scope, &bnf, &packed.plain, locate))
    });
    emit::emit(&file, &scope, &bnf, lexer.as_ref(), packed.as_ref(), written.as_deref(), diagnostics)
}
