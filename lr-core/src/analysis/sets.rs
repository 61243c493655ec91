//! Nullable, FIRST and FOLLOW.

use bit_set::BitSet;

use super::derivable::{nullable_nodes, reachable};
use super::{Items, TerminalSet};
use crate::support::{BitMatrix, Relation, bits};
use crate::{Grammar, Nonterminal, Terminal};

/// Nullable, FIRST and FOLLOW. See [`ParseTable::analysis`](crate::ParseTable::analysis).
#[derive(Debug)]
pub struct Analysis {
    pub(crate) items: Items,
    /// By node (see [`Items`]): whether it derives the empty string. The search for deeper lookahead reads it in
    /// its inner loop, where a `BitSet` is too slow unoptimised.
    pub(crate) nullable: Box<[bool]>,
    /// By node.
    pub(crate) first: BitMatrix,
    /// By nonterminal, from the productions that an entry point reaches.
    pub(crate) follow: BitMatrix,
    /// The terminals in those productions. It stands in for a row of `follow`, so it has that form.
    pub(crate) used_terminals: Vec<u64>,
    /// The rules that an entry point reaches.
    pub(crate) reachable: BitSet,
}

impl Analysis {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let items = Items::new(grammar);
        let nullable = nullable_nodes(grammar, &items);
        let mut first = BitMatrix::new(items.node_count(), items.terminal_count as usize);
        for item in items.all().filter(|&item| items.is_terminal(items.next_symbol(item))) {
            first.insert(item.index(), items.next_symbol(item).0);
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
        let mut inherits = Relation::new(items.rule_count());
        for item in items.all().filter(|&item| self.reachable.contains(items.lhs(item).index())) {
            if let Some(rule) = items.next_rule(item) {
                bits::union(self.follow.row_mut(rule.index()), self.first.row(item.advanced().index()));
                if self.nullable[item.advanced().index()] {
                    inherits.add(rule.0, items.lhs(item).0);
                }
            } else if items.is_terminal(items.next_symbol(item)) {
                bits::insert(&mut self.used_terminals, items.next_symbol(item).0);
            }
        }
        inherits.close(&mut self.follow);
    }

    /// By terminal: those that can come right after it. For the end of input: those that can begin the input.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.analysis().neighbours(&grammar)[plus.index()].contains(n));
    /// ```
    pub fn neighbours(&self, grammar: &Grammar) -> Vec<TerminalSet> {
        let items = &self.items;
        let mut next = BitMatrix::new(items.terminal_count as usize, items.terminal_count as usize);
        for item in items.all().filter(|&item| self.reachable.contains(items.lhs(item).index())) {
            if items.is_terminal(items.next_symbol(item)) {
                let row = next.row_mut(items.next_symbol(item).0 as usize);
                bits::union(row, self.first.row(item.advanced().index()));
                if self.nullable[item.advanced().index()] {
                    bits::union(row, self.follow.row(items.lhs(item).index()));
                }
            }
        }
        for &entry in grammar.entries() {
            bits::union(next.row_mut(Terminal::END.index()), self.first.row(items.rule_node(entry)));
        }
        grammar.terminals().map(|terminal| TerminalSet::from_words(next.row(terminal.index()))).collect()
    }

    /// Whether the rule derives the empty string.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(!table.analysis().is_nullable(sum));
    /// ```
    pub fn is_nullable(&self, rule: Nonterminal) -> bool {
        self.nullable[self.items.rule_node(rule)]
    }

    /// The terminals that can begin the rule.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.analysis().first(sum).iter().eq([n]));
    /// ```
    pub fn first(&self, rule: Nonterminal) -> TerminalSet {
        TerminalSet::from_words(self.first.row(self.items.rule_node(rule)))
    }

    /// The terminals that can come right after the rule.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.analysis().follow(sum).iter().eq([Terminal::END, plus]));
    /// ```
    pub fn follow(&self, rule: Nonterminal) -> TerminalSet {
        TerminalSet::from_words(self.follow.row(rule.index()))
    }
}
