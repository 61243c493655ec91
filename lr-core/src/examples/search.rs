//! Finds examples for the cells of a table: what the searches share.

use super::derivation::Derivation;
use super::state_sets::{StateSet, StateSets};
use super::yields::{Leads, Yields};
use crate::analysis::ItemId;
use crate::glr::Sentence;
use crate::{ParseTable, StateId, Terminal};

/// The two choices of a conflict, each in an input.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    /// The first is a reduction.
    pub(crate) derivations: [Derivation; 2],
    /// Whole inputs, each as its tokens before and after the decision.
    pub(crate) sentences: [[Vec<Terminal>; 2]; 2],
    /// The items around each decision, from the innermost.
    pub(crate) spines: [Vec<ItemId>; 2],
    pub(crate) is_unifying: bool,
}

impl Example {
    /// The first input.
    pub(crate) fn sentence(&self, table: &ParseTable) -> Sentence {
        let outermost = self.spines[0][self.spines[0].len() - 1];
        Sentence { start: table.start_state(outermost), terminals: self.sentences[0].concat() }
    }
}

/// A search around one cell.
pub(crate) struct Search<'a, 't> {
    pub(crate) table: &'t ParseTable,
    pub(crate) yields: &'a Yields<'t>,
    pub(crate) sets: &'a mut StateSets<'t>,
    /// Just the cell's state.
    pub(crate) states: StateSet,
    pub(crate) terminal: Terminal,
    pub(crate) leads: &'a Leads,
}

/// What all the searches in one table share.
pub(crate) struct Examples<'t> {
    pub(crate) table: &'t ParseTable,
    pub(super) yields: Yields<'t>,
    pub(crate) sets: StateSets<'t>,
    /// By terminal, once asked for.
    leads: Vec<Option<Leads>>,
}

impl<'t> Examples<'t> {
    pub(crate) fn new(table: &'t ParseTable) -> Self {
        let leads = table.grammar.terminals().map(|_| None).collect();
        Examples { table, yields: Yields::new(&table.analysis), sets: StateSets::new(table), leads }
    }

    /// The work of all searches so far.
    pub(crate) fn steps(&self) -> usize {
        self.sets.steps
    }

    pub(crate) fn search(&mut self, state: StateId, terminal: Terminal) -> Search<'_, 't> {
        let leads = self.leads[terminal.index()].get_or_insert_with(|| {
            self.sets.steps += self.table.analysis.items.len() / 16;
            self.yields.leads(terminal)
        });
        let states = self.sets.of_state(state);
        Search { table: self.table, yields: &self.yields, sets: &mut self.sets, states, terminal, leads }
    }
}

impl Search<'_, '_> {
    pub(crate) fn example(&self, derivations: [Derivation; 2], whole: &[Derivation; 2]) -> Option<Example> {
        let sentence = |derivation: &Derivation| {
            let [before, after] = derivation.leaves(&self.table.analysis.items);
            Some([self.yields.spell_out(&before)?, self.yields.spell_out(&after)?])
        };
        let sentences = [sentence(&whole[0])?, sentence(&whole[1])?];
        Some(Example {
            derivations,
            spines: whole.each_ref().map(Derivation::spine),
            is_unifying: sentences[0] == sentences[1],
            sentences,
        })
    }

    /// Moves two dots back together until one is at its start. Also gives the tokens passed.
    pub(crate) fn step_back(&mut self, states: StateSet, pair: [ItemId; 2]) -> (StateSet, [ItemId; 2], u32) {
        let items = &self.table.analysis.items;
        let symbols = items.dot(pair[0]).min(items.dot(pair[1]));
        let tokens = self.yields.before[pair[0].index()] - self.yields.before[pair[0].back(symbols).index()];
        (self.sets.back(states, symbols), [pair[0].back(symbols), pair[1].back(symbols)], tokens)
    }

    /// The fewest tokens that a sentence has before an item's dot and around its rule.
    pub(crate) fn outside(&self, item: ItemId) -> u32 {
        self.yields.before[item.index()] + self.yields.around[self.table.analysis.items.lhs(item).index()]
    }

    /// Whether the conflict's terminal can follow an item's rule anywhere.
    pub(crate) fn may_follow(&self, item: ItemId) -> bool {
        let analysis = &self.table.analysis;
        analysis.follow.contains(analysis.items.lhs(item).index(), self.terminal.0)
    }
}
