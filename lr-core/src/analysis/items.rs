//! The grammar as flat arrays of numbers, for the inner loops.

use crate::support::{NONE, Relation};
use crate::{Grammar, Item, Nonterminal, ProductionId, Symbol, Terminal};

/// Numbers every item, so that moving the dot adds one.
///
/// A *symbol code* is a terminal's index, or a nonterminal's index plus `terminal_count`.
/// A *node* is something that derives strings: an item, standing for the symbols after its
/// dot, or a nonterminal, numbered after the items.
#[derive(Debug)]
pub(crate) struct Items {
    pub(crate) terminal_count: u32,
    /// By item: the symbol code after the dot, or `NONE`.
    pub(crate) next_symbol: Box<[u32]>,
    /// By item.
    pub(crate) production: Box<[u32]>,
    /// By item: its production's nonterminal.
    pub(crate) lhs: Box<[u32]>,
    /// By production: its item with the dot at the start.
    pub(crate) first_item: Box<[u32]>,
    /// By nonterminal: the first item of each alternative.
    pub(crate) predicted: Box<[Box<[u32]>]>,
}

impl Items {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let terminal_count = grammar.terminals().len() as u32;
        let (mut next_symbol, mut production, mut lhs) = (Vec::new(), Vec::new(), Vec::new());
        let mut first_item = Vec::new();
        for id in grammar.productions() {
            first_item.push(next_symbol.len() as u32);
            for &symbol in grammar.production(id).rhs() {
                next_symbol.push(code(symbol, terminal_count));
            }
            next_symbol.push(NONE);
            production.resize(next_symbol.len(), id.0);
            lhs.resize(next_symbol.len(), grammar.production(id).lhs().0);
        }
        let predicted = grammar
            .nonterminals()
            .map(|rule| grammar.alternatives(rule).iter().map(|id| first_item[id.index()]).collect())
            .collect();
        Items {
            terminal_count,
            next_symbol: next_symbol.into(),
            production: production.into(),
            lhs: lhs.into(),
            first_item: first_item.into(),
            predicted,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.next_symbol.len()
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.terminal_count as usize + self.predicted.len()
    }

    pub(crate) fn node_count(&self) -> usize {
        self.len() + self.predicted.len()
    }

    pub(crate) fn rule_node(&self, rule: u32) -> usize {
        self.len() + rule as usize
    }

    /// The node of the nonterminal after an item's dot, if there is one.
    pub(crate) fn next_rule_node(&self, item: usize) -> Option<usize> {
        let symbol = self.next_symbol[item];
        (symbol != NONE && symbol >= self.terminal_count).then(|| self.rule_node(symbol - self.terminal_count))
    }

    /// By nonterminal: the items that have it after the dot.
    pub(crate) fn uses(&self) -> Vec<Vec<u32>> {
        let mut uses = vec![Vec::new(); self.predicted.len()];
        for item in 0..self.len() {
            if let Some(node) = self.next_rule_node(item) {
                uses[node - self.len()].push(item as u32);
            }
        }
        uses
    }

    /// The item with the dot at a production's end.
    pub(crate) fn last_item(&self, production: ProductionId) -> u32 {
        self.first_item.get(production.index() + 1).map_or(self.len() as u32, |&next| next) - 1
    }

    /// The symbol codes after an item's dot.
    pub(crate) fn rest(&self, item: u32) -> &[u32] {
        &self.next_symbol[item as usize..self.last_item(ProductionId(self.production[item as usize])) as usize]
    }

    /// The number of symbols before an item's dot.
    pub(crate) fn dot(&self, item: u32) -> u32 {
        item - self.first_item[self.production[item as usize] as usize]
    }

    pub(crate) fn item(&self, number: u32) -> Item {
        Item { production: ProductionId(self.production[number as usize]), dot: self.dot(number) }
    }

    pub(crate) fn code(&self, symbol: Symbol) -> u32 {
        code(symbol, self.terminal_count)
    }

    pub(crate) fn symbol(&self, code: u32) -> Symbol {
        match code.checked_sub(self.terminal_count) {
            Some(rule) => Nonterminal(rule).into(),
            None => Terminal(code).into(),
        }
    }

    /// Relates each node to the nodes whose strings can begin its own.
    pub(crate) fn left_corners(&self, nullable: &[bool]) -> Relation {
        self.corners(nullable, &|_| true)
    }

    /// Relates each node to the nodes whose strings it derives with nothing around them.
    pub(crate) fn sole_parts(&self, nullable: &[bool]) -> Relation {
        self.corners(nullable, &|rest| nullable[rest])
    }

    fn corners(&self, nullable: &[bool], may_precede: &dyn Fn(usize) -> bool) -> Relation {
        let mut relation = Relation::new(self.node_count());
        for &item in &self.first_item {
            relation.add(self.rule_node(self.lhs[item as usize]) as u32, item);
        }
        for item in 0..self.len() {
            let Some(rule) = self.next_rule_node(item) else { continue };
            if may_precede(item + 1) {
                relation.add(item as u32, rule as u32);
            }
            if nullable[rule] {
                relation.add(item as u32, item as u32 + 1);
            }
        }
        relation
    }
}

fn code(symbol: Symbol, terminal_count: u32) -> u32 {
    match symbol {
        Symbol::Terminal(terminal) => terminal.0,
        Symbol::Nonterminal(rule) => terminal_count + rule.0,
    }
}
