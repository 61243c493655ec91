//! The gap words `touching`, `same_line` and `line_break`.
//!
//! A word is a terminal of its own for each symbol that it is written before. So `same_line "+"` and
//! `same_line "*"` differ, and a word hides no lookahead from the parser. Sets of them are the bits of a `u64`.

use super::place::Place;
use super::rules::GapRules;
use crate::source::fits::Fits;
use crate::tables::Terminal;

impl GapRules {
    #[inline(always)]
    pub(in crate::source) fn is_empty(&self) -> bool {
        self.terminals.is_empty()
    }

    #[inline(always)]
    pub(in crate::source) fn before(&self, next: Terminal) -> u64 {
        self.before.get(next.0).copied().unwrap_or(0)
    }

    /// Those of `candidates` that can follow the `previous` terminal, hold for a gap, and fit.
    #[inline(always)]
    pub(in crate::source) fn fitting(
        &self,
        previous: Terminal,
        candidates: u64,
        gap: impl FnOnce() -> (Place, bool),
        fits: &mut impl Fits,
    ) -> u64 {
        let mut untried = candidates & self.after.get(previous.0).copied().unwrap_or(0);
        if untried == 0 {
            return 0;
        }
        untried &= match gap() {
            (Place::SameLine, true) => self.holding[0],
            (Place::SameLine, false) => self.holding[1],
            _ => self.holding[2],
        };
        let mut fitting = 0;
        while untried != 0 {
            let bit = untried.trailing_zeros();
            fitting |= u64::from(fits.fits(self.terminals[bit as usize])) << bit;
            untried &= untried - 1;
        }
        fitting
    }

    #[inline(always)]
    pub(in crate::source) fn first(&self, words: u64) -> Option<Terminal> {
        if words == 0 { None } else { Some(self.terminals[words.trailing_zeros() as usize]) }
    }
}
