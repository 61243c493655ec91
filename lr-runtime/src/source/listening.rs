//! Answers the lexer's questions for a scanner that may put a gap word before the token.

use super::fits::Fits;
use super::layout::LayoutRules;
use crate::tables::Terminal;

/// The parser, as the patterns of a scanner that also makes tokens ask it.
pub(super) struct Listening<'a, F> {
    pub(super) fits: &'a mut F,
    pub(super) layout: Option<&'static LayoutRules>,
    /// What can follow one of these counts as fitting.
    pub(super) gap_words: u64,
    pub(super) has_been_asked: &'a mut bool,
}

impl<F: Fits> Fits for Listening<'_, F> {
    #[inline(always)]
    fn fits(&mut self, token: Terminal) -> bool {
        *self.has_been_asked = true;
        self.layout.is_some_and(|rules| rules.gaps.before(token) & self.gap_words != 0) || self.fits.fits(token)
    }

    #[inline(always)]
    fn apart(&mut self) -> impl FnMut(Terminal) -> bool {
        let Listening { layout, gap_words, .. } = *self;
        let has_been_asked = &mut *self.has_been_asked;
        let mut fits = self.fits.apart();
        move |token| Listening { fits: &mut fits, layout, gap_words, has_been_asked }.fits(token)
    }
}
