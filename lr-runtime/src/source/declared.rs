//! Finds the next declared token: passes the skips, and runs what the matches do.
//!
//! The matcher's hot loop keeps no record of earlier matches. Where that is not enough, or a match
//! is more than a token, the slow path here takes over.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Deref;

use super::fits::Fits;
use super::lexeme::Broken;
use super::lexeme::Fault;
use super::lexicon::Lexicon;
use super::lines::BYTE_ORDER_MARK;
use super::modes::{ModeStacks, Modes};
use super::purpose::Purpose;
use super::text::Text;
use super::window::Window;
use crate::invariant::present;
use crate::matcher::{Backtracker, Dfa, Match, Outcome};
use crate::span::{Bounds, Span};
use crate::steps;
use crate::tables::Terminal;

/// Where some text lies in the whole input. Only push parsers and streams have more than one piece.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) offset: usize,
    pub(super) is_last: bool,
}

/// A match of a skip, or a byte-order mark.
#[derive(Clone, Copy)]
pub struct Skipped {
    pub(crate) span: Span,
    pub(crate) name: Option<u16>,
    /// The mode that it was matched in.
    pub(super) mode: u32,
}

pub(super) struct Declared<'i, L, T: ?Sized, P> {
    pub(super) input: &'i T,
    piece: Piece,
    /// The input, or nothing while the slow path must do the matching. That costs the hot loop
    /// no test of its own.
    fast: &'i [u8],
    pub(super) backtracker: Backtracker,
    pub(super) stacks: ModeStacks,
    /// The modes after the latest skips, and after the token too, if those changed them.
    pub(super) after_skips: Option<Modes>,
    pub(super) after_token: Option<Modes>,
    pub(super) fault: Fault,
    /// Empty unless the purpose keeps them.
    pub(super) skips: Vec<Skipped>,
    has_named_blanks: bool,
    /// Whether the text before a cursor is cut into tokens, even if it could be the start of one longer token.
    pub(super) splits_at_cursor: bool,
    types: PhantomData<fn() -> (L, P)>,
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Declared<'i, L, T, P> {
    /// Whether one place may be read twice without a call of `resume_at`.
    #[inline(always)]
    fn reads_again() -> bool {
        L::HAS_HOOKS || L::MAY_HAVE_LAYOUT || L::dfa().has_contextual()
    }

    #[inline(always)]
    pub(super) fn new(input: &'i T, piece: Piece, stacks: ModeStacks, modes: Modes) -> Self {
        let mut declared = Declared {
            input,
            piece,
            fast: &[],
            backtracker: Backtracker::default(),
            stacks,
            after_skips: None,
            after_token: None,
            fault: Fault::Unrecognised,
            skips: Vec::new(),
            has_named_blanks: P::KEEPS_SKIPS && L::dfa().has_named_blanks(),
            splits_at_cursor: false,
            types: PhantomData,
        };
        declared.choose_path(0, &modes);
        declared
    }

    /// Where the text starts in the whole input.
    #[inline(always)]
    pub(super) fn offset(&self) -> usize {
        if P::IS_PIECE { self.piece.offset } else { 0 }
    }

    #[inline(always)]
    pub(super) fn is_last_piece(&self) -> bool {
        !P::IS_PIECE || self.piece.is_last
    }

    /// Whether the next piece could make the last match longer.
    #[inline(always)]
    fn may_go_on(&self) -> bool {
        P::MAY_SPLIT_TOKENS && !self.piece.is_last
    }

    #[inline(always)]
    pub(super) fn window(&self) -> Window<'i> {
        Window { bytes: self.input.bytes(), offset: self.offset(), is_last: self.is_last_piece() }
    }

    #[inline(always)]
    pub(super) fn in_whole_input(&self, span: Span) -> Span {
        Span::new(self.offset() + span.start, self.offset() + span.end)
    }

    /// For a lexeme that has its text in this piece.
    #[inline(always)]
    pub(super) fn in_piece(&self, bounds: Bounds) -> Span {
        Span::new(bounds.start - self.offset(), bounds.end - self.offset())
    }

    /// Whether a byte-order mark or a pattern with `\A` may be here.
    #[inline(always)]
    fn is_special_start(&self, position: usize, modes: &Modes) -> bool {
        position + self.offset() == 0
            && (L::dfa().input_start(self.mode(modes)) != self.start_state(modes)
                || self.input.bytes().starts_with(BYTE_ORDER_MARK))
    }

    #[inline(always)]
    fn choose_path(&mut self, position: usize, modes: &Modes) {
        let is_slow = self.is_special_start(position, modes) || self.backtracker.remembers_failures(L::dfa(), position);
        self.fast = if is_slow { &[] } else { self.input.bytes() };
    }

    #[inline(always)]
    fn start_state(&self, modes: &Modes) -> usize {
        L::dfa().start_of(self.mode(modes))
    }

    /// Here and below, `modes` are those before the skips.
    #[inline(always)]
    fn mode(&self, modes: &Modes) -> usize {
        match &self.after_skips {
            _ if L::dfa().mode_count() == 1 => 0,
            Some(changed) if !L::actions().is_empty() => changed.current,
            _ => modes.current,
        }
    }

    /// Notes a skip that was matched in `mode`.
    #[inline(always)]
    fn skipped(&mut self, span: Span, name: Option<usize>, mode: usize) {
        if P::KEEPS_SKIPS {
            self.skips.push(Skipped { span, name: name.map(|name| name as u16), mode: mode as u32 });
        }
    }

    #[inline(never)]
    fn skipped_blanks(&mut self, mut blanks: Span, mode: usize) {
        while !blanks.is_empty() {
            let found = L::dfa().first_blank(&self.input.bytes()[..blanks.end], blanks.start, L::dfa().start_of(mode));
            self.skipped(Span::new(found.start, found.end), found.skip_name, mode);
            blanks.start = found.end;
        }
    }

    /// Makes ready to scan from any place next.
    #[inline]
    pub(super) fn resume_at(&mut self, position: usize, modes: &Modes) {
        self.after_skips = None;
        self.forget_skips_from(position);
        self.choose_path(position, modes);
    }

    #[inline(always)]
    pub(super) fn forget_skips_from(&mut self, position: usize) {
        while P::KEEPS_SKIPS
            && let Some(Skipped { span, .. }) = self.skips.last_mut().filter(|skip| skip.span.end > position)
        {
            span.end = position;
            self.skips.pop_if(|skip| skip.span.is_empty());
        }
    }

    /// What the text at `start` is the beginning of.
    pub(super) fn unfinished(&self, start: usize, modes: &Modes) -> Option<Broken> {
        let (reach, outcome) = L::dfa().unfinished(self.input.bytes(), start, self.start_state(modes))?;
        let terminal = match outcome {
            Outcome::Token(terminal) => Some(Terminal(terminal)),
            Outcome::Action(action) => L::actions()[action].terminal,
            Outcome::Skip | Outcome::NoMatch => None,
        };
        Some(Broken { terminal, reach })
    }

    /// The part to blame in some text that is no token.
    #[inline]
    pub(super) fn flaw(&self, start: usize, modes: &Modes) -> Option<Span> {
        let (start, end) = L::dfa().flaw(self.input.bytes(), start, self.start_state(modes))?;
        Some(self.in_whole_input(Span::new(start, end)))
    }

    /// The first token from `position` on.
    #[inline(always)]
    pub(super) fn next(&mut self, position: usize, modes: &Modes, fits: &mut impl Fits) -> (Terminal, Span) {
        if !L::actions().is_empty() {
            (self.after_skips, self.after_token) = (None, None);
        }
        if Self::reads_again() {
            if position == 0 {
                self.choose_path(0, modes);
            }
            self.forget_skips_from(position);
        }
        let (terminal, span) = self.pass_skips(position, modes, fits);
        if P::ENDS_AT_CURSOR && span.end == self.input.bytes().len() {
            return self.at_cursor(terminal, span);
        }
        (terminal, span)
    }

    #[inline(always)]
    fn pass_skips(&mut self, from: usize, modes: &Modes, fits: &mut impl Fits) -> (Terminal, Span) {
        let mut position = from;
        loop {
            let state = self.start_state(modes);
            let found = L::dfa().quick_match(
                self.fast,
                position,
                state,
                #[inline(always)]
                |terminal| fits.fits(Terminal(terminal)),
            );
            if P::KEEPS_SKIPS && self.has_named_blanks {
                self.skipped_blanks(Span::new(position, found.start), self.mode(modes));
            }
            let span = Span::new(found.start, found.end);
            let may_be_split = P::MAY_SPLIT_TOKENS && found.end + L::dfa().quick_context() >= self.fast.len();
            position = match if may_be_split { Outcome::NoMatch } else { found.outcome } {
                Outcome::Token(terminal) => return (Terminal(terminal), span),
                Outcome::Skip => {
                    self.skipped(span, found.skip_name, self.mode(modes));
                    found.end
                }
                outcome => {
                    let slow = match L::dfa().has_contextual() {
                        true => {
                            let mut fits = fits.apart();
                            self.slowly(outcome, span, modes, &mut move |terminal| fits(Terminal(terminal)))
                        }
                        false => self.slowly(outcome, span, modes, &mut any),
                    };
                    match slow {
                        // An unclosed skip may have begun before the latest token.
                        (Some(terminal), span) if !L::actions().is_empty() && span.start < from => {
                            return (terminal, Span::new(from, span.end));
                        }
                        (Some(terminal), span) => return (terminal, span),
                        (None, span) => span.end,
                    }
                }
            };
        }
    }

    /// Turns what the hot loop could not finish into a terminal, or `None` for a skip.
    #[cold]
    #[inline(never)]
    fn slowly(
        &mut self,
        outcome: Outcome,
        span: Span,
        modes: &Modes,
        fits: &mut dyn FnMut(usize) -> bool,
    ) -> (Option<Terminal>, Span) {
        let mut found = Match { outcome, start: span.start, end: span.end, skip_name: None };
        if let Outcome::NoMatch = found.outcome {
            // What the hot loop read in vain.
            steps::count(found.end - found.start);
            let bytes = self.input.bytes();
            let mut start = found.start;
            let mut state = self.start_state(modes);
            if self.is_special_start(start, modes) {
                state = L::dfa().input_start(self.mode(modes));
                if bytes.starts_with(BYTE_ORDER_MARK) {
                    let mark_start = L::dfa().mark_start(self.mode(modes));
                    match mark_start.filter(|&state| self.longest(0, state, fits).outcome != Outcome::NoMatch) {
                        Some(mark_start) => state = mark_start,
                        None => {
                            start = BYTE_ORDER_MARK.len();
                            self.skipped(Span::new(0, start), None, 0);
                        }
                    }
                }
            }
            if start == bytes.len() {
                return self.end(modes);
            }
            found = self.longest(start, state, fits);
            if L::dfa().has_contextual() && matches!(found.outcome, Outcome::NoMatch) {
                // A token that does not fit makes a better error than no token.
                found = self.longest(start, state, &mut any);
            }
            self.choose_path(found.end, modes);
            if self.may_go_on() {
                let is_open = found.outcome == Outcome::NoMatch && end_of_word(bytes, found.end) == bytes.len();
                if is_open || self.backtracker.has_wanted_more {
                    return (Some(Terminal::END), Span::new(start, start));
                }
            }
            let is_whole =
                found.outcome == Outcome::Skip || found.outcome != Outcome::NoMatch && found.end == bytes.len();
            if P::ENDS_AT_CURSOR && !self.splits_at_cursor && !is_whole && self.backtracker.has_run_out(bytes) {
                return self.fail(Fault::Unfinished(None), Span::new(start, bytes.len()));
            }
        }
        let span = Span::new(found.start, found.end);
        match found.outcome {
            Outcome::Token(terminal) => (Some(Terminal(terminal)), span),
            Outcome::Skip => {
                self.skipped(span, found.skip_name, self.mode(modes));
                (None, span)
            }
            Outcome::Action(action) if !L::actions().is_empty() => self.act(action, span, modes),
            _ => self.fail(Fault::Unrecognised, Span::new(span.start, end_of_word(self.input.bytes(), span.end))),
        }
    }

    fn longest(&mut self, start: usize, state: usize, fits: &mut dyn FnMut(usize) -> bool) -> Match {
        self.backtracker.longest_match(DfaOf::<L, T>::REF, self.input.bytes(), start, state, fits)
    }

    fn fail(&mut self, fault: Fault, span: Span) -> (Option<Terminal>, Span) {
        self.fault = fault;
        (Some(L::no_token()), span)
    }

    fn end(&mut self, modes: &Modes) -> (Option<Terminal>, Span) {
        let end = self.input.bytes().len();
        let mut modes = self.after_skips.unwrap_or(*modes);
        match modes.take_unclosed().filter(|_| self.is_last_piece() && !L::actions().is_empty()) {
            Some(opener) => {
                self.after_skips = Some(modes);
                self.fail(Fault::Unclosed { opener }, Span::new(opener.saturating_sub(self.offset()), end))
            }
            None => (Some(Terminal::END), Span::new(end, end)),
        }
    }

    fn act(&mut self, action: usize, mut span: Span, modes: &Modes) -> (Option<Terminal>, Span) {
        let action = &L::actions()[action];
        let length = self.input.bytes().len();
        if let Some(finish) = action.finish {
            let more = finish(present(self.input.part(span)), present(self.input.part(Span::new(span.end, length))));
            let finished = more.and_then(|more| Some(Span::new(span.start, span.end.checked_add(more)?)));
            if self.may_go_on() && finished.is_none_or(|finished| finished.end >= length) {
                return (Some(Terminal::END), Span::new(span.start, span.start));
            }
            match finished.filter(|&finished| self.input.part(finished).is_some()) {
                Some(finished) => span = finished,
                None => return self.fail(Fault::Unfinished(action.terminal), Span::new(span.start, length)),
            }
        }
        let before = self.after_skips.unwrap_or(*modes);
        if action.terminal.is_some() {
            self.after_token = Some(self.stacks.changed(before, action.mode, None));
        } else {
            self.after_skips = Some(self.stacks.changed(before, action.mode, Some(self.offset() + span.start)));
            self.skipped(span, action.skip_name, before.current);
        }
        (action.terminal, span)
    }
}

/// Text that is no token is not cut in the middle of a word.
#[inline(never)]
fn end_of_word(text: &[u8], mut end: usize) -> usize {
    let is_letter = |offset: usize| text.get(offset).is_some_and(|byte| byte.is_ascii_alphabetic() || *byte == b'_');
    while is_letter(end.wrapping_sub(1)) && is_letter(end) {
        end += 1;
    }
    end
}

pub(super) fn any(_: usize) -> bool {
    true
}

/// A lexicon's automaton, as a constant.
pub(super) struct DfaOf<'i, L, T: ?Sized>(PhantomData<fn(&'i T) -> L>);

impl<L, T: ?Sized> DfaOf<'_, L, T> {
    pub(super) const REF: Self = DfaOf(PhantomData);
}

impl<L, T: ?Sized> Clone for DfaOf<'_, L, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L, T: ?Sized> Copy for DfaOf<'_, L, T> {}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized> Deref for DfaOf<'i, L, T> {
    type Target = Dfa;

    #[inline(always)]
    fn deref(&self) -> &Dfa {
        L::dfa()
    }
}
