//! Finds the next declared token: passes the skips, and runs what the matches do.
//!
//! The matcher's hot loop keeps no record of earlier matches. Where that is not enough, or a match
//! is more than a token, the slow path here takes over.

use core::marker::PhantomData;
use core::ops::Deref;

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

pub(super) struct Declared<'i, L, T: ?Sized> {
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
    lexicon: PhantomData<fn() -> L>,
}

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized> Declared<'i, L, T> {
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
            lexicon: PhantomData,
        };
        declared.choose_path(0);
        declared
    }

    /// Whether a byte-order mark or a pattern with `\A` may be here.
    #[inline(always)]
    fn is_special_start(&self, position: usize) -> bool {
        position + self.piece.offset == 0
            && (L::DFA.input_start() != L::DFA.start_of(0) || self.input.bytes().starts_with(BYTE_ORDER_MARK))
    }

    #[inline(always)]
    fn choose_path(&mut self, position: usize) {
        let is_slow = self.is_special_start(position) || self.backtracker.remembers_failures();
        self.fast = if is_slow { &[] } else { self.input.bytes() };
    }

    #[inline(always)]
    fn start_state(&self) -> usize {
        let modes = self.after_skips.as_ref().unwrap_or(&self.modes);
        L::DFA.start_of(if L::DFA.mode_count() == 1 { 0 } else { modes.current })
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
        let fits = &mut |terminal| fits(Terminal(terminal));
        loop {
            let found = L::DFA.quick_match(self.fast, position, self.start_state(), fits);
            position = match found.outcome {
                Outcome::Token(terminal) => return (Terminal(terminal), Span::new(found.start, found.end)),
                Outcome::Skip => found.end,
                _ => {
                    // Passing `fits` to a function that is not inlined would keep its captures out of registers.
                    let slow =
                        if L::DFA.has_contextual() { self.slowly(found, fits) } else { self.slowly(found, &mut any) };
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
    fn slowly(&mut self, mut found: Match, fits: &mut dyn FnMut(usize) -> bool) -> (Option<Terminal>, Span) {
        if let Outcome::NoMatch = found.outcome {
            // What the hot loop read in vain.
            steps::count(found.end - found.start);
            let (bytes, mut start, mut state) = (self.input.bytes(), found.start, self.start_state());
            if self.is_special_start(start) {
                state = L::DFA.input_start();
                if bytes.starts_with(BYTE_ORDER_MARK)
                    && matches!(self.longest(0, state, fits).outcome, Outcome::NoMatch)
                {
                    start = BYTE_ORDER_MARK.len();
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
            Outcome::Skip => (None, span),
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
        let skipped = action.terminal.is_none().then_some(place);
        let modes = self.stacks.changed(self.after_skips.unwrap_or(self.modes), action.mode, skipped);
        *(if skipped.is_some() { &mut self.after_skips } else { &mut self.after_token }) = Some(modes);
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
