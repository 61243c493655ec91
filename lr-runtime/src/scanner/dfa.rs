//! Packed scanner tables. The encoding is described in lr-core's `lexer::encode`.

use core::ops::Deref;

use crate::cells::{Cells, Reader};

/// The automaton of one grammar's tokens.
pub struct Dfa {
    /// The number of terminals, which is also the outcome "no match".
    pub(super) no_match: usize,
    pub(super) live: usize,
    stride: usize,
    decoded_stride: usize,
    cells: Cells<'static>,
    columns: Cells<'static>,
    pub(super) accepts: Cells<'static>,
    pub(super) starts: Cells<'static>,
    stops: Cells<'static>,
    run_starts: Cells<'static>,
    run_columns: Cells<'static>,
    decoded: Cells<'static>,
}

/// A way to reach an automaton. See `TableRef`.
pub(crate) trait DfaRef: Deref<Target = Dfa> + Copy {}

impl<T: Deref<Target = Dfa> + Copy> DfaRef for T {}

const ONES: u64 = 0x0101_0101_0101_0101;

impl Dfa {
    /// Reads bytes that lr-core made.
    pub const fn new(bytes: &'static [u8]) -> Self {
        let mut reader = Reader(bytes);
        Dfa {
            no_match: reader.number(),
            live: reader.number(),
            stride: reader.number(),
            decoded_stride: reader.number(),
            cells: reader.array(),
            columns: reader.array(),
            accepts: reader.array(),
            starts: reader.array(),
            stops: reader.array(),
            run_starts: reader.array(),
            run_columns: reader.array(),
            decoded: reader.array(),
        }
    }

    #[inline(always)]
    pub(super) fn skip(&self) -> usize {
        self.no_match + 1
    }

    #[inline(always)]
    pub(super) fn first_action(&self) -> usize {
        self.no_match + 3
    }

    /// The state at the start of the input.
    #[inline(always)]
    pub(super) fn input_start(&self) -> usize {
        self.starts.get(self.starts.len() - 1)
    }

    /// The cell that ends a match before its byte.
    #[inline(always)]
    pub(super) fn dead(&self) -> usize {
        self.live + self.no_match
    }

    #[inline(always)]
    fn cell(&self, state: usize, byte: u8) -> usize {
        if self.stride == 256 {
            self.cells.get_by_byte(state, byte)
        } else {
            self.cells.get(state * self.stride + self.columns.get(byte as usize))
        }
    }

    /// Passes over blanks, and runs until the automaton stops. Gives the outcome there, and the
    /// start and end of the text.
    #[inline(always)]
    pub(super) fn quick_match(&self, input: &[u8], mut position: usize, start_state: usize) -> (usize, usize, usize) {
        let mut cell;
        loop {
            let Some(&byte) = input.get(position) else { return (self.no_match, position, position) };
            cell = self.cell(start_state, byte);
            if cell != self.live + self.skip() {
                break;
            }
            position += 1;
        }
        let start = position;
        while cell < self.live {
            let state = cell;
            position = self.skip_inside(state, input, position + 1);
            loop {
                let Some(&byte) = input.get(position) else { return (self.accepts.get(state), start, position) };
                cell = self.cell(state, byte);
                if cell != state {
                    break;
                }
                position += 1;
            }
            if cell == self.dead() {
                return (self.accepts.get(state), start, position);
            }
        }
        (cell - self.live, start, position + 1)
    }

    /// How many bytes the character that begins with `byte` has. In byte input, one.
    #[inline(always)]
    pub(super) fn width(&self, byte: u8) -> usize {
        if self.decoded_stride == 0 { 1 } else { byte.leading_ones().max(1) as usize }
    }

    /// The cell for a whole character.
    #[inline(always)]
    pub(super) fn step(&self, state: usize, character: &[u8]) -> usize {
        let cell = self.cell(state, character[0]);
        if self.decoded.is_empty() || cell != self.dead() + 2 {
            return cell;
        }
        let lead = usize::from(character[0]) & 0x7F >> character.len();
        let code = character[1..].iter().fold(lead, |code, &byte| code << 6 | usize::from(byte & 0x3F));
        let run = self.run_starts.count_below(1, code + 1) - 1;
        self.decoded.get(state * self.decoded_stride + self.run_columns.get(run))
    }

    /// Passes over bytes that keep `state`, eight at a time, if it is the inside of something
    /// like a string or a comment. May stop early.
    #[inline(always)]
    fn skip_inside(&self, state: usize, input: &[u8], mut position: usize) -> usize {
        if state >= self.stops.len() / 4 {
            return position;
        }
        let spread = |index| self.stops.get(4 * state + index) as u64 * ONES;
        let (below, first, second, high) = (spread(0), spread(1), spread(2), spread(3));
        // Each sets the top bit of the first byte that is less, and perhaps of later ones.
        let less = |word: u64, bound: u64| word.wrapping_sub(bound) & !word;
        while let Some(&bytes) = input.get(position..).and_then(<[u8]>::first_chunk) {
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
}
