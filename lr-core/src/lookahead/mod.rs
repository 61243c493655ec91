//! More than one token of lookahead, for the cells that one token leaves in conflict.
//!
//! No table of k-token strings is ever built. For each conflict, `trees` asks which tokens can
//! come next under each action, and goes deeper only where the answers overlap. That is SLR(k)
//! or LALR(k), depending on whether `followers` consults the automaton. For full LR(k), `lanes`
//! traces each string that is still claimed twice back through the automaton: either one left
//! context allows both actions, and the conflict is real, or splitting states tells them apart.

mod followers;
mod lanes;
mod strings;
mod trees;

use std::cell::Cell;

use followers::{Claim, Followers};
use lanes::Lanes;

use crate::{Action, BuildError, Conflict, Method, Options, ParseTable};

/// The work allowed for one pass over a table's conflicts.
pub(crate) const MAX_STEPS: usize = 20_000_000;

struct Budget(Cell<usize>);

impl Budget {
    fn spend(&self, steps: usize) {
        self.0.set(self.0.get().saturating_sub(steps));
    }

    fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}

/// Settles the conflicts that the table's allowed lookahead can. A cell is settled whole or not
/// at all.
pub(crate) fn deepen(mut table: ParseTable) -> Result<ParseTable, BuildError> {
    if table.options.lookahead == 1 || table.conflicts().is_empty() {
        return Ok(table);
    }
    let may_split = matches!(table.options.method, Method::Lr | Method::Canonical);
    let mut pass = Pass::over(&table, may_split);
    if let Some(split) = pass.lanes.split(&table.automaton, &table.options)? {
        let built = split.with_lookaheads(&table.analysis, &table.options)?;
        table = ParseTable::decide(table.grammar, table.options, table.analysis, built);
        table.lookahead_cut_short = pass.cut_short;
        pass = Pass::over(&table, false);
    }
    table.lookahead_cut_short |= pass.cut_short;
    let decisions = &mut table.decisions;
    for (conflict, tree) in std::mem::take(&mut decisions.conflicts).into_iter().zip(pass.trees) {
        match tree.zip(decisions.place(conflict.state, conflict.terminal)) {
            Some((tree, place)) => decisions.contested[conflict.state.index()][place].1 = tree,
            None => decisions.conflicts.push(conflict),
        }
    }
    Ok(table)
}

/// Whether some lookahead up to the most allowed looks likely to settle a conflict. Far cheaper
/// than building the tables to see. Takes up to a quarter of `steps_left`.
pub(crate) fn may_settle(table: &ParseTable, conflict: &Conflict, steps_left: &mut usize) -> bool {
    let allowed = *steps_left / 4;
    let budget = Budget(Cell::new(allowed));
    let (followers, mut lanes) = (Followers::new(table, &budget, false), Lanes::default());
    let may_settle = (2..=Options::MAX_LOOKAHEAD).any(|depth| {
        let on_clash =
            &mut |string: &[u32], claims: &[&Claim]| lanes.trace(&followers, conflict.state.0, string, claims);
        trees::grow(&followers, conflict, depth, on_clash).is_some()
    });
    *steps_left -= allowed - budget.0.get();
    may_settle
}

struct Pass {
    /// By conflict.
    trees: Vec<Option<Action>>,
    lanes: Lanes,
    cut_short: bool,
}

impl Pass {
    fn over(table: &ParseTable, may_split: bool) -> Pass {
        let budget = Budget(Cell::new(MAX_STEPS));
        let followers = Followers::new(table, &budget, table.options.method == Method::Slr);
        let mut lanes = Lanes::default();
        let mut trees = Vec::new();
        for conflict in table.conflicts() {
            // Conflicts can hide behind a `nonassoc` error, which comes first.
            if table.action(conflict.state, conflict.terminal) == Some(Action::Error) {
                trees.push(None);
                continue;
            }
            let (before, mut needs_split) = (lanes.len(), false);
            let tree = trees::grow(&followers, conflict, table.options.lookahead, &mut |string, claims| {
                needs_split = true;
                may_split && lanes.trace(&followers, conflict.state.0, string, claims)
            });
            if tree.is_none() {
                lanes.truncate(before);
            }
            trees.push(tree.filter(|_| !needs_split));
        }
        Pass { trees, lanes, cut_short: budget.is_spent() }
    }
}
