//! Grows the decision tree of one conflict, a token at a time.

use super::followers::{ActionItems, Followers};
use crate::decisions::shift_action;
use crate::support::bits;
use crate::{Action, Conflict, StateId, Terminal};

/// Told of a string of full length that several actions allow. Says whether to go on.
type OnClash<'a> = dyn FnMut(&[u32], &[&ActionItems]) -> bool + 'a;

/// The tree, unless `on_clash` refused a string or the budget ran out.
pub(super) fn grow(
    followers: &Followers<'_>,
    conflict: &Conflict,
    depth: usize,
    on_clash: &mut OnClash<'_>,
) -> Option<Action> {
    let (table, state) = (followers.table, conflict.state);
    let core = table.automaton.core(state);
    let mut choices: Vec<(Action, ActionItems)> = Vec::new();
    if let Some(transition) = core.transition(conflict.terminal.into()).filter(|_| conflict.shift) {
        let action = shift_action(table.automaton, conflict.terminal, table.automaton.targets(state)[transition]);
        choices
            .push((action, followers.advanced(state, transition).map(|(item, slot)| (item.back(1), slot)).collect()));
    }
    for &production in &conflict.reductions {
        let item = table.analysis.items.last_item(production);
        let slot = core.reductions.iter().find(|reduction| reduction.production == production)?.slot;
        choices.push((Action::Reduce(production), vec![(item, slot)]));
    }
    let choices: Vec<_> = choices.iter().collect();
    branch(followers, state, depth, &mut vec![conflict.terminal.0], &choices, on_clash)
}

fn branch(
    followers: &Followers<'_>,
    state: StateId,
    depth: usize,
    string: &mut Vec<u32>,
    choices: &[&(Action, ActionItems)],
    on_clash: &mut OnClash<'_>,
) -> Option<Action> {
    if let [(action, _)] = choices {
        return Some(action.clone());
    }
    if followers.budget.is_spent() {
        return None;
    }
    if string.len() == depth || string.last() == Some(&Terminal::END.0) {
        let actions: Vec<_> = choices.iter().map(|choice| &choice.1).collect();
        return on_clash(string, &actions).then_some(Action::Error);
    }
    let facts = followers.strings.substrings(string);
    let sets: Vec<_> = choices.iter().map(|choice| followers.after(state, &choice.1, string.len(), &facts)).collect();
    let mut possible = sets[0].clone();
    for set in &sets {
        bits::union(&mut possible, set);
    }
    let mut branches = Vec::new();
    for terminal in bits::members(&possible) {
        let left = choices.iter().zip(&sets).filter(|(_, set)| bits::contains(set, terminal));
        let left: Vec<_> = left.map(|(choice, _)| *choice).collect();
        followers.budget.spend(choices.len());
        string.push(terminal);
        branches.push((Terminal(terminal), branch(followers, state, depth, string, &left, on_clash)?));
        string.pop();
    }
    Some(Action::Peek(branches))
}
