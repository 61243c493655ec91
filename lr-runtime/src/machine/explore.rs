//! Reads one token in every reading at once: GLR recognition, with Farshi's (1991) care for empty rules.
//!
//! A reduction may add an edge to a node whose own reductions are done, and other nodes may lie
//! over that one by empty symbols. So new edges are taken in turn, and for each, every reduction
//! is tried along the paths whose *newest* edge it is. That finds each path once.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::graph::{Edge, EdgeId, Graph, Link, Node, NodeId, Position, Way, mix};
use super::shared::Frames;
use crate::tables::{Action, Move, Production, State, TableRef, Terminal};

/// The work allowed on the forks of one input, and for each token of it.
pub(super) const STEPS_PER_INPUT: usize = 50_000_000;
pub(super) const STEPS_PER_TOKEN: usize = 2_000;
/// The most symbols that the readings may hold before the input decides.
pub(super) const MAX_GRAPH_SIZE: usize = 4_000_000;
pub(crate) const FORK_LIMITS: &str = "the limits are 4000000 symbols before a fork is decided, and 50000000 steps an input with 2000 for each token in a fork";

/// One of the limits above was reached.
pub(super) struct Exhausted;

/// What trying tokens has added to a graph. It may be kept or thrown away.
#[derive(Default)]
pub(super) struct Growth {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// For the latest token, in the order found. An edge's first has only earlier edges as children.
    pub(super) ways: Vec<Way>,
    pub(super) children: Vec<EdgeId>,
    shifts: Vec<(Link, Move)>,
    /// The edges of the open nodes that have been reached twice.
    edge_index: BTreeMap<(NodeId, Link), EdgeId>,
    path: Vec<EdgeId>,
}

/// What the readings made of a token.
pub(super) enum Read {
    Rejected,
    /// With one of the states that shifted the token.
    Shifted(State),
    /// The tops that accept it. They differ if a cyclic grammar gets from the parser's stack back to it.
    Accepted {
        first: Link,
        last: Link,
    },
}

pub(super) struct Explorer<'a, T> {
    tables: T,
    frames: &'a Frames<'a>,
    graph: &'a Graph,
    growth: &'a mut Growth,
    pub(super) steps_left: &'a mut usize,
    /// The nodes from this one on lie at the present position, and may get more edges.
    first_open: NodeId,
    position: Position,
    /// Whether an open node lies over another.
    has_empty_edge: bool,
}

impl<'a, 't, T: TableRef<'t>> Explorer<'a, T> {
    pub(super) fn new(
        tables: T,
        frames: &'a Frames<'a>,
        graph: &'a Graph,
        growth: &'a mut Growth,
        steps_left: &'a mut usize,
    ) -> Self {
        Explorer {
            tables,
            frames,
            graph,
            growth,
            steps_left,
            first_open: NodeId(0),
            position: 0,
            has_empty_edge: false,
        }
    }

    #[inline]
    pub(super) fn node(&self, NodeId(id): NodeId) -> &Node {
        self.graph.nodes.get(id as usize).unwrap_or_else(|| &self.growth.nodes[id as usize - self.graph.nodes.len()])
    }

    #[inline]
    pub(super) fn edge(&self, EdgeId(id): EdgeId) -> Edge {
        *self.graph.edges.get(id as usize).unwrap_or_else(|| &self.growth.edges[id as usize - self.graph.edges.len()])
    }

    fn next_node(&self) -> NodeId {
        NodeId((self.graph.nodes.len() + self.growth.nodes.len()) as u32)
    }

    fn next_edge(&self) -> EdgeId {
        EdgeId((self.graph.edges.len() + self.growth.edges.len()) as u32)
    }

    fn arrival(&self, link: Link) -> Move {
        match link {
            Link::Stack(frame) => Move::Shift(self.frames.under(frame as usize).state),
            Link::Node(node) => self.node(node).arrival,
        }
    }

    pub(super) fn is_linear(&self, link: Link) -> bool {
        !matches!(link, Link::Node(node) if !self.node(node).is_linear)
    }

    /// Equal for tops with the same stacks, if those lie over equal ones.
    pub(super) fn hash(&self, link: Link) -> u64 {
        match link {
            Link::Stack(frame) => mix(0, self.frames.under(frame as usize).depth as u64),
            Link::Node(node) => self.node(node).hash,
        }
    }

    /// Replaces `heads` by those after a terminal.
    pub(super) fn read(&mut self, heads: &mut Vec<Link>, terminal: Terminal) -> Result<Read, Exhausted> {
        self.growth.ways.clear();
        self.growth.children.clear();
        self.growth.shifts.clear();
        (self.first_open, self.has_empty_edge) = (self.next_node(), false);
        self.position = match heads[0] {
            Link::Stack(frame) => self.frames.under(frame as usize).depth as Position,
            Link::Node(node) => self.node(node).position,
        };
        let (mut node, mut edge, mut accepted) = (self.next_node(), self.next_edge(), None);
        for &head in &*heads {
            self.act(head, terminal, &mut accepted)?;
            self.reduce_from(head, terminal, None)?;
        }
        let first = accepted;
        while edge < self.next_edge() || accepted.is_some() && self.shift_ends(edge) {
            while node < self.next_node() {
                self.act(Link::Node(node), terminal, &mut accepted)?;
                node.0 += 1;
            }
            let owner = self.edge(edge).from.0;
            for from in if self.has_empty_edge { self.first_open.0..node.0 } else { owner..owner + 1 } {
                self.reduce_from(Link::Node(NodeId(from)), terminal, Some(edge))?;
            }
            edge.0 += 1;
        }
        self.close();
        Ok(accepted.map_or_else(|| self.shift_all(heads), |last| Read::Accepted { first: first.unwrap_or(last), last }))
    }

    /// When one reading accepts the end of input, the others cannot wait for a further token. So they
    /// shift the end at once, like an empty symbol. Says whether there are edges from `next` on.
    fn shift_ends(&mut self, next: EdgeId) -> bool {
        self.has_empty_edge = true;
        self.link_shifts();
        next < self.next_edge()
    }

    fn link_shifts(&mut self) {
        for index in 0..self.growth.shifts.len() {
            let (below, by) = self.growth.shifts[index];
            let edge = self.link(by, below);
            self.growth.ways.push(Way { edge, by, children: (0, 0) });
        }
        self.growth.shifts.clear();
    }

    fn action(&self, link: Link, terminal: Terminal) -> Action {
        match self.arrival(link) {
            Move::Shift(state) => self.tables.action(state, terminal),
            Move::ShiftReduce(production) | Move::Reduce(production) | Move::ReduceEmpty(production) => {
                Action::Move(Move::Reduce(production))
            }
        }
    }

    /// Does what a top needs no symbols for.
    fn act(&mut self, link: Link, terminal: Terminal, accepted: &mut Option<Link>) -> Result<(), Exhausted> {
        let tables = self.tables;
        for action in tables.choices(self.action(link, terminal)) {
            match action {
                Action::Move(Move::ReduceEmpty(production)) => {
                    self.growth.path.clear();
                    self.reduce(link, Move::ReduceEmpty(production), production)?;
                }
                Action::Move(shift) if shift.reads_token() => self.growth.shifts.push((link, shift)),
                Action::Accept => *accepted = Some(link),
                _ => {}
            }
        }
        Ok(())
    }

    /// Makes a top's other reductions, along all paths or those whose newest edge is `newest`.
    fn reduce_from(&mut self, top: Link, terminal: Terminal, newest: Option<EdgeId>) -> Result<(), Exhausted> {
        let tables = self.tables;
        self.spend(1)?;
        for action in tables.choices(self.action(top, terminal)) {
            if let Action::Move(Move::Reduce(production)) = action {
                self.reduce_along_paths(top, production, newest)?;
            }
        }
        Ok(())
    }

    /// A depth-first search, with the path as its stack.
    fn reduce_along_paths(
        &mut self,
        top: Link,
        production: Production,
        newest: Option<EdgeId>,
    ) -> Result<(), Exhausted> {
        let length = self.tables.shape(production).0;
        self.growth.path.clear();
        // `uses` counts `newest` on the path.
        let (mut link, mut uses) = (top, usize::from(newest.is_none()));
        loop {
            self.spend(1)?;
            let missing = length - self.growth.path.len();
            let end = match link {
                Link::Stack(frame) => self.frames.down(frame as usize, missing).map(|frame| Link::Stack(frame as u32)),
                Link::Node(_) => (missing == 0).then_some(link),
            };
            if let Some(below) = end.filter(|_| uses > 0) {
                self.reduce(below, Move::Reduce(production), production)?;
            }
            let mut next = match link {
                Link::Node(_) if uses == 0 && !self.has_empty_edge => newest.filter(|_| missing > 0),
                // Only the open nodes lead to new edges.
                Link::Node(node) if missing > 0 && (uses > 0 || node >= self.first_open) => {
                    Some(self.node(node).latest_edge)
                }
                _ => None,
            };
            let edge = loop {
                match next {
                    Some(edge) if newest.is_none_or(|newest| edge <= newest) => break edge,
                    Some(newer) => next = self.edge(newer).previous,
                    None => {
                        let Some(last) = self.growth.path.pop() else { return Ok(()) };
                        uses -= usize::from(Some(last) == newest);
                        next = self.edge(last).previous.filter(|_| uses > 0 || self.has_empty_edge);
                    }
                }
                self.spend(1)?;
            };
            self.growth.path.push(edge);
            (link, uses) = (self.edge(edge).below, uses + usize::from(Some(edge) == newest));
        }
    }

    /// Puts a production's rule over `below`. The path holds its symbols.
    fn reduce(&mut self, below: Link, by: Move, production: Production) -> Result<(), Exhausted> {
        let Move::Shift(state) = self.arrival(below) else { return Ok(()) };
        let edge = self.link(Move::Shift(self.tables.plain_goto(state, self.tables.shape(production).1)), below);
        self.has_empty_edge |= matches!(below, Link::Node(node) if node >= self.first_open);
        let Growth { ways, children, path, edges, .. } = &mut *self.growth;
        let first = children.len() as u32;
        children.extend(path.iter().rev());
        ways.push(Way { edge, by, children: (first, children.len() as u32) });
        if self.graph.edges.len() + edges.len() + children.len() > MAX_GRAPH_SIZE {
            Err(Exhausted)
        } else {
            self.spend(1)
        }
    }

    /// The edge from the open node with this arrival down to `below`. Either is made if need be.
    fn link(&mut self, arrival: Move, below: Link) -> EdgeId {
        let (first, new) = (self.first_open.0 as usize - self.graph.nodes.len(), self.next_edge());
        let Some(index) = self.growth.nodes[first..].iter().position(|node| node.arrival == arrival) else {
            let edge = Edge { from: self.next_node(), below, previous: None };
            self.growth.edges.push(edge);
            self.growth.nodes.push(Node {
                arrival,
                latest_edge: new,
                position: self.position,
                is_linear: false,
                hash: 0,
            });
            return new;
        };
        let (from, latest) = (NodeId(self.first_open.0 + index as u32), self.growth.nodes[first + index].latest_edge);
        let only = Some(self.edge(latest)).filter(|edge| edge.previous.is_none());
        self.growth.edge_index.extend(only.map(|only| ((from, only.below), latest)));
        let edge = *self.growth.edge_index.entry((from, below)).or_insert(new);
        if edge == new {
            self.growth.edges.push(Edge { from, below, previous: Some(latest) });
            self.growth.nodes[first + index].latest_edge = new;
        }
        edge
    }

    fn shift_all(&mut self, heads: &mut Vec<Link>) -> Read {
        let Some(Move::Shift(shifter)) = self.growth.shifts.first().map(|shift| self.arrival(shift.0)) else {
            return Read::Rejected;
        };
        (self.first_open, self.position) = (self.next_node(), self.position + 1);
        self.link_shifts();
        heads.clear();
        heads.extend((self.close().0..self.next_node().0).map(|node| Link::Node(NodeId(node))));
        Read::Shifted(shifter)
    }

    /// Sums up the open nodes, now that they have all their edges. Gives the first.
    fn close(&mut self) -> NodeId {
        self.growth.edge_index.clear();
        for id in self.first_open.0..self.next_node().0 {
            let Node { arrival, latest_edge, .. } = *self.node(NodeId(id));
            let edges = core::iter::successors(Some(self.edge(latest_edge)), |edge| Some(self.edge(edge.previous?)));
            let below = edges.fold(0, |sum: u64, edge| sum.wrapping_add(self.hash(edge.below)));
            let is_linear =
                matches!(self.edge(latest_edge), Edge { previous: None, below, .. } if self.is_linear(below));
            let own = match arrival {
                Move::Shift(state) => state.key(),
                Move::ShiftReduce(production) | Move::Reduce(production) | Move::ReduceEmpty(production) => {
                    !production.0
                }
            };
            let node = &mut self.growth.nodes[id as usize - self.graph.nodes.len()];
            (node.is_linear, node.hash) = (is_linear, mix(below, own as u64));
        }
        self.first_open
    }

    #[inline]
    fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        *self.steps_left = self.steps_left.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }
}
