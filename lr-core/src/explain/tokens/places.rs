//! Finds the stacks on which several sequences of tokens all fit.
//!
//! In a merged state, a token's reductions may succeed on one stack and fail on another. So the
//! search starts from the top state alone, and whenever a reduction goes below what is known, tries
//! each state that can lie there. What is left to do then depends only on the lowest state and on
//! the unfinished reductions, so there are finitely many cases.

use std::collections::HashSet;

use super::readings::{Progress, Runner};
use crate::automaton::Arrival;
use crate::{StateId, Symbol, Terminal};

struct Node {
    /// The lowest state that is known.
    state: StateId,
    /// The node of the state above it.
    above: Option<usize>,
    /// By sequence: `None` once it is known to fit.
    unfinished: Vec<Option<Progress>>,
}

/// Offers `check` the top of each such stack, lowest state first, until it gives a result.
pub(super) fn find<T>(
    runner: &Runner<'_>,
    arrivals: &[Vec<Arrival>],
    sequences: &[&[Terminal]],
    mut check: impl FnMut(&[StateId]) -> Option<T>,
) -> Option<T> {
    let (table, mut nodes, mut seen) = (runner.table, Vec::new(), HashSet::new());
    let mut add = |nodes: &mut Vec<Node>, state, above, outcomes: Vec<Vec<Option<Progress>>>| {
        for unfinished in combinations(&outcomes) {
            if unfinished.iter().all(Option::is_none) || seen.insert((state, unfinished.clone())) {
                nodes.push(Node { state, above, unfinished });
            }
        }
    };
    // The lexer is only asked at the start, and after a token.
    let is_asked = |state: &StateId| !matches!(table.row(*state).accessing_symbol(), Some(Symbol::Nonterminal(_)));
    for state in table.states().filter(is_asked) {
        if sequences.iter().all(|sequence| table.action(state, sequence[0]).is_some()) {
            let outcomes = sequences.iter().map(|sequence| runner.try_on(vec![state], sequence, 0));
            add(&mut nodes, state, None, outcomes.collect());
        }
    }
    let mut index = 0;
    while let Some(node) = nodes.get(index).filter(|_| !runner.budget.is_spent()) {
        let (state, unfinished) = (node.state, node.unfinished.clone());
        if unfinished.iter().all(Option::is_none) {
            let upwards = std::iter::successors(Some(node), |node| Some(&nodes[node.above?]));
            if let Some(result) = check(&upwards.map(|node| node.state).collect::<Vec<_>>()) {
                return Some(result);
            }
        } else {
            for &Arrival { from, .. } in &arrivals[state.index()] {
                let outcomes = unfinished.iter().zip(sequences).map(|(progress, sequence)| match progress {
                    None => vec![None],
                    Some(progress) => runner.resume(*progress, from, sequence),
                });
                add(&mut nodes, from, Some(index), outcomes.collect());
            }
        }
        index += 1;
    }
    None
}

/// Every way to pick one of each.
fn combinations<T: Copy>(choices: &[Vec<T>]) -> Vec<Vec<T>> {
    choices.iter().fold(vec![Vec::new()], |picks, choices| {
        picks.iter().flat_map(|picked| choices.iter().map(move |&choice| [&picked[..], &[choice]].concat())).collect()
    })
}
