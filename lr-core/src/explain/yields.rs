//! Shortest strings: of each rule, around each rule, and beginning with a given terminal.
//!
//! All three are Dijkstra's algorithm, the first as Knuth generalised it to grammars (1977).

use crate::analysis::Items;
use crate::support::{NONE, Queue};
use crate::{Analysis, Terminal};

/// Lengths stop growing here, far below where sums of them overflow.
const ENORMOUS: u32 = 1 << 20;
/// No input holds `error`, so examples avoid it.
const ERROR_LENGTH: u32 = 50;

pub(super) struct Yields<'a> {
    analysis: &'a Analysis,
    uses: Vec<Vec<u32>>,
    /// By symbol code.
    pub(super) symbol: Box<[u32]>,
    /// By nonterminal: the first item of its shortest alternative.
    choice: Box<[u32]>,
    /// By item: of the symbols before and after its dot.
    pub(super) before: Box<[u32]>,
    pub(super) after: Box<[u32]>,
    /// By nonterminal: of the rest of a sentence that uses it.
    pub(super) around: Box<[u32]>,
}

/// By node: its shortest string that begins with one terminal.
pub(super) struct Leads {
    /// `NONE` if there is none.
    pub(super) length: Box<[u32]>,
    /// The node that the string begins in, or `NONE` at the terminal itself.
    pub(super) through: Box<[u32]>,
}

fn sum(one: u32, other: u32) -> u32 {
    (one + other).min(ENORMOUS)
}

impl<'a> Yields<'a> {
    pub(super) fn new(analysis: &'a Analysis) -> Self {
        let items = &analysis.items;
        let mut yields = Yields {
            analysis,
            uses: items.uses(),
            symbol: vec![ENORMOUS; items.symbol_count()].into(),
            choice: vec![NONE; items.predicted.len()].into(),
            before: vec![0; items.len()].into(),
            after: vec![0; items.len()].into(),
            around: vec![ENORMOUS; items.predicted.len()].into(),
        };
        yields.symbol[..items.terminal_count as usize].fill(1);
        yields.symbol[Terminal::END.index()] = 0;
        yields.symbol[Terminal::ERROR.index()] = ERROR_LENGTH;
        yields.measure_rules(items);
        for item in (0..items.len()).filter(|&item| items.next_symbol[item] != NONE) {
            yields.before[item + 1] = sum(yields.before[item], yields.symbol[items.next_symbol[item] as usize]);
        }
        for item in (0..items.len()).rev().filter(|&item| items.next_symbol[item] != NONE) {
            yields.after[item] = sum(yields.after[item + 1], yields.symbol[items.next_symbol[item] as usize]);
        }
        yields.measure_surroundings(items);
        yields
    }

    pub(super) fn of(&self, symbols: &[u32]) -> u32 {
        symbols.iter().fold(0, |total, &symbol| sum(total, self.symbol[symbol as usize]))
    }

    fn measure_rules(&mut self, items: &Items) {
        let mut unmeasured = vec![0; items.first_item.len()];
        for &item in self.uses.iter().flatten() {
            unmeasured[items.production[item as usize] as usize] += 1;
        }
        let mut queue = Queue::default();
        for (&first, _) in items.first_item.iter().zip(&unmeasured).filter(|(_, count)| **count == 0) {
            queue.push(self.of(items.rest(first)), first as usize);
        }
        while let Some((length, first)) = queue.pop() {
            let rule = items.lhs[first] as usize;
            if self.choice[rule] != NONE {
                continue;
            }
            self.choice[rule] = first as u32;
            self.symbol[items.terminal_count as usize + rule] = length;
            for &item in &self.uses[rule] {
                let production = items.production[item as usize] as usize;
                unmeasured[production] -= 1;
                if unmeasured[production] == 0 {
                    let first = items.first_item[production];
                    queue.push(self.of(items.rest(first)), first as usize);
                }
            }
        }
    }

    fn measure_surroundings(&mut self, items: &Items) {
        let mut queue = Queue::default();
        queue.push(0, items.predicted.len() - 1);
        while let Some((length, rule)) = queue.pop() {
            if length >= self.around[rule] {
                continue;
            }
            self.around[rule] = length;
            for &first in &items.predicted[rule] {
                for item in (first as usize..).take(items.rest(first).len()) {
                    if let Some(node) = items.next_rule_node(item) {
                        queue.push(sum(length, self.before[item] + self.after[item + 1]), node - items.len());
                    }
                }
            }
        }
    }

    pub(super) fn leads(&self, terminal: Terminal) -> Leads {
        let (items, nullable) = (&self.analysis.items, &self.analysis.nullable);
        let mut leads =
            Leads { length: vec![NONE; items.node_count()].into(), through: vec![NONE; items.node_count()].into() };
        let mut queue = Queue::default();
        for item in (0..items.len()).filter(|&item| items.next_symbol[item] == terminal.0) {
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
                self.uses[rule]
                    .iter()
                    .for_each(|&item| offer(item as usize, sum(length, self.after[item as usize + 1])));
            } else if items.dot(node as u32) == 0 {
                offer(items.rule_node(items.lhs[node]), length);
            } else if items.next_rule_node(node - 1).is_some_and(|rule| nullable[rule]) {
                offer(node - 1, length);
            }
        }
        leads
    }

    /// A shortest string of terminals that the symbols derive, unless it is absurdly long.
    pub(super) fn spell_out(&self, symbols: &[u32]) -> Option<Vec<Terminal>> {
        if self.of(symbols) >= ENORMOUS {
            return None;
        }
        let items = &self.analysis.items;
        let (mut pending, mut terminals) = (symbols.to_vec(), Vec::new());
        while let Some(symbol) = pending.pop() {
            match symbol.checked_sub(items.terminal_count) {
                _ if self.symbol[symbol as usize] == 0 => {}
                Some(rule) => pending.extend(items.rest(self.choice[rule as usize])),
                None => terminals.push(Terminal(symbol)),
            }
        }
        terminals.reverse();
        Some(terminals)
    }
}
