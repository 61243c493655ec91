//! A generalised LR parser without values, on Tomita's graph-structured stack.
//!
//! A reduction pops one symbol at a time, and leaves a record at each node that it passes. An edge
//! that is added to the node later carries those reductions on. That keeps the work cubic, and is
//! right with empty rules, hidden left recursion and cycles.

use std::ops::Range;

use super::choices::{Cell, Choices};
use super::forest::{Forest, Vertex};
use crate::analysis::ItemId;
use crate::support::Budget;
use crate::{Action, Conflict, Grammar, Nonterminal, StateId, Terminal};

/// Rules may name the end of input. A sentence that needs it more often than this counts as rejected.
const MAX_ENDS: usize = 8;

/// An input for one entry point.
#[derive(Clone, Debug)]
pub(crate) struct Sentence {
    pub(crate) start: StateId,
    pub(crate) terminals: Vec<Terminal>,
}

impl Sentence {
    pub(crate) fn followed_by(&self, tokens: &[Terminal]) -> Sentence {
        Sentence { start: self.start, terminals: [&self.terminals[..], tokens].concat() }
    }
}

/// States, the lowest first. It may be only the top of a real stack.
pub(crate) type Stack = Vec<StateId>;

/// A reduction that has popped all the states that the parser was given.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Underflow {
    /// How many tokens had been shifted.
    pub(crate) shifted: usize,
    /// How many more states it pops, before the one that has its goto.
    pub(crate) pops_left: usize,
    pub(crate) rule: Nonterminal,
}

/// Inputs that begin alike are cheap one after the other, as the parser only goes back to where they part.
///
/// Once the budget is spent, every question is answered with no.
pub(crate) struct Parser<'a> {
    choices: Choices<'a>,
    budget: &'a Budget,
    /// The grammar whose weights count, if readings are told apart.
    weights: Option<&'a Grammar>,
    forest: Forest,
    nodes: Vec<Node>,
    /// One before the first token and one after each. All but the last have some stack.
    levels: Vec<Level>,
    /// Those of the token being read.
    pops: Vec<Pop>,
    cell: Cell,
    underflows: Vec<Underflow>,
}

struct Node {
    state: StateId,
    edges: Vec<Edge>,
    /// Indices of the `pops` that have come here.
    pops: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Edge {
    to: usize,
    vertex: Option<Vertex>,
}

/// A reduction that has popped the symbols after the dot of `item`, and has come to `node`.
#[derive(Clone, Copy)]
struct Pop {
    node: usize,
    item: ItemId,
    vertex: Option<Vertex>,
}

#[derive(Clone)]
struct Level {
    terminal: Terminal,
    /// The tops of the stacks, which are the last nodes so far.
    tops: Range<usize>,
    forest_len: usize,
    /// The start symbol's edge, if this token was the end of a sentence.
    accepted: Option<Edge>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(choices: Choices<'a>, budget: &'a Budget) -> Self {
        Parser {
            choices,
            budget,
            weights: None,
            forest: Forest::default(),
            nodes: Vec::new(),
            levels: Vec::new(),
            pops: Vec::new(),
            cell: Cell::default(),
            underflows: Vec::new(),
        }
    }

    /// A parser that can also say what [is tied](Self::is_tied), by the weights of `grammar`.
    pub(crate) fn weighing(choices: Choices<'a>, grammar: &'a Grammar, budget: &'a Budget) -> Self {
        Parser { weights: Some(grammar), ..Parser::new(choices, budget) }
    }

    /// Whether some stack survives these tokens.
    pub(crate) fn can_read(&mut self, prefix: &Sentence) -> bool {
        let has_same_start =
            self.levels.first().is_some_and(|level| level.tops == (0..1)) && self.nodes[0].state == prefix.start;
        if !has_same_start {
            self.start_on(&[prefix.start]);
        }
        let read = self.levels[1..].iter().zip(&prefix.terminals);
        let shared = read.take_while(|(level, terminal)| level.terminal == **terminal).count();
        self.levels.truncate(shared + 1);
        self.nodes.truncate(self.levels[shared].tops.end);
        self.forest.truncate(self.levels[shared].forest_len);
        self.is_alive() && prefix.terminals[shared..].iter().all(|&terminal| self.read(terminal).is_alive())
    }

    /// Whether some stack survives these tokens, if the parser begins with `stack`. A reduction that needs the states
    /// below it is not followed, but listed in [`underflows`](Self::underflows).
    pub(crate) fn can_read_on(&mut self, stack: &[StateId], tokens: &[Terminal]) -> bool {
        self.start_on(stack);
        self.is_alive() && tokens.iter().all(|&terminal| self.read(terminal).is_alive())
    }

    /// The same, if the last token may also be the end of a sentence.
    pub(crate) fn can_take_on(&mut self, stack: &[StateId], tokens: &[Terminal]) -> bool {
        self.can_read_on(stack, tokens) || self.levels.get(tokens.len()).is_some_and(|level| level.accepted.is_some())
    }

    /// The reductions that [`can_read_on`](Self::can_read_on) could not follow.
    pub(crate) fn underflows(&self) -> &[Underflow] {
        &self.underflows
    }

    /// The top states after the last input, each once.
    pub(crate) fn tops(&self) -> impl Iterator<Item = StateId> {
        self.top_nodes().map(|node| self.nodes[node].state)
    }

    /// The stack of each reading of the last input, in ascending order. There are none if the budget runs out, as it
    /// does where empty rules make endlessly many.
    pub(crate) fn stacks(&self) -> Vec<Stack> {
        let mut stacks = Vec::new();
        // The states from a top down to the node being visited.
        let mut path = Vec::new();
        let mut pending: Vec<(usize, usize)> = self.top_nodes().map(|top| (top, 0)).collect();
        while let Some((node, depth)) = pending.pop() {
            self.budget.spend(1);
            if self.budget.is_spent() {
                return Vec::new();
            }
            let Node { state, edges, .. } = &self.nodes[node];
            path.truncate(depth);
            path.push(*state);
            if edges.is_empty() {
                self.budget.spend(path.len() / 8);
                stacks.push(path.iter().rev().copied().collect());
            }
            pending.extend(edges.iter().map(|edge| (edge.to, depth + 1)));
        }
        stacks.sort_unstable();
        stacks
    }

    pub(crate) fn accepts(&mut self, sentence: &Sentence) -> bool {
        self.parse(sentence).is_some()
    }

    pub(crate) fn rejects(&mut self, sentence: &Sentence) -> bool {
        self.parse(sentence).is_none() && !self.budget.is_spent()
    }

    /// Whether the sentence has two best readings. Without `is_weighed`, all readings are equal.
    pub(crate) fn is_tied(&mut self, sentence: &Sentence, is_weighed: bool) -> bool {
        debug_assert!(self.weights.is_some());
        let Some(root) = self.parse(sentence).and_then(|edge| edge.vertex) else { return false };
        self.budget.spend(self.forest.len());
        self.forest.is_tied(root, is_weighed)
    }

    /// Whether the last input came to one of these cells.
    pub(crate) fn has_met(&self, cells: &[&Conflict]) -> bool {
        self.levels.windows(2).any(|pair| {
            let nodes = &self.nodes[pair[0].tops.start..pair[1].tops.start];
            cells
                .iter()
                .any(|cell| cell.terminal == pair[1].terminal && nodes.iter().any(|node| node.state == cell.state))
        })
    }

    /// Forgets all input, and makes `stack` the only stack.
    fn start_on(&mut self, stack: &[StateId]) {
        self.budget.spend(stack.len() - 1);
        self.forest.truncate(0);
        self.underflows.clear();
        self.nodes.clear();
        for &state in stack {
            let below = self.nodes.len().checked_sub(1).map(|to| Edge { to, vertex: None });
            self.nodes.push(Node { state, edges: below.into_iter().collect(), pops: Vec::new() });
        }
        let tops = stack.len() - 1..stack.len();
        self.levels = vec![Level { terminal: Terminal::END, tops, forest_len: 0, accepted: None }];
    }

    fn top_nodes(&self) -> Range<usize> {
        self.levels.last().map_or(0..0, |level| level.tops.clone())
    }

    fn parse(&mut self, sentence: &Sentence) -> Option<Edge> {
        let mut is_alive = self.can_read(sentence);
        for _ in 0..MAX_ENDS {
            if !is_alive {
                break;
            }
            is_alive = self.read(Terminal::END).is_alive();
            if let Some(edge) = self.levels.last()?.accepted.filter(|_| !self.budget.is_spent()) {
                return Some(edge);
            }
        }
        None
    }

    fn is_alive(&self) -> bool {
        !self.budget.is_spent() && self.levels.last().is_some_and(|level| !level.tops.is_empty())
    }

    /// Makes every reduction that `terminal` allows, and shifts it. That adds a level.
    fn read(&mut self, terminal: Terminal) -> &Self {
        let first = self.levels[self.levels.len() - 1].tops.start;
        let mut shifts = Vec::new();
        let mut accepted = None;
        let mut next_node = first;
        let mut next_pop = 0;
        while (next_node < self.nodes.len() || next_pop < self.pops.len()) && !self.budget.is_spent() {
            if next_pop < self.pops.len() {
                self.go_on(next_pop, first);
                next_pop += 1;
                continue;
            }
            self.budget.spend(2);
            self.choices.fill(&mut self.cell, self.nodes[next_node].state, terminal);
            match self.cell.shift {
                Some(Action::Shift(target)) => shifts.push((target, next_node)),
                Some(_) => accepted = Some(next_node),
                None => {}
            }
            while let Some(production) = self.cell.reductions.pop() {
                self.pop_to(next_node, self.choices.table.analysis.items.last_item(production), [None, None]);
            }
            next_node += 1;
        }
        for pop in self.pops.drain(..) {
            self.nodes[pop.node].pops.clear();
        }
        let first_top = self.nodes.len();
        for (target, from) in shifts {
            let node = self.node(target, first_top);
            self.nodes[node].edges.push(Edge { to: from, vertex: None });
        }
        let accepted = accepted.and_then(|node| self.nodes[node].edges.first().copied());
        self.levels.push(Level {
            terminal,
            tops: first_top..self.nodes.len(),
            forest_len: self.forest.len(),
            accepted,
        });
        self
    }

    /// Finds or adds the node of a state, among those from `first` on.
    fn node(&mut self, state: StateId, first: usize) -> usize {
        self.budget.spend(1 + (self.nodes.len() - first) / 16);
        (first..self.nodes.len()).find(|&node| self.nodes[node].state == state).unwrap_or_else(|| {
            self.nodes.push(Node { state, edges: Vec::new(), pops: Vec::new() });
            self.nodes.len() - 1
        })
    }

    fn pop_to(&mut self, node: usize, item: ItemId, children: [Option<Vertex>; 2]) {
        let known = &mut self.nodes[node].pops;
        self.budget.spend(1 + known.len() / 8);
        let index = known.iter().copied().find(|&index| self.pops[index].item == item).unwrap_or_else(|| {
            known.push(self.pops.len());
            self.pops.push(Pop { node, item, vertex: self.weights.map(|_| self.forest.vertex()) });
            self.pops.len() - 1
        });
        if let Some(vertex) = self.pops[index].vertex {
            self.forest.derive(vertex, 0, children);
        }
    }

    /// Pops one more symbol, or takes the goto. The nodes of this token begin at `first`.
    fn go_on(&mut self, index: usize, first: usize) {
        let pop = self.pops[index];
        let table = self.choices.table;
        let items = &table.analysis.items;
        if items.dot(pop.item) > 0 {
            if self.nodes[pop.node].edges.is_empty() {
                self.underflows.push(Underflow {
                    shifted: self.levels.len() - 1,
                    pops_left: items.dot(pop.item) as usize - 1,
                    rule: items.lhs(pop.item),
                });
            }
            for edge in 0..self.nodes[pop.node].edges.len() {
                let edge = self.nodes[pop.node].edges[edge];
                self.pop_to(edge.to, pop.item.back(1), [edge.vertex, pop.vertex]);
            }
            return;
        }
        let target = table.target(self.nodes[pop.node].state, items.lhs(pop.item));
        let top = self.node(target.expect("a state that predicts a rule has a goto on it"), first);
        self.budget.spend(self.nodes[top].edges.len() / 8);
        let edge = self.nodes[top].edges.iter().copied().find(|edge| edge.to == pop.node).unwrap_or_else(|| {
            let edge = Edge { to: pop.node, vertex: self.weights.map(|_| self.forest.vertex()) };
            self.nodes[top].edges.push(edge);
            // The later pops will find the edge for themselves.
            for earlier in self.nodes[top].pops.clone().into_iter().filter(|&other| other < index) {
                let Pop { item, vertex, .. } = self.pops[earlier];
                if items.dot(item) > 0 {
                    self.pop_to(edge.to, item.back(1), [edge.vertex, vertex]);
                }
            }
            edge
        });
        if let Some((vertex, grammar)) = edge.vertex.zip(self.weights) {
            self.forest.derive(vertex, grammar.production(items.production(pop.item)).weight(), [pop.vertex, None]);
        }
    }
}
