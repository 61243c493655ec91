//! A partial parse tree that grows outwards from a point of decision.

use super::yields::Leads;
use crate::ProductionId;
use crate::analysis::{ItemId, Items, SymbolId};
use crate::support::NONE;

#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    /// Node 0 holds the decision.
    pub(crate) nodes: Vec<Node>,
    pub(super) root: usize,
    /// The nodes from the decision's up to the one that drawings begin with, each with its item.
    spine: Vec<(usize, ItemId)>,
    /// The item of node 0 at the decision.
    pub(crate) item: ItemId,
    /// The leaves to the right that are still to be matched, the next one last.
    pending: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) symbol: SymbolId,
    /// `None` for a leaf.
    pub(crate) children: Option<Vec<usize>>,
    /// What gave it its children. `None` for a leaf, and for a rule that is only known to be empty.
    pub(crate) production: Option<ProductionId>,
}

/// What a walk over the tree meets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Visit {
    Enter(usize),
    Leaf(SymbolId),
    Decision,
    Leave(usize),
}

impl Derivation {
    pub(crate) fn new(items: &Items, item: ItemId) -> Self {
        let mut derivation =
            Derivation { nodes: Vec::new(), root: 0, spine: vec![(0, item)], item, pending: Vec::new() };
        derivation.root = derivation.add(items.symbol_id(items.lhs(item)));
        let children = derivation.fill(items, 0, item);
        derivation.pending.extend(children[items.dot(item) as usize..].iter().rev());
        derivation
    }

    fn add(&mut self, symbol: SymbolId) -> usize {
        self.nodes.push(Node { symbol, children: None, production: None });
        self.nodes.len() - 1
    }

    /// Gives a node the symbols of an item's production.
    fn fill(&mut self, items: &Items, node: usize, item: ItemId) -> Vec<usize> {
        let children: Vec<usize> =
            items.rest(item.back(items.dot(item))).iter().map(|&symbol| self.add(symbol)).collect();
        self.nodes[node].children = Some(children.clone());
        self.nodes[node].production = Some(items.production(item));
        children
    }

    /// Makes the tree so far the symbol after the dot of `parent`.
    pub(crate) fn wrap(&mut self, items: &Items, parent: ItemId) {
        let (root, dot) = (self.add(items.symbol_id(items.lhs(parent))), items.dot(parent) as usize);
        let mut children = self.fill(items, root, parent);
        children[dot] = std::mem::replace(&mut self.root, root);
        self.pending.splice(..0, children[dot + 1..].iter().rev().copied());
        self.nodes[root].children = Some(children);
        self.spine.push((root, parent));
    }

    /// Leaves out of drawings what is the same around both, up to one production.
    pub(crate) fn focus([one, other]: &mut [Derivation; 2]) {
        let second_last = |derivation: &Derivation| Some(derivation.spine.iter().nth_back(1)?.1);
        while one.spine.len() > 2 && second_last(one) == second_last(other) {
            one.spine.pop();
            other.spine.pop();
        }
    }

    /// The items from the decision's outwards.
    pub(crate) fn spine(&self) -> Vec<ItemId> {
        self.spine.iter().map(|entry| entry.1).collect()
    }

    /// The node that drawings begin with.
    pub(crate) fn top(&self) -> usize {
        self.spine[self.spine.len() - 1].0
    }

    /// Replaces the next leaf by the production that begins with `first_item`.
    pub(crate) fn expand(&mut self, items: &Items, first_item: ItemId) {
        if let Some(leaf) = self.pending.pop() {
            let children = self.fill(items, leaf, first_item);
            self.pending.extend(children.iter().rev());
        }
    }

    /// Leaves the next leaf as it is.
    pub(crate) fn pass(&mut self) {
        self.pending.pop();
    }

    /// Makes the next leaves, which are nullable, empty.
    pub(crate) fn erase(&mut self, count: usize) {
        for leaf in self.pending.split_off(self.pending.len() - count) {
            self.nodes[leaf].children = Some(Vec::new());
        }
    }

    /// Expands the next leaves, which are the rest of `item`, until the terminal of `leads` is first.
    pub(crate) fn lead(&mut self, items: &Items, leads: &Leads, item: ItemId) {
        let mut node = item.index();
        while leads.through[node] != NONE {
            let inner = leads.through[node] as usize;
            if node >= items.len() {
                self.expand(items, ItemId(inner as u32));
            } else if inner < items.len() {
                self.erase(1);
            }
            node = inner;
        }
    }

    pub(crate) fn walk(&self, items: &Items, from: usize) -> Vec<Visit> {
        let (mut visits, mut pending) = (Vec::new(), vec![Visit::Enter(from)]);
        while let Some(mut visit) = pending.pop() {
            if let Visit::Enter(node) = visit {
                match &self.nodes[node].children {
                    None => visit = Visit::Leaf(self.nodes[node].symbol),
                    Some(children) => {
                        pending.push(Visit::Leave(node));
                        pending.extend(children.iter().rev().map(|&child| Visit::Enter(child)));
                        if node == 0 {
                            pending.insert(pending.len() - items.dot(self.item) as usize, Visit::Decision);
                        }
                    }
                }
            }
            visits.push(visit);
        }
        visits
    }

    /// The leaves before and after the decision.
    pub(crate) fn leaves(&self, items: &Items) -> [Vec<SymbolId>; 2] {
        let (mut halves, mut half) = ([Vec::new(), Vec::new()], 0);
        for visit in self.walk(items, self.root) {
            match visit {
                Visit::Leaf(symbol) => halves[half].push(symbol),
                Visit::Decision => half = 1,
                Visit::Enter(_) | Visit::Leave(_) => {}
            }
        }
        halves
    }
}
