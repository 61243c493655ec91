//! The encoding of scanner tables. lr-runtime's `matcher::dfa` module reads it.
//!
//! Only the states that have a way out get rows. A row has a cell for each byte, or in a large
//! automaton for each value in `columns`. In ascending order, a cell is one of these:
//!
//! | Cell | Meaning |
//! |---|---|
//! | A row | The next state. |
//! | A terminal | The match ends with this byte. |
//! | Dead | The match ends before this byte, and `accepts` has the state's cell, less the number of rows. |
//! | Decode | The answer depends on the whole character. |
//! | The skip, a named skip, an action | The match ends with this byte. |
//! | Fails, holds | The verdict on a trailing context. |
//! | A test, a gate | Three cells in `tests`: a question, and what stands here for yes and for no. |
//!
//! A question is a terminal, for whether it fits, or the row that decides a trailing context.
//! Below a test of whether a terminal fits there are only more of those, and ends of matches.
//!
//! In text, a byte above ASCII stands for its whole character where all such characters end the
//! match or keep the state. Elsewhere the character's run in `run_starts` gives a column of
//! `decoded`.
//!
//! The first rows each loop on all but a few bytes, and have four cells in `stops`: the bytes
//! below the first, and the other two, may end the loop; the last is 0x80 if bytes above ASCII
//! may. The last rows are those of blanks. `starts` has a row for each mode, and then one for the
//! start of the input.

use super::alphabet::Alphabet;
use super::automaton::Automaton;
use super::cells::Cells;
use super::labels::{Label, LabelId, Labels, Question};
use super::rule::Outcome;
use super::syntax::Encoding;
use crate::support::{Blob, Interner, NONE};

/// Rows get a cell for every byte, which saves a look-up, up to this many states.
const MAX_WIDE_STATES: usize = 160;

pub(super) fn encode(automaton: &Automaton, labels: &Labels, alphabet: &Alphabet, terminal_count: usize) -> Vec<u8> {
    let bytes = ByteClasses::new(alphabet);
    let rows = Rows::new(automaton, labels, &bytes);
    let mut cells = Cells::new(automaton, labels, &rows.states, terminal_count);
    let (dead, decode) = (cells.ranges.dead, cells.ranges.decode);

    // One byte of each class, and one for all the bytes that are parts of characters.
    let mut distinct = Interner::new();
    let columns: Vec<u32> = bytes.classes.iter().map(|&class| distinct.intern(&[class])).collect();
    let row_classes: Vec<u32> = if rows.states.len() <= MAX_WIDE_STATES {
        bytes.classes.clone()
    } else {
        (0..distinct.len() as u32).map(|id| distinct.get(id)[0]).collect()
    };
    let (mut table, mut decoded, mut needs_decoding) = (Vec::new(), Vec::new(), false);
    for (&state, itself) in rows.states.iter().zip(0..) {
        let row = cells.row(state);
        let all_are = |cell: &u32| bytes.high_classes.iter().all(|&class| row[class as usize] == *cell);
        let high = [dead, itself].into_iter().find(all_are).unwrap_or(decode);
        needs_decoding |= high == decode;
        table.extend(row_classes.iter().map(|&class| if class == NONE { high } else { row[class as usize] }));
        decoded.extend(bytes.high_classes.iter().map(|&class| row[class as usize]));
    }
    let (run_starts, run_columns) = if needs_decoding { bytes.high_runs(alphabet) } else { Default::default() };
    let accept = |&state: &u32| cells.by_label[automaton.labels[state as usize].0 as usize] - cells.ranges.first_token;
    let tests = [&cells.tests, &cells.gate_tests].map(|tests| (0..tests.len() as u32).flat_map(|test| tests.get(test)));

    let mut blob = Blob::default();
    blob.number(rows.states.len() - rows.blank_count);
    for boundary in [cells.ranges.first_token, dead, cells.ranges.first_action, cells.ranges.fails, cells.first_gate()]
    {
        blob.number(boundary as usize);
    }
    blob.number(row_classes.len());
    blob.number(bytes.high_classes.len());
    blob.number(labels.questions().any(|question| matches!(question, Question::Fits(_))).into());
    blob.number((!automaton.context_starts.is_empty()).into());
    blob.number(can_read_far_in_vain(automaton, labels).into());
    blob.array(&table);
    blob.array(if row_classes.len() == 256 { &[] } else { &columns });
    blob.array(&rows.states.iter().map(accept).collect::<Vec<_>>());
    blob.array(&automaton.starts.iter().map(|&state| cells.by_state[state as usize]).collect::<Vec<_>>());
    blob.array(&rows.stops);
    blob.array(&tests.into_iter().flatten().copied().collect::<Vec<_>>());
    blob.array(&run_starts);
    blob.array(&run_columns);
    blob.array(if needs_decoding { &decoded } else { &[] });
    blob.0
}

/// Whether there is a loop in which no match is certain. Without one, backing up costs little.
fn can_read_far_in_vain(automaton: &Automaton, labels: &Labels) -> bool {
    let is_uncertain: Vec<bool> =
        automaton.labels.iter().map(|&label| !matches!(labels[label], Label::Match(_))).collect();
    let onward = |state: usize| {
        let targets = automaton.targets(state as u32).iter().map(|&target| target as usize);
        targets.filter(|&target| target != NONE as usize && is_uncertain[target])
    };
    // Takes away the states that nothing leads to. What is left is on a loop, or after one.
    let uncertain: Vec<usize> = (0..automaton.len()).filter(|&state| is_uncertain[state]).collect();
    let mut arrivals = vec![0; automaton.len()];
    uncertain.iter().flat_map(|&state| onward(state)).for_each(|target| arrivals[target] += 1);
    let mut pending: Vec<usize> = uncertain.into_iter().filter(|&state| arrivals[state] == 0).collect();
    while let Some(state) = pending.pop() {
        for target in onward(state) {
            arrivals[target] -= 1;
            pending.extend((arrivals[target] == 0).then_some(target));
        }
    }
    arrivals.iter().any(|&count| count > 0)
}

struct ByteClasses {
    /// By byte: its class, or `NONE` if it is part of a character.
    classes: Vec<u32>,
    /// The classes that have characters above ASCII, ascending.
    high_classes: Vec<u32>,
}

impl ByteClasses {
    fn new(alphabet: &Alphabet) -> Self {
        let is_text = alphabet.encoding == Encoding::Text;
        let mut high_classes = if is_text { alphabet.run_classes[0x80..].to_vec() } else { Vec::new() };
        high_classes.sort_unstable();
        high_classes.dedup();
        let classes = (0..256).map(|byte| if is_text && byte > 0x7F { NONE } else { alphabet.class_of(byte) });
        ByteClasses { classes: classes.collect(), high_classes }
    }

    /// Where each run of characters above ASCII begins, and its column in `decoded`.
    fn high_runs(&self, alphabet: &Alphabet) -> (Vec<u32>, Vec<u32>) {
        let (mut starts, mut columns) = (Vec::new(), Vec::new());
        for (&start, class) in alphabet.run_starts.iter().zip(&alphabet.run_classes).skip(0x80) {
            let column = self.high_classes.partition_point(|other| other < class) as u32;
            if columns.last() != Some(&column) {
                starts.push(start);
                columns.push(column);
            }
        }
        (starts, columns)
    }

    /// A state's entry in `stops`, if it loops on all but a few bytes.
    fn stops(&self, state: u32, targets: &[u32]) -> Option<[u32; 4]> {
        let loops = |class: &u32| *class == NONE || targets[*class as usize] == state;
        let exits = |first: u32, last: u32| (first..=last).filter(move |&byte| !loops(&self.classes[byte as usize]));
        let printable: Vec<u32> = exits(0x20, 0x7F).take(3).collect();
        let stop = |index| printable.get(index).copied().unwrap_or(0);
        (printable.len() < 3).then(|| {
            let below = exits(0, 0x1F).next_back().map_or(0, |last| last + 1);
            let high = exits(0x80, 0xFF).next().is_some() || !self.high_classes.iter().all(loops);
            [below, stop(0), stop(1), u32::from(high) << 7]
        })
    }
}

/// The states that get a row, in order.
struct Rows {
    states: Vec<u32>,
    stops: Vec<u32>,
    blank_count: usize,
}

impl Rows {
    fn new(automaton: &Automaton, labels: &Labels, bytes: &ByteClasses) -> Self {
        let (mut looping, mut others, mut blanks, mut stops) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (&label, state) in automaton.labels.iter().zip(0..) {
            if matches!(labels[label], Label::Fork(_)) {
                continue;
            } else if let Some(stop_bytes) = bytes.stops(state, automaton.targets(state)) {
                stops.extend(stop_bytes);
                looping.push(state);
            } else if is_blank(automaton, labels, label, state) {
                blanks.push(state);
            } else if automaton.starts.contains(&state) || automaton.has_way_out(state) {
                others.push(state);
            }
        }
        Rows { blank_count: blanks.len(), states: [looping, others, blanks].concat(), stops }
    }
}

/// Whether `state` is a skip that one character reaches, and skipping a run in it is the same as
/// skipping its characters one by one, which the scanner has a loop of its own for.
fn is_blank(automaton: &Automaton, labels: &Labels, label: LabelId, state: u32) -> bool {
    let modes = automaton.starts[..automaton.starts.len() - 1].iter().map(|&start| automaton.targets(start));
    let mut entered_from = modes.filter(|afresh| afresh.contains(&state)).peekable();
    matches!(labels[label], Label::Match(Outcome::Skip | Outcome::NamedSkip(_)))
        && entered_from.peek().is_some()
        && entered_from.all(|afresh| {
            let mut pairs = automaton.targets(state).iter().zip(afresh);
            pairs.all(|(&next, &afresh)| next == NONE || next == state && afresh == state)
        })
}
