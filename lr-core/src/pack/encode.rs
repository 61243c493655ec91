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
//! | from `accept + 3` | the choices at offset `a - accept - 3` |
//!
//! A *dense* table is `cells` alone: a row is a state's actions and then its gotos, and `stride`
//! is its width. In a *displaced* table `stride` is 1. An action is at `action_rows[state] +
//! terminal` if `checks` there holds the terminal, and otherwise in the state's template. A goto
//! is likewise at `goto_rows[state] + rule`, and otherwise in `goto_defaults`. If there are no `defaults`, the rows of
//! actions are *whole*: an action is at `action_rows[state] + terminal` in `templates`.
//!
//! Choices are two counts, so many actions, and so many pairs of the next terminal and what that
//! decides. The last pair is for any other terminal, and a fork has no pairs. The order of the
//! fields is that of `encode`; see `Blob` for their form. The last four bytes are a checksum.

use super::codes::Codes;
use super::comb::{self, Templates};
use super::numbering::Numbering;
use super::options::PackOptions;
use super::rows::{ACCEPT, ERROR, REDUCE, Row, Rows, SHIFT, TAG, most_common};
use crate::support::{Blob, Interner, bits};
use crate::{Grammar, Item, ParseTable, Terminal};

/// Changes whenever the encoding does.
const FORMAT: usize = 3;
/// A dense table has at most this many cells, so that they are at most two bytes wide.
const MAX_DENSE: usize = 60_000;
/// Whole rows halve the cost of a look-up, and are worth up to some hundred kilobytes.
const MAX_WHOLE_ROW_CELLS: usize = 400_000;

pub(super) fn encode(
    rows: &Rows,
    numbering: &Numbering,
    table: &ParseTable,
    codes: &Codes,
    options: &PackOptions,
) -> Vec<u8> {
    let grammar = &table.grammar;
    let encoder = Encoder::new(rows, numbering, table, codes);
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
    blob.number(usize::from(options.is_asked()));
    let arrays = if encoder.stride == 1 { encoder.displaced(!options.silent.is_empty()) } else { encoder.dense() };
    for array in &arrays {
        blob.array(array);
    }
    blob.array(&encoder.choices());
    let productions = codes.productions.iter().map(|&id| grammar.production(id));
    blob.array(&productions.clone().map(|production| production.rhs().len() as u32).collect::<Vec<_>>());
    blob.array(&productions.map(|production| production.lhs().0).collect::<Vec<_>>());
    blob.array(&encoder.kept().map(|row| row.accessing_symbol).collect::<Vec<_>>());

    let mut fallbacks = vec![0; if options.soft.is_empty() { 0 } else { encoder.terminals + 1 }];
    for &(keyword, fallback) in &options.soft {
        fallbacks[keyword.index()] = fallback.0;
    }
    blob.array(&fallbacks);
    // A chain from each guarded token through its variants.
    let mut variants = vec![0; if options.guarded.is_empty() { 0 } else { encoder.terminals + 1 }];
    for &(token, variant) in &options.guarded {
        variants[variant.index()] = std::mem::replace(&mut variants[token.index()], variant.0);
    }
    blob.array(&variants);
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
    blob.array(&encoder.origins());
    blob.array(&if table.forks().is_empty() { Vec::new() } else { rankings(grammar, codes) });
    blob.array(&if table.forks().is_empty() { Vec::new() } else { orders(table, codes, encoder.kept()) });
    blob.number(checksum(&blob.0) as usize);
    blob.0
}

/// By code: the weight, the place among the productions, and whether it adds to a repetition.
fn rankings(grammar: &Grammar, codes: &Codes) -> Vec<u32> {
    let ranking = |&id| {
        let production = grammar.production(id);
        let extends_list =
            grammar.is_helper(production.lhs()) && production.rhs().first() == Some(&production.lhs().into());
        [production.weight().cast_unsigned(), id.0, extends_list.into()]
    };
    codes.productions.iter().flat_map(ranking).collect()
}

/// With ordered choice, five numbers for each production. The first four are of the [`Order`](crate::Order) of the
/// production with that code, and the last is the `shared` of the production with that place. Then one for each state:
/// how tightly the operators of the symbol before it must bind, whichever item that symbol is for.
fn orders<'a>(table: &ParseTable, codes: &Codes, rows: impl Iterator<Item = &'a Row>) -> Vec<u32> {
    let grammar = &table.grammar;
    let mut cells = Vec::new();
    for (code, &id) in codes.productions.iter().enumerate() {
        let Some(order) = grammar.production(id).order else { continue };
        cells.resize(5 * codes.productions.len(), 0);
        cells[5 * code..][..4].copy_from_slice(&[order.place, order.binds, order.operand, order.settles_ties.into()]);
        cells[5 * order.place as usize + 4] = order.shared;
    }
    let operand = |item: Item| {
        let production = grammar.production(item.production());
        let order = production.order.unwrap_or_default();
        let is_left_operand = order.binds > 0 && item.dot() == 1;
        (!is_left_operand).then_some(if item.dot() == production.rhs().len() { order.operand } else { 0 })
    };
    if !cells.is_empty() {
        cells.extend(rows.map(|row| table.row(row.state).kernel().filter_map(operand).min().unwrap_or(0)));
    }
    cells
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

/// The actions of a displaced table.
#[derive(Default)]
struct ActionRows {
    starts: Vec<u32>,
    defaults: Vec<u32>,
    template_of: Vec<u32>,
    templates: Vec<u32>,
}

struct Encoder<'a> {
    rows: &'a Rows,
    /// The reachable states, in their new order.
    order: &'a [u32],
    /// By old number: the new one.
    numbers: &'a [u32],
    choices_offsets: Vec<u32>,
    terminals: usize,
    rules: usize,
    stride: u32,
    reduce: u32,
    accept: u32,
}

impl<'a> Encoder<'a> {
    fn new(rows: &'a Rows, Numbering { order, numbers }: &'a Numbering, table: &ParseTable, codes: &Codes) -> Self {
        let (terminals, rules) = (table.grammar.terminals().len(), table.grammar.nonterminals().len());
        let width = terminals + 1 + rules;
        let stride = if order.len() * width <= MAX_DENSE { width as u32 } else { 1 };
        let reduce = order.len() as u32 * stride;
        let mut choices_offsets = vec![0];
        for (index, choices) in rows.choices.iter().enumerate() {
            choices_offsets.push(choices_offsets[index] + 2 + (choices.actions.len() + choices.branches.len()) as u32);
        }
        let accept = reduce + codes.productions.len() as u32;
        Encoder { rows, order, numbers, choices_offsets, terminals, rules, stride, reduce, accept }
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
            _ => self.accept + 3 + self.choices_offsets[(action & !TAG) as usize],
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

    fn choices(&self) -> Vec<u32> {
        let mut cells = Vec::new();
        for choices in &self.rows.choices {
            cells.extend([choices.actions.len() as u32, choices.branches.len() as u32 / 2]);
            cells.extend(choices.actions.iter().map(|&action| self.action(action)));
            cells.extend(self.pairs(&choices.branches));
        }
        cells
    }

    /// By state: the one that it stands in for, or itself. Empty if none stands in for another.
    fn origins(&self) -> Vec<u32> {
        let has_origins = self.kept().any(|row| row.origin.is_some());
        let origins = self.kept().zip(self.order).map(|(row, &state)| self.action(SHIFT | row.origin.unwrap_or(state)));
        origins.filter(|_| has_origins).collect()
    }

    fn dense(&self) -> Arrays {
        let mut arrays = Arrays::default();
        let cells = &mut arrays[0];
        for row in self.kept() {
            let start = cells.len();
            self.add_whole_row(row.cells, row.default, cells);
            cells.resize(start + self.stride as usize, 0);
            for &(rule, target) in &row.gotos {
                cells[start + self.terminals + 1 + rule as usize] = self.action(SHIFT | target);
            }
        }
        arrays
    }

    /// The tables that skip no reduction are seldom in a hurry, so only others are `for_speed`.
    fn displaced(&self, is_for_speed: bool) -> Arrays {
        let mut targets = vec![Vec::new(); self.rules];
        for &(rule, target) in self.kept().flat_map(|row| &row.gotos) {
            targets[rule as usize].push(self.numbers[target as usize]);
        }
        let goto_defaults: Vec<u32> = targets.into_iter().map(|targets| most_common(targets).unwrap_or(0)).collect();

        let mut sparse = Interner::new();
        let whole_rows = is_for_speed.then(|| self.whole_rows()).flatten();
        let has_whole_rows = whole_rows.is_some();
        let ActionRows { mut starts, defaults, template_of, templates } =
            whole_rows.unwrap_or_else(|| self.sparse_rows(&mut sparse));
        let mut goto_rows = Vec::new();
        for row in self.kept() {
            let mut gotos = Vec::new();
            for &(rule, target) in &row.gotos {
                if self.numbers[target as usize] != goto_defaults[rule as usize] {
                    gotos.extend([rule, self.numbers[target as usize]]);
                }
            }
            goto_rows.push(sparse.intern(&gotos));
        }
        let comb = comb::displace(&sparse, self.rules.max(self.terminals + 1));
        for row in starts.iter_mut().filter(|_| !has_whole_rows).chain(&mut goto_rows) {
            *row = comb.offsets[*row as usize];
        }
        [comb.cells, comb.checks, starts, defaults, template_of, templates, goto_rows, goto_defaults]
    }

    /// Each different row once, with all its cells, unless those are too many.
    fn whole_rows(&self) -> Option<ActionRows> {
        let columns = self.terminals + 1;
        let mut distinct = Interner::new();
        let starts: Vec<u32> =
            self.kept().map(|row| distinct.intern(&[row.cells, row.default]) * columns as u32).collect();
        if distinct.len() * columns > MAX_WHOLE_ROW_CELLS {
            return None;
        }
        let mut templates = Vec::new();
        for id in 0..distinct.len() as u32 {
            let &[cells, default] = distinct.get(id) else { continue };
            self.add_whole_row(cells, default, &mut templates);
        }
        Some(ActionRows { starts, templates, ..ActionRows::default() })
    }

    /// `starts` are numbers in `sparse`.
    fn sparse_rows(&self, sparse: &mut Interner) -> ActionRows {
        let mut templates = Templates::new(self.terminals + 1, self.accept + 2);
        let mut reduced = vec![None; self.rows.cells.len()];
        let mut rows = ActionRows::default();
        for row in self.kept() {
            let (template, actions) = *reduced[row.cells as usize].get_or_insert_with(|| {
                let (template, differences) = templates.reduce(self.pairs(self.rows.cells.get(row.cells)));
                (template, sparse.intern(&differences))
            });
            rows.starts.push(actions);
            rows.template_of.push(template);
            rows.defaults.push(self.action(row.default));
        }
        ActionRows { templates: templates.cells, ..rows }
    }

    fn add_whole_row(&self, listed: u32, default: u32, cells: &mut Vec<u32>) {
        let start = cells.len();
        cells.extend_from_slice(&[self.action(default)].repeat(self.terminals + 1));
        for &[terminal, action] in self.rows.cells.get(listed).as_chunks().0 {
            cells[start + terminal as usize] = self.action(action);
        }
    }
}
