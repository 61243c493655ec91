//! Scans the pieces of text that a push parser or a stream is handed, one after the other.

use alloc::vec::Vec;

use super::declared::Piece;
use super::layout::Nesting;
use super::lexeme::Source;
use super::lexicon::Lexicon;
use super::modes::ModeStacks;
use super::purpose::Purpose;
use super::scanner::{Progress, Scanner};
use super::text::Text;

/// A scanner between two pieces.
#[derive(Default)]
pub(crate) struct Suspended<H> {
    progress: Progress<H>,
    stacks: ModeStacks,
    nesting: Nesting,
    earlier_gap: Vec<u8>,
    /// Only its memory is kept.
    joined_gap: Vec<u8>,
}

impl<H: Default> Suspended<H> {
    /// Before the first piece.
    #[inline(always)]
    pub(crate) fn new(mode: usize) -> Self {
        Suspended { progress: Progress::new(mode), ..Suspended::default() }
    }

    /// For text that follows a token which ends at `offset`.
    #[inline(always)]
    pub(crate) fn start_after(&mut self, offset: usize) {
        self.progress.last_end = offset;
    }

    #[inline(always)]
    pub(crate) fn mode(&self) -> usize {
        self.progress.modes.current
    }

    /// A scanner of the piece that starts at `offset`.
    #[inline(always)]
    pub(crate) fn resume<'i, L: Lexicon<'i, T, Hooks = H>, T: Text + ?Sized, P: Purpose>(
        self,
        piece: &'i T,
        offset: usize,
        is_last: bool,
    ) -> Scanner<'i, L, T, P> {
        let mut scanner = Scanner::with(piece, Piece { offset, is_last }, self.progress, self.stacks);
        scanner.nesting = self.nesting;
        scanner.earlier_gap = self.earlier_gap;
        scanner.joined_gap = self.joined_gap;
        scanner
    }
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Scanner<'i, L, T, P> {
    /// The length of what counts as read, and the state after that. `is_finished` if the latest
    /// lexeme was the piece's end.
    pub(crate) fn suspend(mut self, is_finished: bool) -> (usize, Suspended<L::Hooks>) {
        let length = if is_finished { self.text().len() } else { self.progress.position };
        if self.progress.position > 0 {
            self.earlier_gap.clear();
        }
        if is_finished {
            self.progress.modes = self.declared.after_skips.unwrap_or(self.progress.modes);
            if Self::MAKES_TOKENS {
                self.earlier_gap.extend_from_slice(&self.declared.input.bytes()[self.gap.range()]);
            }
        }
        if L::layout().is_some_and(|rules| rules.has_columns()) {
            let offset = self.declared.offset();
            self.nesting.columns.pass((self.declared.input.bytes(), offset), offset + length);
        }
        self.progress.position = 0;
        self.nesting.release();
        let Scanner { progress, declared, nesting, earlier_gap, joined_gap, .. } = self;
        (length, Suspended { progress, stacks: declared.stacks, nesting, earlier_gap, joined_gap })
    }
}
