//! Completes two derivations to whole sentences that agree up to the decision.
//!
//! Both grow outwards to a start symbol along one path of the automaton, so they get the same
//! viable prefix. A side may need the conflict's terminal to come next: it then passes only
//! through parents whose rest is empty, until it takes one whose rest begins with the terminal.

use super::derivation::Derivation;
use super::frontier::{Cost, Frontier};
use super::search::Search;
use crate::support::NONE;

const MAX_STEPS: usize = 200_000;

/// How far out one derivation has grown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Side {
    /// Its root's item, with the dot at the current place.
    pub(super) item: u32,
    pub(super) needs_terminal: bool,
}

#[derive(Clone, Copy)]
struct Move {
    sides: [bool; 2],
    parent: u32,
    rest: Rest,
}

/// What becomes of the symbols after the child.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rest {
    Free,
    Erased,
    Leads,
}

impl Search<'_, '_> {
    /// Grows the derivations, which stand at `place`. Leaves them alone if it fails.
    pub(super) fn enclose(&mut self, place: u32, sides: [Side; 2], derivations: &mut [Derivation; 2]) -> bool {
        let items = &self.table.analysis.items;
        let is_complete = |side: &Side| items.lhs[side.item as usize] == self.table.grammar.accept().0;
        let mut frontier = Frontier::new();
        self.offer_sides(&mut frontier, place, sides, Cost::default(), NONE, None);
        let limit = self.places.steps + MAX_STEPS;
        while let Some((id, key, cost)) = frontier.take().filter(|_| self.places.steps < limit) {
            let sides = [1, 3].map(|at| Side { item: key[at], needs_terminal: key[at + 1] != 0 });
            if sides.iter().all(|side| is_complete(side) && !side.needs_terminal) {
                frontier.path(id).into_iter().flatten().for_each(|step| self.replay(step, derivations));
                return true;
            }
            // Sides that have met stay together.
            let first = usize::from(items.dot(sides[0].item) > 0 || is_complete(&sides[0]));
            let moving = [0, 1].map(|side| sides[side] == sides[first]);
            for parent in &*self.places.parents(key[0], items.lhs[sides[first].item as usize]) {
                let rest = parent.item as usize + 1;
                let options = [
                    (Rest::Free, if sides[first].needs_terminal { NONE } else { self.yields.after[rest] }),
                    (Rest::Leads, if sides[first].needs_terminal { self.leads.length[rest] } else { NONE }),
                    (
                        Rest::Erased,
                        if sides[first].needs_terminal && self.table.analysis.nullable[rest] { 0 } else { NONE },
                    ),
                ];
                for (rest, tokens) in options.into_iter().filter(|option| option.1 != NONE) {
                    let moved = Side { item: parent.item, needs_terminal: rest == Rest::Erased };
                    let next = [0, 1].map(|side| if moving[side] { moved } else { sides[side] });
                    let cost = cost.plus(if moving == [true; 2] { 2 * tokens } else { tokens }, 1);
                    let step = Move { sides: moving, parent: parent.item, rest };
                    self.offer_sides(&mut frontier, parent.place, next, cost, id, Some(step));
                }
            }
        }
        false
    }

    fn offer_sides(
        &mut self,
        frontier: &mut Frontier<Option<Move>>,
        place: u32,
        sides: [Side; 2],
        cost: Cost,
        parent: u32,
        step: Option<Move>,
    ) {
        self.places.steps += 1;
        if sides.iter().any(|side| side.needs_terminal && !self.may_follow(side.item)) {
            return;
        }
        let (place, [one, other], tokens) = self.step_back(place, sides.map(|side| side.item));
        let key = [place, one, sides[0].needs_terminal.into(), other, sides[1].needs_terminal.into()];
        frontier.offer(&key, cost.plus(2 * tokens, 0), self.outside(one) + self.outside(other), parent, step);
    }

    fn replay(&self, step: Move, derivations: &mut [Derivation; 2]) {
        let items = &self.table.analysis.items;
        for (derivation, _) in derivations.iter_mut().zip(step.sides).filter(|(_, moves)| *moves) {
            derivation.wrap(items, step.parent);
            match step.rest {
                Rest::Free => {}
                Rest::Erased => derivation.erase(items.rest(step.parent + 1).len()),
                Rest::Leads => derivation.lead(items, &self.leads, step.parent + 1),
            }
        }
    }
}
