//! Hopcroft's minimisation (1971), for a DFA with missing transitions.
//!
//! States begin in one block for each meaning. A block is split whenever only some of its states
//! lead into another block on some class, and the smaller part is queued to split others in turn.

use bit_set::BitSet;

use super::automaton::Automaton;
use super::meanings::MeaningId;
use crate::support::{Interner, NONE};

pub(super) fn minimise(dfa: &Automaton) -> Automaton {
    let (column_count, transitions, meanings) = (dfa.column_count, &dfa.transitions[..], &dfa.meanings[..]);
    let arrivals = &mut vec![Vec::new(); dfa.len()][..];
    let mut index = 0;
    while index < transitions.len() {
        if transitions[index] != NONE {
            arrivals[transitions[index] as usize].push(index as u32);
        }
        index += 1;
    }
    // An empty class can leave states from which nothing matches. They count as missing.
    let mut alive = BitSet::new();
    let mut pending: Vec<usize> = (0..dfa.len()).filter(|&state| meanings[state] != MeaningId::NO_MATCH).collect();
    while let Some(state) = pending.pop() {
        if alive.insert(state) {
            pending.extend(arrivals[state].iter().map(|&arrival| arrival as usize / column_count));
        }
    }

    let mut partition = Partition::new(meanings);
    let by_column = &mut vec![Vec::new(); column_count][..];
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in partition.states[start..end].iter().filter(|&&state| alive.contains(state)) {
            for &arrival in &arrivals[state] {
                by_column[arrival as usize % column_count].push(arrival as usize / column_count);
            }
        }
        for origins in by_column.iter_mut().filter(|origins| !origins.is_empty()) {
            partition.split(origins);
            origins.clear();
        }
        splitter += 1;
    }

    let block_of = |state: u32| partition.block_of[state as usize] as u32;
    let starts = dfa.starts.iter().map(|&start| block_of(start)).collect();
    let context_starts = dfa.context_starts.iter().map(|&(context, start)| (context, block_of(start))).collect();
    let mode_count = dfa.mode_count;
    let mut minimal =
        Automaton { column_count, mode_count, transitions: Vec::new(), meanings: Vec::new(), starts, context_starts };
    for block in &partition.blocks {
        let state = partition.states[block.start];
        minimal.meanings.push(meanings[state]);
        for &target in &transitions[state * column_count..(state + 1) * column_count] {
            minimal.transitions.push(if target != NONE && alive.contains(target as usize) {
                block_of(target)
            } else {
                NONE
            });
        }
    }
    minimal
}

/// A range of `states`, whose first `marked` are about to be split off.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    blocks: Vec<Block>,
    states: Box<[usize]>,
    /// By state.
    places: Box<[usize]>,
    block_of: Box<[usize]>,
}

impl Partition {
    fn new(meanings: &[MeaningId]) -> Self {
        let mut partition = Partition {
            blocks: vec![Block { start: 0, end: meanings.len(), marked: 0 }],
            states: (0..meanings.len()).collect(),
            places: (0..meanings.len()).collect(),
            block_of: vec![0; meanings.len()].into(),
        };
        let mut distinct = Interner::new();
        let mut groups = vec![Vec::new(); meanings.len()];
        for (state, meaning) in meanings.iter().enumerate() {
            groups[distinct.intern(&[meaning.0]) as usize].push(state);
        }
        for group in &groups[..distinct.len()] {
            partition.split(group);
        }
        partition
    }

    /// Separates these distinct states from the others in their blocks.
    fn split(&mut self, states: &[usize]) {
        let (mut touched, blocks, mut index) = (Vec::new(), &mut self.blocks[..], 0);
        while index < states.len() {
            let state = states[index];
            index += 1;
            let block = &mut blocks[self.block_of[state]];
            if block.marked == 0 {
                touched.push(self.block_of[state]);
            }
            let (from, to) = (self.places[state], block.start + block.marked);
            let displaced = self.states[to];
            (self.states[from], self.states[to]) = (displaced, state);
            (self.places[displaced], self.places[state]) = (from, to);
            block.marked += 1;
        }
        for id in touched {
            let Block { start, end, marked } = self.blocks[id];
            let front = Block { start, end: start + marked, marked: 0 };
            let back = Block { start: start + marked, end, marked: 0 };
            let (larger, smaller) = if 2 * marked > end - start { (front, back) } else { (back, front) };
            self.blocks[id] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start..smaller.end] {
                    self.block_of[state] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}
