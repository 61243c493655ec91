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
//! match, or lead to one state that they all keep. Elsewhere the character's run in `run_starts`
//! gives a column of `decoded`.
//!
//! The rows come in groups: the insides of strings and comments, runs of digits, names, other loops,
//! blanks, and the rest. Each inside has a record in `stops` of the bytes that may end it: those
//! below its first cell, those above ASCII if its second is 0x80, and its other cells. `starts` has
//! a row for each mode, and then one for each at the start of the input. `mark_starts` has one for
//! each at a leading byte-order mark, unless no pattern names that.

use bit_set::BitSet;

use super::alphabet::Alphabet;
use super::automaton::Automaton;
use super::bytes::ByteClasses;
use super::cells::Cells;
use super::meanings::{Meaning, Meanings, Question};
use super::rows::Rows;
use crate::support::{Blob, Interner, NONE};

/// Rows get a cell for every byte, which saves a look-up, up to this many states.
const MAX_WIDE_STATES: usize = 512;

pub(super) fn encode(
    automaton: &Automaton,
    meanings: &Meanings,
    alphabet: &Alphabet,
    terminal_count: usize,
) -> Vec<u8> {
    let bytes = ByteClasses::new(alphabet);
    let rows = Rows::new(automaton, meanings, &bytes);
    let states = rows.in_order();
    let mut cells = Cells::new(automaton, meanings, &states, terminal_count);
    let (dead, decode) = (cells.ranges.dead, cells.ranges.decode);

    // One byte of each class, and one for all the bytes that are parts of characters.
    let mut distinct = Interner::new();
    let columns: Vec<u32> = bytes.classes.iter().map(|&class| distinct.intern(&[class])).collect();
    let row_classes: Vec<u32> = if states.len() <= MAX_WIDE_STATES {
        bytes.classes.clone()
    } else {
        (0..distinct.len() as u32).map(|id| distinct.get(id)[0]).collect()
    };
    let (mut table, mut decoded, mut needs_decoding) = (Vec::new(), Vec::new(), false);
    for &state in &states {
        let row = cells.row(state);
        let high = match bytes.high_target(automaton.targets(state)) {
            Some(NONE) => dead,
            // The character's other bytes keep the target.
            Some(target) if bytes.high_target(automaton.targets(target)) == Some(target) => {
                row[bytes.high_classes[0] as usize]
            }
            _ => decode,
        };
        needs_decoding |= high == decode;
        table.extend(row_classes.iter().map(|&class| if class == NONE { high } else { row[class as usize] }));
        decoded.extend(bytes.high_classes.iter().map(|&class| row[class as usize]));
    }
    let (run_starts, run_columns) = if needs_decoding { bytes.high_runs(alphabet) } else { Default::default() };
    let accept =
        |&state: &u32| cells.by_meaning[automaton.meanings[state as usize].0 as usize] - cells.ranges.first_token;
    let tests = [&cells.tests, &cells.gate_tests].map(|tests| (0..tests.len() as u32).flat_map(|test| tests.get(test)));

    let mut blob = Blob::default();
    let mut end = 0;
    for group in [&rows.insides, &rows.digits, &rows.names, &rows.looping, &rows.blanks] {
        end += group.len();
        blob.number(end);
    }
    blob.number(rows.stop_byte_count());
    for boundary in [cells.ranges.first_token, dead, cells.ranges.first_action, cells.ranges.fails, cells.first_gate()]
    {
        blob.number(boundary as usize);
    }
    blob.number(row_classes.len());
    blob.number(bytes.high_classes.len());
    blob.number(meanings.questions().any(|question| matches!(question, Question::Fits(_))).into());
    blob.number((!automaton.context_starts.is_empty()).into());
    blob.number(can_read_far_in_vain(automaton, meanings).into());
    blob.array(&table);
    blob.array(if row_classes.len() == 256 { &[] } else { &columns });
    blob.array(&states.iter().map(accept).collect::<Vec<_>>());
    let starts: Vec<_> = automaton.starts.iter().map(|&state| cells.by_state[state as usize]).collect();
    let (starts, mark_starts) = starts.split_at(2 * automaton.mode_count);
    blob.array(starts);
    blob.array(mark_starts);
    blob.array(&rows.stops());
    blob.array(&tests.into_iter().flatten().copied().collect::<Vec<_>>());
    blob.array(&run_starts);
    blob.array(&run_columns);
    blob.array(if needs_decoding { &decoded } else { &[] });
    blob.0
}

/// Whether there is a loop in which no match is certain. Without one, backing up costs little.
fn can_read_far_in_vain(automaton: &Automaton, meanings: &Meanings) -> bool {
    let uncertain: BitSet = (0..automaton.len())
        .filter(|&state| !matches!(meanings[automaton.meanings[state]], Meaning::Match(_)))
        .collect();
    let onward = |state: usize| {
        let targets = automaton.targets(state as u32).iter().map(|&target| target as usize);
        targets.filter(|&target| target != NONE as usize && uncertain.contains(target))
    };
    // Takes away the states that nothing leads to. What is left is on a loop, or after one.
    let mut arrivals = vec![0; automaton.len()];
    uncertain.iter().flat_map(onward).for_each(|target| arrivals[target] += 1);
    let mut pending: Vec<usize> = uncertain.iter().filter(|&state| arrivals[state] == 0).collect();
    while let Some(state) = pending.pop() {
        for target in onward(state) {
            arrivals[target] -= 1;
            pending.extend((arrivals[target] == 0).then_some(target));
        }
    }
    arrivals.iter().any(|&count| count > 0)
}
