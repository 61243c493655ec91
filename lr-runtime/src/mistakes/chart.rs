//! Which symbols cover which stretches of the input around an error.
//!
//! ```text
//!              0        1       2      3      4      5      6
//! cells        │ "if"   │ Expr  │ "{"  │ Name │ "+"  │ "}"  │
//!              └─ the stack ────┴─ the window ───────^ ahead
//! ```
//!
//! A position lies between two cells. What is inside a rule that was on the stack before the window is not known.

use alloc::vec::Vec;

use super::ahead::Surroundings;
use super::declared::Mistakes;
use super::restack::Restacker;
use super::trail::Past;
use crate::machine::{Phrase, phrases};
use crate::span::Bounds;
use crate::tables::{Tables, Terminal};

/// The most tokens from `^` on that a mistake can see.
const MAX_AHEAD: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// What it is or can be read as. A rule is numbered after the terminals.
    pub(super) symbols: [usize; 2],
    pub(super) bounds: Bounds,
    pub(super) is_token: bool,
}

pub(super) struct Chart<'a> {
    pub(super) mistakes: &'static Mistakes,
    tables: &'static Tables<'static>,
    /// The terminals that could have come at the error.
    expected: &'a [usize],
    pub(super) surroundings: &'a mut dyn Surroundings,
    past: Past<'a>,
    cells: Vec<Cell>,
    /// By place in the past's symbols. Those have empty rules as well, which take no cell.
    positions: Vec<usize>,
    /// The position of the error.
    pub(super) caret: usize,
    /// In order, once a rule has been asked for.
    phrases: Option<Vec<Phrase>>,
    /// Whether something has been looked for inside a rule that a wider window would open.
    pub(super) is_too_narrow: bool,
    pub(super) steps_left: usize,
}

impl<'a> Chart<'a> {
    pub(super) fn new(
        mistakes: &'static Mistakes,
        tables: &'static Tables<'static>,
        expected: &'a [usize],
        surroundings: &'a mut dyn Surroundings,
        steps_left: usize,
    ) -> Self {
        Chart {
            mistakes,
            tables,
            expected,
            surroundings,
            past: Past::default(),
            cells: Vec::new(),
            positions: Vec::new(),
            caret: 0,
            phrases: None,
            is_too_narrow: false,
            steps_left,
        }
    }

    /// Puts this before the error. The tokens that have been read after the error stay.
    pub(super) fn set_past(&mut self, past: Past<'a>) {
        let ahead = self.cells.split_off(self.caret);
        self.cells.clear();
        self.positions = Vec::from([0]);
        for &(symbol, bounds) in &past.symbols {
            let is_rule = symbol >= self.tables.terminals;
            if !is_rule || bounds.has_text() {
                let is_token = !is_rule && symbol > Terminal::ERROR.0;
                self.cells.push(Cell { symbols: [symbol; 2], bounds, is_token });
            }
            self.positions.push(self.cells.len());
        }
        self.caret = self.cells.len();
        self.cells.extend(ahead);
        self.spend(past.symbols.len());
        self.past = past;
        self.phrases = None;
        self.is_too_narrow = false;
    }

    /// Says whether any steps are left.
    pub(super) fn spend(&mut self, steps: usize) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }

    /// The cell that begins at a position.
    pub(super) fn cell_after(&mut self, position: usize) -> Option<Cell> {
        if position == self.cells.len() && position < self.caret + MAX_AHEAD {
            let token = self.surroundings.next()?;
            self.cells.push(Cell { symbols: token.terminals, bounds: token.bounds, is_token: token.is_token });
        }
        self.cells.get(position).copied()
    }

    /// The cell that ends at a position.
    pub(super) fn cell_before(&self, position: usize) -> Option<Cell> {
        Some(self.cells[position.checked_sub(1)?])
    }

    /// The tokens that a wider window would show to end at a position, inside a rule. Only the first has text.
    pub(super) fn hidden_before(&self, position: usize) -> impl Iterator<Item = Cell> + use<'a> {
        let rule = self.cell_before(position).filter(|cell| cell.symbols[0] >= self.tables.terminals);
        let earlier = self.past.earlier;
        rule.into_iter().flat_map(move |Cell { bounds: Bounds { end, .. }, .. }| {
            let from_there = &earlier[earlier.partition_point(|token| token.1.end < end)..];
            let own = from_there.iter().take_while(move |token| token.1.end == end);
            own.map(|&(terminal, bounds)| Cell { symbols: [terminal.0; 2], bounds, is_token: true })
        })
    }

    /// The uses of rules that end at a position.
    pub(super) fn phrases_before(&mut self, position: usize) -> &[Phrase] {
        self.is_too_narrow |= self.hidden_before(position).next().is_some();
        let all = self.phrases.take().unwrap_or_else(|| self.find_phrases());
        let range = all.partition_point(|own| own.end < position)..all.partition_point(|own| own.end <= position);
        self.spend(range.len() / 4);
        &self.phrases.insert(all)[range]
    }

    fn find_phrases(&mut self) -> Vec<Phrase> {
        let Chart { tables, steps_left, .. } = self;
        let (stack, window) = self.past.symbols.split_at(self.past.stack_depth);
        let stacked = stack.iter().enumerate().map(|(start, &(symbol, _))| Phrase { end: start + 1, start, symbol });
        let mut all: Vec<Phrase> = stacked.filter(|phrase| phrase.symbol >= tables.terminals).collect();
        let mut restacker = Restacker { tables, gotos: self.mistakes.gotos, phrases: &mut all, steps_left };
        if let Some(states) = restacker.states(self.past.entry, stack.iter().map(|symbol| symbol.0)) {
            let tokens = window.iter().map(|token| Terminal(token.0));
            let next = self.expected.iter().copied().map(Terminal);
            all.extend(phrases(*tables, &states, tokens, next, steps_left).unwrap_or_default());
        }
        // A rule that has read the end of input lies beyond the error.
        all.retain(|phrase| phrase.end < self.positions.len());
        for phrase in &mut all {
            (phrase.start, phrase.end) = (self.positions[phrase.start], self.positions[phrase.end]);
        }
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Of the cells between two positions. Without any, it widens no span that it is a part of.
    pub(super) fn bounds(&self, start: usize, end: usize) -> Bounds {
        let last_end = end.checked_sub(1).map_or(0, |last| self.cells[last].bounds.end);
        Bounds { start: self.cells.get(start).map_or(last_end, |first| first.bounds.start), end: last_end }
    }
}
