//! What the contestants of every language share.

use logos::Logos;

/// A name, and a function that gives `None` for bad input.
pub type Contestant<'a, T> = (&'static str, fn(&'a str) -> Option<T>);

/// Logos' tokens, as LALRPOP wants them.
pub fn located<'a, T: Logos<'a, Source = str, Extras = (), Error = ()>>(
    input: &'a str,
) -> impl Iterator<Item = Result<(usize, T, usize), ()>> {
    T::lexer(input).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

/// One token of lookahead over any lexer, for recursive descent. `None` is the end, or an error.
pub struct Peeked<T, I> {
    pub token: Option<T>,
    pub has_failed: bool,
    tokens: I,
}

impl<T: Copy, I: Iterator<Item = Result<T, ()>>> Peeked<T, I> {
    /// Runs `parse`, which must use all the tokens.
    pub fn parse<V>(tokens: I, parse: impl FnOnce(&mut Self) -> Option<V>) -> Option<V> {
        let mut peeked = Peeked { token: None, has_failed: false, tokens };
        peeked.take();
        parse(&mut peeked).filter(|_| peeked.token.is_none() && !peeked.has_failed)
    }

    #[inline(always)]
    pub fn take(&mut self) -> Option<T> {
        let next = self.tokens.next().and_then(|token| token.map_err(|()| self.has_failed = true).ok());
        std::mem::replace(&mut self.token, next)
    }
}
