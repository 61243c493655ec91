//! One state of a table, for the code that goes through all of its cells.

use super::ParseTable;
use crate::analysis::ItemId;
use crate::automaton::Core;
use crate::{Action, Item, Nonterminal, ProductionId, StateId, Symbol, Terminal};

/// A cell's action is its [decided](Self::decided) one if it has that, or else its shift, or else
/// the one reduction that has the terminal as a lookahead.
#[derive(Clone, Copy)]
pub(crate) struct TableRow<'a> {
    table: &'a ParseTable,
    state: StateId,
    core: &'a Core,
    targets: &'a [StateId],
}

impl ParseTable {
    pub(crate) fn row(&self, state: StateId) -> TableRow<'_> {
        TableRow { table: self, state, core: self.automaton.core(state), targets: self.automaton.targets(state) }
    }
}

impl<'a> TableRow<'a> {
    pub(crate) fn kernel(self) -> impl ExactSizeIterator<Item = Item> + 'a {
        self.core.kernel.iter().map(move |&item| self.table.analysis.items.item(item))
    }

    pub(crate) fn kernel_ids(self) -> &'a [ItemId] {
        &self.core.kernel
    }

    /// The symbol on every transition into the state. Start states have none.
    pub(crate) fn accessing_symbol(self) -> Option<Symbol> {
        let analysis = &self.table.analysis;
        self.table.automaton.accessing_symbol(self.state, &analysis.items).map(|symbol| analysis.items.symbol(symbol))
    }

    /// Whether shifting into this state is [`Action::Accept`].
    pub(crate) fn is_accepting(self) -> bool {
        self.table.automaton.is_accepting(self.state)
    }

    /// The number of transitions on terminals, with those that precedence removed.
    #[inline(always)]
    pub(crate) fn shift_count(&self) -> usize {
        self.core.shift_count
    }

    /// One of those transitions. They are in order of terminal.
    #[inline(always)]
    pub(crate) fn shift(&self, index: usize) -> (Terminal, StateId) {
        (Terminal(self.core.symbols[index].0), self.targets[index])
    }

    /// The index of the transition on a terminal.
    pub(crate) fn shift_index(self, terminal: Terminal) -> Option<usize> {
        self.core.transition(terminal.into())
    }

    /// In order of nonterminal.
    pub(crate) fn gotos(self) -> impl ExactSizeIterator<Item = (Nonterminal, StateId)> + 'a {
        let terminal_count = self.table.analysis.items.terminal_count;
        (self.core.shift_count..self.targets.len())
            .map(move |index| (Nonterminal(self.core.symbols[index].0 - terminal_count), self.targets[index]))
    }

    /// In order of production, each with its lookaheads as a set of [`bits`](crate::support::bits).
    pub(crate) fn reductions(self) -> impl ExactSizeIterator<Item = (ProductionId, &'a [u64])> + 'a {
        self.core
            .reductions
            .iter()
            .map(move |reduction| (reduction.production, self.table.lookaheads.of(self.state, reduction.slot)))
    }

    /// The cells in which the automaton allows several actions, in order of terminal.
    pub(crate) fn decided(self) -> &'a [(Terminal, Action)] {
        self.table.decisions.in_state(self.state)
    }
}
