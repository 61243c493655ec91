//! The shortest way to finish a sentence from a stack, by Dijkstra's algorithm on its height and top state.

use super::search::Examples;
use crate::analysis::ItemId;
use crate::support::{Interner, NONE, Queue};
use crate::{StateId, Terminal};

impl Examples<'_> {
    /// The tokens that finish a whole stack, without the end of input. Precedence may yet reject them.
    pub(crate) fn shortest_ending(&self, stack: &[StateId]) -> Option<Vec<Terminal>> {
        let (automaton, items) = (&self.table.automaton, &self.table.analysis.items);
        // A step is a top state, the number of states below it, the step before, and the item that this finished.
        let mut steps = vec![(*stack.last()?, stack.len() - 1, NONE, ItemId(NONE))];
        let mut queue = Queue::default();
        let mut seen = Interner::new();
        queue.push(0, 0);
        while let Some((length, mut index)) = queue.pop() {
            let (top, below, ..) = steps[index];
            if !seen.insert(&[top.0, below as u32]) {
                continue;
            }
            for &item in &automaton.core(top).kernel {
                if items.is_augmenting(item) {
                    let mut symbols = items.rest(item).to_vec();
                    while index > 0 {
                        symbols.splice(..0, items.rest(steps[index].3).iter().copied());
                        index = steps[index].2 as usize;
                    }
                    return self.yields.spell_out(&symbols);
                }
                let base = below - items.dot(item) as usize;
                queue.push(length.saturating_add(self.yields.after[item.index()]), steps.len());
                steps.push((self.table.target(stack[base], items.lhs(item))?, base + 1, index as u32, item));
            }
        }
        None
    }
}
