//! Start states as modes.
//!
//! lrlex's stack of states differs from the stack of modes in two ways: the input may end in any state, and
//! popping the last state leads to `INITIAL`. Neither shows if a state always returns to the same one, because
//! `#[switch]` then does for both ways.

use super::lex::{LexFile, LexRule, StateChange};
use crate::remark::Remark;

/// The states that popping this one can lead to.
fn origins(file: &LexFile, state: usize) -> Vec<usize> {
    let entering = file.rules.iter().flat_map(|rule| match rule.change {
        Some(StateChange::Push(target)) if target == state => &rule.states[..],
        Some(StateChange::Replace(target)) if target == state => &[0],
        _ => &[],
    });
    let mut origins: Vec<usize> = entering.copied().chain((state == 0).then_some(0)).collect();
    origins.sort_unstable();
    origins.dedup();
    origins
}

fn is_pushed_in_itself(file: &LexFile, state: usize) -> bool {
    let pushes = |rule: &LexRule| matches!(rule.change, Some(StateChange::Push(target)) if target == state);
    file.rules.iter().any(|rule| pushes(rule) && rule.states.contains(&state))
}

/// The state that this one always returns to, if there is one.
fn only_origin(file: &LexFile, state: usize) -> Option<usize> {
    let [origin] = origins(file, state)[..] else { return None };
    (!is_pushed_in_itself(file, state)).then_some(origin)
}

/// The attribute for what a rule does to the states, in one of its own. `modes` names those after `main`.
pub(super) fn mode_change(file: &LexFile, rule: &LexRule, state: usize, modes: &[String]) -> Option<String> {
    let name = |state: usize| state.checked_sub(1).map_or("main", |index| &modes[index]);
    Some(match (rule.change?, only_origin(file, state)) {
        (StateChange::Push(target), _) if only_origin(file, target).is_none() => format!("#[push({})]", name(target)),
        (StateChange::Pop, None) => "#[pop]".to_owned(),
        (StateChange::Push(target) | StateChange::Replace(target), _) | (StateChange::Pop, Some(target)) => {
            format!("#[switch({})]", name(target))
        }
    })
}

/// What is still different for a state that needs the stack.
pub(super) fn difference(file: &LexFile, rule: &LexRule) -> Option<Remark> {
    let needs_stack =
        |rule: &LexRule| matches!(rule.change, Some(StateChange::Push(target)) if only_origin(file, target).is_none());
    let message = match rule.change? {
        StateChange::Replace(_) if file.rules.iter().any(needs_stack) => {
            "this empties the stack of start states, but `#[switch]` replaces only the top one"
        }
        StateChange::Push(target) if rule.name.is_none() && needs_stack(rule) && rule.states != [target] => {
            "input that ends in the state that this pushes is now an error"
        }
        _ => return None,
    };
    Some(Remark::warning(rule.span.clone(), message))
}
