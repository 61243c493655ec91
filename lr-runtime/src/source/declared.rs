//! Finds the next declared token: passes the skips, and runs what the matches do.
//!
//! The matcher's hot loop keeps no record of earlier matches. Where that is not enough, or a match
//! is more than a token, the slow path here takes over.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Deref;

use super::for_trees::Skipped;
use super::lexeme::Fault;
use super::lexicon::Lexicon;
use super::modes::{ModeStacks, Modes};
use super::text::Text;
use crate::invariant::present;
use crate::matcher::{Backtracker, Dfa, Match, Outcome};
use crate::span::Span;
use crate::steps;
use crate::tables::Terminal;

pub(super) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Where some text lies in the whole input. Only a push parser has more than one piece.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) offset: usize,
    pub(super) is_last: bool,
}

/// It keeps `skips` only `FOR_TREES`.
pub(super) struct Declared<'i, L, T: ?Sized, const FOR_TREES: bool> {
    pub(super) input: &'i T,
    pub(super) piece: Piece,
    /// The input, or nothing while the slow path must do the matching. That costs the hot loop
    /// no test of its own.
    fast: &'i [u8],
    backtracker: Backtracker,
    pub(super) stacks: ModeStacks,
    /// Before the skips.
    pub(super) modes: Modes,
    /// After the latest skips, and after the token too, if those changed them.
    pub(super) after_skips: Option<Modes>,
    pub(super) after_token: Option<Modes>,
    pub(super) fault: Fault,
    pub(super) skips: Vec<Skipped>,
    has_named_blanks: bool,
    lexicon: PhantomData<fn() -> L>,
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, const FOR_TREES: bool> Declared<'i, L, T, FOR_TREES> {
    #[inline(always)]
    pub(super) fn new(input: &'i T, piece: Piece, stacks: ModeStacks, modes: Modes) -> Self {
        let mut declared = Declared {
            input,
            piece,
            fast: &[],
            backtracker: Backtracker::default(),
            stacks,
            modes,
            after_skips: None,
            after_token: None,
            fault: Fault::Unrecognised,
            skips: Vec::new(),
            has_named_blanks: FOR_TREES && L::DFA.has_named_blanks(),
            lexicon: PhantomData,
        };
        declared.choose_path(0);
        declared
    }

    /// Whether a byte-order mark or a pattern with `\A` may be here.
    #[inline(always)]
    fn is_special_start(&self, position: usize) -> bool {
        position + self.piece.offset == 0
            && (L::DFA.input_start(self.mode()) != self.start_state()
                || self.input.bytes().starts_with(BYTE_ORDER_MARK))
    }

    #[inline(always)]
    fn choose_path(&mut self, position: usize) {
        let is_slow = self.is_special_start(position) || self.backtracker.remembers_failures();
        self.fast = if is_slow { &[] } else { self.input.bytes() };
    }

    #[inline(always)]
    fn start_state(&self) -> usize {
        L::DFA.start_of(self.mode())
    }

    #[inline(always)]
    fn mode(&self) -> usize {
        if L::DFA.mode_count() == 1 { 0 } else { self.after_skips.as_ref().unwrap_or(&self.modes).current }
    }

    /// Notes a skip that was matched in `mode`.
    #[inline(always)]
    fn skipped(&mut self, span: Span, name: Option<usize>, mode: usize) {
        if FOR_TREES {
            let (name, is_unclosed) = (name.map(|name| name as u16), self.after_skips.is_some_and(Modes::is_unclosed));
            self.skips.push(Skipped { span, name, mode: mode as u32, is_unclosed });
        }
    }

    #[inline(never)]
    fn skipped_blanks(&mut self, mut blanks: Span) {
        while !blanks.is_empty() {
            let found = L::DFA.first_blank(&self.input.bytes()[..blanks.end], blanks.start, self.start_state());
            self.skipped(Span::new(found.start, found.end), found.skip_name, self.mode());
            blanks.start = found.end;
        }
    }

    /// Makes ready to scan from any place next.
    pub(super) fn forget_from(&mut self, position: usize) {
        self.forget_skips_from(position);
        self.choose_path(position);
    }

    #[inline(always)]
    fn forget_skips_from(&mut self, position: usize) {
        while let Some(Skipped { span, .. }) = self.skips.last_mut().filter(|skip| skip.span.end > position) {
            span.end = position;
            self.skips.pop_if(|skip| skip.span.is_empty());
        }
    }

    /// Whether a letter after a skip would be part of it.
    pub(super) fn could_go_on(&self, skip: &Skipped) -> bool {
        let longer = [&self.input.bytes()[skip.span.range()], b"a"].concat();
        let (is_first, mode) = (skip.span.start + self.piece.offset == 0, skip.mode as usize);
        let state = if is_first { L::DFA.input_start(mode) } else { L::DFA.start_of(mode) };
        let found = Backtracker::default().longest_match(DfaOf::<L, T>(PhantomData), &longer, 0, state, &mut any);
        let finish = if let Outcome::Action(action) = found.outcome { L::ACTIONS[action].finish } else { None };
        let (matched, rest) = longer.split_at(found.end);
        let more = finish.zip(T::from_bytes(matched).zip(T::from_bytes(rest)));
        more.map_or(Some(0), |(finish, (matched, rest))| finish(matched, rest)) == Some(rest.len())
    }

    /// The first token from `position` on. It leaves `modes` as they are.
    #[inline(always)]
    pub(super) fn next(&mut self, mut position: usize, fits: &mut impl FnMut(Terminal) -> bool) -> (Terminal, Span) {
        if !L::ACTIONS.is_empty() {
            (self.after_skips, self.after_token) = (None, None);
        }
        if L::LISTENS && position == 0 {
            self.choose_path(0);
        }
        if FOR_TREES && L::LISTENS {
            // It may have been further, for recovery or for a hook.
            self.forget_skips_from(position);
        }
        loop {
            let found =
                L::DFA.quick_match(self.fast, position, self.start_state(), &mut |terminal| fits(Terminal(terminal)));
            if FOR_TREES && self.has_named_blanks {
                self.skipped_blanks(Span::new(position, found.start));
            }
            position = match found.outcome {
                Outcome::Token(terminal) => return (Terminal(terminal), Span::new(found.start, found.end)),
                Outcome::Skip => {
                    self.skipped(Span::new(found.start, found.end), found.skip_name, self.mode());
                    found.end
                }
                outcome => {
                    let span = Span::new(found.start, found.end);
                    // Passing `fits` to a function that is not inlined would keep its captures out of registers.
                    let slow = match L::DFA.has_contextual() {
                        true => self.slowly(outcome, span, &mut |terminal| fits(Terminal(terminal))),
                        false => self.slowly(outcome, span, &mut any),
                    };
                    match slow {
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
        fits: &mut dyn FnMut(usize) -> bool,
    ) -> (Option<Terminal>, Span) {
        let mut found = Match { outcome, start: span.start, end: span.end, skip_name: None };
        if let Outcome::NoMatch = found.outcome {
            // What the hot loop read in vain.
            steps::count(found.end - found.start);
            let (bytes, mut start, mut state) = (self.input.bytes(), found.start, self.start_state());
            if self.is_special_start(start) {
                state = L::DFA.input_start(self.mode());
                if bytes.starts_with(BYTE_ORDER_MARK)
                    && matches!(self.longest(0, state, fits).outcome, Outcome::NoMatch)
                {
                    start = BYTE_ORDER_MARK.len();
                    self.skipped(Span::new(0, start), None, 0);
                }
            }
            if start == bytes.len() {
                return self.end();
            }
            found = self.longest(start, state, fits);
            if L::DFA.has_contextual() && matches!(found.outcome, Outcome::NoMatch) {
                // A token that does not fit makes a better error than no token.
                found = self.longest(start, state, &mut any);
            }
            self.choose_path(found.end);
        }
        let span = Span::new(found.start, found.end);
        match found.outcome {
            Outcome::Token(terminal) => (Some(Terminal(terminal)), span),
            Outcome::Skip => {
                self.skipped(span, found.skip_name, self.mode());
                (None, span)
            }
            Outcome::Action(action) if !L::ACTIONS.is_empty() => self.act(action, span),
            _ => self.fail(Fault::Unrecognised, span),
        }
    }

    fn longest(&mut self, start: usize, state: usize, fits: &mut dyn FnMut(usize) -> bool) -> Match {
        self.backtracker.longest_match(DfaOf::<L, T>(PhantomData), self.input.bytes(), start, state, fits)
    }

    fn fail(&mut self, fault: Fault, span: Span) -> (Option<Terminal>, Span) {
        self.fault = fault;
        (Some(L::NO_TOKEN), span)
    }

    fn end(&mut self) -> (Option<Terminal>, Span) {
        let (end, mut modes) = (self.input.bytes().len(), self.after_skips.unwrap_or(self.modes));
        match modes.take_unclosed().filter(|_| self.piece.is_last && !L::ACTIONS.is_empty()) {
            Some(opener) => {
                self.after_skips = Some(modes);
                // The opener may be in an earlier piece. Adding the offset again gives its place.
                self.fail(Fault::Unfinished(None), Span::new(opener.start.wrapping_sub(self.piece.offset), end))
            }
            None => (Some(Terminal::END), Span::new(end, end)),
        }
    }

    fn act(&mut self, action: usize, mut span: Span) -> (Option<Terminal>, Span) {
        let (action, length) = (&L::ACTIONS[action], self.input.bytes().len());
        if let Some(finish) = action.finish {
            let more = finish(present(self.input.part(span)), present(self.input.part(Span::new(span.end, length))));
            let finished = more.and_then(|more| Some(Span::new(span.start, span.end.checked_add(more)?)));
            match finished.filter(|&finished| self.input.part(finished).is_some()) {
                Some(finished) => span = finished,
                None => return self.fail(Fault::Unfinished(action.terminal), Span::new(span.start, length)),
            }
        }
        let place = Span::new(self.piece.offset + span.start, self.piece.offset + span.end);
        let (skipped, mode) = (action.terminal.is_none().then_some(place), self.mode());
        let modes = self.stacks.changed(self.after_skips.unwrap_or(self.modes), action.mode, skipped);
        *(if skipped.is_some() { &mut self.after_skips } else { &mut self.after_token }) = Some(modes);
        if skipped.is_some() {
            self.skipped(span, action.skip_name, mode);
        }
        (action.terminal, span)
    }
}

fn any(_: usize) -> bool {
    true
}

/// A lexicon's automaton, as a constant.
struct DfaOf<'i, L, T: ?Sized>(PhantomData<fn(&'i T) -> L>);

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
        L::DFA
    }
}
