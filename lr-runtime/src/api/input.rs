//! What a parser can read.

use core::marker::PhantomData;

use crate::mistakes::Revisit;
use crate::sink::Grammar;
use crate::source::{
    Buffered, Classified, Editable, LexerErrors, Lexicon, Purpose, Scanner, Sifted, Slice, SpannedToken, Text, Tokens,
    WithErrors,
};
use crate::span::Span;

/// What a parser can read.
///
/// | Lexer | Input |
/// |---|---|
/// | built-in | `&str`, or a reference to anything that is `AsRef<str>` |
/// | built-in, with `#[bytes]` | `&[u8]`, or a reference to anything that is `AsRef<[u8]>` |
/// | `extern` | an iterator or collection of [`SpannedToken`]s, or [`WithErrors`]; or a reference to a `proc_macro::Tokens` |
///
/// Only this crate implements it.
#[diagnostic::on_unimplemented(
    message = "this parser cannot read a `{Self}`",
    note = "the built-in lexer reads `&str`, or `&[u8]` with `#[bytes]`",
    note = "a grammar with `extern` tokens reads an iterator of `(token, range)`"
)]
pub trait Input<G: Grammar, Lexer> {
    #[doc(hidden)]
    type Source: Revisit<Token = G::Token>;

    #[doc(hidden)]
    type Editable<P: Purpose>: Editable<Token = G::Token>;

    #[doc(hidden)]
    /// A parse is quicker with its source in its own stack frame, so it is given a way to make one.
    fn opener(self, mode: usize) -> impl FnOnce() -> Self::Source;

    #[doc(hidden)]
    /// `cursor` only counts if the purpose has one.
    fn open<P: Purpose>(self, mode: usize, cursor: usize) -> Self::Editable<P>;

    #[doc(hidden)]
    /// Where the lexer's errors will be, if it keeps them.
    #[inline(always)]
    fn lexer_errors(&self) -> Option<LexerErrors<G::Error>> {
        None
    }
}

/// The lexer of a grammar with `extern` tokens.
pub struct Extern;

/// The lexer of a grammar with `token` and `skip`, which reads a `T`.
pub struct BuiltIn<T: ?Sized>(PhantomData<T>);

#[diagnostic::do_not_recommend]
impl<G: Grammar + Classified<G::Token>, I: IntoIterator<Item: SpannedToken<G::Token>>> Input<G, Extern> for I {
    type Source = Tokens<G, G::Token, I::IntoIter>;
    type Editable<P: Purpose> = Buffered<Self::Source, P>;

    #[inline]
    fn opener(self, _: usize) -> impl FnOnce() -> Self::Source {
        move || Tokens::new(self.into_iter())
    }

    #[inline]
    fn open<P: Purpose>(self, _: usize, cursor: usize) -> Self::Editable<P> {
        Buffered::new(Tokens::new(self.into_iter()), G::NO_TOKEN, cursor)
    }
}

#[diagnostic::do_not_recommend]
impl<G, I, P> Input<G, Extern> for WithErrors<I, G::Error>
where
    G: Grammar + Classified<G::Token>,
    I: Iterator<Item = (Result<G::Token, G::Error>, P)>,
    P: Into<Span>,
{
    type Source = Tokens<G, G::Token, Sifted<I, G::Error>>;
    type Editable<U: Purpose> = Buffered<Self::Source, U>;

    #[inline]
    fn opener(self, _: usize) -> impl FnOnce() -> Self::Source {
        move || Tokens::new(self.into_tokens())
    }

    #[inline]
    fn open<U: Purpose>(self, _: usize, cursor: usize) -> Self::Editable<U> {
        Buffered::new(Tokens::new(self.into_tokens()), G::NO_TOKEN, cursor)
    }

    fn lexer_errors(&self) -> Option<LexerErrors<G::Error>> {
        Some(self.errors())
    }
}

#[diagnostic::do_not_recommend]
impl<'i, G, T, R> Input<G, BuiltIn<T>> for &'i R
where
    G: Grammar<Token = Slice<'i, T>> + Lexicon<'i, T>,
    T: Text + ?Sized,
    R: AsRef<T> + ?Sized,
{
    type Source = Scanner<'i, G, T>;
    type Editable<P: Purpose> = Scanner<'i, G, T, P>;

    #[inline(always)]
    fn opener(self, mode: usize) -> impl FnOnce() -> Self::Source {
        scanner_opener(self.as_ref(), mode)
    }

    #[inline(always)]
    fn open<P: Purpose>(self, mode: usize, cursor: usize) -> Self::Editable<P> {
        let text = self.as_ref();
        Scanner::new(if P::ENDS_AT_CURSOR { text.before(cursor) } else { text }, mode)
    }
}

/// Its type is the same for a `&str` and a `&String`, so the two share one copy of the parser.
#[inline(always)]
fn scanner_opener<'i, G: Lexicon<'i, T>, T: Text + ?Sized>(
    text: &'i T,
    mode: usize,
) -> impl FnOnce() -> Scanner<'i, G, T> {
    move || Scanner::new(text, mode)
}
