//! The ways in which a parse stops short.

use super::sink::Sink;
use crate::source::Lexeme;
use crate::span::Span;
use crate::tables::Production;

pub(super) type Outcome<S, T> = Result<T, Halt<<S as Sink>::Token, <S as Sink>::Error>>;

/// Why the machine did not go on.
pub(crate) enum Halt<V, E> {
    /// It is as it was before this token.
    Rejected(Lexeme<V>),
    /// It is as it was before this token, whose readings are beyond a limit.
    TooManyReadings(Span),
    TooDeep(Span),
    /// The input is valid, and the machine's first ambiguity is the error.
    Ambiguous,
    Failed(E, Span),
}

/// A stretch of input with two best readings.
#[derive(Clone, Copy)]
pub(crate) struct Ambiguity {
    pub(crate) span: Span,
    /// Each one's production, and where its first part that the other does not have ends.
    pub(crate) readings: [(Production, usize); 2],
}
