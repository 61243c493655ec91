//! The rules that an error is in.

use super::report::Error;
use crate::span::Span;

impl<E> Error<E> {
    /// The written rules that are certainly begun and unfinished at a syntax or lexical error, innermost
    /// first, each with its text so far.
    ///
    /// A rule is left out if the input could also be read without it, or if it could end here. A template
    /// has its bare name. The rules are worked out on each call, from the latest 256 symbols that were read.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Calls;
    ///     skip r"\s+";
    ///     token Name = "[a-z]+";
    ///
    ///     pub Statement = Expr ";";
    ///     Expr = Name | Name Parenthesised<Expr>;
    ///     Parenthesised<T> = "(" sep<T, ","> ")";
    /// }
    ///
    /// let source = "f(a, b c);";
    /// let error = Calls::statement().parse(source).unwrap_err();
    /// let inside: Vec<_> = error.inside().map(|(rule, span)| (rule, &source[span.range()])).collect();
    /// assert_eq!(inside, [("Parenthesised", "(a, b"), ("Expr", "f(a, b"), ("Statement", "f(a, b")]);
    /// ```
    pub fn inside(&self) -> impl DoubleEndedIterator<Item = (&'static str, Span)> + ExactSizeIterator + Clone + use<E> {
        self.details.prefix.inside().into_iter()
    }
}
