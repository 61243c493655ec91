//! Rebuilds the tables with some changes, and sees which conflicts have gone.

use std::collections::HashSet;
use std::rc::Rc;

use super::limits::Limits;
use super::{Change, ChangedGrammar, Notation};
use crate::automaton::CoreId;
use crate::support::{Budget, bits};
use crate::{Conflict, Method, Options, ParseTable, ProductionId, StateId, Terminal};

/// Finding which states to split for a reduce/reduce conflict takes about as long as this many transitions.
const TRANSITIONS_PER_SPLIT: usize = 100;
/// With more such conflicts that time has no useful bound, so trials use LALR, which only has more conflicts.
const MAX_SPLITS: usize = 200;
/// Listing and comparing a conflict takes about as long as this many transitions.
const TRANSITIONS_PER_CONFLICT: usize = 2;
const MANY_CONFLICTS: usize = 200;
/// Deciding again on the same automaton is at least so many times cheaper than building it.
const REDECIDING_SPEEDUP: usize = 16;

/// A reduction is paired with so many later ones, which keeps a huge cell from costing its square.
const MAX_PAIRED_REDUCTIONS: usize = 8;

/// What identifies a conflict in another automaton: a terminal, a reduction, and a later reduction or the shift.
type Rivalry = (Terminal, ProductionId, Option<ProductionId>);

pub(super) struct Trials<'t> {
    pub(super) table: &'t ParseTable,
    pub(super) notation: &'t dyn Notation,
    /// How many groups are still to be explained, each of which may need a trial.
    pub(super) groups_left: usize,
    /// Of one rebuild, in transitions.
    cost: usize,
    /// The same for deciding again on the old automaton.
    redeciding_cost: usize,
    budget: Budget,
    uses_lalr: bool,
    rivalries: HashSet<Rivalry>,
    /// All groups share these.
    by_options: Vec<(Options, Option<Rc<Trial>>)>,
}

/// The tables after some changes.
pub(super) struct Trial {
    pub(super) changes: Vec<Change>,
    pub(super) changed: ChangedGrammar,
    pub(super) table: ParseTable,
    /// Whether it has the old automaton, or that of LALR. Minimal LR might have split more states, to accept more.
    pub(super) may_lack_splits: bool,
    /// Those that are left, by the productions' origins.
    rivalries: HashSet<Rivalry>,
    /// The old table's cells that still have a conflict, if states can be compared.
    old_cells_left: Option<HashSet<(StateId, Terminal)>>,
}

impl<'t> Trials<'t> {
    pub(super) fn new(table: &'t ParseTable, notation: &'t dyn Notation, limits: Limits) -> Self {
        let size = table.automaton.transition_count() + table.analysis.items.len();
        let splits = if table.options.method == Method::Lr { table.reduce_reduce_count() } else { 0 };
        let (uses_lalr, listing) =
            (table.is_unsplit || splits > MAX_SPLITS, TRANSITIONS_PER_CONFLICT * table.conflicts().len());
        let cost = size + listing + if uses_lalr { 0 } else { TRANSITIONS_PER_SPLIT * splits };
        let redeciding_cost = size / REDECIDING_SPEEDUP + listing;
        // However large the grammar, there is room for one trial.
        let budget = Budget::new(limits.transitions.max(cost));
        let lalr = uses_lalr.then(|| ParseTable::build(&table.grammar, table.options.with_method(Method::Lalr)).ok());
        let rivalries = rivalries(lalr.flatten().as_ref().unwrap_or(table), &|id| id);
        Trials {
            table,
            notation,
            groups_left: 0,
            cost,
            redeciding_cost,
            budget,
            uses_lalr,
            rivalries,
            by_options: Vec::new(),
        }
    }

    /// Whether there is room for trials that would only be nice to have.
    pub(super) fn are_cheap(&self) -> bool {
        self.budget.left() > (10 + self.groups_left.min(50)) * self.cost
    }

    /// Whether there may well be several faults, which no one fix can be blamed for leaving.
    pub(super) fn has_many_conflicts(&self) -> bool {
        self.table.conflicts().len() > MANY_CONFLICTS
    }

    /// Whether `rebuild` gives the tables that the user would get.
    pub(super) fn are_exact(&self) -> bool {
        !self.uses_lalr
    }

    /// Tries changes that the user can write, and returns the trial if they remove all of `conflicts` and add none.
    ///
    /// With `is_lenient`, changes that reduce a large number of conflicts may add some that involve their new token:
    /// the `'+'` put back into `Expr = Expr Expr` still needs a precedence.
    pub(super) fn attempt(&mut self, conflicts: &[&Conflict], changes: Vec<Change>, is_lenient: bool) -> Option<Trial> {
        if changes.is_empty()
            || !changes.iter().all(|change| matches!(change, Change::Separate(_)) || self.notation.allows(change))
        {
            return None;
        }
        // Which states are split only matters to a cell that can have several reductions.
        let keeps_states = !self.are_cheap()
            && !changes.iter().any(Change::reshapes)
            && conflicts.iter().all(|conflict| self.is_lone_reduction(conflict));
        let trial = self.run(changes, keeps_states)?;
        let (grammar, has_fewer) = (&self.table.grammar, trial.rivalries.len() < self.rivalries.len());
        let has_new_token = |id: ProductionId| trial.changes.iter().any(|change| change.adds_token_to() == Some(id));
        let is_excused = |&(terminal, reduced, rival): &Rivalry| {
            has_fewer && (terminal.index() >= grammar.terminals().len() || rival.is_none() && has_new_token(reduced))
        };
        let is_fix = conflicts.iter().all(|conflict| trial.has_removed(conflict))
            && trial
                .rivalries
                .difference(&self.rivalries)
                .all(|rivalry| is_lenient && self.has_many_conflicts() && is_excused(rivalry));
        is_fix.then_some(trial)
    }

    /// Builds new tables from the start, unless the budget is spent.
    pub(super) fn rebuild(&mut self, changes: Vec<Change>) -> Option<Trial> {
        self.run(changes, false)
    }

    /// The tables with another method or lookahead.
    pub(super) fn with_options(&mut self, changes: Vec<Change>) -> Option<Rc<Trial>> {
        let options = self.options(&changes);
        if let Some((_, known)) = self.by_options.iter().find(|known| known.0 == options) {
            return known.clone();
        }
        let trial = self.run(changes, options.method == self.table.options.method).map(Rc::new);
        self.by_options.push((options, trial.clone()));
        trial
    }

    fn options(&self, changes: &[Change]) -> Options {
        changes.iter().fold(self.table.options, |options, change| match *change {
            Change::Method(method) => options.with_method(method),
            Change::Lookahead(tokens) => options.with_lookahead(tokens),
            _ => options,
        })
    }

    fn run(&mut self, changes: Vec<Change>, keeps_states: bool) -> Option<Trial> {
        let cost = if keeps_states { self.redeciding_cost } else { self.cost };
        // A full rebuild leaves room for each later group to try a declaration.
        let reserve = if keeps_states { 0 } else { self.groups_left.min(200) * self.redeciding_cost };
        if self.budget.left() < cost + reserve {
            return None;
        }
        let (changed, options) = (ChangedGrammar::new(self.notation, &changes)?, self.options(&changes));
        self.budget.spend(cost);
        let grammar = changed.grammar();
        let table = match keeps_states {
            true => self.table.redecide(grammar, options),
            false => {
                ParseTable::build(grammar, if self.uses_lalr { options.with_method(Method::Lalr) } else { options })
            }
        };
        let table = table.ok()?;
        Some(Trial {
            rivalries: rivalries(&table, &|id| changed.origin(id)),
            old_cells_left: (!changes.iter().any(Change::reshapes)).then(|| cells_left(self.table, &table)),
            may_lack_splits: keeps_states || self.uses_lalr,
            changes,
            changed,
            table,
        })
    }

    fn is_lone_reduction(&self, conflict: &Conflict) -> bool {
        let reductions = self.table.row(conflict.state).reductions();
        reductions.filter(|(_, lookaheads)| bits::contains(lookaheads, conflict.terminal.0)).count() == 1
    }
}

impl Trial {
    /// Whether a conflict of the old table has gone.
    pub(super) fn has_removed(&self, conflict: &Conflict) -> bool {
        match &self.old_cells_left {
            Some(cells) => !cells.contains(&(conflict.state, conflict.terminal)),
            None => rivalries_of(conflict, &|id| id).iter().all(|rivalry| !self.rivalries.contains(rivalry)),
        }
    }

    pub(super) fn conflicts_left(&self) -> (usize, usize) {
        (self.table.shift_reduce_count(), self.table.reduce_reduce_count())
    }
}

fn rivalries(table: &ParseTable, origin: &dyn Fn(ProductionId) -> ProductionId) -> HashSet<Rivalry> {
    table.conflicts().iter().flat_map(|conflict| rivalries_of(conflict, origin)).collect()
}

fn rivalries_of(conflict: &Conflict, origin: &dyn Fn(ProductionId) -> ProductionId) -> Vec<Rivalry> {
    let (reductions, mut found) = (&conflict.reductions, Vec::new());
    for (index, &id) in reductions.iter().enumerate() {
        let later = reductions[index + 1..].iter().take(MAX_PAIRED_REDUCTIONS).map(|&other| Some(origin(other)));
        found.extend(later.chain(conflict.shift.then_some(None)).map(|rival| (conflict.terminal, origin(id), rival)));
    }
    found
}

/// The conflicts of `old` that `new`, which has the same productions, has after the same input.
fn cells_left(old: &ParseTable, new: &ParseTable) -> HashSet<(StateId, Terminal)> {
    let cell = |table: &ParseTable, conflict: &Conflict| (table.automaton.core_id(conflict.state), conflict.terminal);
    let in_cores: HashSet<(CoreId, Terminal)> = new.conflicts().iter().map(|conflict| cell(new, conflict)).collect();
    let suspects = old.conflicts().iter().filter(|conflict| in_cores.contains(&cell(old, conflict)));
    let in_states: HashSet<_> = new.conflicts().iter().map(|conflict| (conflict.state, conflict.terminal)).collect();
    let counterparts = if in_cores.is_empty() { Vec::new() } else { old.automaton.counterparts(&new.automaton) };
    let is_left = |conflict: &&Conflict| {
        counterparts[conflict.state.index()].iter().any(|&state| in_states.contains(&(state, conflict.terminal)))
    };
    suspects.filter(is_left).map(|conflict| (conflict.state, conflict.terminal)).collect()
}
