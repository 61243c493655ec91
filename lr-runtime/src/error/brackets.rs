//! Finds the construct that an error leaves open. A pair of words, such as `if` and `end`, counts as brackets.

use super::cause::Unclosed;
use super::indentation::{blame, is_outside};
use super::scene::Scene;
use super::vocabulary::{Bracket, Vocabulary, is_among};
use crate::span::Span;
use crate::tables::Terminal;

/// The innermost open bracket that is in the input. `symbols` is what the parser has read, latest first.
#[inline]
pub(super) fn innermost(
    vocabulary: &Vocabulary,
    symbols: impl Iterator<Item = (usize, Span)>,
) -> Option<(&'static Bracket, Span)> {
    let mut closed = 0;
    for (symbol, span) in symbols {
        let Some(open) = vocabulary.bracket(symbol) else { continue };
        // One that a repair inserted is empty.
        if usize::from(open.opens) > closed && !span.is_empty() {
            return Some((open, span));
        }
        closed = closed.saturating_sub(open.opens.into()) + usize::from(open.closes);
    }
    None
}

/// The construct to blame, if the innermost open bracket has no closer in the input. That is only
/// asked if its closer would do here, or the input has tried to leave it.
#[inline]
pub(super) fn unclosed(
    vocabulary: &Vocabulary,
    scene: &mut Scene<'_>,
    open: &'static Bracket,
    span: Span,
) -> Option<Unclosed> {
    let found = scene.found;
    let is_wrong_closer = vocabulary.bracket(found.terminal.0).is_some_and(|other| other.closes > 0)
        && !is_among(open.closers, found.terminal);
    let closer = scene.expected.iter().copied().map(Terminal).find(|&next| is_among(open.closers, next));
    let is_unclosed = found.terminal == Terminal::END
        || is_wrong_closer
        || closer.is_some_and(|closer| match is_closed_ahead(vocabulary, scene, open) {
            Some(is_closed) => !is_closed,
            None => is_outside(found, span) && scene.is_mended_by(closer),
        });
    is_unclosed.then(|| blame(vocabulary, found, Unclosed::new(open.opener, span)))
}

/// Whether the first closer that the coming tokens do not pair is this bracket's. `None` if that is too far to see.
#[inline]
fn is_closed_ahead(vocabulary: &Vocabulary, scene: &Scene<'_>, open: &Bracket) -> Option<bool> {
    let mut depth = 0usize;
    let mut is_closed = None;
    let has_seen_all = scene.skim_ahead(scene.found.span.start, &mut |terminal, _| {
        if let Some(bracket) = vocabulary.bracket(terminal.0) {
            match depth.checked_sub(bracket.closes.into()) {
                Some(outer) => depth = outer + usize::from(bracket.opens),
                None => is_closed = Some(is_among(open.closers, terminal)),
            }
        }
        is_closed.is_none()
    });
    is_closed.or(has_seen_all.then_some(false))
}
