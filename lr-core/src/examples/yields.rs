//! Shortest strings: of each rule, around each rule, and beginning with a given terminal.
//!
//! All three are Dijkstra's algorithm, the first as Knuth generalised it to grammars (1977).

use crate::analysis::{ItemId, Items, SymbolId};
use crate::support::{NONE, Queue};
use crate::{Analysis, Nonterminal, Terminal};

/// Lengths stop growing here, far below where sums of them overflow.
const ENORMOUS: u32 = 1 << 20;
/// No input holds `error`, so examples avoid it.
const ERROR_LENGTH: u32 = 50;

pub(crate) struct Yields<'a> {
    analysis: &'a Analysis,
    uses: Vec<Vec<ItemId>>,
    /// By symbol.
    pub(crate) symbol: Box<[u32]>,
    /// By nonterminal.
    choice: Box<[Option<ItemId>]>,
    /// By item: of the symbols before and after its dot.
    pub(crate) before: Box<[u32]>,
    pub(crate) after: Box<[u32]>,
    /// By nonterminal: of the rest of a sentence that uses it.
    pub(crate) around: Box<[u32]>,
}

/// By node: its shortest string that begins with one terminal.
pub(crate) struct Leads {
    /// `NONE` if there is none.
    pub(crate) length: Box<[u32]>,
    /// The node that the string begins in, or `NONE` at the terminal itself.
    pub(crate) through: Box<[u32]>,
}

fn sum(one: u32, other: u32) -> u32 {
    (one + other).min(ENORMOUS)
}

impl<'a> Yields<'a> {
    pub(crate) fn new(analysis: &'a Analysis) -> Self {
        Yields::with_lengths(analysis, &|terminal| match terminal {
            Terminal::END => 0,
            Terminal::ERROR => ERROR_LENGTH,
            _ => 1,
        })
    }

    pub(crate) fn with_lengths(analysis: &'a Analysis, length: &dyn Fn(Terminal) -> u32) -> Self {
        let items = &analysis.items;
        let mut yields = Yields {
            analysis,
            uses: items.uses(),
            symbol: vec![ENORMOUS; items.symbol_count()].into(),
            choice: vec![None; items.rule_count()].into(),
            before: vec![0; items.len()].into(),
            after: vec![0; items.len()].into(),
            around: vec![ENORMOUS; items.rule_count()].into(),
        };
        (0..items.terminal_count).for_each(|terminal| yields.symbol[terminal as usize] = length(Terminal(terminal)));
        yields.measure_rules(items);
        for item in items.all().filter(|&item| items.next_symbol(item) != SymbolId::NONE) {
            yields.before[item.index() + 1] =
                sum(yields.before[item.index()], yields.symbol[items.next_symbol(item).index()]);
        }
        for item in items.all().rev().filter(|&item| items.next_symbol(item) != SymbolId::NONE) {
            yields.after[item.index()] =
                sum(yields.after[item.index() + 1], yields.symbol[items.next_symbol(item).index()]);
        }
        yields.measure_surroundings(items);
        yields
    }

    pub(crate) fn of(&self, symbols: &[SymbolId]) -> u32 {
        symbols.iter().fold(0, |total, &symbol| sum(total, self.symbol[symbol.index()]))
    }

    /// The first item of a rule's shortest alternative.
    pub(crate) fn shortest(&self, rule: Nonterminal) -> ItemId {
        self.choice[rule.index()].expect("a table's reachable rules are productive")
    }

    fn measure_rules(&mut self, items: &Items) {
        let mut unmeasured = vec![0; items.first_item.len()];
        for &item in self.uses.iter().flatten() {
            unmeasured[items.production(item).index()] += 1;
        }
        let mut queue = Queue::default();
        for (&first, _) in items.first_item.iter().zip(&unmeasured).filter(|(_, count)| **count == 0) {
            queue.push(self.of(items.rest(first)), first.index());
        }
        while let Some((length, first)) = queue.pop() {
            let first = ItemId(first as u32);
            let rule = items.lhs(first).index();
            if self.choice[rule].is_some() {
                continue;
            }
            self.choice[rule] = Some(first);
            self.symbol[items.terminal_count as usize + rule] = length;
            for &item in &self.uses[rule] {
                let production = items.production(item).index();
                unmeasured[production] -= 1;
                if unmeasured[production] == 0 {
                    let first = items.first_item[production];
                    queue.push(self.of(items.rest(first)), first.index());
                }
            }
        }
    }

    fn measure_surroundings(&mut self, items: &Items) {
        let mut queue = Queue::default();
        queue.push(0, items.rule_count() - 1);
        while let Some((length, rule)) = queue.pop() {
            if length >= self.around[rule] {
                continue;
            }
            self.around[rule] = length;
            for &first in items.predicted(Nonterminal(rule as u32)) {
                for item in (first.index()..).take(items.rest(first).len()) {
                    if let Some(inner) = items.next_rule(ItemId(item as u32)) {
                        queue.push(sum(length, self.before[item] + self.after[item + 1]), inner.index());
                    }
                }
            }
        }
    }

    pub(crate) fn leads(&self, terminal: Terminal) -> Leads {
        let items = &self.analysis.items;
        let mut leads =
            Leads { length: vec![NONE; items.node_count()].into(), through: vec![NONE; items.node_count()].into() };
        let mut queue = Queue::default();
        for item in items.all().filter(|&item| items.next_symbol(item) == terminal.into()).map(ItemId::index) {
            leads.length[item] = self.after[item];
            queue.push(self.after[item], item);
        }
        while let Some((length, node)) = queue.pop() {
            if length > leads.length[node] {
                continue;
            }
            let mut offer = |outer: usize, length: u32| {
                if length < leads.length[outer] {
                    (leads.length[outer], leads.through[outer]) = (length, node as u32);
                    queue.push(length, outer);
                }
            };
            if let Some(rule) = node.checked_sub(items.len()) {
                self.uses[rule].iter().for_each(|&item| offer(item.index(), sum(length, self.after[item.index() + 1])));
            } else if items.dot(ItemId(node as u32)) == 0 {
                offer(items.rule_node(items.lhs(ItemId(node as u32))), length);
            } else if items.next_rule(ItemId(node as u32 - 1)).is_some_and(|rule| self.analysis.is_nullable(rule)) {
                offer(node - 1, length);
            }
        }
        leads
    }

    /// A shortest string of terminals that the symbols derive, unless it is absurdly long.
    pub(crate) fn spell_out(&self, symbols: &[SymbolId]) -> Option<Vec<Terminal>> {
        if self.of(symbols) >= ENORMOUS {
            return None;
        }
        let items = &self.analysis.items;
        let (mut pending, mut terminals) = (symbols.to_vec(), Vec::new());
        while let Some(symbol) = pending.pop() {
            match items.rule(symbol) {
                _ if self.symbol[symbol.index()] == 0 => {}
                Some(rule) => pending.extend(items.rest(self.shortest(rule))),
                None => terminals.push(Terminal(symbol.0)),
            }
        }
        terminals.reverse();
        Some(terminals)
    }
}
