//! Sentences that take one action: first the shortest, and then variations on it.
//!
//! A variation puts the action into another context, or picks other alternatives than the shortest
//! for a few rules. The picks are pseudo-random from a fixed seed, so the results never change.

use super::enclose::{Move, Rest, Side};
use super::search::Search;
use super::state_sets::StateSet;
use crate::analysis::{ItemId, Items, SymbolId};
use crate::glr::Sentence;
use crate::support::NONE;
use crate::{ParseTable, StateId, Terminal};

/// Longer sentences would teach nothing.
const MAX_EXPANSIONS: usize = 1_000;
const MAX_CONTEXT_STEPS: usize = 3_000;
const SAMPLES_PER_CONTEXT: usize = 4;

/// One action of a cell, as an item that calls for it.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) state: StateId,
    pub(crate) terminal: Terminal,
    pub(crate) item: ItemId,
}

impl Step {
    /// One for each item of a state that has the terminal after its dot.
    pub(crate) fn shifts(table: &ParseTable, state: StateId, terminal: Terminal) -> impl Iterator<Item = Step> {
        let shifted = table.target(state, terminal).into_iter().flat_map(|to| &table.automaton.core(to).kernel);
        shifted.map(move |item| Step { state, terminal, item: item.back(1) })
    }
}

pub(super) struct Sampler {
    pub(super) step: Step,
    /// Whether the context must supply the step's terminal.
    needs_terminal: bool,
    /// Ways from the step's item out to a start symbol.
    contexts: Vec<Vec<Move>>,
    samples: usize,
    /// How many rules the last sentence had a choice at.
    choices: usize,
    random: u64,
}

/// What is left to write of a sentence.
#[derive(Clone, Copy)]
enum Part {
    Symbol(SymbolId),
    /// A node that must begin with the step's terminal.
    Leading(usize),
}

impl Sampler {
    pub(super) fn new(step: Step, items: &Items) -> Self {
        Sampler { needs_terminal: items.rest(step.item).is_empty(), ..Sampler::before_anything(step) }
    }

    /// Any terminal may follow the step's production.
    pub(super) fn before_anything(step: Step) -> Self {
        Sampler {
            step,
            needs_terminal: false,
            contexts: Vec::new(),
            samples: 0,
            choices: 1,
            random: step.item.0.into(),
        }
    }

    /// The next sentence. It is one of the rules, which precedence may yet reject.
    pub(super) fn next(&mut self, search: &mut Search<'_, '_>) -> Option<Sentence> {
        let turn = self.samples;
        self.samples += 1;
        search.sets.steps += 1;
        if turn.is_multiple_of(SAMPLES_PER_CONTEXT)
            && let Some(context) = self.new_context(search)
        {
            self.contexts.push(context);
        }
        let context = self.contexts.last()?.clone();
        self.write(search, &context, turn % SAMPLES_PER_CONTEXT)
    }

    /// Knuth's linear congruential generator.
    fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.random >> 33) as usize % bound
    }

    /// Keeps the inner part of a known context, takes any parent there, and then the shortest way out.
    fn new_context(&mut self, search: &mut Search<'_, '_>) -> Option<Vec<Move>> {
        let start = (search.states, Side { item: self.step.item, needs_terminal: self.needs_terminal });
        let after = |moves: &[Move]| -> (StateSet, Side) {
            moves.last().map_or(start, |last| (last.parent.states, last.side()))
        };
        let mut moves = Vec::new();
        if !self.contexts.is_empty() {
            let known = self.below(self.contexts.len());
            let kept = self.below(self.contexts[known].len().max(1));
            moves.extend_from_slice(&self.contexts[known][..kept]);
            let (states, side) = after(&moves);
            let (states, _, _) = search.step_back(states, [side.item; 2]);
            let options = search.moves(states, side, [true; 2]);
            moves.push(options.get(self.below(options.len().max(1)))?.0);
        }
        let (states, side) = after(&moves);
        moves.extend(search.way_out(states, [side; 2], MAX_CONTEXT_STEPS * if moves.is_empty() { 10 } else { 1 })?);
        Some(moves)
    }

    /// Spells a context out, with about `detours` rules taking any alternative.
    fn write(&mut self, search: &mut Search<'_, '_>, context: &[Move], detours: usize) -> Option<Sentence> {
        let (items, leads) = (&search.table.analysis.items, &search.leads);
        let symbols = |symbols: &[SymbolId]| symbols.iter().rev().copied().map(Part::Symbol).collect::<Vec<_>>();
        // The next part is last.
        let mut pending = Vec::new();
        for outer in context.iter().rev() {
            match outer.rest {
                Rest::Free => pending.extend(symbols(items.rest(outer.parent.item.advanced()))),
                Rest::Leads => pending.push(Part::Leading(outer.parent.item.advanced().index())),
                Rest::Erased => {}
            }
        }
        pending.extend(symbols(items.rest(self.step.item.back(items.dot(self.step.item)))));
        context.iter().for_each(|outer| pending.extend(symbols(items.read(outer.parent.item))));
        let (mut terminals, mut choices, mut detours_left) = (Vec::new(), 0, 2 * detours);
        for _ in 0..MAX_EXPANSIONS {
            search.sets.steps += 1;
            let Some(part) = pending.pop() else {
                self.choices = choices.max(1);
                let outermost = context.last().map_or(self.step.item, |outer| outer.parent.item);
                return Some(Sentence { start: search.table.start_state(outermost), terminals });
            };
            let (rule, is_leading) = match part {
                Part::Symbol(symbol) => match items.rule(symbol) {
                    Some(rule) => (rule, false),
                    None if symbol == Terminal::ERROR.into() => return None,
                    None => {
                        terminals.extend(Some(Terminal(symbol.0)).filter(|&terminal| terminal != Terminal::END));
                        continue;
                    }
                },
                Part::Leading(node) if node >= items.len() => (crate::Nonterminal((node - items.len()) as u32), true),
                Part::Leading(node) => {
                    let (item, inner) = (ItemId(node as u32), leads.through[node]);
                    match inner {
                        NONE => pending.extend(symbols(items.rest(item))),
                        _ if inner as usize >= items.len() => pending.extend(symbols(items.rest(item.advanced()))),
                        _ => {}
                    }
                    pending.extend((inner != NONE).then_some(Part::Leading(inner as usize)));
                    continue;
                }
            };
            let alternatives = items.predicted(rule);
            let mut chosen =
                if is_leading { ItemId(leads.through[items.rule_node(rule)]) } else { search.yields.shortest(rule) };
            choices += usize::from(alternatives.len() > 1);
            if alternatives.len() > 1 && detours_left > 0 && self.below(self.choices) < detours {
                let can_lead = |first: &ItemId| !is_leading || leads.length[first.index()] != NONE;
                let allowed: Vec<ItemId> = alternatives.iter().copied().filter(can_lead).collect();
                chosen = allowed[self.below(allowed.len())];
                detours_left -= 1;
            }
            match is_leading {
                true => pending.push(Part::Leading(chosen.index())),
                false => pending.extend(symbols(items.rest(chosen))),
            }
        }
        None
    }
}
