//! The encoding of scanner tables. lr-runtime's `scanner::dfa` module reads it.
//!
//! With `n` terminals, an *outcome* is a terminal, or `n` for no match, `n + 1` for skipped text,
//! `n + 2` for a character that must be decoded, and from `n + 3` the caller's actions.
//!
//! Only the `live` states, which have a way out, get rows. A cell below `live` is the next
//! state. Any other is `live` plus an outcome: the match ends with this byte, or for "no match"
//! before it, and then `accepts` has the outcome of the state. A row has `stride` cells: one for
//! each byte if that is 256, and otherwise one for each value in `columns`.
//!
//! In text, a byte above ASCII stands for its whole character where all such characters end the
//! match or keep the state. Elsewhere the character's run in `run_starts` gives a column of
//! `decoded`, whose rows are `decoded_stride` wide.
//!
//! The first states each loop on all but a few bytes, and have four cells in `stops`: the bytes
//! below the first, and the other two, may end the loop; the last is 0x80 if bytes above ASCII
//! may. `starts` has a state for each mode, and then one for the start of the input.

use super::alphabet::Alphabet;
use super::minimise::Minimal;
use super::{Encoding, Outcome};
use crate::support::{Blob, Interner, NONE};

/// Rows get a cell for every byte, which saves a look-up, up to this many states.
const MAX_WIDE_STATES: usize = 160;

pub(super) fn outcome(outcome: Option<Outcome>, terminals: usize) -> u32 {
    (match outcome {
        Some(Outcome::Token(terminal)) => terminal.index(),
        None => terminals,
        Some(Outcome::Skip) => terminals + 1,
        Some(Outcome::Action(action)) => terminals + 3 + action,
    }) as u32
}

pub(super) fn encode(dfa: Minimal, alphabet: &Alphabet, terminals: usize) -> Vec<u8> {
    let encoder = Encoder::new(dfa, alphabet, terminals);
    let is_wide = encoder.order.len() <= MAX_WIDE_STATES;
    // One byte of each class, and one for all the bytes that are parts of characters.
    let mut distinct = Interner::new();
    let columns: Vec<u32> = encoder.byte_classes.iter().map(|&class| distinct.intern(&[class])).collect();
    let row_classes: Vec<u32> = if is_wide {
        encoder.byte_classes.clone()
    } else {
        (0..distinct.len() as u32).map(|id| distinct.get(id)[0]).collect()
    };
    let (mut cells, mut decoded) = (Vec::new(), Vec::new());
    for &state in &encoder.order {
        let row = encoder.row(state);
        let high = encoder.high_byte_cell(state, &row);
        cells.extend(row_classes.iter().map(|&class| if class == NONE { high } else { row[class as usize] }));
        decoded.extend(encoder.high_classes.iter().map(|&class| row[class as usize]));
    }
    let (mut run_starts, mut run_columns) = (Vec::new(), Vec::new());
    if cells.contains(&encoder.decode_cell()) {
        for (&start, class) in alphabet.run_starts.iter().zip(&alphabet.run_classes).skip(0x80) {
            let column = encoder.high_classes.partition_point(|other| other < class) as u32;
            if run_columns.last() != Some(&column) {
                run_starts.push(start);
                run_columns.push(column);
            }
        }
    } else {
        decoded.clear();
    }
    let mut blob = Blob::default();
    blob.number(terminals);
    blob.number(encoder.order.len());
    blob.number(row_classes.len());
    blob.number(encoder.high_classes.len());
    blob.array(&cells);
    blob.array(if row_classes.len() == 256 { &[] } else { &columns });
    blob.array(&encoder.order.iter().map(|&state| encoder.dfa.outcomes[state as usize]).collect::<Vec<_>>());
    blob.array(&encoder.dfa.starts.iter().map(|&state| encoder.cells[state as usize]).collect::<Vec<_>>());
    blob.array(&encoder.stops);
    blob.array(&run_starts);
    blob.array(&run_columns);
    blob.array(&decoded);
    blob.0
}

struct Encoder {
    dfa: Minimal,
    terminals: usize,
    /// By byte: its class, or `NONE` if it is part of a character.
    byte_classes: Vec<u32>,
    /// The classes that have characters above ASCII, ascending.
    high_classes: Vec<u32>,
    /// The live states.
    order: Vec<u32>,
    /// By state: the cell that leads to it.
    cells: Vec<u32>,
    stops: Vec<u32>,
}

impl Encoder {
    fn new(dfa: Minimal, alphabet: &Alphabet, terminals: usize) -> Self {
        let is_text = alphabet.encoding == Encoding::Text;
        let mut high_classes = if is_text { alphabet.run_classes[0x80..].to_vec() } else { Vec::new() };
        high_classes.sort_unstable();
        high_classes.dedup();
        let byte_classes =
            (0..256).map(|byte| if is_text && byte > 0x7F { NONE } else { alphabet.class_of(byte) }).collect();
        let mut encoder = Encoder {
            dfa,
            terminals,
            byte_classes,
            high_classes,
            order: Vec::new(),
            cells: Vec::new(),
            stops: Vec::new(),
        };
        let mut others = Vec::new();
        for state in 0..encoder.dfa.outcomes.len() as u32 {
            if let Some(stops) = encoder.stop_bytes(state) {
                encoder.stops.extend(stops);
                encoder.order.push(state);
            } else if encoder.dfa.starts.contains(&state) || encoder.targets(state).iter().any(|&target| target != NONE)
            {
                others.push(state);
            }
        }
        encoder.order.append(&mut others);
        encoder.cells = encoder.dfa.outcomes.iter().map(|outcome| encoder.order.len() as u32 + outcome).collect();
        for (number, &state) in encoder.order.iter().enumerate() {
            encoder.cells[state as usize] = number as u32;
        }
        encoder
    }

    fn targets(&self, state: u32) -> &[u32] {
        &self.dfa.transitions[state as usize * self.dfa.class_count..][..self.dfa.class_count]
    }

    fn end_cell(&self, ending: Option<Outcome>) -> u32 {
        self.order.len() as u32 + outcome(ending, self.terminals)
    }

    fn decode_cell(&self) -> u32 {
        self.end_cell(Some(Outcome::Skip)) + 1
    }

    /// A state's cells, by class.
    fn row(&self, state: u32) -> Vec<u32> {
        let (is_start, dead) = (self.dfa.starts.contains(&state), self.end_cell(None));
        let cells = self.targets(state).iter().map(|&target| match target {
            NONE => dead,
            _ if is_start && self.is_blank_run(state, target) => self.end_cell(Some(Outcome::Skip)),
            _ => self.cells[target as usize],
        });
        cells.collect()
    }

    /// Whether skipping a run in `target` is the same as skipping its characters one by one,
    /// which the scanner has a loop of its own for.
    fn is_blank_run(&self, start: u32, target: u32) -> bool {
        self.dfa.outcomes[target as usize] == outcome(Some(Outcome::Skip), self.terminals)
            && self.targets(target).iter().zip(self.targets(start)).all(|(&next, &afresh)| {
                next == NONE || next == target && afresh == target
            })
            // A start state can also be the middle of a match, as in `(ab)* +`.
            && !self.dfa.transitions.contains(&start)
            // After one blank, the scanner is no longer at the start of the input.
            && self.dfa.starts[..self.dfa.starts.len() - 1].contains(&start)
    }

    fn high_byte_cell(&self, state: u32, row: &[u32]) -> u32 {
        let all_are = |cell: &u32| self.high_classes.iter().all(|&class| row[class as usize] == *cell);
        [self.end_cell(None), self.cells[state as usize]].into_iter().find(all_are).unwrap_or(self.decode_cell())
    }

    /// A state's entry in `stops`, if it loops on all but a few bytes.
    fn stop_bytes(&self, state: u32) -> Option<[u32; 4]> {
        let loops = |class: &u32| *class == NONE || self.targets(state)[*class as usize] == state;
        let exits =
            |first: u32, last: u32| (first..=last).filter(move |&byte| !loops(&self.byte_classes[byte as usize]));
        let printable: Vec<u32> = exits(0x20, 0x7F).take(3).collect();
        let below = exits(0, 0x1F).next_back().map_or(0, |last| last + 1);
        let high = exits(0x80, 0xFF).next().is_some() || !self.high_classes.iter().all(loops);
        let stop = |index| printable.get(index).copied().unwrap_or(0);
        (printable.len() < 3).then(|| [below, stop(0), stop(1), u32::from(high) << 7])
    }
}
