//! Finds the stacks on which several sequences of tokens all fit.
//!
//! In a merged state, a token's reductions may succeed on one stack and fail on another. So the
//! search starts from the top state alone, and whenever a reduction goes below what is known, tries
//! each state that can lie there. What is left to do then depends only on the lowest state and on
//! the unfinished reductions, so there are finitely many cases.

use std::collections::HashSet;

use crate::automaton::Arrival;
use crate::glr::{Choices, Parser, Underflow};
use crate::support::Budget;
use crate::{ParseTable, StateId, Symbol, Terminal};

struct Node {
    /// The lowest state that is known.
    state: StateId,
    /// The node of the state above it.
    above: Option<usize>,
    /// By sequence: `None` once it is known to fit.
    unfinished: Vec<Option<Underflow>>,
}

/// Offers `check` the top of each such stack, lowest state first, until it gives a result.
pub(super) fn find<T>(
    table: &ParseTable,
    budget: &Budget,
    arrivals: &[Vec<Arrival>],
    sequences: &[&[Terminal]],
    mut check: impl FnMut(&[StateId]) -> Option<T>,
) -> Option<T> {
    let mut parser = Parser::new(Choices::resolved(table), budget);
    let mut nodes = Vec::new();
    let mut seen = HashSet::new();
    let mut add = |nodes: &mut Vec<Node>, state, above, outcomes: Vec<Vec<Option<Underflow>>>| {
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
            let outcomes = sequences.iter().map(|sequence| try_on(&mut parser, &[state], sequence, 0));
            add(&mut nodes, state, None, outcomes.collect());
        }
    }
    let mut index = 0;
    while let Some(node) = nodes.get(index).filter(|_| !budget.is_spent()) {
        let (state, unfinished) = (node.state, node.unfinished.clone());
        if unfinished.iter().all(Option::is_none) {
            let upwards = std::iter::successors(Some(node), |node| Some(&nodes[node.above?]));
            if let Some(result) = check(&upwards.map(|node| node.state).collect::<Vec<_>>()) {
                return Some(result);
            }
        } else {
            for &Arrival { from, .. } in &arrivals[state.index()] {
                let outcomes = unfinished.iter().zip(sequences).map(|(underflow, sequence)| {
                    let Some(underflow) = *underflow else { return vec![None] };
                    budget.spend(1);
                    match (underflow.pops_left.checked_sub(1), table.target(from, underflow.rule)) {
                        (Some(pops_left), _) => vec![Some(Underflow { pops_left, ..underflow })],
                        (None, Some(target)) => try_on(&mut parser, &[from, target], sequence, underflow.shifted),
                        (None, None) => Vec::new(),
                    }
                });
                add(&mut nodes, from, Some(index), outcomes.collect());
            }
        }
        index += 1;
    }
    None
}

/// What can become of `tokens[shifted..]` on the top of a stack. `None` means that they fit.
fn try_on(parser: &mut Parser<'_>, top: &[StateId], tokens: &[Terminal], shifted: usize) -> Vec<Option<Underflow>> {
    if parser.can_read_on(top, &tokens[shifted..]) {
        return vec![None];
    }
    let underflows = parser.underflows().iter();
    underflows.map(|&underflow| Some(Underflow { shifted: shifted + underflow.shifted, ..underflow })).collect()
}

/// Every way to pick one of each.
fn combinations<T: Copy>(choices: &[Vec<T>]) -> Vec<Vec<T>> {
    choices.iter().fold(vec![Vec::new()], |picks, choices| {
        picks.iter().flat_map(|picked| choices.iter().map(move |&choice| [&picked[..], &[choice]].concat())).collect()
    })
}
