//! The hot loop: runs the automaton until it stops, and gives up on whatever is not that simple.
//!
//! It gives no closure that reads the tables to `Option`'s methods. Where such a call is not
//! inlined, the tables stop being constants.

use super::dfa::{Cell, Dfa, Loop, Match, Question};
use super::words::{End, WORD, skip_digits, skip_name, skip_spaces, skip_to_stop, word_at};

/// A trailing context that needs more bytes than this is left to the `Backtracker`, which
/// remembers what it has read.
const MAX_CONTEXT_BYTES: usize = 32;

impl Dfa {
    /// How many bytes after its match `quick_match` may look at, besides the next.
    #[inline(always)]
    pub(crate) fn quick_context(&self) -> usize {
        if self.has_trailing_context { MAX_CONTEXT_BYTES } else { 0 }
    }

    /// Passes over blanks, and then matches once. `NoMatch` means that the `Backtracker` must be
    /// asked, from the match's `start`; that is also the answer at the end of `input`.
    #[inline(always)]
    pub(crate) fn quick_match(
        &self,
        input: &[u8],
        mut position: usize,
        start_state: usize,
        mut fits: impl FnMut(usize) -> bool,
    ) -> Match {
        let mut cell = self.cell_at(start_state, input, position);
        while self.is_blank(cell) {
            position += 1;
            cell = self.cell_at(start_state, input, position);
            // One blank is the most common, and two are mostly the start of an indentation.
            if self.is_blank(cell) && self.is_blank(self.cell(start_state, b' ')) {
                (cell, position) = self.cell_after(start_state, skip_spaces(input, position + 1));
            }
        }
        // From here on, `cell` is what `state` does with the byte at `position`.
        let (start, mut state) = (position, start_state);
        loop {
            while let Some(next) = self.as_state(cell) {
                state = next;
                (cell, position) = self.read_on(state, cell, input, position + 1);
            }
            if self.is_token(cell) {
                return self.matched(cell, start, position + 1);
            } else if cell == self.dead() {
                break;
            } else if self.is_test(cell) {
                cell = self.answer(cell, input, position + 1, &mut fits);
            } else {
                return self.matched(cell, start, position + 1);
            }
        }
        cell = self.accepted(state);
        while self.is_test(cell) {
            cell = self.answer(cell, input, position, &mut fits);
        }
        self.matched(cell, start, position)
    }

    /// The end of input is dead.
    #[inline(always)]
    fn cell_at(&self, state: usize, input: &[u8], position: usize) -> Cell {
        match input.get(position) {
            Some(&byte) => self.cell(state, byte),
            None => self.dead(),
        }
    }

    #[inline(always)]
    fn cell_after(&self, state: usize, (position, byte): End) -> (Cell, usize) {
        match byte {
            Some(byte) => (self.cell(state, byte), position),
            None => (self.dead(), position),
        }
    }

    /// Passes over some of the bytes that keep `state`. Gives the next cell, and its position.
    #[inline(always)]
    fn read_on(&self, state: usize, itself: Cell, input: &[u8], mut position: usize) -> (Cell, usize) {
        match self.loop_of(state) {
            None => {}
            Some(Loop::Inside(stops)) => return self.cell_after(state, skip_to_stop(stops, input, position)),
            Some(Loop::Digits) => return self.cell_after(state, skip_digits(input, position)),
            Some(Loop::Name) => return self.cell_after(state, skip_name(input, position)),
            Some(Loop::Other) => {
                while let Some(bytes) = word_at(input, position) {
                    for (offset, &byte) in bytes.iter().enumerate() {
                        let cell = self.cell(state, byte);
                        if cell != itself {
                            return (cell, position + offset);
                        }
                    }
                    position += WORD;
                }
            }
        }
        (self.cell_at(state, input, position), position)
    }

    /// The cell that a test leads to, for a match that has got to `position`.
    #[inline(always)]
    fn answer(&self, test: Cell, input: &[u8], position: usize, fits: &mut impl FnMut(usize) -> bool) -> Cell {
        let answer = match self.question(test) {
            Question::Fits(terminal) => Some(fits(terminal)),
            Question::Follows(state) => self.peek(state, input, position),
        };
        match answer {
            Some(answer) => self.after_answer(test, answer),
            None => self.undecided(),
        }
    }

    /// Whether a trailing context holds, if a few bytes tell.
    #[inline(always)]
    fn peek(&self, mut state: usize, input: &[u8], position: usize) -> Option<bool> {
        for position in position..position + MAX_CONTEXT_BYTES {
            let cell = if position < input.len() { self.cell(state, input[position]) } else { self.accepted(state) };
            match self.as_state(cell) {
                Some(next) => state = next,
                None => return (cell != self.undecided()).then_some(cell == self.holds()),
            }
        }
        None
    }
}
