//! Packed scanner tables. The encoding is described in lr-core's `lexer::encode`, and nothing
//! outside this module knows it.

use core::ops::Deref;

use super::words::Stops;
use crate::cells::{Cells, Reader};
use crate::steps;

/// The automaton of one grammar's tokens.
pub struct Dfa {
    // Where each group of rows ends.
    insides_end: usize,
    digits_end: usize,
    names_end: usize,
    loops_end: usize,
    blanks_end: usize,
    stop_byte_count: usize,

    // Where each kind of cell begins.
    first_token: usize,
    dead: usize,
    first_action: usize,
    first_verdict: usize,
    first_gate: usize,

    stride: usize,
    decoded_stride: usize,
    has_contextual: bool,
    pub(super) has_trailing_context: bool,
    can_read_far_in_vain: bool,

    cells: Cells<'static>,
    columns: Cells<'static>,
    accepts: Cells<'static>,
    starts: Cells<'static>,
    mark_starts: Cells<'static>,
    stops: Cells<'static>,
    tests: Cells<'static>,
    run_starts: Cells<'static>,
    run_columns: Cells<'static>,
    decoded: Cells<'static>,
}

/// A way to reach an automaton. One that takes no space lets code that is not inlined see the
/// tables as constants.
pub(crate) trait DfaRef: Deref<Target = Dfa> + Copy {}

impl<T: Deref<Target = Dfa> + Copy> DfaRef for T {}

/// What some text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// A token of this terminal.
    Token(usize),
    Skip,
    /// A match with this action, which the scanner must run.
    Action(usize),
    NoMatch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Match {
    pub(crate) outcome: Outcome,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The number of a skip's name, if it has one.
    pub(crate) skip_name: Option<usize>,
}

/// An entry of the tables: a state, the end of a match, or a test that leads to another cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cell(usize);

pub(super) enum Question {
    /// Can the parser take this terminal next?
    Fits(usize),
    /// Does the trailing context hold that this state decides?
    Follows(usize),
}

/// The bytes that keep a state.
pub(super) enum Loop {
    /// All but a few, as in a string or a comment.
    Inside(Stops),
    /// At least the digits.
    Digits,
    /// At least ASCII's letters and digits, and `_`.
    Name,
    Other,
}

impl Dfa {
    /// Reads bytes that lr-core made.
    pub const fn new(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Dfa {
            insides_end: reader.number(),
            digits_end: reader.number(),
            names_end: reader.number(),
            loops_end: reader.number(),
            blanks_end: reader.number(),
            stop_byte_count: reader.number(),
            first_token: reader.number(),
            dead: reader.number(),
            first_action: reader.number(),
            first_verdict: reader.number(),
            first_gate: reader.number(),
            stride: reader.number(),
            decoded_stride: reader.number(),
            has_contextual: reader.number() != 0,
            has_trailing_context: reader.number() != 0,
            can_read_far_in_vain: reader.number() != 0,
            cells: reader.array(),
            columns: reader.array(),
            accepts: reader.array(),
            starts: reader.array(),
            mark_starts: reader.array(),
            stops: reader.array(),
            tests: reader.array(),
            run_starts: reader.array(),
            run_columns: reader.array(),
            decoded: reader.array(),
        }
    }

    #[inline(always)]
    pub(crate) fn mode_count(&self) -> usize {
        self.starts.len() / 2
    }

    #[inline(always)]
    pub(crate) fn start_of(&self, mode: usize) -> usize {
        self.starts.get(if self.mode_count() == 1 { 0 } else { mode })
    }

    /// The state at the start of the input. Where it is not that of the mode, a pattern has a `\A`,
    /// and the state is not for `quick_match`, which would keep it after blanks.
    #[inline(always)]
    pub(crate) fn input_start(&self, mode: usize) -> usize {
        self.starts.get(self.mode_count() + mode)
    }

    /// The state at a leading byte-order mark, in which only the patterns that name it can match.
    #[inline(always)]
    pub(crate) fn mark_start(&self, mode: usize) -> Option<usize> {
        (!self.mark_starts.is_empty()).then(|| self.mark_starts.get(mode))
    }

    /// Whether a match can depend on which tokens fit.
    #[inline(always)]
    pub(crate) const fn has_contextual(&self) -> bool {
        self.has_contextual
    }

    /// Whether there is a loop in which no match is certain.
    #[inline(always)]
    pub(super) fn can_read_far_in_vain(&self) -> bool {
        self.can_read_far_in_vain
    }

    #[inline(always)]
    pub(super) fn state_count(&self) -> usize {
        self.first_token
    }

    /// The cell that ends a match before its byte. As the meaning of a state, it is no match.
    #[inline(always)]
    pub(super) fn dead(&self) -> Cell {
        Cell(self.dead)
    }

    /// The cell of a byte that does not decide alone. As the end of a match, it is no match.
    #[inline(always)]
    pub(super) fn undecided(&self) -> Cell {
        Cell(self.dead + 1)
    }

    #[inline(always)]
    fn first_skip(&self) -> usize {
        self.undecided().0 + 1
    }

    /// The verdict that a trailing context holds.
    #[inline(always)]
    pub(super) fn holds(&self) -> Cell {
        Cell(self.first_verdict + 1)
    }

    #[inline(always)]
    fn first_test(&self) -> usize {
        self.holds().0 + 1
    }

    #[inline(always)]
    pub(super) fn as_state(&self, cell: Cell) -> Option<usize> {
        (cell.0 < self.first_token).then_some(cell.0)
    }

    /// For a cell that is no state: whether it ends a plain token.
    #[inline(always)]
    pub(super) fn is_token(&self, cell: Cell) -> bool {
        cell.0 < self.dead
    }

    /// Whether the byte with this cell, at the start of a match, can be skipped by itself.
    #[inline(always)]
    pub(super) fn is_blank(&self, cell: Cell) -> bool {
        cell.0.wrapping_sub(self.loops_end) < self.blanks_end - self.loops_end
    }

    /// Whether a skip with a name is among those that `quick_match` passes over as blanks.
    #[inline]
    pub(crate) fn has_named_blanks(&self) -> bool {
        (self.loops_end..self.blanks_end).any(|state| self.matched(self.accepted(state), 0, 0).skip_name.is_some())
    }

    /// The first match in some text that `quick_match` has passed over as blanks.
    #[inline(always)]
    pub(crate) fn first_blank(&self, input: &[u8], start: usize, start_state: usize) -> Match {
        let blank = self.cell(start_state, input[start]);
        let more = input[start + 1..].iter().take_while(|&&byte| self.cell(blank.0, byte) == blank).count();
        self.matched(self.accepted(blank.0), start, start + 1 + more)
    }

    /// What keeps a state, if the scanner should look for a run of it.
    #[inline(always)]
    pub(super) fn loop_of(&self, state: usize) -> Option<Loop> {
        if state >= self.loops_end {
            None
        } else if state >= self.names_end {
            Some(Loop::Other)
        } else if state >= self.digits_end {
            Some(Loop::Name)
        } else if state >= self.insides_end {
            Some(Loop::Digits)
        } else {
            Some(Loop::Inside(self.stops_of(state)))
        }
    }

    #[inline(always)]
    fn stops_of(&self, inside: usize) -> Stops {
        let (cells, first) = (self.stops, inside * (2 + self.stop_byte_count));
        let mut stops = Stops { below: cells.get(first) as u8, high_bit: cells.get(first + 1) as u8, bytes: [None; 3] };
        for index in 0..self.stop_byte_count {
            stops.bytes[index] = Some(cells.get(first + 2 + index) as u8);
        }
        stops
    }

    #[inline(always)]
    pub(super) fn is_test(&self, cell: Cell) -> bool {
        !self.tests.is_empty() && cell.0 >= self.first_test()
    }

    /// Whether this test only saves reading on for a token that does not fit.
    #[inline(always)]
    pub(super) fn is_gate(&self, test: Cell) -> bool {
        test.0 >= self.first_gate
    }

    #[inline(always)]
    pub(super) fn question(&self, test: Cell) -> Question {
        let subject = self.tests.get(3 * (test.0 - self.first_test()));
        if self.has_trailing_context && (!self.has_contextual || subject < self.first_token) {
            Question::Follows(subject)
        } else {
            Question::Fits(subject - self.first_token)
        }
    }

    #[inline(always)]
    pub(super) fn after_answer(&self, test: Cell, answer: bool) -> Cell {
        Cell(self.tests.get(3 * (test.0 - self.first_test()) + if answer { 1 } else { 2 }))
    }

    /// What a match that ends in this state is.
    #[inline(always)]
    pub(super) fn accepted(&self, state: usize) -> Cell {
        Cell(self.first_token + self.accepts.get(state))
    }

    /// The match that ends in this cell, which is no state and no test.
    #[inline(always)]
    pub(super) fn matched(&self, Cell(cell): Cell, start: usize, end: usize) -> Match {
        let (outcome, skip_name) = if cell < self.dead {
            (Outcome::Token(cell - self.first_token), None)
        } else if cell < self.first_skip() {
            (Outcome::NoMatch, None)
        } else if cell < self.first_action || self.first_action == self.first_verdict {
            (Outcome::Skip, (cell - self.first_skip()).checked_sub(1))
        } else {
            (Outcome::Action(cell - self.first_action), None)
        };
        Match { outcome, start, end, skip_name }
    }

    #[inline(always)]
    pub(super) fn cell(&self, state: usize, byte: u8) -> Cell {
        #[cfg(test)]
        steps::count(1);
        Cell(if self.stride == 256 {
            self.cells.get_by_byte(state, byte)
        } else {
            self.cells.get(state * self.stride + self.columns.get(byte as usize))
        })
    }

    /// `run_starts` and `run_columns`, unless the input is bytes.
    #[cfg(feature = "__testing")]
    pub(super) fn character_runs(&self) -> Option<(Cells<'static>, Cells<'static>)> {
        (self.decoded_stride != 0).then_some((self.run_starts, self.run_columns))
    }

    /// The cell for the whole character at `position`, and where that ends. In byte input, a
    /// character is one byte.
    #[inline(always)]
    pub(super) fn step(&self, state: usize, input: &[u8], position: usize) -> (Cell, usize) {
        let first = input[position];
        let width = if self.decoded_stride == 0 { 1 } else { first.leading_ones().max(1) as usize };
        let (cell, end) = (self.cell(state, first), position + width);
        if self.decoded.is_empty() || cell != self.undecided() {
            return (cell, end);
        }
        let lead = usize::from(first) & 0x7F >> width;
        let code = input[position + 1..end].iter().fold(lead, |code, &byte| code << 6 | usize::from(byte & 0x3F));
        let run = self.run_starts.count_below(1, code + 1) - 1;
        (Cell(self.decoded.get(state * self.decoded_stride + self.run_columns.get(run))), end)
    }
}

/// [`Dfa::step`], in one copy for all that are not in a hurry.
#[inline(never)]
pub(super) fn step(dfa: impl DfaRef, state: usize, input: &[u8], position: usize) -> (Cell, usize) {
    steps::count(1);
    dfa.step(state, input, position)
}
