//! Lets recovery try out any distance of any source, and come back.
//!
//! A source that listens is reset to marks, and scans again for each parse that is tried. Any
//! other has the same tokens whatever the parse, so those are read once, into a buffer.

use alloc::collections::VecDeque;

use super::lexeme::{Fault, Found, Lexeme, Source};
use crate::invariant::present;
use crate::span::Span;
use crate::tables::Terminal;

/// A place in the input that a trial has come to.
#[derive(Clone)]
pub(crate) struct Position<M> {
    /// How many tokens it has passed.
    pub(crate) distance: usize,
    /// Grows with the input that it has passed, however that was cut into tokens.
    pub(crate) offset: usize,
    mark: Option<M>,
}

pub(crate) struct Lookahead<S: Source> {
    source: S,
    /// For a source that listens, at most the latest lexeme.
    buffer: VecDeque<(Lexeme<S::Token>, Fault)>,
}

/// A source that counts the tokens that are taken from it.
pub(crate) struct Counting<'a, S> {
    source: &'a mut S,
    pub(crate) count: usize,
    /// A lexeme that reaches past this offset is given this terminal, to stop the parser.
    barrier: Option<(usize, Terminal)>,
    /// The terminal that it had.
    pub(crate) held_back: Option<Terminal>,
}

impl<S: Source> Counting<'_, S> {
    #[inline(always)]
    fn checked(&mut self, lexeme: Lexeme<S::Token>) -> Lexeme<S::Token> {
        match self.barrier {
            Some((offset, terminal)) if lexeme.span.end.max(lexeme.span.start) > offset => {
                self.held_back = Some(lexeme.terminal);
                Lexeme { terminal, ..lexeme }
            }
            _ => lexeme,
        }
    }
}

impl<S: Source> Source for Counting<'_, S> {
    type Token = S::Token;
    type Mark = S::Mark;

    #[inline(always)]
    fn next(&mut self, fits: &mut impl FnMut(Terminal) -> bool) -> Lexeme<S::Token> {
        let lexeme = self.source.next(fits);
        self.checked(lexeme)
    }

    #[inline(always)]
    fn next_after(&mut self, end: usize, fits: &mut impl FnMut(Terminal) -> bool) -> Lexeme<S::Token> {
        let lexeme = self.source.next_after(end, fits);
        self.checked(lexeme)
    }

    #[inline(always)]
    fn took(&mut self, terminal: Terminal, span: Span) {
        self.count += 1;
        self.source.took(terminal, span);
    }

    fn mark(&self) -> S::Mark {
        self.source.mark()
    }

    fn found(&self, terminal: Terminal, span: Span) -> Found<'_> {
        self.source.found(terminal, span)
    }
}

impl<S: Source> Lookahead<S> {
    pub(crate) fn new(source: S) -> Self {
        Lookahead { source, buffer: VecDeque::new() }
    }

    pub(crate) fn text(&self) -> &[u8] {
        self.source.text()
    }

    pub(crate) fn enters_mode(&self, terminal: Terminal) -> bool {
        S::LISTENS && self.source.enters_mode(terminal)
    }

    pub(crate) fn into_source(self) -> S {
        self.source
    }

    /// Whether the token that has been looked at, `distance` tokens ahead, is an editor's cursor.
    #[inline(always)]
    pub(crate) fn is_cut(&self, distance: usize) -> bool {
        self.source.is_cut(&self.buffer[if S::LISTENS { 0 } else { distance }].0)
    }

    /// The source itself, unless tokens have been read ahead.
    #[inline(always)]
    pub(crate) fn source(&mut self, barrier: Option<(usize, Terminal)>) -> Option<Counting<'_, S>> {
        self.buffer.is_empty().then_some(Counting { source: &mut self.source, count: 0, barrier, held_back: None })
    }

    pub(crate) fn mark(&self) -> S::Mark {
        self.source.mark()
    }

    /// See [`Source::jump`].
    pub(crate) fn jump(&mut self, from: &S::Mark, offset: usize) {
        self.buffer.clear();
        self.source.jump(from, offset);
    }

    /// Keeps the source's latest lexeme, to be given again.
    pub(crate) fn keep_latest(&mut self, lexeme: Lexeme<S::Token>) {
        let mut fault = Fault::default();
        if !S::LISTENS {
            fault = self.source.found(lexeme.terminal, lexeme.span).fault.clone();
            self.source.took(lexeme.terminal, lexeme.span);
        }
        self.buffer.push_back((lexeme, fault));
    }

    /// The present place, after a token that ends at `end`.
    pub(crate) fn position(&self, end: usize) -> Position<S::Mark> {
        Position { distance: 0, offset: if S::LISTENS { end } else { 0 }, mark: S::LISTENS.then(|| self.source.mark()) }
    }

    /// Goes to a place that a trial has come to, or back to the present one.
    pub(crate) fn go_to(&mut self, position: &Position<S::Mark>) {
        if let Some(mark) = &position.mark {
            self.source.reset(mark);
            self.buffer.clear();
        }
    }

    /// The token at the place that it has gone to, `distance` tokens after the present one.
    #[inline(never)]
    pub(crate) fn look(&mut self, distance: usize, fits: &mut dyn FnMut(Terminal) -> bool) -> &Lexeme<S::Token> {
        let index = if S::LISTENS { 0 } else { distance };
        while self.buffer.len() <= index {
            let lexeme = self.source.next(&mut |terminal| fits(terminal));
            self.keep_latest(lexeme);
        }
        &self.buffer[index].0
    }

    /// The place after the token that a trial has looked at, and taken as `terminal` or dropped.
    pub(crate) fn after(&mut self, position: &Position<S::Mark>, terminal: Option<Terminal>) -> Position<S::Mark> {
        let distance = position.distance + 1;
        if !S::LISTENS {
            return Position { distance, offset: distance, mark: None };
        }
        let Lexeme { terminal: found, span, .. } = self.take();
        self.tell(found, span, terminal);
        Position { distance, offset: position.offset.max(span.end), mark: Some(self.source.mark()) }
    }

    /// The place after a trial has inserted a token.
    pub(crate) fn after_inserting(
        &mut self,
        position: &Position<S::Mark>,
        terminal: Terminal,
        span: Span,
    ) -> Position<S::Mark> {
        self.go_to(position);
        self.inserted(terminal, span);
        Position { mark: S::LISTENS.then(|| self.source.mark()), ..*position }
    }

    /// The next token, which has been looked at.
    pub(crate) fn found(&self) -> Found<'_> {
        let (Lexeme { terminal, span, .. }, fault) = &self.buffer[0];
        let found = self.source.found(*terminal, *span);
        if S::LISTENS { found } else { Found { fault, ..found } }
    }

    /// Removes the next token, which has been looked at. It must then be put back, or `tell` called.
    pub(crate) fn take(&mut self) -> Lexeme<S::Token> {
        present(self.buffer.pop_front()).0
    }

    /// Undoes `take` for a lexeme that is a token.
    pub(crate) fn put_back(&mut self, lexeme: Lexeme<S::Token>) {
        self.buffer.push_front((lexeme, Fault::default()));
    }

    /// Says that the parser has taken the removed token as `terminal`, or that it was dropped.
    pub(crate) fn tell(&mut self, found: Terminal, span: Span, terminal: Option<Terminal>) {
        match terminal {
            _ if !S::LISTENS => {}
            Some(terminal) => self.source.took(terminal, span),
            None => self.source.dropped(found, span),
        }
    }

    pub(crate) fn inserted(&mut self, terminal: Terminal, span: Span) {
        if S::LISTENS {
            self.buffer.clear();
            self.source.inserted(terminal, span);
        }
    }
}
