//! The grammar as flat arrays, for the inner loops.

use super::{ItemId, SymbolId};
use crate::support::Relation;
use crate::{Grammar, Item, Nonterminal, ProductionId, Symbol, Terminal};

/// Numbers every item, so that moving the dot adds one.
///
/// A *node* is something that derives strings, and numbers the rows of sets about it. It is an
/// item, standing for the symbols after its dot, or a nonterminal, numbered after the items.
#[derive(Debug)]
pub(crate) struct Items {
    pub(crate) terminal_count: u32,
    /// These three are by item.
    next_symbol: Box<[SymbolId]>,
    production: Box<[ProductionId]>,
    lhs: Box<[Nonterminal]>,
    /// By production: its item with the dot at the start.
    pub(crate) first_item: Box<[ItemId]>,
    /// By nonterminal.
    predicted: Box<[Box<[ItemId]>]>,
}

impl Items {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let terminal_count = grammar.terminals().len() as u32;
        let (mut next_symbol, mut production, mut lhs) = (Vec::new(), Vec::new(), Vec::new());
        let mut first_item = Vec::new();
        for id in grammar.productions() {
            first_item.push(ItemId(next_symbol.len() as u32));
            for &symbol in grammar.production(id).rhs() {
                next_symbol.push(symbol_id(symbol, terminal_count));
            }
            next_symbol.push(SymbolId::NONE);
            production.resize(next_symbol.len(), id);
            lhs.resize(next_symbol.len(), grammar.production(id).lhs());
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

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.next_symbol.len()
    }

    pub(crate) fn all(&self) -> impl DoubleEndedIterator<Item = ItemId> + use<> {
        (0..self.len() as u32).map(ItemId)
    }

    #[inline(always)]
    pub(crate) fn rule_count(&self) -> usize {
        self.predicted.len()
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.terminal_count as usize + self.rule_count()
    }

    pub(crate) fn node_count(&self) -> usize {
        self.len() + self.rule_count()
    }

    #[inline(always)]
    pub(crate) fn rule_node(&self, rule: Nonterminal) -> usize {
        self.len() + rule.index()
    }

    #[inline(always)]
    pub(crate) fn production(&self, item: ItemId) -> ProductionId {
        self.production[item.index()]
    }

    #[inline(always)]
    pub(crate) fn lhs(&self, item: ItemId) -> Nonterminal {
        self.lhs[item.index()]
    }

    /// Whether it is an item of `$accept`.
    #[inline(always)]
    pub(crate) fn is_augmenting(&self, item: ItemId) -> bool {
        self.lhs(item).index() == self.rule_count() - 1
    }

    /// The symbol after the dot, or [`SymbolId::NONE`].
    #[inline(always)]
    pub(crate) fn next_symbol(&self, item: ItemId) -> SymbolId {
        self.next_symbol[item.index()]
    }

    #[inline(always)]
    pub(crate) fn next_rule(&self, item: ItemId) -> Option<Nonterminal> {
        self.rule(self.next_symbol(item))
    }

    /// The first item of each alternative.
    #[inline(always)]
    pub(crate) fn predicted(&self, rule: Nonterminal) -> &[ItemId] {
        &self.predicted[rule.index()]
    }

    /// By nonterminal: the items that have it after the dot.
    pub(crate) fn uses(&self) -> Vec<Vec<ItemId>> {
        let mut uses = vec![Vec::new(); self.rule_count()];
        for item in self.all() {
            if let Some(rule) = self.next_rule(item) {
                uses[rule.index()].push(item);
            }
        }
        uses
    }

    /// The item with the dot at a production's end.
    pub(crate) fn last_item(&self, production: ProductionId) -> ItemId {
        let next = production.index() + 1;
        ItemId(if next < self.first_item.len() { self.first_item[next].0 } else { self.len() as u32 } - 1)
    }

    /// The symbols after an item's dot.
    pub(crate) fn rest(&self, item: ItemId) -> &[SymbolId] {
        &self.next_symbol[item.index()..self.last_item(self.production(item)).index()]
    }

    /// The symbols before an item's dot.
    pub(crate) fn read(&self, item: ItemId) -> &[SymbolId] {
        &self.next_symbol[item.back(self.dot(item)).index()..item.index()]
    }

    /// The number of symbols before an item's dot.
    #[inline(always)]
    pub(crate) fn dot(&self, item: ItemId) -> u32 {
        item.0 - self.first_item[self.production(item).index()].0
    }

    pub(crate) fn item(&self, id: ItemId) -> Item {
        Item { production: self.production(id), dot: self.dot(id) }
    }

    pub(crate) fn symbol_id(&self, symbol: impl Into<Symbol>) -> SymbolId {
        symbol_id(symbol.into(), self.terminal_count)
    }

    #[inline(always)]
    pub(crate) fn is_terminal(&self, symbol: SymbolId) -> bool {
        symbol.0 < self.terminal_count
    }

    #[inline(always)]
    pub(crate) fn rule(&self, symbol: SymbolId) -> Option<Nonterminal> {
        if self.is_terminal(symbol) || symbol.0 == SymbolId::NONE.0 {
            None
        } else {
            Some(Nonterminal(symbol.0 - self.terminal_count))
        }
    }

    pub(crate) fn symbol(&self, id: SymbolId) -> Symbol {
        debug_assert!(id != SymbolId::NONE);
        self.rule(id).map_or(Terminal(id.0).into(), Symbol::from)
    }

    /// Relates each node to the nodes whose strings can begin its own.
    pub(crate) fn left_corners(&self, nullable: &[bool]) -> Relation {
        self.corners(nullable, &|_| true)
    }

    /// Relates each node to the nodes whose strings it derives with nothing around them.
    pub(crate) fn sole_parts(&self, nullable: &[bool]) -> Relation {
        self.corners(nullable, &|rest| nullable[rest.index()])
    }

    fn corners(&self, nullable: &[bool], may_precede: &dyn Fn(ItemId) -> bool) -> Relation {
        let mut relation = Relation::new(self.node_count());
        for &item in &self.first_item {
            relation.add(self.rule_node(self.lhs(item)) as u32, item.0);
        }
        for item in self.all() {
            let Some(rule) = self.next_rule(item) else { continue };
            if may_precede(item.advanced()) {
                relation.add(item.0, self.rule_node(rule) as u32);
            }
            if nullable[self.rule_node(rule)] {
                relation.add(item.0, item.advanced().0);
            }
        }
        relation
    }
}

fn symbol_id(symbol: Symbol, terminal_count: u32) -> SymbolId {
    match symbol {
        Symbol::Terminal(terminal) => terminal.into(),
        Symbol::Nonterminal(rule) => SymbolId(terminal_count + rule.0),
    }
}
