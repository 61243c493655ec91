//! Renumbers productions so that one comparison tells the parser what kind it has.

use bit_set::BitSet;

use crate::{ParseTable, ProductionId, Symbol, Terminal};

/// The fused productions come first, and the empty ones last.
#[derive(Clone, Debug)]
pub(super) struct Codes {
    /// By production.
    pub(super) of: Box<[u32]>,
    /// By code.
    pub(super) productions: Vec<ProductionId>,
    pub(super) fused_count: usize,
    pub(super) first_empty: usize,
}

impl Codes {
    /// A production is fused if it ends in a token, and no state that completes it has any
    /// other item. So each production needs only one piece of generated code.
    pub(super) fn new(table: &ParseTable) -> Self {
        let grammar = &table.grammar;
        let mut sharing_a_state = BitSet::new();
        for state in table.states() {
            let row = table.row(state);
            if row.kernel().len() > 1 {
                sharing_a_state.extend(row.reductions().map(|(production, _)| production.index()));
            }
        }
        let mut productions = Vec::new();
        let mut ordinary = Vec::new();
        let mut empty = Vec::new();
        for id in grammar.productions() {
            match grammar.production(id).rhs().last() {
                Some(&Symbol::Terminal(last)) if last > Terminal::ERROR && !sharing_a_state.contains(id.index()) => {
                    productions.push(id)
                }
                Some(_) => ordinary.push(id),
                None => empty.push(id),
            }
        }
        let fused_count = productions.len();
        productions.append(&mut ordinary);
        let first_empty = productions.len();
        productions.append(&mut empty);
        let mut of: Box<[u32]> = vec![0; productions.len()].into();
        for (code, production) in productions.iter().enumerate() {
            of[production.index()] = code as u32;
        }
        Codes { of, productions, fused_count, first_empty }
    }
}
