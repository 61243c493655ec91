//! What a parser can read, and the source for `extern` tokens.

use core::ops::Range;

use crate::Span;
use crate::driver::{Fault, Lexeme, Source};
use crate::generated::Grammar;
use crate::tables::END;

/// What a parser can read.
///
/// | Lexer | Input |
/// |---|---|
/// | built-in | `&str`, or a reference to anything that is `AsRef<str>` |
/// | built-in, with `#[bytes]` | `&[u8]`, or a reference to anything that is `AsRef<[u8]>` |
/// | `extern` | an iterator or collection of [`SpannedToken`]s |
///
/// Only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "this parser cannot read a `{Self}`",
    note = "the built-in lexer reads `&str`, or `&[u8]` with `#[bytes]`",
    note = "a grammar with `extern` tokens reads an iterator of `(token, range)`"
)]
pub trait Input<G: Grammar, Lexer> {
    #[doc(hidden)]
    type Source: Source<Token = G::Token>;

    #[doc(hidden)]
    fn open(self) -> Self::Source;
}

/// A token from a lexer of your own, with its place: `(token, range)`, or
/// `(Result<token, _>, range)` as logos gives it. The place may also be a [`Span`].
pub trait SpannedToken<T> {
    /// The token, or `None` for a lexical error, and where it is.
    fn into_parts(self) -> (Option<T>, Span);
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

/// The lexer of a grammar with `extern` tokens.
pub struct Extern;

/// A grammar with `extern` tokens.
pub trait Classified: Grammar {
    /// The token's terminal, or the number of terminals if it has none.
    fn classify(token: &Self::Token) -> usize;
}

#[diagnostic::do_not_recommend]
impl<G: Classified, I: IntoIterator<Item: SpannedToken<G::Token>>> Input<G, Extern> for I {
    type Source = Tokens<G, I::IntoIter>;

    #[inline]
    fn open(self) -> Self::Source {
        Tokens { tokens: self.into_iter().fuse(), end: 0, fault: Fault::Unlisted, grammar: core::marker::PhantomData }
    }
}

pub struct Tokens<G, I> {
    tokens: core::iter::Fuse<I>,
    /// Of the latest token.
    end: usize,
    fault: Fault,
    grammar: core::marker::PhantomData<G>,
}

impl<G: Classified, I: Iterator<Item: SpannedToken<G::Token>>> Source for Tokens<G, I> {
    type Token = G::Token;

    #[inline(always)]
    fn next(&mut self) -> Lexeme<G::Token> {
        let Some((token, span)) = self.tokens.next().map(SpannedToken::into_parts) else {
            return Lexeme { terminal: END, span: Span::new(self.end, self.end), token: None };
        };
        self.end = span.end;
        let terminal = token.as_ref().map_or(G::TABLES.terminals, G::classify);
        if terminal == G::TABLES.terminals {
            self.fault = if token.is_some() { Fault::Unlisted } else { Fault::Unrecognised };
        }
        Lexeme { terminal, span, token }
    }

    fn fault(&self) -> Fault {
        self.fault
    }

    fn text(&self, _: Span) -> &[u8] {
        &[]
    }
}
