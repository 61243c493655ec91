//! Packs the tables, and plans what each reduction does with values.
//!
//! The two depend on each other. The packing says which reductions are made in the step that
//! shifts their last token, and that token then needs no stack. That in turn says which reductions
//! have nothing to do, and a second packing bypasses those.

mod heights;
mod implied;
mod reductions;
mod storage;

use std::sync::Arc;

use implied::Implied;
use lr_core::{PackOptions, PackedTables, Terminal};
pub(crate) use reductions::Reduction;
pub(crate) use storage::Storage;

use crate::layout::LayoutRules;
use crate::lower::Bnf;
use crate::resolve::Scope;
use crate::syntax::File;
use crate::tables::Tables;

pub(crate) struct Packed<'a> {
    /// Makes every reduction, as traces need.
    pub(crate) plain: Arc<PackedTables>,
    /// Bypasses reductions that have no effect, if there are any to bypass.
    pub(crate) quick: Option<Arc<PackedTables>>,
    /// Only these may be bypassed, as trees must be able to do without them.
    pub(crate) implied: Implied,
    pub(crate) storage: Storage<'a>,
    /// In order of code.
    pub(crate) reductions: Vec<Reduction>,
    pub(crate) layout: Option<LayoutRules>,
    /// Whether reading a token may take asking which terminals fit.
    pub(crate) is_asked: bool,
    pub(crate) has_forks: bool,
    pub(crate) uses_error: bool,
    /// For the tables that recovery uses.
    pub(crate) completions: Vec<u8>,
}

pub(crate) fn pack<'a>(file: &File, scope: &Scope, bnf: &'a Bnf, tables: &Tables) -> Packed<'a> {
    let mut options = PackOptions::default();
    bnf.labels(file).for_each(|(rule, _)| options.label(rule));
    for info in &scope.terminals {
        info.fallback.into_iter().for_each(|fallback| options.soft(info.terminal, fallback));
        info.variants.iter().for_each(|&variant| options.guard(info.terminal, variant));
    }
    let layout = LayoutRules::new(file, scope, &tables.table);
    let lexer_asks = file.lexer_asks() || layout.as_ref().is_some_and(LayoutRules::asks);
    if lexer_asks {
        options.listening_lexer();
    }
    let is_asked =
        lexer_asks || scope.terminals.iter().any(|info| info.fallback.is_some() || !info.variants.is_empty());
    let plain = tables.packed(options.clone());
    let storage = Storage::new(bnf, &plain);
    let reductions = reductions::plan(bnf, &storage, &plain);
    let implied = implied::implied(bnf);
    for reduction in reductions.iter().filter(|reduction| !reduction.has_effect) {
        let rule = bnf.grammar.production(reduction.production).lhs();
        if implied[rule.index()].iter().any(|entry| entry.0 == reduction.production) {
            options.silent(reduction.production);
        }
    }
    // Without silent productions the options are the same, and so is the cached packing.
    let quick = Some(tables.packed(options)).filter(|quick| quick.as_bytes() != plain.as_bytes());
    let uses_error =
        bnf.grammar.productions().any(|id| bnf.grammar.production(id).rhs().contains(&Terminal::ERROR.into()));
    let lacks_value = |terminal: Terminal| {
        let info = &scope.terminals[terminal.index()];
        let has_placeholder =
            info.declarations.iter().any(|&token| file.tokens[token].attributes.placeholder.is_some());
        storage.is_read(terminal) && info.name.literal.is_none() && !has_placeholder
    };
    let recovering = quick.as_ref().filter(|_| !uses_error).unwrap_or(&plain);
    let completions = recovering.completion_bytes(&tables.table, &lacks_value);
    Packed {
        plain,
        quick,
        implied,
        storage,
        reductions,
        layout,
        is_asked,
        has_forks: !tables.table.forks().is_empty(),
        uses_error,
        completions,
    }
}
