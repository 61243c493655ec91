//! Finds which stretches of some symbols are read as which rules.
//!
//! All the readings are followed on the graph, as in a fork, and each possible next token is tried. A
//! reduction counts if it is part of a reading that takes one of those. That leaves out what default
//! reductions, and readings that have died, have made.

use alloc::vec;
use alloc::vec::Vec;

use super::explore::{Explorer, Growth, Read};
use super::graph::{EdgeId, Graph, Link};
use super::shared::{Frames, SharedStack};
use super::stack::Stack;
use crate::tables::{Production, State, TableRef, Terminal};

/// A use of a rule, over the symbols `start..end`. A rule is numbered after the terminals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Phrase {
    pub(crate) end: usize,
    pub(crate) start: usize,
    pub(crate) symbol: usize,
}

/// A reduction: the edge that it made, and a range in a list of its children.
struct Reduction {
    edge: EdgeId,
    production: Production,
    children: (usize, usize),
}

struct Readings<'a, T> {
    tables: T,
    frames: Frames<'a>,
    growth: Growth,
    reductions: Vec<Reduction>,
    children: Vec<EdgeId>,
    steps_left: &'a mut usize,
}

/// The phrases that are made when a stack with these `states`, from its start state on, reads `tokens` and then
/// any one of `next`. Positions count the stack's symbols first. `None` if the steps run out.
pub(crate) fn phrases<'t>(
    tables: impl TableRef<'t>,
    states: &[State],
    tokens: impl Iterator<Item = Terminal>,
    next: impl Iterator<Item = Terminal>,
    steps_left: &mut usize,
) -> Option<Vec<Phrase>> {
    let empty = Stack::new(*states.first()?, 0);
    let mut frames = Frames { parser: empty.view(), pushed: &mut Vec::new() };
    let mut stack = SharedStack::of(empty.view());
    for &state in &states[1..] {
        frames.push(&mut stack, 0);
        stack.state = state;
    }
    let mut heads = vec![Link::Stack(frames.push(&mut stack, 0) as u32)];
    let growth = Growth::default();
    let mut readings = Readings { tables, frames, growth, reductions: Vec::new(), children: Vec::new(), steps_left };
    for terminal in tokens {
        matches!(readings.read(&mut heads, terminal)?, Read::Shifted(_)).then_some(())?;
    }
    let mut tops = Vec::new();
    let mut shifted = Vec::new();
    for terminal in next {
        shifted.clone_from(&heads);
        match readings.read(&mut shifted, terminal)? {
            Read::Shifted(_) => tops.extend_from_slice(&shifted),
            Read::Accepted { first, last } => tops.extend([first, last]),
            Read::Rejected => {}
        }
    }
    Some(readings.phrases_under(tops))
}

impl<'t, T: TableRef<'t>> Readings<'_, T> {
    fn read(&mut self, heads: &mut Vec<Link>, terminal: Terminal) -> Option<Read> {
        let mut explorer = Explorer::new(self.tables, &self.frames, Graph::EMPTY, &mut self.growth, self.steps_left);
        let read = explorer.read(heads, terminal).ok()?;
        let offset = self.children.len();
        self.children.extend_from_slice(&self.growth.children);
        for way in self.growth.ways.iter().filter(|way| !way.by.reads_token()) {
            let children = (offset + way.children.0 as usize, offset + way.children.1 as usize);
            self.reductions.extend(way.by.production().map(|production| Reduction {
                edge: way.edge,
                production,
                children,
            }));
        }
        Some(read)
    }

    fn position(&self, link: Link) -> usize {
        match link {
            Link::Stack(frame) => self.frames.under(frame as usize).depth,
            Link::Node(node) => self.growth.nodes[node.0 as usize].position as usize,
        }
    }

    /// The symbols on the stacks that have these tops.
    fn edges_under(&self, mut pending: Vec<Link>) -> Vec<EdgeId> {
        let Growth { nodes, edges, .. } = &self.growth;
        let mut is_seen = vec![false; nodes.len()];
        let mut found = Vec::new();
        while let Some(link) = pending.pop() {
            if let Link::Node(node) = link
                && !core::mem::replace(&mut is_seen[node.0 as usize], true)
            {
                let latest = nodes[node.0 as usize].latest_edge;
                for edge in core::iter::successors(Some(latest), |edge| edges[edge.0 as usize].previous) {
                    found.push(edge);
                    pending.push(edges[edge.0 as usize].below);
                }
            }
        }
        found
    }

    /// The phrases in those symbols, at any depth.
    fn phrases_under(mut self, tops: Vec<Link>) -> Vec<Phrase> {
        self.reductions.sort_unstable_by_key(|reduction| reduction.edge);
        let mut pending = self.edges_under(tops);
        let mut is_seen = vec![false; self.growth.edges.len()];
        let mut phrases = Vec::new();
        while let Some(id) = pending.pop() {
            if core::mem::replace(&mut is_seen[id.0 as usize], true) {
                continue;
            }
            let edge = self.growth.edges[id.0 as usize];
            let first = self.reductions.partition_point(|reduction| reduction.edge < id);
            for reduction in self.reductions[first..].iter().take_while(|reduction| reduction.edge == id) {
                phrases.push(Phrase {
                    end: self.position(Link::Node(edge.from)),
                    start: self.position(edge.below),
                    symbol: self.tables.terminals + self.tables.shape(reduction.production).1.0,
                });
                pending.extend_from_slice(&self.children[reduction.children.0..reduction.children.1]);
            }
        }
        phrases
    }
}
