//! Questions about one state that are far cheaper than asking for its items.

use super::ParseTable;
use crate::{ProductionId, StateId, Symbol};

impl ParseTable {
    /// The symbol that leads into a state. A start state has none.
    #[doc(hidden)]
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        self.row(state).accessing_symbol()
    }

    /// The productions that a state has read to their end.
    #[doc(hidden)]
    pub fn reductions(&self, state: StateId) -> Vec<ProductionId> {
        self.row(state).reductions().map(|(production, _)| production).collect()
    }
}
