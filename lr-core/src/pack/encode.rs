//! The encoding of parse tables. lr-runtime's `tables` module reads it.
//!
//! There is a column for each terminal, and one more for input that is no token. A state is
//! stored as its number times `stride`. With `reduce = states * stride` and `accept = reduce +
//! productions`, an action `a` means:
//!
//! | `a` | Action |
//! |---|---|
//! | below `reduce` | shift, and enter state `a` |
//! | below `accept` | reduce by code `a - reduce`; for a fused code, shift first |
//! | `accept` | accept |
//! | `accept + 1` | error |
//! | `accept + 2` | the state's default (displaced tables only) |
//! | from `accept + 3` | look one token further, in the tree at offset `a - accept - 3` |
//!
//! A *dense* table is `cells` alone: a row is a state's actions and then its gotos, and `stride`
//! is its width. In a *displaced* table `stride` is 1. An action is at `action_rows[state] +
//! terminal` if `checks` there holds the terminal, and otherwise in the state's template. A goto
//! is likewise at `goto_rows[state] + rule`, and otherwise in `goto_defaults`.
//!
//! A tree is `count, default`, then `count` pairs of terminal and action. The order of the
//! fields is that of `encode`; see `Blob` for their form. The last four bytes are a checksum.

use super::comb::{self, Templates};
use super::rows::{ACCEPT, ERROR, REDUCE, Row, Rows, SHIFT, TAG, most_common};
use super::{Codes, PackOptions};
use crate::support::{Blob, Interner, NONE, bits};
use crate::{ParseTable, Terminal};

/// Changes whenever the encoding does.
const FORMAT: usize = 1;
/// A dense table has at most this many cells, so that they are at most two bytes wide.
const MAX_DENSE: usize = 60_000;

pub(super) fn encode(rows: &Rows, table: &ParseTable, codes: &Codes, options: &PackOptions) -> Vec<u8> {
    let grammar = &table.grammar;
    let encoder = Encoder::new(rows, table, codes);
    let mut blob = Blob::default();
    blob.number(FORMAT);
    blob.number(encoder.terminals);
    blob.number(encoder.rules);
    blob.number(encoder.stride as usize);
    blob.number(encoder.reduce as usize);
    blob.number(encoder.reduce as usize + codes.fused_count);
    blob.number(encoder.reduce as usize + codes.first_empty);
    blob.number(encoder.accept as usize);
    blob.number(grammar.entries().len());
    blob.number(usize::from(table.may_loop));
    blob.number(usize::from(bits::contains(&table.analysis.used_terminals, Terminal::ERROR.0)));
    let arrays = if encoder.stride == 1 { encoder.displaced() } else { encoder.dense() };
    for array in &arrays {
        blob.array(array);
    }
    blob.array(&encoder.trees());
    let productions = codes.productions.iter().map(|&id| grammar.production(id));
    blob.array(&productions.clone().map(|production| production.rhs().len() as u32).collect::<Vec<_>>());
    blob.array(&productions.map(|production| production.lhs().0).collect::<Vec<_>>());
    blob.array(&encoder.kept().map(|row| row.accessing_symbol).collect::<Vec<_>>());

    let mut fallbacks = vec![0; if options.soft.is_empty() { 0 } else { encoder.terminals + 1 }];
    for &(keyword, fallback) in &options.soft {
        fallbacks[keyword.index()] = fallback.0;
    }
    blob.array(&fallbacks);
    // Pairs of state number and label, then of label and a terminal that begins it.
    let labels =
        encoder.kept().zip(0..).flat_map(|(row, state)| row.labels.iter().flat_map(move |&label| [state, label]));
    blob.array(&labels.collect::<Vec<_>>());
    let mut beginnings = Vec::new();
    for (rule, label) in options.labelled.iter().zip(0..) {
        for Terminal(terminal) in table.analysis.first(*rule).iter() {
            beginnings.extend([label, terminal]);
        }
    }
    blob.array(&beginnings);
    blob.number(checksum(&blob.0) as usize);
    blob.0
}

/// FNV-1a.
fn checksum(bytes: &[u8]) -> u32 {
    let (mut sum, mut index) = (0x811C_9DC5u32, 0);
    while index < bytes.len() {
        sum = (sum ^ bytes[index] as u32).wrapping_mul(0x0100_0193);
        index += 1;
    }
    sum
}

/// `cells`, `checks`, `action_rows`, `defaults`, `template_of`, `templates`, `goto_rows` and
/// `goto_defaults`.
type Arrays = [Vec<u32>; 8];

struct Encoder<'a> {
    rows: &'a Rows,
    /// The reachable states, in their new order.
    order: Vec<u32>,
    /// By old number: the new one.
    numbers: Box<[u32]>,
    tree_offsets: Vec<u32>,
    terminals: usize,
    rules: usize,
    stride: u32,
    reduce: u32,
    accept: u32,
}

impl<'a> Encoder<'a> {
    fn new(rows: &'a Rows, table: &ParseTable, codes: &Codes) -> Self {
        let (order, numbers) = reachable(rows, table.grammar.entries().len());
        let (terminals, rules) = (table.grammar.terminals().len(), table.grammar.nonterminals().len());
        let width = terminals + 1 + rules;
        let stride = if order.len() * width <= MAX_DENSE { width as u32 } else { 1 };
        let reduce = order.len() as u32 * stride;
        let mut tree_offsets = vec![0];
        for tree in 0..rows.trees.len() {
            tree_offsets.push(tree_offsets[tree] + 1 + rows.trees.get(tree as u32).len() as u32);
        }
        let accept = reduce + codes.productions.len() as u32;
        Encoder { rows, order, numbers, tree_offsets, terminals, rules, stride, reduce, accept }
    }

    fn kept(&self) -> impl Iterator<Item = &'a Row> {
        self.order.iter().map(|&state| &self.rows.states[state as usize])
    }

    #[inline(always)]
    fn action(&self, action: u32) -> u32 {
        match action & TAG {
            SHIFT => self.numbers[action as usize] * self.stride,
            REDUCE => self.reduce + (action & !TAG),
            ACCEPT => self.accept,
            ERROR => self.accept + 1,
            _ => self.accept + 3 + self.tree_offsets[(action & !TAG) as usize],
        }
    }

    /// Encodes the actions in a list of `terminal, action, …`.
    fn pairs(&self, pairs: &[u32]) -> Vec<u32> {
        let mut encoded = pairs.to_vec();
        let (cells, mut index) = (&mut encoded[..], 1);
        while index < cells.len() {
            cells[index] = self.action(cells[index]);
            index += 2;
        }
        encoded
    }

    fn trees(&self) -> Vec<u32> {
        let mut cells = Vec::new();
        for tree in (0..self.rows.trees.len() as u32).map(|tree| self.rows.trees.get(tree)) {
            cells.extend([tree.len() as u32 / 2, self.action(tree[0])]);
            cells.extend(self.pairs(&tree[1..]));
        }
        cells
    }

    fn dense(&self) -> Arrays {
        let mut arrays = Arrays::default();
        let cells = &mut arrays[0];
        for row in self.kept() {
            let start = cells.len();
            cells.resize(start + self.terminals + 1, self.action(row.default));
            cells.resize(start + self.stride as usize, 0);
            for &[terminal, action] in self.rows.cells.get(row.cells).as_chunks().0 {
                cells[start + terminal as usize] = self.action(action);
            }
            for &(rule, target) in &row.gotos {
                cells[start + self.terminals + 1 + rule as usize] = self.action(SHIFT | target);
            }
        }
        arrays
    }

    fn displaced(&self) -> Arrays {
        let mut targets = vec![Vec::new(); self.rules];
        for &(rule, target) in self.kept().flat_map(|row| &row.gotos) {
            targets[rule as usize].push(self.numbers[target as usize]);
        }
        let goto_defaults: Vec<u32> = targets.into_iter().map(|targets| most_common(targets).unwrap_or(0)).collect();

        let mut templates = Templates::new(self.terminals + 1, self.accept + 2);
        let mut sparse = Interner::new();
        let mut reduced = vec![None; self.rows.cells.len()];
        let (mut action_rows, mut defaults, mut template_of, mut goto_rows) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for row in self.kept() {
            let (template, actions) = *reduced[row.cells as usize].get_or_insert_with(|| {
                let (template, differences) = templates.reduce(self.pairs(self.rows.cells.get(row.cells)));
                (template, sparse.intern(&differences))
            });
            action_rows.push(actions);
            template_of.push(template);
            defaults.push(self.action(row.default));
            let mut gotos = Vec::new();
            for &(rule, target) in &row.gotos {
                if self.numbers[target as usize] != goto_defaults[rule as usize] {
                    gotos.extend([rule, self.numbers[target as usize]]);
                }
            }
            goto_rows.push(sparse.intern(&gotos));
        }
        let comb = comb::displace(&sparse, self.rules.max(self.terminals + 1));
        for row in action_rows.iter_mut().chain(&mut goto_rows) {
            *row = comb.offsets[*row as usize];
        }
        [comb.cells, comb.checks, action_rows, defaults, template_of, templates.cells, goto_rows, goto_defaults]
    }
}

/// The states that a parser can enter, start states first, and each old state's new number.
fn reachable(rows: &Rows, entry_count: usize) -> (Vec<u32>, Box<[u32]>) {
    let mut order = Vec::new();
    let mut numbers: Box<[u32]> = vec![NONE; rows.states.len()].into();
    let mut reach = |action: u32, order: &mut Vec<u32>| {
        if action < REDUCE && numbers[action as usize] == NONE {
            numbers[action as usize] = order.len() as u32;
            order.push(action);
        }
    };
    for entry in 0..entry_count as u32 {
        reach(entry, &mut order);
    }
    // Trees are few, so all are kept, each with the states that it shifts to.
    for tree in 0..rows.trees.len() as u32 {
        for &action in rows.trees.get(tree).iter().step_by(2) {
            reach(action, &mut order);
        }
    }
    let mut seen = vec![false; rows.cells.len()];
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        next += 1;
        let row = &rows.states[state as usize];
        if !std::mem::replace(&mut seen[row.cells as usize], true) {
            let (cells, mut index) = (rows.cells.get(row.cells), 1);
            while index < cells.len() {
                reach(cells[index], &mut order);
                index += 2;
            }
        }
        for &(_, target) in &row.gotos {
            reach(target, &mut order);
        }
    }
    (order, numbers)
}
