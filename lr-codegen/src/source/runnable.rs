//! What a tool needs to run a parser without compiling it.

use lr_core::ParseTable;

use super::definition::Definition;
use super::files::{Diagnostic, Location};
use crate::describe::{Description, Lexicon, MistakeCode, Mistakes, Outline, StandIn, TableSet, Vocabulary};
use crate::diagnostics::Diagnostics;
use crate::lower::Kinds;
use crate::syntax::{File, Name};
use crate::tables::Tables;
use crate::{check, lexer, pack, written};

const USE_LR_TEST: &str = "help: the crate `lr-test` works on the compiled parser";

impl Definition {
    /// An error for each part of the lexer that is written in Rust, which only the compiled parser can run.
    #[doc(hidden)]
    pub fn rust_in_lexer(&self) -> Vec<Diagnostic> {
        let diagnostics = &mut Diagnostics::default();
        report_rust(&self.file, diagnostics);
        Diagnostic::all(diagnostics, self.files())
    }

    /// The parser with this table, or else why it cannot be run.
    #[doc(hidden)]
    pub fn describe(&self, table: ParseTable) -> Result<Description, Vec<Diagnostic>> {
        let Definition { file, scope, bnf, .. } = self;
        let diagnostics = &mut Diagnostics::default();
        report_rust(file, diagnostics);
        check::endless(file, bnf, &table, diagnostics);
        let lexer = lexer::build(file, scope, bnf, &self.lexers, diagnostics);
        lexer.iter().for_each(|lexer| check::contextual_ties(scope, lexer, &table, diagnostics));
        let Some(lexer) = lexer.filter(|_| !diagnostics.has_errors()) else {
            return Err(Diagnostic::all(diagnostics, self.files()));
        };
        let packed = &pack::pack(file, scope, bnf, &Tables::unexplained(table));
        let entries = bnf.entries.iter().map(|&rule| &file.rules[rule]);
        let stand_ins = scope.terminals.iter().map(|info| StandIn::new(file, &packed.storage, info));
        Ok(Description {
            tables: TableSet::new(packed),
            vocabulary: Vocabulary::new(file, scope, bnf, packed),
            outline: Outline::new(file, scope, bnf, packed, &mut Kinds::new(file, bnf)),
            lexicon: Lexicon::new(file, scope, &lexer),
            layout: packed.layout.clone(),
            mistakes: Mistakes::new(file, scope, bnf, packed),
            mistake_code: file.mistakes.iter().map(MistakeCode::new).collect(),
            entries: entries.map(|rule| (rule.name.text.clone(), file.start_mode(rule))).collect(),
            lacks_stand_in: stand_ins.map(|own| matches!(own, StandIn::Missing)).collect(),
            reads_bytes: file.header.attributes.bytes.is_some(),
            written: written::encode(file, scope, bnf, &packed.plain, &|_| (String::new(), 0)),
        })
    }

    /// Where a token of a description's Rust code is written.
    #[doc(hidden)]
    pub fn token_location(&self, span: proc_macro2::Span) -> Location {
        Location::of(span.into(), self.files())
    }
}

fn report_rust(file: &File, diagnostics: &mut Diagnostics) {
    let mut report =
        |span, what: &str| diagnostics.error(span, format!("{what}, and `lr` cannot run Rust\n{USE_LR_TEST}"));
    if let Some(token_type) = &file.token_type {
        let span = token_type.clone().into_iter().next().map_or(file.header.span(), |token| token.span());
        return report(span, "the tokens are `extern`, so they come from a lexer in Rust");
    }
    for hook in &file.hooks {
        let state = hook.state.as_ref().map(|(name, _)| format!("({name})")).unwrap_or_default();
        report(hook.span, &format!("the lexer needs this `hook{state}`"));
    }
    for token in &file.tokens {
        let name = token.any_name().map_or("this `skip`".to_owned(), |Name { text, .. }| format!("`{text}`"));
        if let Some(function) = &token.attributes.finish {
            let function = function.to_string().replace(" :: ", "::");
            report(token.span, &format!("{name} needs `#[finish({function})]`"));
        }
        if token.guard().is_some() {
            report(token.span, &format!("{name} needs its guard"));
        }
    }
}
