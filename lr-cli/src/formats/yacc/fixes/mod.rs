//! Fixes in yacc's spelling: in words, and as edits to the file.

mod advice;
mod alternatives;
mod declarations;
mod names;

pub(super) use advice::{advice, allows};
use lr_core::ParseTable;
use lr_core::explain::{ChangedGrammar, Fix};

use super::syntax::Syntax;
use crate::edit::Edit;

/// `changed` is the grammar after the fix, and `table` is the one that the fix was found for.
pub(super) fn edits(text: &str, syntax: &Syntax, table: &ParseTable, fix: &Fix, changed: &ChangedGrammar) -> Vec<Edit> {
    let grammar = table.grammar();
    let names = names::Names::new(text, syntax, grammar, fix.changes());
    let mut edits = declarations::edits(text, syntax, table, fix, &names);
    edits.extend(alternatives::Rewriter { text, syntax, grammar, changed, names: &names }.edits());
    edits
}
