//! Finds where a fix overrules the precedence that two operators already have.
//!
//! ```text
//! left "+"; left "*";
//! E = Num | E Tag? "+" E | E Tag? "*" E
//! ```
//!
//! After `1 + 2` the parser must choose at a `Tag`, before it sees the operator. Any one choice is wrong for one of them.

use std::collections::HashMap;

use super::Tester;
use crate::analysis::ItemId;
use crate::examples::Derivation;
use crate::explain::trial::Trial;
use crate::explain::{Change, cells};
use crate::{Conflict, Resolution, Terminal, Verdict};

impl Tester<'_> {
    /// The tokens of two operators and their operands, which the trial would group wrongly.
    pub(super) fn regrouped_phrase(&mut self, trial: &Trial, conflicts: &[&Conflict]) -> Option<Vec<Terminal>> {
        if trial.changes.iter().any(Change::reshapes) {
            return None;
        }
        let table = self.trials.table;
        let cell = |choice: &Resolution| (choice.production(), choice.terminal());
        let choices: HashMap<_, _> = trial.table.resolutions().iter().map(|own| (cell(own), own.verdict())).collect();
        conflicts.iter().find_map(|conflict| {
            let reduced = conflict.reductions[0];
            let shifts =
                matches!(choices.get(&(reduced, conflict.terminal))?, Verdict::Shift | Verdict::PreferredShift);
            let overruled = cells::shifting_operators(table, conflict).find(|&(_, operator)| {
                table.grammar.verdict(reduced, operator) == Some(if shifts { Verdict::Reduce } else { Verdict::Shift })
            });
            self.phrase(conflict, overruled?.0)
        })
    }

    /// The shortest tokens of a conflict's reduction, and then of the rest of `item`.
    fn phrase(&mut self, conflict: &Conflict, item: ItemId) -> Option<Vec<Terminal>> {
        let search = self.examples.search(conflict.state, conflict.terminal);
        let items = &search.table.analysis.items;
        let mut derivation = Derivation::new(items, item);
        derivation.lead(items, search.leads, item);
        let [_, rest] = derivation.leaves(items);
        search.yields.spell_out(&[items.read(items.last_item(conflict.reductions[0])), &rest].concat())
    }
}
