//! The subset construction (Rabin and Scott, 1959).
//!
//! The nodes of a lazy pattern stay in order of preference, and a match drops those after it, as
//! in RE2. If that match has a trailing context, the automaton forks on whether it holds.

use super::alphabet::Alphabet;
use super::context::{Context, Contexts};
use super::error::STEPS_PER_STATE;
use super::nfa::{Nfa, Node};
use crate::support::{Interner, NONE};

pub(super) enum State {
    /// Reads a character.
    Reading {
        /// The rules that match here if their context holds, ascending.
        matches: Vec<(usize, Context)>,
        /// What the forks that led here have found out about the text ahead.
        known: Context,
    },
    /// Reads nothing. Its last two columns say where to go if the context holds, and if not.
    Fork(Context),
}

/// States are numbered breadth first. A missing transition is `NONE`.
pub(super) struct Dfa {
    /// One for each class, and two for forks.
    pub(super) column_count: usize,
    /// By state, then column.
    pub(super) transitions: Vec<u32>,
    pub(super) states: Vec<State>,
    pub(super) starts: Vec<u32>,
    /// By state: the first transition that led to it. A start state has none.
    first_arrivals: Vec<Option<usize>>,
}

impl Dfa {
    /// The automaton with a start for each list of NFA nodes, unless it is over the limit.
    pub(super) fn build(
        nfa: &Nfa,
        alphabet: &Alphabet,
        contexts: &mut Contexts<'_>,
        starts: &[Vec<u32>],
        max_states: usize,
    ) -> Option<Dfa> {
        let mut subsets = Subsets {
            nfa,
            closed: Interner::new(),
            seeds: Interner::new(),
            state_of_seeds: Vec::new(),
            seen_by: vec![NONE; nfa.nodes.len()].into(),
            steps: 0,
        };
        let starts = starts.iter().map(|nodes| subsets.state(nodes)).collect();
        let first_arrivals = vec![None; subsets.closed.len()];
        let column_count = alphabet.len() + 2;
        let mut dfa = Dfa { column_count, transitions: Vec::new(), states: Vec::new(), starts, first_arrivals };
        let by_class = &mut vec![Vec::new(); alphabet.len()][..];
        while dfa.states.len() < subsets.closed.len() {
            let id = dfa.states.len() as u32;
            let state = subsets.expand(id, alphabet, contexts, by_class);
            let mut previous: (&[u32], u32) = (&[], NONE);
            for nodes in &*by_class {
                if !nodes.is_empty() && previous.0 != nodes {
                    previous = (nodes, subsets.state(nodes));
                    dfa.first_arrivals.resize(subsets.closed.len(), Some(dfa.transitions.len()));
                }
                dfa.transitions.push(if nodes.is_empty() { NONE } else { previous.1 });
            }
            let mut branches = [NONE; 2];
            if let State::Fork(context) = state {
                branches = [context, !context].map(|learnt| subsets.knowing(id, learnt, contexts));
                dfa.first_arrivals.resize(subsets.closed.len(), Some(dfa.transitions.len()));
            }
            dfa.transitions.extend_from_slice(&branches);
            dfa.states.push(state);
            by_class.iter_mut().for_each(Vec::clear);
            subsets.steps += by_class.len();
            if subsets.closed.len() > max_states || subsets.steps > max_states * STEPS_PER_STATE {
                return None;
            }
        }
        (!contexts.is_over_limit()).then_some(dfa)
    }

    /// The state that reads on after a class, where the contexts of lazy patterns do not hold.
    pub(super) fn target(&self, state: u32, class: u32) -> Option<u32> {
        let column = |state: u32, column: usize| self.transitions[state as usize * self.column_count + column];
        let mut target = column(state, class as usize);
        while let State::Fork(_) = self.states.get(target as usize)? {
            target = column(target, self.column_count - 1);
        }
        Some(target)
    }

    /// The rules that match in a state, if their contexts hold.
    pub(super) fn rules_at(&self, state: u32) -> impl Iterator<Item = usize> + use<'_> {
        let matches = match &self.states[state as usize] {
            State::Reading { matches, .. } => &matches[..],
            State::Fork(_) => &[],
        };
        matches.iter().map(|&(rule, _)| rule)
    }

    /// The trailing contexts that it asks about, ascending.
    pub(super) fn contexts(&self) -> Vec<Context> {
        let mut contexts = Vec::new();
        for state in &self.states {
            match state {
                State::Reading { matches, .. } => contexts.extend(matches.iter().map(|&(_, context)| context)),
                State::Fork(context) => contexts.push(*context),
            }
        }
        contexts.retain(|&context| context != Context::ALWAYS);
        contexts.sort_unstable();
        contexts.dedup();
        contexts
    }

    /// The classes on a shortest way to a state.
    pub(super) fn path_to(&self, mut state: usize) -> Vec<u32> {
        let mut classes = Vec::new();
        while let Some(arrival) = self.first_arrivals[state] {
            state = arrival / self.column_count;
            if let State::Reading { .. } = self.states[state] {
                classes.push((arrival % self.column_count) as u32);
            }
        }
        classes.reverse();
        classes
    }
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    /// By state: its nodes other than forks, rule by rule, and last what is known of the text ahead.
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
            let (nodes, lazy_rules) = (&self.nfa.nodes[..], &self.nfa.lazy_rules[..]);
            let (mut pending, mut closed, mut lazy) = (seeds.to_vec(), Vec::new(), Vec::new());
            pending.reverse();
            while let Some(node) = pending.pop() {
                self.steps += 8;
                if self.seen_by[node as usize] != id {
                    self.seen_by[node as usize] = id;
                    match &nodes[node as usize] {
                        Node::Fork(branches) => pending.extend(branches.iter().rev()),
                        _ if lazy_rules[node as usize].is_some() => lazy.push(node),
                        _ => closed.push(node),
                    }
                }
            }
            closed.sort_unstable();
            closed.append(&mut lazy);
            closed.push(Context::ALWAYS.0);
            self.state_of_seeds.push(self.closed.intern(&closed));
        }
        self.state_of_seeds[id as usize]
    }

    /// The state with the same nodes, where one more thing is known.
    fn knowing(&mut self, state: u32, learnt: Context, contexts: &mut Contexts<'_>) -> u32 {
        let mut key = self.closed.get(state).to_vec();
        let known = key.last_mut().expect("a state ends in what is known");
        *known = contexts.all([Context(*known), learnt]).0;
        self.closed.intern(&key)
    }

    /// Says what a state does, and lists for each class the nodes that reading it leads to.
    fn expand(
        &mut self,
        state: u32,
        alphabet: &Alphabet,
        contexts: &mut Contexts<'_>,
        by_class: &mut [Vec<u32>],
    ) -> State {
        let (&known, members) = self.closed.get(state).split_last().expect("a state ends in what is known");
        let (nodes, lazy_rules) = (&self.nfa.nodes[..], &self.nfa.lazy_rules[..]);
        let (known, mut matches, mut finished_rule) = (Context(known), Vec::new(), None);
        for &node in members {
            let lazy_rule = lazy_rules[node as usize];
            let (rule, context) = match nodes[node as usize] {
                _ if lazy_rule.is_some() && lazy_rule == finished_rule => continue,
                Node::Match(rule) => (rule, Context::ALWAYS),
                Node::Assert { rule, .. } => (rule, contexts.of_node(node)),
                Node::Fork(_) => continue,
                Node::Read { set, next } => {
                    let (classes, mut index) = (&*alphabet.classes_in[set as usize], 0);
                    while index < classes.len() {
                        by_class[classes[index] as usize].push(next);
                        index += 1;
                    }
                    self.steps += classes.len();
                    continue;
                }
            };
            if lazy_rule.is_some() {
                match contexts.given(known, context) {
                    Some(true) => finished_rule = lazy_rule,
                    Some(false) => continue,
                    None => {
                        by_class.iter_mut().for_each(Vec::clear);
                        return State::Fork(context);
                    }
                }
            }
            match matches.last_mut() {
                Some((last, either)) if *last == rule => *either = contexts.any([*either, context]),
                _ => matches.push((rule, context)),
            }
        }
        matches.sort_unstable();
        State::Reading { matches, known }
    }
}
