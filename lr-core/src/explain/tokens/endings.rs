//! Finishes a parse with as few tokens as its rules allow.

use std::collections::HashSet;

use crate::examples::Yields;
use crate::support::Queue;
use crate::{ParseTable, StateId, Terminal};

/// The fewest tokens that finish all the rules that are open on a whole stack.
pub(super) fn shortest_ending(table: &ParseTable, yields: &Yields<'_>, stack: &[StateId]) -> Option<Vec<Terminal>> {
    let (automaton, items) = (&table.automaton, &table.analysis.items);
    // Each is how many of the stack's states are left, the state on top of those, and the symbols read to get there.
    let mut configurations = vec![(stack.len() - 1, stack[stack.len() - 1], Vec::new())];
    let mut seen = HashSet::new();
    let mut queue = Queue::default();
    queue.push(0, 0);
    while let Some((_, index)) = queue.pop() {
        let (depth, state, symbols) = configurations[index].clone();
        if !seen.insert((depth, state)) {
            continue;
        }
        for &item in &automaton.core(state).kernel {
            let symbols = [&symbols[..], items.rest(item)].concat();
            let rule = items.lhs(item);
            if rule == table.grammar.accept() {
                return yields.spell_out(&symbols);
            }
            let below = depth - items.dot(item) as usize;
            queue.push(yields.of(&symbols), configurations.len());
            configurations.push((below + 1, table.target(stack[below], rule)?, symbols));
        }
    }
    None
}
