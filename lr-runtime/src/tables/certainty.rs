//! The cells in which the top state alone says whether a token fits. lr-core's `pack::certainty` finds them.

use super::action::Terminal;
use crate::cells::{Cells, Reader};

#[derive(Clone, Copy)]
pub(super) struct Certainty<'a> {
    /// By state number: where its row of `verdicts` begins.
    rows: Cells<'a>,
    /// Two bits for each terminal.
    verdicts: Cells<'a>,
}

impl<'a> Certainty<'a> {
    pub(super) const NONE: Self = Certainty { rows: Cells::EMPTY, verdicts: Cells::EMPTY };

    pub(super) const fn new(bytes: &'a [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Certainty { rows: reader.array(), verdicts: reader.array() }
    }

    #[inline(always)]
    pub(super) fn fits(&self, state_number: usize, terminal: Terminal) -> Option<bool> {
        if self.rows.is_empty() {
            return None;
        }
        let bits = self.verdicts.get(self.rows.get(state_number) + terminal.0 / 4) >> (terminal.0 % 4 * 2);
        (bits & 3 != 0).then_some(bits & 1 != 0)
    }
}
