//! Lists the gotos that tell how far a skipped chain of unit reductions went.
//!
//! The packed tables give a default for a goto that does not exist, so they cannot say.

use super::numbering::Numbering;
use super::rows::Rows;
use crate::ParseTable;

/// Pairs of a packed state that a rule leads into, and a rule that it has a goto on.
pub(super) fn after_rules(rows: &Rows, numbering: &Numbering, table: &ParseTable) -> Vec<[u32; 2]> {
    let terminals = table.grammar().terminals().len() as u32;
    let mut pairs = Vec::new();
    for (number, &row) in (0..).zip(&numbering.order) {
        let row = &rows.states[row as usize];
        if row.accessing_symbol >= terminals {
            pairs.extend(row.gotos.iter().map(|&(rule, _)| [number, rule]));
        }
    }
    pairs
}
