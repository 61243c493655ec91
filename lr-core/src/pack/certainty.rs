//! Finds the cells in which the top state alone says whether a terminal fits.
//!
//! A shift always fits, and an error never does. A reduction leads to one of a few states, by what
//! lies below it on the stack, and is certain if they all agree. Right recursion makes that
//! circular, and a parser that does not loop leaves every such circle, so the answer is the greatest
//! fixed point. In the other cells lr-runtime simulates.
//!
//! The encoding is two arrays: by state, where its row begins; and the rows, with two bits for each
//! terminal, lowest first. 1 means that it fits, and 2 that it does not.

use super::codes::Codes;
use super::numbering::Numbering;
use super::rows::{ACCEPT, CHOICES, ERROR, REDUCE, Rows, TAG};
use crate::Grammar;
use crate::support::{Blob, Interner, NONE};

/// The bits of one cell. With both, nothing has yet been found against either.
const FITS: u32 = 1;
const FAILS: u32 = 2;
const CELLS_PER_WORD: usize = 16;
/// Reductions that are left after so much work stay uncertain.
const MAX_STEPS: usize = 3_000_000;

/// The cells of one state that reduce one production.
struct Reduction {
    state: usize,
    /// Has both bits of every other cell.
    others: Vec<u32>,
    /// The number of the set of states that it can lead to.
    targets: u32,
}

/// The bytes that say nothing.
pub(super) fn unknown() -> Vec<u8> {
    let mut blob = Blob::default();
    blob.array(&[]);
    blob.array(&[]);
    blob.0
}

/// The grammar must not be cyclic.
pub(super) fn find(rows: &Rows, numbering: &Numbering, grammar: &Grammar, codes: &Codes) -> Vec<u8> {
    let columns = grammar.terminals().len() + 1;
    let mut finder = Finder {
        rows,
        grammar,
        codes,
        predecessors: predecessors(rows, numbering),
        last_seen: vec![0; rows.states.len()],
        searches: 0,
        steps: 0,
        target_sets: Interner::new(),
        reductions: Vec::new(),
    };
    let mut verdicts = vec![Vec::new(); rows.states.len()];
    for &state in &numbering.order {
        verdicts[state as usize] = finder.first_guess(state as usize, columns);
    }
    while finder.refine(&mut verdicts, columns.div_ceil(CELLS_PER_WORD)) {}

    // A cell that nothing speaks against either way is in a loop, and stays uncertain.
    for word in verdicts.iter_mut().flatten() {
        *word &= !((*word & *word >> 1 & (u32::MAX / 3)) * 3);
    }

    let (mut distinct, bytes) = (Interner::new(), columns.div_ceil(4));
    let starts = numbering.order.iter().map(|&state| distinct.intern(&verdicts[state as usize]) * bytes as u32);
    let mut blob = Blob::default();
    blob.array(&starts.collect::<Vec<_>>());
    let row = |id| distinct.get(id).iter().flat_map(|word| word.to_le_bytes()).take(bytes).map(u32::from);
    blob.array(&(0..distinct.len() as u32).flat_map(row).collect::<Vec<_>>());
    blob.0
}

fn predecessors(rows: &Rows, numbering: &Numbering) -> Vec<Vec<u32>> {
    let mut predecessors = vec![Vec::new(); rows.states.len()];
    for &state in &numbering.order {
        let row = &rows.states[state as usize];
        let (cells, mut index) = (rows.cells.get(row.cells), 1);
        while index < cells.len() {
            let shift =
                if cells[index] & TAG == CHOICES { rows.choices_of(cells[index]).actions[0] } else { cells[index] };
            if shift < REDUCE {
                predecessors[shift as usize].push(state);
            }
            index += 2;
        }
        row.gotos.iter().for_each(|&(_, target)| predecessors[target as usize].push(state));
    }
    predecessors
}

struct Finder<'a> {
    rows: &'a Rows,
    grammar: &'a Grammar,
    codes: &'a Codes,
    predecessors: Vec<Vec<u32>>,
    /// By state: the latest of the `searches` that came to it.
    last_seen: Vec<u32>,
    searches: u32,
    steps: usize,
    target_sets: Interner,
    reductions: Vec<Reduction>,
}

impl Finder<'_> {
    /// A state's row, with its reductions taken on trust and noted.
    fn first_guess(&mut self, state: usize, columns: usize) -> Vec<u32> {
        let (row, first) = (&self.rows.states[state], self.reductions.len());
        let words = columns.div_ceil(CELLS_PER_WORD);
        let cells = self.rows.cells.get(row.cells);
        let (mut reduced, mut listed) = (Vec::new(), vec![0; words]);
        let (mut verdicts, mut index) = (vec![0; words], 0);
        while index < cells.len() {
            let (word, shift) = (cells[index] as usize / CELLS_PER_WORD, cells[index] as usize % CELLS_PER_WORD * 2);
            let (verdict, reduction) = self.verdict(state, cells[index + 1], Some(cells[index]), &mut reduced, words);
            listed[word] |= 3 << shift;
            verdicts[word] |= verdict << shift;
            if let Some(reduction) = reduction {
                self.reductions[first + reduction].others[word] &= !(3 << shift);
            }
            index += 2;
        }
        let (verdict, reduction) = self.verdict(state, row.default, None, &mut reduced, words);
        for word in 0..words {
            verdicts[word] |= (verdict * (u32::MAX / 3)) & !listed[word];
            if let Some(reduction) = reduction {
                self.reductions[first + reduction].others[word] &= listed[word];
            }
        }
        verdicts
    }

    /// The bits of a cell, and its place among the actions in `reduced` if it is a reduction to trust.
    fn verdict(
        &mut self,
        state: usize,
        action: u32,
        terminal: Option<u32>,
        reduced: &mut Vec<u32>,
        words: usize,
    ) -> (u32, Option<usize>) {
        let code = (action & !TAG) as usize;
        match action & TAG {
            _ if self.reads_token(action) => (FITS, None),
            ERROR => (FAILS, None),
            REDUCE if code < self.codes.first_empty && self.steps < MAX_STEPS => {
                let index = reduced.iter().position(|&known| known == action).unwrap_or_else(|| {
                    let targets = self.targets(state, code);
                    self.reductions.push(Reduction { state, others: vec![u32::MAX; words], targets });
                    reduced.push(action);
                    reduced.len() - 1
                });
                (FITS | FAILS, Some(index))
            }
            // Empty symbols may pile up for ever, so one is only trusted if the token comes straight after.
            REDUCE if code >= self.codes.first_empty => {
                let row = self.rows.states.get(self.goto(state as u32, code) as usize);
                let mut cells = row.iter().flat_map(|row| self.rows.cells.get(row.cells).as_chunks::<2>().0);
                (if cells.any(|cell| Some(cell[0]) == terminal && self.reads_token(cell[1])) { FITS } else { 0 }, None)
            }
            _ => (0, None),
        }
    }

    fn reads_token(&self, action: u32) -> bool {
        action < REDUCE + self.codes.fused_count as u32 || action == ACCEPT
    }

    fn goto(&self, state: u32, code: usize) -> u32 {
        let rule = self.grammar.production(self.codes.productions[code]).lhs().0;
        let gotos = &self.rows.states[state as usize].gotos;
        gotos.binary_search_by_key(&rule, |goto| goto.0).map_or(NONE, |index| gotos[index].1)
    }

    /// The states that a reduction can lead to.
    fn targets(&mut self, state: usize, code: usize) -> u32 {
        let mut states = vec![state as u32];
        for _ in self.grammar.production(self.codes.productions[code]).rhs() {
            let mut below = Vec::new();
            self.searches += 1;
            for &state in &states {
                let (predecessors, last_seen) = (&self.predecessors[state as usize][..], &mut self.last_seen[..]);
                for &predecessor in predecessors {
                    if last_seen[predecessor as usize] != self.searches {
                        last_seen[predecessor as usize] = self.searches;
                        below.push(predecessor);
                    }
                }
                self.steps += predecessors.len();
            }
            states = below;
        }
        let mut targets: Vec<u32> =
            states.into_iter().map(|below| self.goto(below, code)).filter(|&target| target != NONE).collect();
        targets.sort_unstable();
        targets.dedup();
        self.target_sets.intern(&targets)
    }

    /// Takes from each reduction the bits that one of its targets lacks. Says whether it took any.
    fn refine(&self, verdicts: &mut [Vec<u32>], words: usize) -> bool {
        let mut agreed: Vec<Option<Vec<u32>>> = vec![None; self.target_sets.len()];
        let mut has_changed = false;
        for Reduction { state, others, targets } in &self.reductions {
            let agreed = agreed[*targets as usize].get_or_insert_with(|| {
                let mut agreed = vec![u32::MAX; words];
                for &target in self.target_sets.get(*targets) {
                    let (agreed, row, mut word) = (&mut agreed[..], &verdicts[target as usize][..], 0);
                    while word < words {
                        agreed[word] &= row[word];
                        word += 1;
                    }
                }
                agreed
            });
            let (agreed, others, row, mut word) = (&agreed[..], &others[..], &mut verdicts[*state][..], 0);
            while word < words {
                has_changed |= row[word] & !(agreed[word] | others[word]) != 0;
                row[word] &= agreed[word] | others[word];
                word += 1;
            }
        }
        has_changed
    }
}
