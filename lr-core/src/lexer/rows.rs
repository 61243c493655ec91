//! Orders the states that get a row by how the scanner can pass over the bytes that keep them.

use std::ops::RangeInclusive;

use super::automaton::Automaton;
use super::bytes::ByteClasses;
use super::meanings::{Meaning, Meanings};
use super::rule::Outcome;
use crate::support::NONE;

/// Each costs the scanner three instructions for eight bytes.
const MAX_STOP_BYTES: usize = 3;

#[derive(Default)]
pub(super) struct Rows {
    /// Kept by all but a few bytes, as the inside of a string is.
    pub(super) insides: Vec<u32>,
    /// By inside.
    stops: Vec<Stops>,
    /// Kept by digits, and by no letters.
    pub(super) digits: Vec<u32>,
    /// Kept by ASCII's letters and digits, and by `_`.
    pub(super) names: Vec<u32>,
    /// The other states that some byte keeps.
    pub(super) looping: Vec<u32>,
    pub(super) blanks: Vec<u32>,
    others: Vec<u32>,
}

/// The bytes that may not keep a state.
struct Stops {
    below: u32,
    has_high: bool,
    printable: Vec<u32>,
}

impl Rows {
    pub(super) fn new(automaton: &Automaton, meanings: &Meanings, bytes: &ByteClasses) -> Self {
        let mut rows = Rows::default();
        for (&meaning, state) in automaton.meanings.iter().zip(0..) {
            let targets = automaton.targets(state);
            let keeps = |byte: &u8| match bytes.classes[*byte as usize] {
                NONE => bytes.high_target(targets) == Some(state),
                class => targets[class as usize] == state,
            };
            let is_skip = matches!(meanings[meaning], Meaning::Match(Outcome::Skip | Outcome::NamedSkip(_)));
            if let Some(stops) = Stops::of(keeps) {
                rows.stops.push(stops);
                rows.insides.push(state);
            } else if is_skip && is_blank(automaton, state) {
                rows.blanks.push(state);
            } else if (b'0'..=b'9').all(|digit| keeps(&digit)) && !b"aA".iter().any(keeps) {
                rows.digits.push(state);
            } else if (0..0x80u8).filter(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').all(|byte| keeps(&byte))
            {
                rows.names.push(state);
            } else if targets.contains(&state) {
                rows.looping.push(state);
            } else if !matches!(meanings[meaning], Meaning::Fork(_))
                && (automaton.starts.contains(&state) || automaton.has_way_out(state))
            {
                rows.others.push(state);
            }
        }
        rows
    }

    pub(super) fn in_order(&self) -> Vec<u32> {
        [&self.insides[..], &self.digits, &self.names, &self.looping, &self.blanks, &self.others].concat()
    }

    /// How many single bytes each inside has in `stops`.
    pub(super) fn stop_byte_count(&self) -> usize {
        self.stops.iter().map(|stops| stops.printable.len()).max().unwrap_or(0)
    }

    pub(super) fn stops(&self) -> Vec<u32> {
        let cells = self.stops.iter().flat_map(|Stops { below, has_high, printable }| {
            let singles = (0..self.stop_byte_count()).map(|index| printable.get(index).copied().unwrap_or(0));
            [*below, u32::from(*has_high) << 7].into_iter().chain(singles)
        });
        cells.collect()
    }
}

impl Stops {
    /// `None` if there are too many.
    fn of(keeps: impl Fn(&u8) -> bool) -> Option<Stops> {
        let exits = |bytes: RangeInclusive<u8>| bytes.filter(|byte| !keeps(byte)).map(u32::from);
        let printable: Vec<u32> = exits(0x20..=0x7F).take(MAX_STOP_BYTES + 1).collect();
        (printable.len() <= MAX_STOP_BYTES).then(|| Stops {
            below: exits(0..=0x1F).next_back().map_or(0, |last| last + 1),
            has_high: exits(0x80..=0xFF).next().is_some(),
            printable,
        })
    }
}

/// Whether one character reaches this state of a skip, and skipping a run in it is the same as
/// skipping its characters one by one, which the scanner has a loop of its own for.
fn is_blank(automaton: &Automaton, state: u32) -> bool {
    let modes = automaton.starts[..automaton.mode_count].iter().map(|&start| automaton.targets(start));
    let mut entered_from = modes.filter(|afresh| afresh.contains(&state)).peekable();
    entered_from.peek().is_some()
        && entered_from.all(|afresh| {
            let mut pairs = automaton.targets(state).iter().zip(afresh);
            pairs.all(|(&next, &afresh)| next == NONE || next == state && afresh == state)
        })
}
