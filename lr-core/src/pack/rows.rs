//! The table as sparse rows, each with a default.
//!
//! A default reduction on a token that cannot follow never leads to shifting that token, so it
//! only delays the error. The parser undoes such steps before it reports one.

use super::codes::Codes;
use super::labels;
use super::options::PackOptions;
use crate::support::{Interner, NONE, bits};
use crate::{Action, ParseTable, StateId, Symbol, Terminal};

/// An action is a tag in the top bits of a `u32`, above a state, a code or the number of some choices.
pub(super) const SHIFT: u32 = 0;
pub(super) const REDUCE: u32 = 1 << 29;
pub(super) const CHOICES: u32 = 2 << 29;
pub(super) const ACCEPT: u32 = 3 << 29;
pub(super) const ERROR: u32 = 4 << 29;
pub(super) const TAG: u32 = 7 << 29;

pub(super) struct Rows {
    /// Lists of `terminal, action, terminal, action, …`, in no order.
    pub(super) cells: Interner,
    /// Each comes after those that it refers to.
    pub(super) choices: Vec<Choices>,
    pub(super) states: Vec<Row>,
}

/// A cell with several actions.
pub(super) struct Choices {
    /// All that it can come to, with the one that reads the token first.
    pub(super) actions: Vec<u32>,
    /// `terminal, action, …`: what the next token decides. The last is for any other. A fork has none.
    pub(super) branches: Vec<u32>,
}

pub(super) struct Row {
    /// The automaton's state, or for a stand-in the first of those that it stands in for.
    pub(super) state: StateId,
    pub(super) cells: u32,
    pub(super) default: u32,
    /// Nonterminal and target, in order.
    pub(super) gotos: Vec<(u32, u32)>,
    pub(super) accessing_symbol: u32,
    pub(super) labels: Vec<u32>,
    /// In a grammar with forks, the state that this one stands in for; see `units`.
    pub(super) origin: Option<u32>,
}

impl Rows {
    pub(super) fn new(table: &ParseTable, codes: &Codes, options: &PackOptions) -> Self {
        let shifts = table.states().map(|state| match table.row(state).reductions().next() {
            // Reducing a fused production implies shifting its last token.
            Some((only, _)) if (codes.of[only.index()] as usize) < codes.fused_count => REDUCE | codes.of[only.index()],
            _ if table.row(state).is_accepting() => ACCEPT,
            _ => SHIFT | state.0,
        });
        let rows = Rows { cells: Interner::new(), choices: Vec::new(), states: Vec::new() };
        let mut builder = Builder { table, codes, shifts: shifts.collect(), rows, known_choices: Interner::new() };
        for (state, labels) in (0..).zip(labels::by_state(table, &options.labelled)) {
            let row = builder.row(state, labels);
            builder.rows.states.push(row);
        }
        builder.rows
    }

    pub(super) fn choices_of(&self, action: u32) -> &Choices {
        &self.choices[(action & !TAG) as usize]
    }

    /// A state's action on each of `columns` terminals.
    pub(super) fn spread(&self, state: u32, columns: usize) -> Vec<u32> {
        let row = &self.states[state as usize];
        let mut actions = vec![row.default; columns];
        for &[terminal, action] in self.cells.get(row.cells).as_chunks().0 {
            actions[terminal as usize] = action;
        }
        actions
    }
}

struct Builder<'a> {
    table: &'a ParseTable,
    codes: &'a Codes,
    /// By state: the action that shifts into it.
    shifts: Box<[u32]>,
    rows: Rows,
    known_choices: Interner,
}

impl Builder<'_> {
    fn row(&mut self, state: u32, labels: Vec<u32>) -> Row {
        let row = self.table.row(StateId(state));
        let mut cells = vec![0; 2 * row.shift_count()];
        let (pairs, mut index) = (&mut cells[..], 0);
        while index < row.shift_count() {
            let (terminal, target) = row.shift(index);
            pairs[2 * index] = terminal.0;
            pairs[2 * index + 1] = self.shifts[target.index()];
            index += 1;
        }
        let default = self.add_reductions(state, &mut cells);
        Row {
            state: StateId(state),
            cells: self.rows.cells.intern(&cells),
            default,
            gotos: row.gotos().map(|(rule, target)| (rule.0, target.0)).collect(),
            accessing_symbol: match row.accessing_symbol() {
                Some(Symbol::Terminal(terminal)) => terminal.0,
                Some(Symbol::Nonterminal(rule)) => self.table.grammar.terminals().len() as u32 + rule.0,
                None => 0,
            },
            labels,
            origin: None,
        }
    }

    /// Adds the reductions and the decided cells to a state's shifts. Returns the default.
    fn add_reductions(&mut self, state: u32, cells: &mut Vec<u32>) -> u32 {
        let row = self.table.row(StateId(state));
        let mut reductions: Vec<(u32, Vec<u64>)> = Vec::new();
        for (production, lookaheads) in row.reductions() {
            let action = REDUCE | self.codes.of[production.index()];
            reductions.push((action, lookaheads.to_vec()));
        }
        for (terminal, action) in row.decided() {
            let action = self.action(action);
            let mut reduces = false;
            for (reduction, terminals) in &mut reductions {
                if *reduction == action {
                    reduces = true;
                } else {
                    bits::remove(terminals, terminal.0);
                }
            }
            let own = if reduces { NONE } else { action };
            match row.shift_index(*terminal) {
                Some(index) => cells[2 * index + 1] = own,
                None => cells.extend([terminal.0, own]),
            }
        }
        if !row.decided().is_empty() {
            *cells = cells.as_chunks::<2>().0.iter().filter(|cell| cell[1] != NONE).flatten().copied().collect();
        }
        // As in yacc, a state that can shift `error` does not reduce its way past that chance.
        let recovers = row.shift_index(Terminal::ERROR).is_some();
        let (mut default, mut most) = (ERROR, 0);
        for (action, terminals) in &reductions {
            if !recovers && bits::count(terminals) > most {
                (default, most) = (*action, bits::count(terminals));
            }
        }
        for (action, terminals) in reductions.iter().filter(|reduction| reduction.0 != default) {
            for terminal in bits::members(terminals) {
                cells.extend([terminal, *action]);
            }
        }
        default
    }

    fn action(&mut self, action: &Action) -> u32 {
        match action {
            Action::Shift(state) => self.shifts[state.index()],
            Action::Reduce(production) => REDUCE | self.codes.of[production.index()],
            Action::Accept => ACCEPT,
            Action::Error => ERROR,
            Action::Fork(actions) => {
                let actions = actions.iter().map(|action| self.action(action)).collect();
                self.choices(Choices { actions, branches: Vec::new() })
            }
            Action::Peek(branches) => {
                let branches: Vec<_> =
                    branches.iter().map(|(terminal, action)| (terminal.0, self.action(action))).collect();
                let mut actions = Vec::new();
                for (_, action) in &branches {
                    let is_nested = action & TAG == CHOICES;
                    actions.extend(if is_nested {
                        &self.rows.choices_of(*action).actions[..]
                    } else {
                        std::slice::from_ref(action)
                    });
                }
                // Shifts have the lowest numbers, and then fused productions.
                actions.sort_unstable();
                actions.dedup();
                // The parser checks each token before it acts on it, so any branch may be the default.
                let default = most_common(branches.iter().map(|branch| branch.1).collect()).unwrap_or(ERROR);
                let branches = branches.into_iter().filter(|branch| branch.1 != default).chain([(0, default)]);
                actions.extend(actions.is_empty().then_some(ERROR));
                self.choices(Choices { actions, branches: branches.flat_map(<[u32; 2]>::from).collect() })
            }
        }
    }

    fn choices(&mut self, choices: Choices) -> u32 {
        let number = self.known_choices.intern(&[&choices.actions[..], &[NONE], &choices.branches].concat());
        if number as usize == self.rows.choices.len() {
            self.rows.choices.push(choices);
        }
        CHOICES | number
    }
}

pub(super) fn most_common(mut values: Vec<u32>) -> Option<u32> {
    values.sort_unstable();
    values.chunk_by(|one, other| one == other).max_by_key(|run| run.len()).map(|run| run[0])
}
