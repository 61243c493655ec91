//! What is known at a token that does not fit, in a form that does not depend on the parser's types.

use super::cause::Cause;
use super::message::Message;
use crate::nesting::Prefix;
use crate::source::{Found, TokenVisitor};
use crate::span::Span;
use crate::tables::Terminal;

/// How many bytes after the offending token's start are looked at. Recovery may report thousands of errors.
const MAX_AHEAD: usize = 1_024;

/// The evidence for an error's cause.
pub struct Scene<'a> {
    pub(super) found: &'a Found<'a>,
    pub(super) expected: &'a [usize],
    pub(super) prefix: &'a Prefix,
    pub(super) takes: Takes<'a>,
    /// What the evidence points to so far.
    pub(super) cause: Cause,
    /// The text that the message quotes.
    pub(super) excerpt: &'a mut Message,
}

/// Whether the parser would take these terminals, one after the other. With a number, it first forgets
/// its waiting tokens and so many symbols of its stack.
pub(super) type Takes<'a> = &'a mut dyn FnMut(Option<usize>, &[Terminal]) -> bool;

impl Scene<'_> {
    /// Whether the offending token would fit after this one. It must be a token of the grammar.
    #[inline]
    pub(super) fn is_mended_by(&mut self, terminal: Terminal) -> bool {
        (self.takes)(None, &[terminal, self.found.terminal])
    }

    /// Visits the tokens from `start` on, for a short way. Says whether that way leads to the end of the input.
    #[inline]
    pub(super) fn skim_ahead(&self, start: usize, visit: TokenVisitor<'_>) -> bool {
        let Found { ref input, skimmer, .. } = *self.found;
        let end = start.saturating_add(MAX_AHEAD);
        skimmer.skim(input, Span::new(start, end), visit);
        input.is_last && end >= input.end()
    }
}
