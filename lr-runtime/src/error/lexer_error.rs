//! The value that an `extern` lexer gave for a lexical error.

use alloc::vec::Vec;

use super::details::ErrorKind;
use super::report::Error;
use crate::source::LexerErrors;

impl<E> Error<E> {
    /// What the lexer gave in place of a token, if the input was [`WithErrors`](crate::WithErrors).
    ///
    /// ```
    /// #[derive(Debug, PartialEq)]
    /// struct Stray(char);
    ///
    /// lr_runtime::grammar! {
    ///     parser Letters;
    ///     type Error = Stray;
    ///     extern char { "a" = 'a' }
    ///     pub All = "a"*;
    /// }
    ///
    /// let tokens = [(Ok('a'), 0..1), (Err(Stray('?')), 1..2)];
    /// let error = Letters::all().parse(lr_runtime::WithErrors::new(tokens)).unwrap_err();
    /// assert_eq!(error.lexer_error(), Some(&Stray('?')));
    /// ```
    pub fn lexer_error(&self) -> Option<&E> {
        self.action_error.as_ref().filter(|_| self.kind() == ErrorKind::Lexical)
    }

    /// The same, by value.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Letters; type Error = u8; extern char { "a" = 'a' } pub All = "a"*; }
    /// let tokens = lr_runtime::WithErrors::new([(Ok('a'), 0..1), (Err(0xFF), 1..2)]);
    /// assert_eq!(Letters::all().parse(tokens).unwrap_err().into_lexer_error(), Some(0xFF));
    /// ```
    pub fn into_lexer_error(self) -> Option<E> {
        self.action_error.filter(|_| self.details.kind == ErrorKind::Lexical)
    }

    /// Gives a lexical error its value, if the input has kept them.
    #[inline(always)]
    pub(crate) fn with_value(mut self, values: &Option<LexerErrors<E>>) -> Self {
        if let Some(values) = values
            && self.kind() == ErrorKind::Lexical
        {
            self.action_error = values.take(self.span());
        }
        self
    }

    #[inline(always)]
    pub(crate) fn with_values(errors: Vec<Self>, values: &Option<LexerErrors<E>>) -> Vec<Self> {
        if values.is_none() { errors } else { errors.into_iter().map(|error| error.with_value(values)).collect() }
    }
}
