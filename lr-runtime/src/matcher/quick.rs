//! The hot loop: runs the automaton until it stops, and gives up on whatever is not that simple.

use super::dfa::{Cell, Dfa, Match, Question, Stops};

/// A trailing context that needs more bytes than this is left to the `Backtracker`, which
/// remembers what it has read.
const MAX_CONTEXT_BYTES: usize = 32;

const ONES: u64 = 0x0101_0101_0101_0101;

impl Dfa {
    /// Passes over blanks, and then matches once. `NoMatch` means that the `Backtracker` must be
    /// asked, from the match's `start`; that is also the answer at the end of `input`.
    #[inline(always)]
    pub(crate) fn quick_match(
        &self,
        input: &[u8],
        mut position: usize,
        start_state: usize,
        fits: &mut impl FnMut(usize) -> bool,
    ) -> Match {
        let mut cell;
        loop {
            let Some(&byte) = input.get(position) else { return self.matched(self.dead(), position, position) };
            cell = self.cell(start_state, byte);
            if !self.is_blank(cell) {
                break;
            }
            position += 1;
        }
        // From here on, `cell` is what `state` does with the byte at `position`.
        let (start, mut state) = (position, start_state);
        loop {
            if let Some(next) = self.as_state(cell) {
                state = next;
                (cell, position) = self.leave(state, cell, input, position + 1);
                if cell == self.dead() {
                    break;
                }
            } else if self.is_test(cell) {
                cell = self.answer(cell, input, position + 1, fits);
                if cell == self.dead() {
                    break;
                }
            } else {
                return self.matched(cell, start, position + 1);
            }
        }
        cell = self.accepted(state);
        while self.is_test(cell) {
            cell = self.answer(cell, input, position, fits);
        }
        self.matched(cell, start, position)
    }

    /// The first cell that does not keep `state`, and its position. The end of input is dead.
    #[inline(always)]
    fn leave(&self, state: usize, itself: Cell, input: &[u8], mut position: usize) -> (Cell, usize) {
        if let Some(stops) = self.stops(state) {
            position = skip_to_stop(stops, input, position);
        }
        while let Some(&byte) = input.get(position) {
            let cell = self.cell(state, byte);
            if cell != itself {
                return (cell, position);
            }
            position += 1;
        }
        (self.dead(), position)
    }

    /// The cell that a test leads to, for a match that has got to `position`.
    #[inline(always)]
    fn answer(&self, test: Cell, input: &[u8], position: usize, fits: &mut impl FnMut(usize) -> bool) -> Cell {
        let answer = match self.question(test) {
            Question::Fits(terminal) => Some(fits(terminal)),
            Question::Follows(state) => self.peek(state, input, position),
        };
        answer.map_or(self.undecided(), |answer| self.after_answer(test, answer))
    }

    /// Whether a trailing context holds, if a few bytes tell.
    #[inline(always)]
    fn peek(&self, mut state: usize, input: &[u8], position: usize) -> Option<bool> {
        for position in position..position + MAX_CONTEXT_BYTES {
            let cell = input.get(position).map_or_else(|| self.accepted(state), |&byte| self.cell(state, byte));
            match self.as_state(cell) {
                Some(next) => state = next,
                None => return (cell != self.undecided()).then_some(cell == self.holds()),
            }
        }
        None
    }
}

/// Passes over bytes that are not stops, eight at a time. May stop early.
#[inline(always)]
fn skip_to_stop(stops: Stops, input: &[u8], mut position: usize) -> usize {
    let spread = |byte: u8| u64::from(byte) * ONES;
    let (below, high) = (spread(stops.below), spread(stops.high_bit));
    let (first, second) = (spread(stops.either[0]), spread(stops.either[1]));
    // Each sets the top bit of the first byte that is less, and perhaps of later ones.
    let less = |word: u64, bound: u64| word.wrapping_sub(bound) & !word;
    while let Some(&bytes) = input.get(position..).and_then(<[u8]>::first_chunk) {
        #[cfg(test)]
        super::steps::count();
        let word = u64::from_le_bytes(bytes);
        let stops =
            (less(word, below) | less(word ^ first, ONES) | less(word ^ second, ONES) | word & high) & ONES << 7;
        if stops != 0 {
            return position + stops.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    position
}
