//! The items behind a cell's actions.

use crate::analysis::ItemId;
use crate::examples::{Examples, Step};
use crate::{Conflict, ParseTable, ProductionId, StateId, Terminal};

/// A few of the items that shift a terminal stand for them all.
const MAX_SHIFT_STEPS: usize = 4;
const MAX_RIVALS: usize = 200;

/// The items that shift a conflict's terminal, if shifting is still one of its actions.
pub(super) fn shifting_items(table: &ParseTable, conflict: &Conflict) -> Vec<ItemId> {
    Step::shifts(table, conflict.state, conflict.terminal).filter(|_| conflict.shift).map(|step| step.item).collect()
}

/// The items that have read one operand and can go on with a conflict's terminal, each with the token in it that gives
/// it its precedence.
pub(super) fn shifting_operators(table: &ParseTable, conflict: &Conflict) -> impl Iterator<Item = (ItemId, Terminal)> {
    let (items, first) = (&table.analysis.items, &table.analysis.first);
    let kernel = table.automaton.core(conflict.state).kernel.iter().copied();
    kernel.filter(|&item| items.dot(item) == 1 && first.contains(item.index(), conflict.terminal.0)).filter_map(
        |item| {
            let operator = table.grammar.production(items.production(item)).precedence_terminal()?;
            items.rest(item).contains(&operator.into()).then_some((item, operator))
        },
    )
}

/// Every pair of items that call for different actions, with a reduction first.
pub(super) fn rivals(table: &ParseTable, conflict: &Conflict) -> Vec<[ItemId; 2]> {
    let reducing: Vec<ItemId> = conflict.reductions.iter().map(|&id| table.analysis.items.last_item(id)).collect();
    let shifting = shifting_items(table, conflict);
    let pairs = reducing
        .iter()
        .enumerate()
        .flat_map(|(index, &item)| shifting.iter().chain(&reducing[index + 1..]).map(move |&rival| [item, rival]));
    pairs.take(MAX_RIVALS).collect()
}

/// The steps of a cell's shift, if `shift`, and of some of its reductions.
pub(super) fn steps(
    table: &ParseTable,
    (state, terminal): (StateId, Terminal),
    shift: bool,
    reductions: &[ProductionId],
) -> Vec<Step> {
    let reducing = reductions.iter().map(|&id| table.analysis.items.last_item(id));
    let shifting = Step::shifts(table, state, terminal).take(if shift { MAX_SHIFT_STEPS } else { 0 });
    reducing.map(|item| Step { state, terminal, item }).chain(shifting).collect()
}

/// The steps of all a conflict's actions.
pub(super) fn conflict_steps(table: &ParseTable, conflict: &Conflict) -> Vec<Step> {
    steps(table, (conflict.state, conflict.terminal), conflict.shift, &conflict.reductions)
}

/// The productions whose marks decide whether a reduction is marked in a state: itself, or if it
/// is an unmarked helper's, those that use it there.
pub(super) fn mark_bearers(examples: &mut Examples<'_>, state: StateId, production: ProductionId) -> Vec<ProductionId> {
    let (grammar, items) = (&examples.table.grammar, &examples.table.analysis.items);
    let mut pending = vec![(examples.sets.of_state(state), items.last_item(production))];
    let (mut bearers, mut seen) = (Vec::new(), std::collections::HashSet::new());
    while let Some((states, item)) = pending.pop() {
        let id = items.production(item);
        if !grammar.is_helper(items.lhs(item)) || grammar.production(id).is_fork() {
            bearers.push(id);
        } else if seen.insert((states.0, item)) {
            let states = examples.sets.back(states, items.dot(item));
            pending.extend(examples.sets.parents(states, items.lhs(item)).iter().map(|user| (user.states, user.item)));
        }
    }
    bearers.sort_unstable();
    bearers.dedup();
    bearers
}
