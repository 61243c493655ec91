//! Reads the tokens from the offending one on, as far as a mistake asks for them.

use super::trail::Guard;
use crate::source::{Classified, Editable, Fault, Lexeme, Source, SpannedToken, Tokens};
use crate::span::{Bounds, Span};
use crate::tables::{Tables, Terminal};

/// A source that can be read past a token that the parser has rejected, and perhaps again from an earlier place.
pub trait Revisit: Source {
    /// A place to go back to.
    type Place;

    /// The present place.
    fn place(&mut self) -> Self::Place;

    /// Says whether it could.
    fn go_back(&mut self, place: &Self::Place) -> bool;

    /// Takes back the latest lexeme, for whoever reads this place again.
    fn give_back(&mut self, lexeme: Lexeme<Self::Token>);

    /// Moves past the latest lexeme.
    fn pass(&mut self, terminal: Terminal, bounds: Bounds, has_hooks: bool);
}

impl<I: Editable> Revisit for I {
    type Place = I::Mark;

    #[inline(always)]
    fn place(&mut self) -> I::Mark {
        self.mark()
    }

    fn go_back(&mut self, mark: &I::Mark) -> bool {
        if I::HAS_TEXT {
            self.reset(mark);
        }
        I::HAS_TEXT
    }

    fn give_back(&mut self, lexeme: Lexeme<I::Token>) {
        self.put_back(lexeme);
    }

    fn pass(&mut self, terminal: Terminal, bounds: Bounds, has_hooks: bool) {
        // Taking it follows modes and brackets, but a hook may count on its tokens having fitted.
        if has_hooks { _ = self.dropped(bounds) } else { self.took(terminal, bounds) }
    }
}

impl<G: Classified<T>, T, I: Iterator<Item: SpannedToken<T>>> Revisit for Tokens<G, T, I> {
    type Place = ();

    #[inline(always)]
    fn place(&mut self) {}

    fn go_back(&mut self, (): &()) -> bool {
        false
    }

    fn give_back(&mut self, _: Lexeme<T>) {}

    fn pass(&mut self, _: Terminal, _: Bounds, _: bool) {}
}

/// The part of the input that a source has.
#[derive(Clone, Copy)]
pub(crate) struct PushedPiece {
    /// Where its text starts.
    pub(crate) offset: usize,
    /// Whether its end is the input's.
    pub(crate) is_last: bool,
}

impl PushedPiece {
    pub(crate) const WHOLE: PushedPiece = PushedPiece { offset: 0, is_last: true };
}

/// A token that the parser has not taken.
#[derive(Clone, Copy)]
pub(super) struct Untaken {
    /// What it could be read as: a soft keyword has two readings.
    pub(super) terminals: [usize; 2],
    pub(super) bounds: Bounds,
    /// False for the end of input, and for what the lexer could not read.
    pub(super) is_token: bool,
}

/// The input around an error, whatever its source.
pub(super) trait Surroundings {
    /// `None` after the last token that is known.
    fn next(&mut self) -> Option<Untaken>;

    /// `None` if it is not at hand.
    fn text(&self, span: Span) -> Option<&[u8]>;
}

pub(super) struct Ahead<'a, I: Source> {
    pub(super) source: &'a mut I,
    pub(super) guard: Guard<'a, I::Token>,
    pub(super) tables: &'static Tables<'static>,
    pub(super) has_hooks: bool,
    pub(super) piece: PushedPiece,
    pub(super) upcoming: Upcoming<I::Token>,
}

pub(super) enum Upcoming<V> {
    Rejected(Lexeme<V>),
    After(Terminal, Bounds),
    Nothing,
}

impl<I: Revisit> Surroundings for Ahead<'_, I> {
    fn next(&mut self) -> Option<Untaken> {
        let lexeme = match core::mem::replace(&mut self.upcoming, Upcoming::Nothing) {
            Upcoming::Rejected(lexeme) => lexeme,
            Upcoming::After(terminal, bounds) => {
                self.source.pass(terminal, bounds, self.has_hooks);
                // The parser has stopped, so no contextual token fits.
                let lexeme = self.source.next(&mut |_| false);
                Some(lexeme).filter(|lexeme| lexeme.terminal != Terminal::END || self.piece.is_last)?
            }
            Upcoming::Nothing => return None,
        };
        let Lexeme { terminal, bounds, .. } = lexeme;
        let is_listed = terminal != self.tables.no_token();
        let guarded = |plain| match &lexeme.token {
            Some(token) if self.tables.is_guarded(plain) => (self.guard)(plain, token).0,
            _ => plain.0,
        };
        let terminals = [terminal, self.tables.fallback(terminal).unwrap_or(terminal)].map(guarded);
        let is_token = match is_listed {
            true => terminal != Terminal::END,
            false => matches!(self.source.found(terminal, bounds).fault, Fault::Unlisted),
        };
        self.source.give_back(lexeme);
        if is_token {
            self.upcoming = Upcoming::After(terminal, bounds);
        }
        Some(Untaken { terminals, bounds, is_token })
    }

    fn text(&self, span: Span) -> Option<&[u8]> {
        let start = span.start.checked_sub(self.piece.offset)?;
        self.source.text().get(start..)?.get(..span.range().len())
    }
}
