//! Applies precedence to every inadequate cell, and makes forks of the conflicts that marks cover.

use super::operators::Operators;
use super::{Action, Conflict, Resolution};
use crate::automaton::{Automaton, Contribution, Lookaheads, Marks, inadequacies};
use crate::{Analysis, Grammar, StateId, Terminal};

/// All the lists are in order of state, then terminal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Decisions {
    /// By state: the action of each inadequate cell. Any other cell has just the action that the
    /// automaton gives it.
    actions: Vec<Vec<(Terminal, Action)>>,
    pub(crate) conflicts: Vec<Conflict>,
    pub(crate) forks: Vec<Conflict>,
    pub(crate) resolutions: Vec<Resolution>,
}

impl Decisions {
    /// Decides by precedence and one token. A conflict gets yacc's choice.
    pub(crate) fn new(grammar: &Grammar, automaton: &Automaton, lookaheads: &Lookaheads) -> Self {
        let mut decisions = Decisions::default();
        for state in automaton.ids() {
            let mut cells = Vec::new();
            for (terminal, inadequacy) in inadequacies(grammar, automaton, lookaheads, state) {
                let outcome = inadequacy.resolve(&|_| true);
                for &index in &outcome.judged {
                    let Contribution { production, verdict, .. } = inadequacy.contributions[index];
                    decisions.resolutions.extend(verdict.map(|verdict| Resolution {
                        state,
                        terminal,
                        production,
                        verdict,
                    }));
                }
                let reductions: Vec<_> =
                    outcome.reductions.iter().map(|&index| inadequacy.contributions[index].production).collect();
                let action = match automaton.target(state, terminal.into()) {
                    _ if outcome.error.is_some() => Action::Error,
                    Some(target) if outcome.shift => shift_action(automaton, terminal, target),
                    _ => Action::Reduce(reductions[0]),
                };
                cells.push((terminal, action));
                if reductions.len() + usize::from(outcome.shift) > 1 {
                    decisions.conflicts.push(Conflict { state, terminal, shift: outcome.shift, reductions });
                }
            }
            decisions.actions.push(cells);
        }
        decisions
    }

    /// Takes out of the conflicts what the order of operators rules out.
    pub(crate) fn bind_operators(&mut self, grammar: &Grammar, analysis: &Analysis, automaton: &Automaton) {
        let Some(mut operators) = Operators::new(grammar, analysis) else { return };
        for conflict in std::mem::take(&mut self.conflicts) {
            let action = self.action_mut(&conflict);
            let Some(narrowed) = operators.narrow(&conflict, automaton).filter(|_| *action != Action::Error) else {
                self.conflicts.push(conflict);
                continue;
            };
            if !narrowed.shift {
                *action = Action::Reduce(narrowed.reductions[0]);
            }
            if narrowed.reductions.len() + usize::from(narrowed.shift) > 1 {
                self.conflicts.push(narrowed);
            }
        }
    }

    /// Takes the conflicts with at most one unmarked action out of `conflicts`, and makes them forks.
    pub(crate) fn fork(&mut self, marks: &Marks) {
        for conflict in std::mem::take(&mut self.conflicts) {
            if !conflict.is_covered(marks) {
                self.conflicts.push(conflict);
                continue;
            }
            let action = self.action_mut(&conflict);
            // `nonassoc` comes first, so the reductions behind its error are never tried.
            if *action != Action::Error {
                let shift = conflict.shift.then(|| action.clone());
                *action = Action::Fork(
                    shift.into_iter().chain(conflict.reductions.iter().copied().map(Action::Reduce)).collect(),
                );
                self.forks.push(conflict);
            }
        }
    }

    /// A state's inadequate cells, in order of terminal.
    pub(crate) fn in_state(&self, state: StateId) -> &[(Terminal, Action)] {
        &self.actions[state.index()]
    }

    /// The action of a cell, if it is inadequate.
    pub(crate) fn action(&self, state: StateId, terminal: Terminal) -> Option<&Action> {
        let cells = self.in_state(state);
        Some(&cells[cells.binary_search_by_key(&terminal, |cell| cell.0).ok()?].1)
    }

    pub(crate) fn action_mut(&mut self, conflict: &Conflict) -> &mut Action {
        let cells = &mut self.actions[conflict.state.index()];
        let index = cells.binary_search_by_key(&conflict.terminal, |cell| cell.0);
        &mut cells[index.expect("a conflict's cell is inadequate")].1
    }
}

/// A shift, or acceptance if it is of the end of input right after a start symbol.
pub(crate) fn shift_action(automaton: &Automaton, terminal: Terminal, target: StateId) -> Action {
    if terminal == Terminal::END && automaton.is_accepting(target) { Action::Accept } else { Action::Shift(target) }
}
