//! Renumbers productions so that one comparison tells the parser what kind it has.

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
        let mut shares_state = vec![false; grammar.productions().len()];
        for state in table.states() {
            let row = table.row(state);
            for (production, _) in row.reductions() {
                shares_state[production.index()] |= row.kernel().len() > 1;
            }
        }
        let (mut productions, mut ordinary, mut empty) = (Vec::new(), Vec::new(), Vec::new());
        for id in grammar.productions() {
            match grammar.production(id).rhs().last() {
                Some(&Symbol::Terminal(last)) if last > Terminal::ERROR && !shares_state[id.index()] => {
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
