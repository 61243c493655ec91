//! The bookkeeping of an A* search whose nodes are lists of numbers.

use crate::support::{Interner, NONE, Queue};

/// A token in an example weighs as much as this many steps of derivation.
const TOKEN_WEIGHT: u32 = 16;

pub(crate) struct Frontier<M> {
    keys: Interner,
    nodes: Vec<Node<M>>,
    queue: Queue,
}

struct Node<M> {
    cost: Cost,
    estimate: u32,
    parent: u32,
    last_move: M,
}

/// What has been spent to reach a node.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cost {
    pub(crate) tokens: u32,
    pub(crate) steps: u32,
}

impl Cost {
    pub(crate) fn plus(self, tokens: u32, steps: u32) -> Cost {
        Cost { tokens: self.tokens.saturating_add(tokens), steps: self.steps + steps }
    }
}

impl<M: Copy> Frontier<M> {
    pub(crate) fn new() -> Self {
        Frontier { keys: Interner::new(), nodes: Vec::new(), queue: Queue::default() }
    }

    /// Adds a node that needs at least `tokens_to_come` more, unless a way to it is known that is
    /// no worse. A first node's parent is `NONE`.
    pub(crate) fn offer(&mut self, key: &[u32], cost: Cost, tokens_to_come: u32, parent: u32, last_move: M) {
        let estimate =
            cost.tokens.saturating_add(tokens_to_come).saturating_mul(TOKEN_WEIGHT).saturating_add(cost.steps);
        let (id, node) = (self.keys.intern(key) as usize, Node { cost, estimate, parent, last_move });
        match self.nodes.get_mut(id) {
            Some(known) if known.estimate <= estimate => return,
            Some(known) => *known = node,
            None => self.nodes.push(node),
        }
        self.queue.push(estimate, id);
    }

    /// The most promising node's number, key and cost.
    pub(crate) fn take(&mut self) -> Option<(u32, Vec<u32>, Cost)> {
        loop {
            let (estimate, id) = self.queue.pop()?;
            if estimate == self.nodes[id].estimate {
                return Some((id as u32, self.keys.get(id as u32).to_vec(), self.nodes[id].cost));
            }
        }
    }

    /// The moves that lead to a node, from a first node's own.
    pub(crate) fn path(&self, mut id: u32) -> Vec<M> {
        let mut moves = Vec::new();
        while id != NONE {
            moves.push(self.nodes[id as usize].last_move);
            id = self.nodes[id as usize].parent;
        }
        moves.reverse();
        moves
    }
}
