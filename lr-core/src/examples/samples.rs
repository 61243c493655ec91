//! The sampler, for tools outside this crate.

use super::sampler::{Sampler, Step};
use super::search::Examples;
use crate::{ParseTable, ProductionId, StateId, Terminal};

/// Makes sentences that take chosen actions of one table.
pub struct Samples<'t>(Examples<'t>);

/// An action, and how far the variations on it have got.
pub struct Aim(Sampler);

impl<'t> Samples<'t> {
    /// Prepares the searches.
    pub fn new(table: &'t ParseTable) -> Self {
        Samples(Examples::new(table))
    }

    /// Aims at one of a state's reductions, with `next` after it, or else any terminal.
    pub fn reduction(&self, state: StateId, production: ProductionId, next: Option<Terminal>) -> Aim {
        let items = &self.0.table.analysis.items;
        let step = Step { state, terminal: next.unwrap_or(Terminal::END), item: items.last_item(production) };
        Aim(if next.is_some() { Sampler::new(step, items) } else { Sampler::before_anything(step) })
    }

    /// Aims at each item that shifts a terminal in a state.
    pub fn shifts(&self, state: StateId, terminal: Terminal) -> impl Iterator<Item = Aim> + use<'t> {
        let table = self.0.table;
        let steps = Step::shifts(table, state, terminal);
        steps.map(|step| Aim(Sampler::new(step, &table.analysis.items)))
    }

    /// The next variation, with the index of its entry point. The rules derive it, but the parser may reject it.
    pub fn next(&mut self, Aim(sampler): &mut Aim) -> Option<(usize, Vec<Terminal>)> {
        let sentence = sampler.next(&mut self.0.search(sampler.step.state, sampler.step.terminal))?;
        Some((sentence.start.index(), sentence.terminals))
    }

    /// The work so far.
    pub fn steps(&self) -> usize {
        self.0.steps()
    }
}
