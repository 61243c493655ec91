//! What the layout knows of the next token.

use super::place::Place;
use crate::source::fits::Fits;
use crate::tables::Terminal;

pub(in crate::source) struct Ahead<'a, F> {
    pub(in crate::source) place: Place,
    /// `None` between pushed pieces, and at a cursor until a token is supposed there.
    pub(in crate::source) terminal: Option<Terminal>,
    /// Whether a gap word that fits leads to it.
    pub(in crate::source) has_gap_word: bool,
    pub(in crate::source) fits: &'a mut F,
}

impl<F: Fits> Ahead<'_, F> {
    #[inline(always)]
    pub(super) fn fits(&mut self, terminal: Terminal) -> bool {
        self.fits.fits(terminal)
    }

    /// Whether the token is known, and the parser cannot take it unless something else comes first.
    #[inline(always)]
    pub(super) fn is_refused(&mut self) -> bool {
        !self.has_gap_word && self.terminal.is_some_and(|terminal| !self.fits(terminal))
    }

    #[inline(always)]
    pub(super) fn is_among(&self, set: &'static [bool]) -> bool {
        self.terminal.is_some_and(|terminal| super::rules::has(set, terminal))
    }
}
