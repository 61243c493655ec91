//! Finds examples for one conflict: what the two searches share.

use super::derivation::Derivation;
use super::enclose::Side;
use super::places::Places;
use super::yields::{Leads, Yields};
use crate::{Conflict, ParseTable, Terminal};

/// The two choices of a conflict, each in an input.
#[derive(Clone, Debug)]
pub(super) struct Example {
    /// The first is a reduction.
    pub(super) derivations: [Derivation; 2],
    /// Whole inputs, each as its tokens before and after the decision.
    pub(super) sentences: [[Vec<Terminal>; 2]; 2],
    /// The items around each decision, from the innermost.
    pub(super) spines: [Vec<u32>; 2],
    pub(super) is_unifying: bool,
}

pub(super) struct Search<'a, 't> {
    pub(super) table: &'t ParseTable,
    pub(super) yields: &'a Yields<'t>,
    pub(super) places: &'a mut Places<'t>,
    /// The conflict's.
    pub(super) place: u32,
    pub(super) terminal: Terminal,
    pub(super) leads: Leads,
}

impl<'a, 't> Search<'a, 't> {
    pub(super) fn new(
        table: &'t ParseTable,
        yields: &'a Yields<'t>,
        places: &'a mut Places<'t>,
        conflict: &Conflict,
    ) -> Self {
        let (place, terminal) = (places.of_state(conflict.state.0), conflict.terminal);
        Search { table, yields, places, place, terminal, leads: yields.leads(terminal) }
    }

    /// Two inputs that agree up to the decision. Both go on with the conflict's terminal, if
    /// `is_real` promises that they can. If they turn out to be one input, that shows an ambiguity.
    pub(super) fn contrast(&mut self, rivals: [u32; 2], is_real: bool) -> Option<Example> {
        let items = &self.table.analysis.items;
        let reduces = rivals.map(|item| items.rest(item).is_empty());
        let wishes = [[true, true], [true, false], [false, true], [false, false]];
        wishes.into_iter().skip(usize::from(!is_real)).filter(|wish| reduces[1] || !wish[1]).find_map(|wish| {
            let sides = [0, 1].map(|side| Side { item: rivals[side], needs_terminal: wish[side] });
            let mut derivations = rivals.map(|item| Derivation::new(items, item));
            if !self.enclose(self.place, sides, &mut derivations) {
                return None;
            }
            let mut example = self.example(derivations.clone(), &derivations)?;
            Derivation::focus(&mut example.derivations);
            Some(example)
        })
    }

    pub(super) fn example(&self, derivations: [Derivation; 2], whole: &[Derivation; 2]) -> Option<Example> {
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
    pub(super) fn step_back(&mut self, place: u32, pair: [u32; 2]) -> (u32, [u32; 2], u32) {
        let items = &self.table.analysis.items;
        let symbols = items.dot(pair[0]).min(items.dot(pair[1]));
        let tokens = self.yields.before[pair[0] as usize] - self.yields.before[(pair[0] - symbols) as usize];
        (self.places.back(place, symbols), [pair[0] - symbols, pair[1] - symbols], tokens)
    }

    /// The fewest tokens that a sentence has before an item's dot and around its rule.
    pub(super) fn outside(&self, item: u32) -> u32 {
        self.yields.before[item as usize] + self.yields.around[self.table.analysis.items.lhs[item as usize] as usize]
    }

    /// Whether the conflict's terminal can follow an item's rule anywhere.
    pub(super) fn may_follow(&self, item: u32) -> bool {
        let analysis = &self.table.analysis;
        analysis.follow.contains(analysis.items.lhs[item as usize] as usize, self.terminal.0)
    }
}
