//! A directed graph, and the closure of sets over it.
//!
//! `close` is the Digraph algorithm of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982): one depth-first search, in which the nodes of a strongly connected
//! component end with the same set. It keeps its own stack, as chains are as long as grammars.

use super::{BitMatrix, NONE};

pub(crate) struct Relation {
    first_edge: Box<[u32]>,
    edges: Vec<Edge>,
}

struct Edge {
    to: u32,
    next: u32,
}

impl Relation {
    pub(crate) fn new(nodes: usize) -> Self {
        Relation { first_edge: vec![NONE; nodes].into(), edges: Vec::new() }
    }

    /// Records that the set of `from` includes the set of `to`.
    #[inline(always)]
    pub(crate) fn add(&mut self, from: u32, to: u32) {
        let next = self.first_edge[from as usize];
        self.first_edge[from as usize] = self.edges.len() as u32;
        self.edges.push(Edge { to, next });
    }

    /// Makes each node's row the union of the rows that it reaches. Returns each node's
    /// strongly connected component, named by one of its nodes.
    pub(crate) fn close(&self, sets: &mut BitMatrix) -> Vec<u32> {
        let nodes = self.first_edge.len();
        let edges = &self.edges[..];
        let mut components = vec![NONE; nodes];
        let component = &mut components[..];
        let next_edge = &mut self.first_edge.to_vec()[..];
        // The lowest height in `open` that a node reaches: 0 before its visit, NONE after.
        let low = &mut vec![0u32; nodes][..];
        let open = &mut vec![0usize; nodes][..];
        let path = &mut vec![(0usize, 0u32); nodes][..];
        let (mut open_count, mut depth, mut root) = (0, 0, 0);
        while depth > 0 || root < nodes {
            let mut unvisited = root;
            if depth == 0 {
                root += 1;
                if low[unvisited] != 0 {
                    continue;
                }
            } else {
                let (node, height) = path[depth - 1];
                if next_edge[node] == NONE {
                    depth -= 1;
                    while low[node] == height {
                        open_count -= 1;
                        let member = open[open_count];
                        sets.union_rows(member, node);
                        component[member] = node as u32;
                        low[member] = NONE;
                    }
                    continue;
                }
                let edge = &edges[next_edge[node] as usize];
                unvisited = edge.to as usize;
                if low[unvisited] != 0 {
                    if low[unvisited] < low[node] {
                        low[node] = low[unvisited];
                    }
                    sets.union_rows(node, unvisited);
                    next_edge[node] = edge.next;
                    continue;
                }
            }
            open[open_count] = unvisited;
            open_count += 1;
            low[unvisited] = open_count as u32;
            path[depth] = (unvisited, open_count as u32);
            depth += 1;
        }
        components
    }
}
