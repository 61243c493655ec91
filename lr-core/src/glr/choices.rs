//! Which actions a parser may take in each cell.

use std::collections::HashMap;

use crate::decisions::shift_action;
use crate::{Action, Conflict, ParseTable, ProductionId, Resolution, StateId, Terminal};

/// A table's actions, and some of those that it has decided against.
#[derive(Clone)]
pub(crate) struct Choices<'t> {
    pub(crate) table: &'t ParseTable,
    follows: Follows,
    restored: HashMap<(StateId, Terminal), Vec<Action>>,
}

/// In which cells several actions are followed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Follows {
    Nothing,
    Forks,
    ForksAndConflicts,
}

impl<'t> Choices<'t> {
    /// What a generated parser does: yacc's choice in a conflict, and every action of a fork.
    pub(crate) fn resolved(table: &'t ParseTable) -> Self {
        Choices { table, follows: Follows::Forks, restored: HashMap::new() }
    }

    /// What a generated parser is sure to do: it stops at a fork, and where it would look further ahead.
    pub(super) fn single(table: &'t ParseTable) -> Self {
        Choices { follows: Follows::Nothing, ..Choices::resolved(table) }
    }

    /// Every action that the declarations leave.
    pub(crate) fn with_conflicts(table: &'t ParseTable) -> Self {
        Choices { follows: Follows::ForksAndConflicts, ..Choices::resolved(table) }
    }

    /// Allows all the actions of a conflict.
    pub(crate) fn follow(&mut self, conflict: &Conflict) {
        if !self.table.is_nonassoc_error(conflict) {
            let actions = self.restored.entry((conflict.state, conflict.terminal)).or_default();
            actions.extend(conflict.reductions.iter().copied().map(Action::Reduce));
        }
    }

    /// Allows both actions that a declaration chose between.
    pub(crate) fn undo(&mut self, resolution: &Resolution) {
        let (state, terminal) = (resolution.state(), resolution.terminal());
        let shift = self.table.target(state, terminal).map(|to| shift_action(&self.table.automaton, terminal, to));
        let actions = self.restored.entry((state, terminal)).or_default();
        actions.extend(shift.into_iter().chain([Action::Reduce(resolution.production())]));
    }

    /// Makes `cell` hold the actions that may be taken in a state, on a terminal.
    pub(super) fn fill(&self, cell: &mut Cell, state: StateId, terminal: Terminal) {
        cell.shift = None;
        cell.reductions.clear();
        let Some(action) = self.table.decisions.action(state, terminal) else {
            self.table.action(state, terminal).iter().for_each(|action| cell.add(action));
            return;
        };
        if self.follows == Follows::Nothing && matches!(action, Action::Fork(_) | Action::Peek(_)) {
            return;
        }
        cell.add(action);
        self.restored.get(&(state, terminal)).into_iter().flatten().for_each(|action| cell.add(action));
        let conflicts = self.table.conflicts();
        if self.follows == Follows::ForksAndConflicts
            && *action != Action::Error
            && let Ok(index) = conflicts.binary_search_by_key(&(state, terminal), |cell| (cell.state, cell.terminal))
        {
            conflicts[index].reductions.iter().for_each(|&production| cell.add(&Action::Reduce(production)));
        }
    }
}

/// The actions of one cell, each once.
#[derive(Default)]
pub(super) struct Cell {
    /// `Shift` or `Accept`.
    pub(super) shift: Option<Action>,
    pub(super) reductions: Vec<ProductionId>,
}

impl Cell {
    fn add(&mut self, action: &Action) {
        match action {
            Action::Shift(_) | Action::Accept => self.shift = Some(action.clone()),
            Action::Reduce(production) if !self.reductions.contains(production) => self.reductions.push(*production),
            Action::Reduce(_) | Action::Error => {}
            // Further tokens only rule out actions that would come to nothing, so all may be tried.
            Action::Peek(branches) => branches.iter().for_each(|branch| self.add(&branch.1)),
            Action::Fork(actions) => actions.iter().for_each(|action| self.add(action)),
        }
    }
}
