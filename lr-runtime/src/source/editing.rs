//! How the scanner goes back, and what edits of the input do to it.

use alloc::vec::Vec;

use super::declared::Skipped;
use super::editable::Editable;
use super::layout::Event;
use super::lexeme::{Broken, Fault, Lexeme, Source};
use super::lexicon::Lexicon;
use super::modes::ModeChange;
use super::purpose::Purpose;
use super::scanner::{Maker, Progress, Scanner};
use super::text::{Slice, Text};
use crate::span::{Bounds, Span};
use crate::tables::Terminal;

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Scanner<'i, L, T, P> {
    /// Moves from the latest lexeme's start to the first character from `offset` on, and gives the text between.
    fn pass_over(&mut self, bounds: Bounds, offset: usize) -> Span {
        self.use_up_lexeme();
        let length = self.text().len();
        let is_boundary = |&end: &usize| L::is_boundary(self.declared.input, end);
        let end = (offset.max(bounds.start)..length).find(is_boundary).unwrap_or(length);
        // A comment that is cut short has not opened its mode.
        let is_cut_short = matches!(self.declared.fault, Fault::Unclosed { .. }) && end < bounds.end;
        self.pass(end, self.modes_before(bounds.start).filter(|_| !is_cut_short));
        self.declared.resume_at(end, &self.progress.modes);
        Span::new(bounds.start, end)
    }
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Editable for Scanner<'i, L, T, P> {
    type Mark = Progress<L::Hooks>;
    const HAS_TEXT: bool = true;
    const MAY_HAVE_CURSOR: bool = P::ENDS_AT_CURSOR;

    #[inline]
    fn mark(&mut self) -> Self::Mark {
        self.nesting.keep_all();
        self.progress.clone()
    }

    #[inline]
    fn reset(&mut self, mark: &Self::Mark) {
        self.progress.clone_from(mark);
        self.is_upcoming_known = false;
        self.has_read = false;
        self.declared.resume_at(mark.position, &mark.modes);
    }

    #[inline]
    fn are_alike(one: &Self::Mark, other: &Self::Mark) -> bool {
        one.modes == other.modes && one.layout.is_like(&other.layout)
    }

    #[inline(always)]
    fn offset(&self) -> usize {
        self.progress.position
    }

    fn insertion_point(&self) -> usize {
        self.progress.position
    }

    #[inline(always)]
    fn put_back(&mut self, _: Lexeme<Slice<'i, T>>) {}

    fn dropped(&mut self, bounds: Bounds) -> Span {
        if !self.is_latest_empty() {
            return self.skipped(bounds, bounds.end);
        }
        self.use_up_lexeme();
        let Maker::Layout(event) = self.maker else {
            self.progress.are_hooks_muted = true;
            return bounds.span();
        };
        if let Some(rules) = L::layout() {
            self.progress.layout.dropped_event(rules, &self.nesting, event, self.place);
        }
        match event {
            Event::Indent | Event::Error(_) => {
                let blanks = self.text()[self.gap.range()].iter().rev().take_while(|byte| b" \t".contains(byte));
                Span::new(bounds.start - blanks.count(), bounds.start)
            }
            _ => bounds.span(),
        }
    }

    fn skipped(&mut self, bounds: Bounds, offset: usize) -> Span {
        self.progress.layout.passed_over();
        self.pass_over(bounds, offset)
    }

    fn replaced(&mut self, bounds: Bounds, offset: usize, terminal: Terminal) -> Span {
        if let Some(rules) = L::layout() {
            self.progress.layout.replaced(rules, &mut self.nesting, terminal, bounds.start, self.place);
        }
        let span = self.pass_over(bounds, offset);
        self.progress.last_end = span.end;
        self.tell_hooks(terminal, Span::default(), Span::new(span.start, span.start), true);
        self.change_mode(terminal);
        span
    }

    fn inserted(&mut self, terminal: Terminal, span: Span) {
        if let Some(rules) = L::layout() {
            self.find_upcoming(&mut |_| false);
            self.progress.layout.inserted(rules, &mut self.nesting, terminal, span, self.place);
        }
        self.progress.last_end = self.progress.last_end.max(span.end);
        self.has_read = false;
        self.tell_hooks(terminal, Span::default(), span, true);
        self.change_mode(terminal);
    }

    #[inline]
    fn enters_mode(&self, terminal: Terminal) -> bool {
        matches!(L::mode_change(terminal, self.progress.modes.current), ModeChange::Push(_))
    }

    fn is_gap_word(terminal: Terminal) -> bool {
        L::layout().is_some_and(|rules| rules.gaps.terminals.contains(&terminal))
    }

    fn offset_after(&self, bounds: Bounds) -> usize {
        bounds.end.max(bounds.start) - self.declared.offset()
    }

    fn broken(&mut self, terminal: Terminal, bounds: Bounds) -> Option<Broken> {
        let token = Some(terminal).filter(|&terminal| terminal != L::no_token());
        let whole = |terminal| Broken { terminal, reach: bounds.end };
        match self.declared.fault {
            _ if self.is_latest_empty() || !bounds.has_text() => None,
            Fault::Unfinished(terminal) if token.is_none() => Some(whole(terminal)),
            Fault::Unclosed { .. } if token.is_none() => Some(whole(None)),
            _ => {
                let longer = self.declared.unfinished(bounds.start, &self.progress.modes);
                longer.filter(|longer| token.is_none() || longer.reach > bounds.end).or(token.map(Some).map(whole))
            }
        }
    }

    fn rests(text: &[u8]) -> Vec<(Terminal, usize)> {
        L::dfa().rests(text, 0).map(|(terminal, end)| (Terminal(terminal), end)).collect()
    }

    fn end_here(&mut self) {
        self.declared.input = self.declared.input.before(self.progress.position);
        self.is_upcoming_known = false;
        self.declared.resume_at(self.progress.position, &self.progress.modes);
    }

    fn suppose(&mut self, terminal: Terminal) {
        self.supposed = Some(terminal);
    }

    fn split_at_cursor(&mut self) {
        self.declared.splits_at_cursor = true;
    }

    fn take_skips(&mut self) -> Vec<Skipped> {
        core::mem::take(&mut self.declared.skips)
    }

    fn end(&mut self) -> usize {
        self.text().len()
    }
}
