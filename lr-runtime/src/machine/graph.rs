//! A graph-structured stack (Tomita, 1985): the stacks of all the readings, over the parser's own.
//!
//! A node is a state, and an edge a symbol that leads down to what is below it. Nothing changes
//! once its token has been read, so a list of top nodes is enough to come back to that moment.

use alloc::vec::Vec;

use crate::tables::Move;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(pub(super) u32);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct EdgeId(pub(super) u32);

/// The top of one or more stacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Link {
    /// The stack under the frame with this number. For the parser's own stack, that is its depth.
    Stack(u32),
    Node(NodeId),
}

/// A place in the parser's symbols, followed by the tokens that have been read since the fork.
pub(super) type Position = u32;

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// `Shift` with its state, also after a goto. After `ShiftReduce` the reduction is still to come.
    pub(super) arrival: Move,
    pub(super) latest_edge: EdgeId,
    pub(super) position: Position,
    /// Whether it is the top of just one stack.
    pub(super) is_linear: bool,
    /// Equal for nodes with the same stacks.
    pub(super) hash: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) from: NodeId,
    pub(super) below: Link,
    /// Of the same node.
    pub(super) previous: Option<EdgeId>,
}

#[derive(Default)]
pub(crate) struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// The top of each reading.
    pub(super) heads: Vec<Link>,
}

impl Graph {
    pub(super) const EMPTY: &'static Graph = &Graph { nodes: Vec::new(), edges: Vec::new(), heads: Vec::new() };

    #[inline]
    pub(super) fn position(&self, link: Link) -> Position {
        match link {
            Link::Stack(depth) => depth,
            Link::Node(node) => self.nodes[node.0 as usize].position,
        }
    }
}

/// One way to make the symbol on an edge.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub(super) edge: EdgeId,
    /// A token's shift, or a reduction.
    pub(super) by: Move,
    /// A range in a list of edges. Any earlier symbols of the production are on the parser's stack.
    pub(super) children: (u32, u32),
}

#[inline]
pub(super) fn mix(hash: u64, word: u64) -> u64 {
    let mixed = (hash ^ word).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mixed ^ mixed >> 29
}
