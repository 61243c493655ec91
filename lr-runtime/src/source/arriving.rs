//! Scans the part of a stream that has arrived, and stops before a token that more text could change.

use super::editable::Editable;
use super::fits::Fits;
use super::lexeme::{Found, Lexeme, Source};
use super::lexicon::Lexicon;
use super::lines::is_line_break;
use super::purpose::{ForStream, Purpose};
use super::scanner::{Maker, Progress, Scanner};
use super::text::{Slice, Text};
use crate::span::Bounds;
use crate::tables::Terminal;

/// Hooks and errors see the line around their place, but no more bytes than this to either side.
pub(crate) const MAX_SIGHT: usize = 1_024;

/// Where the text runs out it gives what is no token, which stops the parser and changes nothing.
pub(crate) struct Arriving<'i, L: Lexicon<'i, T>, T: Text + ?Sized> {
    pub(crate) scanner: Scanner<'i, L, T, ForStream>,
    /// In the whole input: from here on, a hook has not seen enough of its line.
    horizon: usize,
    /// Whether the latest lexeme only stands for that.
    pub(crate) has_run_out: bool,
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized> Arriving<'i, L, T> {
    #[inline(always)]
    pub(crate) fn new(scanner: Scanner<'i, L, T, ForStream>) -> Self {
        let mut horizon = usize::MAX;
        if L::HAS_HOOKS {
            let text = scanner.text();
            let last_line = text.iter().rev().take(MAX_SIGHT).take_while(|byte| !is_line_break(byte)).count();
            horizon = scanner.declared.offset() + text.len() - last_line;
        }
        Arriving { scanner, horizon, has_run_out: false }
    }

    /// Whether the stream ends without another token.
    #[inline]
    pub(crate) fn is_at_end(&mut self, fits: &mut impl Fits) -> bool {
        if !self.scanner.declared.is_last_piece() {
            return false;
        }
        let mark = self.scanner.mark();
        let Lexeme { terminal, bounds, .. } = self.scanner.next(fits);
        let is_at_end = terminal != L::no_token() && bounds.start == self.end();
        self.scanner.reset(&mark);
        is_at_end
    }

    /// An offset on the last line that the latest lexeme was made from.
    pub(crate) fn last_line(&self, terminal: Terminal, bounds: Bounds) -> usize {
        let (terminal, end) = match self.scanner.is_latest_empty() {
            true => (self.scanner.upcoming.0, self.scanner.declared.in_whole_input(self.scanner.upcoming.1).end),
            false => (terminal, bounds.end),
        };
        // A token may end with its line's break.
        if terminal == Terminal::END || terminal == L::no_token() { end } else { end - 1 }
    }

    #[inline(always)]
    fn end(&self) -> usize {
        self.scanner.declared.offset() + self.scanner.text().len()
    }

    /// Whether a hook might answer otherwise if it saw more.
    #[inline(always)]
    fn is_hook_unsure(&self, bounds: Bounds) -> bool {
        bounds.start >= self.horizon || matches!(self.scanner.maker, Maker::Hook(_)) && bounds.end == self.end()
    }
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized> Source for Arriving<'i, L, T> {
    type Token = Slice<'i, T>;

    #[inline(always)]
    fn next(&mut self, fits: &mut impl Fits) -> Lexeme<Slice<'i, T>> {
        let mut lexeme = self.scanner.next(fits);
        let is_unsure = lexeme.terminal == Terminal::END || L::HAS_HOOKS && self.is_hook_unsure(lexeme.bounds);
        if is_unsure && !self.scanner.declared.is_last_piece() {
            self.has_run_out = true;
            lexeme.terminal = L::no_token();
        } else if L::HAS_HOOKS || L::dfa().has_contextual() {
            // With other answers to what fits, the same place may be read again.
            self.has_run_out = false;
        }
        lexeme
    }

    #[inline(always)]
    fn took(&mut self, terminal: Terminal, bounds: Bounds) {
        self.scanner.took(terminal, bounds);
    }

    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_> {
        self.scanner.found(terminal, bounds)
    }
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Scanner<'i, L, T, P> {
    /// Makes a new scanner of a piece go on from this offset of the whole input.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, offset: usize) {
        self.progress.position = offset - self.declared.offset();
        self.declared.resume_at(self.progress.position, &self.progress.modes);
    }

    /// The mark of an item's start, in the scanner of a piece that holds it.
    pub(crate) fn item_start(&self, mode: usize, previous_end: usize, start: usize) -> Progress<L::Hooks> {
        let mut progress = Progress::new(mode);
        progress.last_end = previous_end;
        progress.position = start - self.declared.offset();
        progress
    }
}
