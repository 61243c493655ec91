//! The ways in which the readings of a fork have made their symbols.

use alloc::vec::Vec;

use super::graph::Position;
use crate::tables::{Move, Production};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DerivationId(pub(super) u32);

/// It never changes, and its children are older, so even a cyclic grammar has no cyclic one.
#[derive(Clone, Copy)]
pub(super) struct Derivation {
    pub(super) by: Move,
    /// A range of `children`. Any earlier symbols of the production are on the parser's stack.
    pub(super) children: (u32, u32),
    pub(super) start: Position,
    pub(super) weight: i64,
    /// For ordered choice: see [`loosest`](super::order::loosest).
    pub(super) loosest: u32,
    /// The first tie in it, among the forest's `rivals`.
    pub(super) tie: Option<u32>,
}

#[derive(Default)]
pub(super) struct Derivations {
    pub(super) all: Vec<Derivation>,
    pub(super) children: Vec<DerivationId>,
}

impl Derivations {
    pub(super) fn get(&self, id: DerivationId) -> &Derivation {
        &self.all[id.0 as usize]
    }

    pub(super) fn children_of(&self, id: DerivationId) -> &[DerivationId] {
        let (first, end) = self.get(id).children;
        &self.children[first as usize..end as usize]
    }
}

/// The production that a derivation is of, unless it is a token's.
#[inline]
pub(super) fn production(by: Move) -> Option<Production> {
    match by {
        Move::Reduce(production) | Move::ReduceEmpty(production) => Some(production),
        Move::Shift(_) | Move::ShiftReduce(_) => None,
    }
}
