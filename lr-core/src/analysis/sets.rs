//! Nullable, FIRST and FOLLOW.

use super::derivable::{nullable_nodes, reachable};
use super::{Items, TerminalSet};
use crate::support::{BitMatrix, NONE, Relation, bits};
use crate::{Grammar, Nonterminal};

/// Nullable, FIRST and FOLLOW. See [`ParseTable::analysis`](crate::ParseTable::analysis).
#[derive(Debug)]
pub struct Analysis {
    pub(crate) items: Items,
    /// By node (see [`Items`]): whether it derives the empty string.
    pub(crate) nullable: Box<[bool]>,
    /// By node.
    pub(crate) first: BitMatrix,
    /// By nonterminal, from the productions that an entry point reaches.
    pub(crate) follow: BitMatrix,
    /// The terminals in those productions.
    pub(crate) used_terminals: Vec<u64>,
    /// By nonterminal.
    pub(crate) reachable: Vec<bool>,
}

impl Analysis {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let items = Items::new(grammar);
        let nullable = nullable_nodes(grammar, &items);
        let mut first = BitMatrix::new(items.node_count(), items.terminal_count as usize);
        for (item, &symbol) in items.next_symbol.iter().enumerate() {
            if symbol < items.terminal_count {
                first.insert(item, symbol);
            }
        }
        items.left_corners(&nullable).close(&mut first);
        let mut analysis = Analysis {
            follow: BitMatrix::new(grammar.nonterminals().len(), items.terminal_count as usize),
            used_terminals: vec![0; bits::words_for(items.terminal_count as usize)],
            reachable: reachable(grammar, &|_| true),
            items,
            nullable,
            first,
        };
        analysis.fill_follow();
        analysis
    }

    fn fill_follow(&mut self) {
        let items = &self.items;
        let mut inherits = Relation::new(self.reachable.len());
        for (item, &symbol) in items.next_symbol.iter().enumerate() {
            let lhs = items.lhs[item];
            if symbol == NONE || !self.reachable[lhs as usize] {
                continue;
            }
            let Some(rule) = symbol.checked_sub(items.terminal_count) else {
                bits::insert(&mut self.used_terminals, symbol);
                continue;
            };
            bits::union(self.follow.row_mut(rule as usize), self.first.row(item + 1));
            if self.nullable[item + 1] {
                inherits.add(rule, lhs);
            }
        }
        inherits.close(&mut self.follow);
    }

    /// Whether the rule derives the empty string.
    pub fn is_nullable(&self, rule: Nonterminal) -> bool {
        self.nullable[self.items.rule_node(rule.0)]
    }

    /// The terminals that can begin the rule.
    pub fn first(&self, rule: Nonterminal) -> TerminalSet {
        TerminalSet::from_words(self.first.row(self.items.rule_node(rule.0)))
    }

    /// The terminals that can come right after the rule.
    pub fn follow(&self, rule: Nonterminal) -> TerminalSet {
        TerminalSet::from_words(self.follow.row(rule.index()))
    }
}
