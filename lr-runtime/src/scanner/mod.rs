//! The built-in lexer: a table-driven longest match.

mod modes;
mod text;

use core::marker::PhantomData;

pub use modes::ModeChange;
pub(crate) use modes::Modes;
pub use text::Slice;
pub(crate) use text::Text;

use crate::driver::{Fault, Lexeme, Source};
use crate::fixed::{Fixed, Scanning};
use crate::generated::{Grammar, present};
use crate::matcher::{Backtracker, Dfa, DfaRef, Match, Outcome};
use crate::tables::END;
use crate::{Input, Span};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The lexer of a grammar with `token` and `skip`, which reads a `T`.
pub struct BuiltIn<T: ?Sized>(PhantomData<T>);

/// A grammar with the built-in lexer.
pub trait Scanned<T: Text + ?Sized>: Grammar {
    /// Its automaton.
    const DFA: &'static Dfa;
    /// What the matches do that are more than a token.
    const ACTIONS: &'static [LexerAction<T>];
}

/// Given a match and the input after it, says how many more bytes the token has.
type Finisher<T> = fn(&T, &T) -> Option<usize>;

/// What to do after a match.
pub struct LexerAction<T: ?Sized> {
    /// `None` to skip it.
    pub terminal: Option<usize>,
    /// What it does to the stack of modes.
    pub mode: ModeChange,
    /// Extends it.
    pub finish: Option<Finisher<T>>,
}

impl<'i, G, T, R> Input<G, BuiltIn<T>> for &'i R
where
    G: Scanned<T, Token = Slice<'i, T>>,
    T: Text + ?Sized,
    R: AsRef<T> + ?Sized,
{
    type Source = Scanner<'i, G, T>;

    #[inline(always)]
    fn open(self) -> Self::Source {
        Scanner::new(G::DFA, self.as_ref(), Modes::default(), None)
    }
}

pub struct Scanner<'i, G, T: ?Sized> {
    /// The input, or nothing while the slow path must do the scanning. That costs the hot loop
    /// no test of its own.
    fast: &'i [u8],
    position: usize,
    pub(crate) slow: SlowPath<'i, T>,
    grammar: PhantomData<G>,
}

pub(crate) struct SlowPath<'i, T: ?Sized> {
    input: &'i T,
    pub(crate) modes: Modes,
    backtracker: Backtracker,
    /// Where `input` starts, if it is one piece of a longer input.
    piece_offset: Option<usize>,
    is_at_input_start: bool,
    fault: Fault,
}

impl<'i, G, T: Text + ?Sized> Scanner<'i, G, T> {
    #[inline(always)]
    pub(crate) fn new(dfa: &Dfa, input: &'i T, modes: Modes, piece_offset: Option<usize>) -> Self {
        let is_at_input_start = piece_offset.unwrap_or(0) == 0
            && (dfa.input_start() != dfa.start_of(0) || input.bytes().starts_with(BYTE_ORDER_MARK));
        let slow = SlowPath {
            input,
            modes,
            backtracker: Backtracker::default(),
            piece_offset,
            is_at_input_start,
            fault: Fault::Unrecognised,
        };
        Scanner { fast: slow.fast_input(), position: 0, slow, grammar: PhantomData }
    }

    #[inline(always)]
    fn scan(&mut self, dfa: impl DfaRef, actions: &[LexerAction<T>]) -> Lexeme<Slice<'i, T>> {
        let mut position = self.position;
        loop {
            let found = dfa.quick_match(self.fast, position, dfa.start_of(self.slow.modes.current), &mut |_| true);
            let Match { outcome, mut start, mut end, .. } = found;
            if let Outcome::Token(terminal) = outcome {
                return self.lexeme(terminal, start, end);
            }
            if outcome != Outcome::Skip {
                let terminal;
                (terminal, start, end) = self.slow.resolve(dfa, actions, outcome, start, end);
                self.fast = self.slow.fast_input();
                if let Some(terminal) = terminal {
                    return self.lexeme(terminal, start, end);
                }
            }
            position = end;
        }
    }

    #[inline(always)]
    fn lexeme(&mut self, terminal: usize, start: usize, end: usize) -> Lexeme<Slice<'i, T>> {
        self.position = end;
        let span = Span { start, end };
        Lexeme { terminal, span, token: Some(Slice { input: self.slow.input, span }) }
    }
}

impl<'i, G: Scanned<T>, T: Text + ?Sized> Source for Scanner<'i, G, T> {
    type Token = Slice<'i, T>;

    #[inline(always)]
    fn next(&mut self) -> Lexeme<Slice<'i, T>> {
        self.scan(Fixed::<G, Scanning<T>>::REF, G::ACTIONS)
    }

    #[inline(always)]
    fn next_after(&mut self, end: usize) -> Lexeme<Slice<'i, T>> {
        self.position = end;
        self.next()
    }

    fn fault(&self) -> Fault {
        self.slow.fault
    }

    fn text(&self, span: Span) -> &[u8] {
        self.slow.input.bytes().get(span.range()).unwrap_or_default()
    }
}

impl<'i, T: Text + ?Sized> SlowPath<'i, T> {
    #[inline(always)]
    fn fast_input(&self) -> &'i [u8] {
        if self.is_at_input_start || self.backtracker.remembers_failures() { &[] } else { self.input.bytes() }
    }

    /// Turns what the hot loop could not finish into a terminal, a fault or skipped text.
    #[cold]
    #[inline(never)]
    fn resolve(
        &mut self,
        dfa: impl DfaRef,
        actions: &[LexerAction<T>],
        mut outcome: Outcome,
        mut start: usize,
        mut end: usize,
    ) -> (Option<usize>, usize, usize) {
        let bytes = self.input.bytes();
        if outcome == Outcome::NoMatch {
            let mut state = dfa.start_of(self.modes.current);
            if core::mem::take(&mut self.is_at_input_start) {
                state = dfa.input_start();
                if bytes.starts_with(BYTE_ORDER_MARK)
                    && self.backtracker.longest_match(dfa, bytes, 0, state, &mut |_| true).outcome == Outcome::NoMatch
                {
                    start = BYTE_ORDER_MARK.len();
                }
            }
            if start == bytes.len() {
                if self.piece_offset.is_none()
                    && !actions.is_empty()
                    && let Some(opener) = self.modes.take_unclosed()
                {
                    self.fault = Fault::Unfinished(None);
                    return (Some(dfa.terminal_count()), opener.start, start);
                }
                return (Some(END), start, start);
            }
            Match { outcome, end, .. } = self.backtracker.longest_match(dfa, bytes, start, state, &mut |_| true);
        }
        let action = match outcome {
            Outcome::Action(index) => &actions[index],
            Outcome::Token(terminal) => return (Some(terminal), start, end),
            Outcome::Skip => return (None, start, end),
            Outcome::NoMatch => {
                self.fault = Fault::Unrecognised;
                return (Some(dfa.terminal_count()), start, end);
            }
        };
        if let Some(finish) = action.finish {
            let part = |start, end| self.input.part(Span { start, end });
            let more = finish(present(part(start, end)), present(part(end, bytes.len())));
            match more.and_then(|more| end.checked_add(more)).filter(|&end| part(start, end).is_some()) {
                Some(finished) => end = finished,
                None => {
                    self.fault = Fault::Unfinished(action.terminal);
                    return (Some(dfa.terminal_count()), start, bytes.len());
                }
            }
        }
        let offset = self.piece_offset.unwrap_or(0);
        self.modes.change(action.mode, action.terminal.is_none().then_some(Span::new(offset + start, offset + end)));
        (action.terminal, start, end)
    }
}
