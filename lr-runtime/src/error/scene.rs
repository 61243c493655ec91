//! What is known at a token that does not fit, in a form that does not depend on the parser's types.

use super::cause::Cause;
use super::vocabulary::Vocabulary;
use crate::source::{Found, TokenVisitor};
use crate::span::Span;
use crate::tables::Terminal;

/// How many bytes after the offending token's start are looked at. Recovery may report thousands of errors.
const MAX_AHEAD: usize = 1_024;

/// Where some tokens are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Instead {
    OfFound,
    OfPrevious,
}

/// The evidence for an error's cause.
pub struct Scene<'a> {
    pub(super) vocabulary: &'static Vocabulary,
    pub(super) found: &'a Found<'a>,
    pub(super) expected: &'a [usize],
    /// Whether the parser would take these terminals, one after the other.
    pub(super) takes: &'a mut dyn FnMut(Instead, &[Terminal]) -> bool,
    /// What the evidence points to so far.
    pub(super) cause: Cause,
}

impl Scene<'_> {
    /// Whether the offending token would fit after this one.
    #[inline(never)]
    pub(super) fn is_mended_by(&mut self, terminal: Terminal) -> bool {
        let found = self.found.terminal;
        found.0 < self.vocabulary.terminals.len() && (self.takes)(Instead::OfFound, &[terminal, found])
    }

    /// Visits the tokens from `start` on, for a short way. Says whether that way leads to the end of the input.
    #[inline]
    pub(super) fn skim_ahead(&self, start: usize, visit: TokenVisitor<'_>) -> bool {
        let Found { input, skimmer, .. } = *self.found;
        let end = start.saturating_add(MAX_AHEAD);
        skimmer.skim(input, Span::new(start, end), visit);
        end >= input.len()
    }
}
