//! Completes two derivations to whole sentences that agree up to the decision.
//!
//! Both grow outwards to a start symbol along one path of the automaton, so they get the same
//! viable prefix. A side may need the conflict's terminal to come next: it then passes only
//! through parents whose rest is empty, until it takes one whose rest begins with the terminal.

use super::derivation::Derivation;
use super::frontier::{Cost, Frontier};
use super::search::{Example, Search};
use super::state_sets::{Parent, StateSet};
use crate::analysis::ItemId;
use crate::support::NONE;

const MAX_STEPS: usize = 200_000;

/// How far out one derivation has grown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Side {
    /// Its root's item, with the dot where the search stands.
    pub(crate) item: ItemId,
    pub(crate) needs_terminal: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Move {
    sides: [bool; 2],
    pub(super) parent: Parent,
    pub(super) rest: Rest,
}

impl Move {
    /// Where it leaves the sides that it moves.
    pub(super) fn side(self) -> Side {
        Side { item: self.parent.item, needs_terminal: self.rest == Rest::Erased }
    }
}

/// What becomes of the symbols after the child.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rest {
    Free,
    Erased,
    Leads,
}

impl Search<'_, '_> {
    /// Two inputs that agree up to the decision. Both go on with the conflict's terminal, if
    /// `is_real` promises that they can. If they turn out to be one input, that shows an ambiguity.
    pub(crate) fn contrast(&mut self, rivals: [ItemId; 2], is_real: bool) -> Option<Example> {
        let items = &self.table.analysis.items;
        let reduces = rivals.map(|item| items.rest(item).is_empty());
        let wishes = [[true, true], [true, false], [false, true], [false, false]];
        wishes.into_iter().skip(usize::from(!is_real)).filter(|wish| reduces[1] || !wish[1]).find_map(|wish| {
            let sides = [0, 1].map(|side| Side { item: rivals[side], needs_terminal: wish[side] });
            let mut derivations = rivals.map(|item| Derivation::new(items, item));
            if !self.enclose(self.states, sides, &mut derivations) {
                return None;
            }
            let mut example = self.example(derivations.clone(), &derivations)?;
            Derivation::focus(&mut example.derivations);
            Some(example)
        })
    }

    /// Grows the derivations, which stand in `states`. Leaves them alone if it fails.
    pub(crate) fn enclose(&mut self, states: StateSet, sides: [Side; 2], derivations: &mut [Derivation; 2]) -> bool {
        let moves = self.way_out(states, sides, MAX_STEPS);
        moves.iter().flatten().for_each(|&step| self.replay(step, derivations));
        moves.is_some()
    }

    /// The parents that make the shortest sentences around the sides, from the innermost.
    pub(super) fn way_out(&mut self, states: StateSet, sides: [Side; 2], max_steps: usize) -> Option<Vec<Move>> {
        let items = &self.table.analysis.items;
        let is_complete = |side: &Side| items.is_augmenting(side.item);
        let mut frontier = Frontier::new();
        self.offer_sides(&mut frontier, states, sides, Cost::default(), NONE, None);
        let limit = self.sets.steps + max_steps;
        while let Some((id, key, cost)) = frontier.take().filter(|_| self.sets.steps < limit) {
            let sides = [1, 3].map(|at| Side { item: ItemId(key[at]), needs_terminal: key[at + 1] != 0 });
            if sides.iter().all(|side| is_complete(side) && !side.needs_terminal) {
                return Some(frontier.path(id).into_iter().flatten().collect());
            }
            // Sides that have met stay together.
            let first = usize::from(items.dot(sides[0].item) > 0 || is_complete(&sides[0]));
            let moving = [0, 1].map(|side| sides[side] == sides[first]);
            for (step, tokens) in self.moves(StateSet(key[0]), sides[first], moving) {
                let next = [0, 1].map(|side| if moving[side] { step.side() } else { sides[side] });
                let cost = cost.plus(if moving == [true; 2] { 2 * tokens } else { tokens }, 1);
                self.offer_sides(&mut frontier, step.parent.states, next, cost, id, Some(step));
            }
        }
        None
    }

    /// The ways to take a parent for a side whose dot is at the start, each with the tokens that it adds after.
    pub(super) fn moves(&mut self, states: StateSet, side: Side, sides: [bool; 2]) -> Vec<(Move, u32)> {
        let (analysis, mut moves) = (&self.table.analysis, Vec::new());
        for &parent in &*self.sets.parents(states, analysis.items.lhs(side.item)) {
            let after = parent.item.advanced().index();
            let mut add = |rest, tokens| moves.push((Move { sides, parent, rest }, tokens));
            if !side.needs_terminal {
                add(Rest::Free, self.yields.after[after]);
                continue;
            }
            if self.leads.length[after] != NONE {
                add(Rest::Leads, self.leads.length[after]);
            }
            if analysis.nullable[after] {
                add(Rest::Erased, 0);
            }
        }
        moves
    }

    fn offer_sides(
        &mut self,
        frontier: &mut Frontier<Option<Move>>,
        states: StateSet,
        sides: [Side; 2],
        cost: Cost,
        parent: u32,
        step: Option<Move>,
    ) {
        self.sets.steps += 1;
        if sides.iter().any(|side| side.needs_terminal && !self.may_follow(side.item)) {
            return;
        }
        let (states, [one, other], tokens) = self.step_back(states, sides.map(|side| side.item));
        let key = [states.0, one.0, sides[0].needs_terminal.into(), other.0, sides[1].needs_terminal.into()];
        frontier.offer(&key, cost.plus(2 * tokens, 0), self.outside(one) + self.outside(other), parent, step);
    }

    fn replay(&self, step: Move, derivations: &mut [Derivation; 2]) {
        let items = &self.table.analysis.items;
        for (derivation, _) in derivations.iter_mut().zip(step.sides).filter(|(_, moves)| *moves) {
            derivation.wrap(items, step.parent.item);
            match step.rest {
                Rest::Free => {}
                Rest::Erased => derivation.erase(items.rest(step.parent.item.advanced()).len()),
                Rest::Leads => derivation.lead(items, self.leads, step.parent.item.advanced()),
            }
        }
    }
}
