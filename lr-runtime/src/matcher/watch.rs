//! Follows a match over text that arrives in pieces, to tell when scanning it again is worth while.
//!
//! It reads each byte once, however small the pieces are. It passes plain skips, and stops at
//! anything that the scanner has to decide.

use super::dfa::{Dfa, Outcome, step};

#[derive(Clone, Copy, Default)]
pub(crate) struct Watch {
    /// Where the present match starts, after the skips that have been passed.
    pub(crate) start: usize,
    pub(crate) position: usize,
    pub(crate) has_stopped: bool,
    state: usize,
    start_state: usize,
}

impl Watch {
    /// For the text from this offset of the whole input on.
    #[inline]
    pub(crate) fn new(dfa: &Dfa, mode: usize, start: usize) -> Watch {
        let start_state = dfa.start_of(mode);
        let state = if start == 0 { dfa.input_start(mode) } else { start_state };
        Watch { start, position: start, has_stopped: false, state, start_state }
    }

    /// Reads whole characters, from its `position` on.
    pub(crate) fn follow(&mut self, dfa: &Dfa, text: &[u8]) {
        let offset = self.position;
        while !self.has_stopped && self.position - offset < text.len() {
            let (cell, end) = step(dfa, self.state, text, self.position - offset);
            let is_skip = |cell| !dfa.is_test(cell) && dfa.matched(cell, 0, 0).outcome == Outcome::Skip;
            match dfa.as_state(cell) {
                Some(_) if self.start == self.position && self.state == self.start_state && dfa.is_blank(cell) => {
                    self.pass(offset + end)
                }
                Some(next) => (self.state, self.position) = (next, offset + end),
                None if cell == dfa.dead() && is_skip(dfa.accepted(self.state)) => self.pass(self.position),
                None if is_skip(cell) => self.pass(offset + end),
                None => self.has_stopped = true,
            }
        }
    }

    fn pass(&mut self, end: usize) {
        *self = Watch { start: end, position: end, state: self.start_state, ..*self };
    }
}
