//! What each part of the grammar can do with one short string of terminals.
//!
//! This generalises nullable and FIRST, which are the facts about the empty string. The facts
//! about a longer one follow from those about its proper substrings, closed over two fixed
//! relations.

use std::cell::RefCell;
use std::rc::Rc;

use crate::Analysis;
use crate::support::Interner;
use crate::support::{BitMatrix, Budget, Relation, bits};

/// By node (an item's remaining symbols, or a nonterminal), for one string.
pub(super) struct Facts {
    /// Whether the node derives exactly the string. Inner loops read it, where a `BitSet` is too slow unoptimised.
    pub(super) derives: Box<[bool]>,
    /// The terminals that come next in the longer strings that it derives.
    pub(super) next: BitMatrix,
}

pub(super) struct Strings<'a> {
    analysis: &'a Analysis,
    budget: &'a Budget,
    left_corners: Relation,
    sole_parts: Relation,
    asked: RefCell<Interner>,
    /// By the number of a string in `asked`.
    known: RefCell<Vec<Option<Rc<Facts>>>>,
}

/// The facts about every substring of one string.
pub(super) struct Substrings {
    by_start: Vec<Vec<Rc<Facts>>>,
}

impl Substrings {
    pub(super) fn of(&self, start: usize, end: usize) -> &Facts {
        &self.by_start[start][end - start]
    }
}

impl<'a> Strings<'a> {
    pub(super) fn new(analysis: &'a Analysis, budget: &'a Budget) -> Self {
        let empty = Facts { derives: analysis.nullable.clone(), next: analysis.first.clone() };
        let mut asked = Interner::new();
        asked.intern(&[]);
        Strings {
            analysis,
            budget,
            left_corners: analysis.items.left_corners(&analysis.nullable),
            sole_parts: analysis.items.sole_parts(&analysis.nullable),
            asked: RefCell::new(asked),
            known: RefCell::new(vec![Some(Rc::new(empty))]),
        }
    }

    pub(super) fn substrings(&self, string: &[u32]) -> Substrings {
        let from = |start| (start..=string.len()).map(|end| self.facts(&string[start..end])).collect();
        Substrings { by_start: (0..=string.len()).map(from).collect() }
    }

    fn facts(&self, string: &[u32]) -> Rc<Facts> {
        let number = self.asked.borrow_mut().intern(string) as usize;
        if let Some(Some(facts)) = self.known.borrow().get(number) {
            return Rc::clone(facts);
        }
        let facts = Rc::new(self.derive(string));
        let mut known = self.known.borrow_mut();
        known.resize(self.asked.borrow().len(), None);
        known[number] = Some(Rc::clone(&facts));
        facts
    }

    fn derive(&self, string: &[u32]) -> Facts {
        let items = &self.analysis.items;
        let nodes = items.node_count();
        self.budget.spend(nodes * bits::words_for(items.terminal_count as usize).max(4));
        let heads: Vec<_> = (1..string.len()).map(|end| self.facts(&string[..end])).collect();
        let tails: Vec<_> = (1..=string.len()).map(|start| self.facts(&string[start..])).collect();
        // The items whose next symbol derives a non-empty head of the string, with the facts
        // about the tail that is left.
        let mut splits: Vec<(usize, &Facts)> = Vec::new();
        for item in items.all() {
            if items.next_symbol(item).0 == string[0] {
                splits.push((item.index(), &tails[0]));
            } else if let Some(rule) = items.next_rule(item) {
                let matching = heads.iter().zip(&tails).filter(|(head, _)| head.derives[items.rule_node(rule)]);
                splits.extend(matching.map(|(_, tail)| (item.index(), &**tail)));
            }
        }
        let mut exact = BitMatrix::new(nodes, 1);
        let mut next = BitMatrix::new(nodes, items.terminal_count as usize);
        for (item, tail) in splits {
            if tail.derives[item + 1] {
                exact.insert(item, 0);
            }
            bits::union(next.row_mut(item), tail.next.row(item + 1));
        }
        self.sole_parts.close(&mut exact);
        let derives: Box<[bool]> = (0..nodes).map(|node| exact.contains(node, 0)).collect();
        for item in items.all() {
            if items.next_rule(item).is_some_and(|rule| derives[items.rule_node(rule)]) {
                bits::union(next.row_mut(item.index()), self.analysis.first.row(item.advanced().index()));
            }
        }
        self.left_corners.close(&mut next);
        Facts { derives, next }
    }
}
