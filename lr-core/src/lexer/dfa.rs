//! The subset construction (Rabin and Scott, 1959).

use super::alphabet::Alphabet;
use super::nfa::{Nfa, Node};
use crate::support::{Interner, NONE};

pub(super) const STEPS_PER_STATE: usize = 500;

/// States are numbered breadth first. A missing transition is `NONE`.
pub(super) struct Dfa {
    pub(super) class_count: usize,
    /// By state, then class.
    pub(super) transitions: Vec<u32>,
    /// By state: the rules that match there, ascending.
    pub(super) matches: Vec<Vec<usize>>,
    pub(super) starts: Vec<u32>,
    /// By state: the first transition that led to it. A start state has none.
    first_arrivals: Vec<Option<usize>>,
}

impl Dfa {
    /// The automaton with a start for each list of NFA nodes, unless it is over the limit.
    pub(super) fn build(nfa: &Nfa, alphabet: &Alphabet, starts: &[Vec<u32>], max_states: usize) -> Option<Dfa> {
        let mut subsets = Subsets {
            nodes: &nfa.nodes,
            closed: Interner::new(),
            seeds: Interner::new(),
            state_of_seeds: Vec::new(),
            seen_by: vec![NONE; nfa.nodes.len()].into(),
            steps: 0,
        };
        let starts = starts.iter().map(|nodes| subsets.state(nodes)).collect();
        let first_arrivals = vec![None; subsets.closed.len()];
        let mut dfa =
            Dfa { class_count: alphabet.len(), transitions: Vec::new(), matches: Vec::new(), starts, first_arrivals };
        let by_class = &mut vec![Vec::new(); alphabet.len()][..];
        while dfa.len() < subsets.closed.len() {
            let mut matches = Vec::new();
            for &node in subsets.closed.get(dfa.len() as u32) {
                match subsets.nodes[node as usize] {
                    Node::Read { set, next } => {
                        let (classes, mut index) = (&*alphabet.classes_in[set as usize], 0);
                        while index < classes.len() {
                            by_class[classes[index] as usize].push(next);
                            index += 1;
                        }
                        subsets.steps += classes.len();
                    }
                    Node::Match(rule) => matches.push(rule),
                    Node::Fork(_) => {}
                }
            }
            dfa.matches.push(matches);
            let mut previous: (&[u32], u32) = (&[], NONE);
            for nodes in &*by_class {
                if !nodes.is_empty() && previous.0 != nodes {
                    previous = (nodes, subsets.state(nodes));
                    dfa.first_arrivals.resize(subsets.closed.len(), Some(dfa.transitions.len()));
                }
                dfa.transitions.push(if nodes.is_empty() { NONE } else { previous.1 });
            }
            by_class.iter_mut().for_each(Vec::clear);
            subsets.steps += by_class.len();
            if subsets.closed.len() > max_states || subsets.steps > max_states * STEPS_PER_STATE {
                return None;
            }
        }
        Some(dfa)
    }

    pub(super) fn len(&self) -> usize {
        self.matches.len()
    }

    /// The classes on a shortest way to a state.
    pub(super) fn path_to(&self, mut state: usize) -> Vec<u32> {
        let mut classes = Vec::new();
        while let Some(arrival) = self.first_arrivals[state] {
            classes.push((arrival % self.class_count) as u32);
            state = arrival / self.class_count;
        }
        classes.reverse();
        classes
    }
}

struct Subsets<'a> {
    nodes: &'a [Node],
    /// By state: its `Read` and `Match` nodes, ascending.
    closed: Interner,
    /// The lists of nodes that have been closed already.
    seeds: Interner,
    state_of_seeds: Vec<u32>,
    /// By node: the last seeds that reached it.
    seen_by: Box<[u32]>,
    steps: usize,
}

impl Subsets<'_> {
    fn state(&mut self, seeds: &[u32]) -> u32 {
        let id = self.seeds.intern(seeds);
        if id as usize == self.state_of_seeds.len() {
            let (mut pending, mut closed) = (seeds.to_vec(), Vec::new());
            while let Some(node) = pending.pop() {
                self.steps += 8;
                if self.seen_by[node as usize] != id {
                    self.seen_by[node as usize] = id;
                    match &self.nodes[node as usize] {
                        Node::Fork(branches) => pending.extend_from_slice(branches),
                        _ => closed.push(node),
                    }
                }
            }
            closed.reverse();
            closed.sort_unstable();
            self.state_of_seeds.push(self.closed.intern(&closed));
        }
        self.state_of_seeds[id as usize]
    }
}
