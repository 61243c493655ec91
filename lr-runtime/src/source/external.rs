//! Tokens from the user's own lexer.

use alloc::string::{String, ToString};
use core::fmt::Display;
use core::iter::Fuse;
use core::marker::PhantomData;
use core::ops::Range;

use super::fits::Fits;
use super::lexeme::{Fault, Found, Lexeme, Source};
use crate::span::{Bounds, Span};
use crate::tables::Terminal;

/// A token from a lexer of your own, with its place: `(token, range)`, or
/// `(Result<token, _>, range)` as logos gives it. The place may also be a [`Span`].
pub trait SpannedToken<T> {
    /// The token, or `None` for a lexical error, and where it is.
    ///
    /// ```
    /// use lr_runtime::{Span, SpannedToken};
    ///
    /// assert_eq!(('+', 2..3).into_parts(), (Some('+'), Span::new(2, 3)));
    /// ```
    fn into_parts(self) -> (Option<T>, Span);

    /// What a lexical error says in place of "unrecognised input". See [`WithMessage`].
    ///
    /// ```
    /// use lr_runtime::{SpannedToken, WithMessage};
    ///
    /// let token = WithMessage::new((Err::<char, _>("no such escape"), 2..4));
    /// assert_eq!(token.lexical_message().unwrap(), "no such escape");
    /// ```
    #[inline(always)]
    fn lexical_message(&self) -> Option<String> {
        None
    }
}

macro_rules! spanned_token {
    ($($place:ty),*) => {$(
        impl<T> SpannedToken<T> for (T, $place) {
            #[inline(always)]
            fn into_parts(self) -> (Option<T>, Span) {
                (Some(self.0), self.1.into())
            }
        }

        impl<T, E> SpannedToken<T> for (Result<T, E>, $place) {
            #[inline(always)]
            fn into_parts(self) -> (Option<T>, Span) {
                (self.0.ok(), self.1.into())
            }
        }
    )*};
}

spanned_token!(Range<usize>, Span);

/// A token from a lexer whose errors should be shown, as in `parse(lexer.map(WithMessage::new))`.
#[derive(Clone, Debug)]
pub struct WithMessage<T, E> {
    token: Result<T, E>,
    span: Span,
}

impl<T, E: Display> WithMessage<T, E> {
    /// An `Err` becomes a lexical error whose message is what it displays.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Bits;
    ///     extern char { Bit = '0' | '1' }
    ///     pub All = Bit*;
    /// }
    ///
    /// let tokens = [(Ok('1'), 0..1), (Err("2 is no bit"), 1..2)];
    /// let error = Bits::all().parse(tokens.map(lr_runtime::WithMessage::new)).unwrap_err();
    /// assert_eq!(error.message(), "2 is no bit");
    /// ```
    #[inline]
    pub fn new((token, span): (Result<T, E>, impl Into<Span>)) -> Self {
        WithMessage { token, span: span.into() }
    }
}

impl<T, E: Display> SpannedToken<T> for WithMessage<T, E> {
    #[inline(always)]
    fn into_parts(self) -> (Option<T>, Span) {
        (self.token.ok(), self.span)
    }

    #[inline(always)]
    fn lexical_message(&self) -> Option<String> {
        self.token.as_ref().err().map(E::to_string)
    }
}

/// A grammar whose `extern` tokens are `T`s.
pub trait Classified<T> {
    /// One past the last terminal.
    const NO_TOKEN: Terminal;

    /// The token's terminal, or `NO_TOKEN` if the grammar does not list it.
    fn classify(token: &T) -> Terminal;
}

pub struct Tokens<G, T, I> {
    tokens: Fuse<I>,
    /// Of the latest token.
    end: usize,
    /// The last token with text that was taken.
    pub(crate) previous: Span,
    fault: Fault,
    grammar: PhantomData<fn() -> (G, T)>,
}

impl<G, T, I: Iterator> Tokens<G, T, I> {
    #[inline]
    pub(crate) fn new(tokens: I) -> Self {
        Tokens {
            tokens: tokens.fuse(),
            end: 0,
            previous: Span::default(),
            fault: Fault::Unlisted,
            grammar: PhantomData,
        }
    }

    /// Continues an input that has come up to `end`.
    pub(crate) fn after(self, end: usize) -> Self {
        Tokens { end, ..self }
    }
}

impl<G: Classified<T>, T, I: Iterator<Item: SpannedToken<T>>> Source for Tokens<G, T, I> {
    type Token = T;

    #[inline(always)]
    fn next(&mut self, _: &mut impl Fits) -> Lexeme<T> {
        let Some(item) = self.tokens.next() else {
            return Lexeme { terminal: Terminal::END, bounds: Bounds::at(self.end), token: None };
        };
        let message = item.lexical_message();
        let (token, span) = item.into_parts();
        self.end = span.end;
        let terminal = token.as_ref().map_or(G::NO_TOKEN, G::classify);
        if terminal == G::NO_TOKEN {
            self.fault =
                if token.is_some() { Fault::Unlisted } else { message.map_or(Fault::Unrecognised, Fault::Reported) };
        }
        Lexeme { terminal, bounds: span.into(), token }
    }

    #[inline(always)]
    fn took(&mut self, _: Terminal, bounds: Bounds) {
        bounds.keep_if_text(&mut self.previous);
    }

    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_> {
        Found { previous: self.previous, ..Found::without_text(terminal, bounds, &self.fault) }
    }
}
