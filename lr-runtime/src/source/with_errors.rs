//! Keeps the errors of the user's own lexer, which the parser itself knows only by their places.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use alloc::string::String;
use core::cell::RefCell;
use core::fmt;

use super::external::SpannedToken;
use crate::span::Span;

/// The tokens of a lexer whose errors have the grammar's `type Error`, as in `parse(WithErrors::new(lexer))`.
///
/// Each `Err` becomes a lexical error that holds it: see [`Error::lexer_error`](crate::Error::lexer_error).
pub struct WithErrors<I, E> {
    tokens: I,
    errors: LexerErrors<E>,
}

impl<I, E> WithErrors<I, E> {
    /// Takes an iterator or collection of `(Result<token, error>, range)`.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Letters;
    ///     type Error = &'static str;
    ///     extern char { "a" = 'a' }
    ///     pub All = "a"*;
    /// }
    ///
    /// let tokens = lr_runtime::WithErrors::new([(Ok('a'), 0..1), (Err("no digits, please"), 1..2)]);
    /// assert_eq!(Letters::all().parse(tokens).unwrap_err().message(), "no digits, please");
    /// ```
    pub fn new<T, P: Into<Span>>(tokens: impl IntoIterator<Item = (Result<T, E>, P), IntoIter = I>) -> Self {
        WithErrors { tokens: tokens.into_iter(), errors: LexerErrors(Rc::default()) }
    }

    pub(crate) fn errors(&self) -> LexerErrors<E> {
        LexerErrors(Rc::clone(&self.errors.0))
    }

    pub(crate) fn into_tokens(self) -> Sifted<I, E> {
        Sifted(self)
    }
}

impl<I, E> fmt::Debug for WithErrors<I, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WithErrors").finish_non_exhaustive()
    }
}

/// The errors that have been read, by place and then in order.
pub struct LexerErrors<E>(Rc<RefCell<BTreeMap<(Span, usize), E>>>);

impl<E> LexerErrors<E> {
    /// Removes the first at this place, or else the nearest before it: recovery moves an error that is out of order.
    pub(crate) fn take(&self, span: Span) -> Option<E> {
        let mut errors = self.0.borrow_mut();
        let exact = errors.range((span, 0)..=(span, usize::MAX)).next();
        let key = *exact.or_else(|| errors.range(..(span, 0)).next_back())?.0;
        errors.remove(&key)
    }
}

/// Sets the errors aside as it passes the tokens on.
pub struct Sifted<I, E>(WithErrors<I, E>);

impl<T, E, P: Into<Span>, I: Iterator<Item = (Result<T, E>, P)>> Iterator for Sifted<I, E> {
    type Item = SiftedToken<T>;

    #[inline]
    fn next(&mut self) -> Option<SiftedToken<T>> {
        let (token, place) = self.0.tokens.next()?;
        let span: Span = place.into();
        let token = token.map_err(|error| {
            let mut errors = self.0.errors.0.borrow_mut();
            // As in an error, a backward span is empty.
            let key = (Span::new(span.start.min(span.end), span.end), errors.len());
            errors.insert(key, error);
        });
        Some(SiftedToken(token.ok(), span))
    }
}

pub struct SiftedToken<T>(Option<T>, Span);

impl<T> SpannedToken<T> for SiftedToken<T> {
    #[inline(always)]
    fn into_parts(self) -> (Option<T>, Span) {
        (self.0, self.1)
    }

    /// The value supplies all the words, when the error is shown.
    #[inline(always)]
    fn lexical_message(&self) -> Option<String> {
        self.0.is_none().then(String::new)
    }
}
