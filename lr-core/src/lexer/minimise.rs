//! Hopcroft's minimisation (1971), for a DFA with missing transitions.
//!
//! States begin in one block for each outcome. A block is split whenever only some of its states
//! lead into another block on some class, and the smaller part is queued to split others in turn.

use super::dfa::Dfa;
use crate::support::{Interner, NONE};

pub(super) struct Minimal {
    pub(super) class_count: usize,
    /// By state, then class; `NONE` if no match can follow.
    pub(super) transitions: Vec<u32>,
    pub(super) outcomes: Vec<u32>,
    pub(super) starts: Vec<u32>,
}

pub(super) fn minimise(dfa: &Dfa, outcomes: &[u32], no_match: u32) -> Minimal {
    let (class_count, transitions) = (dfa.class_count, &dfa.transitions[..]);
    let arrivals = &mut vec![Vec::new(); dfa.len()][..];
    let mut index = 0;
    while index < transitions.len() {
        if transitions[index] != NONE {
            arrivals[transitions[index] as usize].push(index as u32);
        }
        index += 1;
    }
    // An empty class can leave states from which nothing matches. They count as missing.
    let mut alive = vec![false; dfa.len()];
    let mut pending: Vec<usize> = (0..dfa.len()).filter(|&state| outcomes[state] != no_match).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut alive[state], true) {
            pending.extend(arrivals[state].iter().map(|&arrival| arrival as usize / class_count));
        }
    }

    let mut partition = Partition::new(outcomes);
    let by_class = &mut vec![Vec::new(); class_count][..];
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in partition.states[start..end].iter().filter(|&&state| alive[state]) {
            for &arrival in &arrivals[state] {
                by_class[arrival as usize % class_count].push(arrival as usize / class_count);
            }
        }
        for origins in by_class.iter_mut().filter(|origins| !origins.is_empty()) {
            partition.split(origins);
            origins.clear();
        }
        splitter += 1;
    }

    let block_of = |state: u32| partition.block_of[state as usize] as u32;
    let starts = dfa.starts.iter().map(|&start| block_of(start)).collect();
    let mut minimal = Minimal { class_count, transitions: Vec::new(), outcomes: Vec::new(), starts };
    for block in &partition.blocks {
        let state = partition.states[block.start];
        minimal.outcomes.push(outcomes[state]);
        for &target in &transitions[state * class_count..(state + 1) * class_count] {
            minimal.transitions.push(if target != NONE && alive[target as usize] { block_of(target) } else { NONE });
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
    fn new(outcomes: &[u32]) -> Self {
        let mut partition = Partition {
            blocks: vec![Block { start: 0, end: outcomes.len(), marked: 0 }],
            states: (0..outcomes.len()).collect(),
            places: (0..outcomes.len()).collect(),
            block_of: vec![0; outcomes.len()].into(),
        };
        let mut distinct = Interner::new();
        let mut groups = vec![Vec::new(); outcomes.len()];
        for (state, &outcome) in outcomes.iter().enumerate() {
            groups[distinct.intern(&[outcome]) as usize].push(state);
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
