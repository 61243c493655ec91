//! The one question that a source can ask of its parser.

use crate::tables::Terminal;

/// Says whether the parser can take a token next. Any closure will do.
pub trait Fits {
    fn fits(&mut self, token: Terminal) -> bool;

    /// The same question, for a function that is not inlined. The hot loop gives a copy of its state here:
    /// a pointer to that would keep it out of registers for every token.
    #[inline(always)]
    fn apart(&mut self) -> impl FnMut(Terminal) -> bool {
        |token| self.fits(token)
    }
}

impl<F: FnMut(Terminal) -> bool> Fits for F {
    #[inline(always)]
    fn fits(&mut self, token: Terminal) -> bool {
        self(token)
    }
}
