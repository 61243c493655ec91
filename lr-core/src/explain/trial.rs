//! Applies changes to a grammar, rebuilds its tables, and looks for a group's conflicts.

use std::rc::Rc;

use super::groups::Group;
use super::{Change, Notation, inline};
use crate::support::bits;
use crate::{Action, Conflict, Grammar, Item, Options, ParseTable, Precedence, ProductionId, Symbol};

/// How much rebuilding all explanations may do, in transitions of the automata built. This allows
/// hundreds of trials for most languages, and a few for the very largest.
const MAX_TRANSITIONS: usize = 2_000_000;
/// Finding which states to split for a reduce/reduce conflict takes about as long as this many.
const TRANSITIONS_PER_CONFLICT: usize = 100;

/// Changes that have been seen to remove a group of conflicts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub(super) changes: Vec<Change>,
    /// Whether the explained conflict became a shift. `None` if both choices remain possible.
    pub(super) shifts: Option<bool>,
}

impl Fix {
    /// What to change, in order.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }
}

pub(super) struct Trials<'t> {
    table: &'t ParseTable,
    notation: &'t dyn Notation,
    cost: usize,
    spent: usize,
    /// For asking whether more lookahead is worth a trial.
    pub(super) lookahead_steps_left: usize,
    /// The tables for other options, which all groups share.
    by_options: Vec<(Options, Option<Rc<ParseTable>>)>,
}

impl<'t> Trials<'t> {
    pub(super) fn new(table: &'t ParseTable, notation: &'t dyn Notation) -> Self {
        let transitions: usize = table.automaton.states.iter().map(|state| state.targets.len()).sum();
        Trials {
            table,
            notation,
            cost: transitions + table.analysis.items.len() + TRANSITIONS_PER_CONFLICT * table.reduce_reduce_count(),
            spent: 0,
            lookahead_steps_left: crate::lookahead::MAX_STEPS,
            by_options: Vec::new(),
        }
    }

    /// Whether there is room for trials that would only be nice to have.
    pub(super) fn are_cheap(&self) -> bool {
        self.spent + 20 * self.cost < MAX_TRANSITIONS
    }

    /// Tries changes to the grammar itself.
    pub(super) fn attempt(&mut self, group: &Group<'_>, changes: Vec<Change>) -> Option<Fix> {
        if !changes.iter().all(|change| self.notation.allows(change)) {
            return None;
        }
        let mut grammar = self.table.grammar.clone();
        let mut origins: Vec<ProductionId> = grammar.productions().collect();
        let mut is_reshaped = false;
        for change in &changes {
            match change {
                Change::Inline(rule) => {
                    let (inlined, sources) = inline::inline(&grammar, *rule)?;
                    (grammar, origins) = (inlined, sources.iter().map(|source| origins[source.index()]).collect());
                    is_reshaped = true;
                }
                Change::Tighten(chosen) => {
                    let is_chosen = |id: &&_| self.notation.alternative(**id) == self.notation.alternative(*chosen);
                    grammar = tightened(&grammar, &group.leaks.iter().filter(is_chosen).copied().collect::<Vec<_>>());
                    is_reshaped = true;
                }
                _ => grammar = self.declare(&grammar, &origins, change),
            }
        }
        // Which states are split only matters to a cell that can have several reductions.
        let keeps_states = !is_reshaped && group.conflicts.iter().all(|conflict| self.is_lone_reduction(conflict));
        let rebuilt = self.rebuild(&grammar, self.table.options, keeps_states)?;
        let is_gone = if is_reshaped {
            self.is_gone_from_reshaped(group, &rebuilt, &origins)
        } else {
            !group.conflicts.iter().copied().any(survivors(self.table, &rebuilt))
        };
        let explained = group.conflicts[0];
        let mut decisions = rebuilt.resolutions().iter().filter(|resolution| {
            resolution.terminal() == explained.terminal
                && explained.reductions.contains(&origins[resolution.production().index()])
        });
        let shifts = decisions.next().map(|resolution| {
            !matches!(rebuilt.action(resolution.state(), resolution.terminal()), Some(Action::Reduce(_)))
        });
        is_gone.then_some(Fix { changes, shifts })
    }

    /// Keeps the conflicts that go when the group's leaks are closed, unless they are only the leaks' own.
    pub(super) fn keep_leaked(&mut self, group: &mut Group<'_>) {
        let is_gone = self.gone_from(tightened(&self.table.grammar, &group.leaks));
        let is_own = |conflict: &&Conflict| group.leaks.contains(&conflict.reductions[0]);
        group
            .conflicts
            .retain(|conflict| is_own(conflict) || is_gone.as_ref().is_some_and(|is_gone| is_gone(conflict)));
        if group.conflicts.iter().all(is_own) {
            group.conflicts.clear();
        }
    }

    /// Tells which conflicts go with a new token in a joint.
    pub(super) fn separating(&mut self, joint: Item) -> Option<impl Fn(&Conflict) -> bool + use<>> {
        let (grammar, alternative) = (&self.table.grammar, self.notation.alternative(joint.production));
        let around = |rhs: &[Symbol], dot: usize| (rhs[dot - 1], rhs.get(dot).copied());
        let pair = around(grammar.production(joint.production).rhs(), joint.dot());
        let mut builder = grammar.to_builder();
        let separator = builder.terminal("separator").into();
        for id in grammar.productions().filter(|&id| self.notation.alternative(id) == alternative) {
            let old = grammar.production(id).rhs();
            for dot in (1..=old.len()).rev().filter(|&dot| around(old, dot) == pair) {
                builder.rhs_mut(id).insert(dot, separator);
            }
        }
        self.gone_from(builder.build())
    }

    /// Tells which conflicts a grammar no longer has, if its productions are numbered as before.
    fn gone_from(&mut self, grammar: Grammar) -> Option<impl Fn(&Conflict) -> bool + use<>> {
        let left = stakes(&mut self.rebuild(&grammar, self.table.options, false)?.conflicts().iter());
        Some(move |conflict: &Conflict| {
            conflict.reductions.iter().all(|id| left.binary_search(&(id.index(), conflict.terminal.index())).is_err())
        })
    }

    fn declare(&self, grammar: &Grammar, origins: &[ProductionId], change: &Change) -> Grammar {
        let mut builder = grammar.to_builder();
        match change {
            Change::Precedence(associativity, terminals) => {
                let levels = grammar.terminals().filter_map(|terminal| grammar.precedence(terminal));
                let level = levels.map(|precedence| precedence.level().saturating_add(1)).max().unwrap_or(0);
                terminals
                    .iter()
                    .for_each(|&terminal| builder.precedence(terminal, Precedence::new(level, *associativity)));
            }
            Change::PreferShift(chosen, terminals) => {
                for (production, &origin) in grammar.productions().zip(origins) {
                    if grammar.production(production).lhs() != grammar.accept()
                        && self.notation.alternative(origin) == self.notation.alternative(*chosen)
                    {
                        terminals.iter().for_each(|&terminal| builder.prefer_shift(production, terminal));
                    }
                }
            }
            _ => {}
        }
        builder.build()
    }

    /// The table with another method or lookahead.
    pub(super) fn with_options(&mut self, changes: &[Change]) -> Option<Rc<ParseTable>> {
        let options = changes.iter().fold(self.table.options, |options, change| match *change {
            Change::Method(method) => options.with_method(method),
            Change::Lookahead(tokens) => options.with_lookahead(tokens),
            _ => options,
        });
        if let Some((_, known)) = self.by_options.iter().find(|known| known.0 == options) {
            return known.clone();
        }
        let rebuilt =
            self.rebuild(&self.table.grammar, options, options.method == self.table.options.method).map(Rc::new);
        self.by_options.push((options, rebuilt.clone()));
        rebuilt
    }

    fn is_lone_reduction(&self, conflict: &Conflict) -> bool {
        let reductions = self.table.automaton.core(conflict.state.0).reductions.iter();
        reductions
            .filter(|reduction| {
                bits::contains(self.table.lookaheads.of(conflict.state.0, reduction.slot), conflict.terminal.0)
            })
            .count()
            == 1
    }

    fn rebuild(&mut self, grammar: &Grammar, options: Options, keeps_states: bool) -> Option<ParseTable> {
        let cost = if keeps_states { self.cost / 8 } else { self.cost };
        // The first trial is always allowed.
        if self.spent > 0 && self.spent + cost > MAX_TRANSITIONS {
            return None;
        }
        self.spent += cost;
        if keeps_states { self.table.redecide(grammar, options) } else { ParseTable::build(grammar, options) }.ok()
    }

    /// With other productions, all that may be left is what other groups had already.
    fn is_gone_from_reshaped(&self, group: &Group<'_>, rebuilt: &ParseTable, origins: &[ProductionId]) -> bool {
        let (old, own) = (stakes(&mut self.table.conflicts().iter()), stakes(&mut group.conflicts.iter().copied()));
        stakes(&mut rebuilt.conflicts().iter()).into_iter().all(|(production, terminal)| {
            let stake = (origins[production].index(), terminal);
            old.binary_search(&stake).is_ok() && own.binary_search(&stake).is_err()
        })
    }
}

/// Each reduction in conflict, with its terminal, in order.
fn stakes(conflicts: &mut dyn Iterator<Item = &Conflict>) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for conflict in conflicts {
        pairs.extend(conflict.reductions.iter().map(|id| (id.index(), conflict.terminal.index())));
    }
    pairs.sort_unstable();
    pairs
}

fn tightened(grammar: &Grammar, productions: &[ProductionId]) -> Grammar {
    let mut builder = grammar.to_builder();
    for &id in productions {
        builder.rhs_mut(id).pop();
        builder.rhs_mut(id).push(grammar.production(id).lhs().into());
    }
    builder.build()
}

/// Tells which conflicts of `table` are also in `rebuilt`, which has the same productions, so that
/// states with the same core correspond.
pub(super) fn survivors<'a>(table: &'a ParseTable, rebuilt: &ParseTable) -> impl Fn(&Conflict) -> bool + use<'a> {
    let cell = |table: &ParseTable, conflict: &Conflict| {
        (table.automaton.states[conflict.state.index()].core as usize, conflict.terminal.index())
    };
    let mut cells: Vec<_> = rebuilt.conflicts().iter().map(|conflict| cell(rebuilt, conflict)).collect();
    cells.sort_unstable();
    move |conflict| cells.binary_search(&cell(table, conflict)).is_ok()
}
