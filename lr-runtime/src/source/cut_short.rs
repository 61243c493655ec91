//! Tells an input that has ended too soon from one that is wrong.

use super::layout::{Event, Place};
use super::lexeme::Fault;
use super::lexicon::Lexicon;
use super::lines::is_line_break;
use super::purpose::Purpose;
use super::scanner::{Maker, Scanner};
use super::text::Text;
use crate::span::Bounds;
use crate::tables::Terminal;

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Scanner<'i, L, T, P> {
    /// Whether the latest lexeme is only what it is because the text ends.
    #[inline(always)]
    pub(super) fn is_cut_short(&self, terminal: Terminal, bounds: Bounds) -> bool {
        let text = self.declared.input.bytes();
        let offset = self.declared.offset();
        if self.is_latest_empty() {
            // What a line break has made would come before any further line as well.
            let gap = &text[self.gap.range()];
            let is_broken = |rules| Place::after(gap, rules, false, self.skips()) != Place::SameLine;
            let has_line_ended = matches!(self.maker, Maker::Hook(_) | Maker::Layout(Event::Newline))
                && L::layout().map_or_else(|| gap.iter().any(is_line_break), is_broken);
            return self.upcoming.0 == Terminal::END && !has_line_ended;
        }
        let never_ends = (L::HAS_HOOKS || L::layout().is_some() || !L::actions().is_empty())
            && terminal == L::no_token()
            && bounds.end == offset + text.len()
            && !matches!(self.declared.fault, Fault::Unrecognised);
        // An open comment may have been read as a `/` and a `*`.
        let has_open_match = |start| offset + start <= bounds.start;
        terminal == Terminal::END
            || never_ends
            || self.declared.backtracker.unfinished_start().is_some_and(has_open_match)
    }
}
