//! What a diagnosis concludes.

use crate::span::Span;
use crate::tables::Terminal;

/// A guess at what the writer did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    Unknown,
    /// This literal belongs before the offending token.
    Missing(Terminal),
    /// The word here stands for the keyword. One that does not fit there would be a second fault.
    Misspelt {
        span: Span,
        keyword: Terminal,
        fits: bool,
    },
    /// The offending token is a keyword where a name was meant.
    KeywordAsName,
}

/// A construct that has lost its closer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Unclosed {
    pub(super) opener: Terminal,
    pub(super) span: Span,
    /// The first token of the line before which it should end, if that is before the error.
    pub(super) ends_before: Option<Span>,
}

impl Unclosed {
    #[inline]
    pub(super) fn new(opener: u16, span: Span) -> Unclosed {
        Unclosed { opener: Terminal(opener.into()), span, ends_before: None }
    }
}
