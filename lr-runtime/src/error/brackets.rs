//! Finds the bracket that an error leaves open.

use super::vocabulary::{Bracket, Vocabulary};
use crate::span::Span;
use crate::tables::Terminal;

/// How many symbols to look back for it.
const MAX_DISTANCE: usize = 1_000;

/// The innermost open bracket that is in the input, if its closer would do here or the input has
/// tried to leave it. `symbols` goes back from the error.
#[inline(never)]
pub(super) fn unclosed(
    vocabulary: &Vocabulary,
    symbols: &mut dyn FnMut() -> Option<(usize, Span)>,
    expected: &[usize],
    found: Terminal,
) -> Option<(&'static Bracket, Span)> {
    let bracket = |symbol: usize| vocabulary.brackets.iter().find(|bracket| bracket.symbol as usize == symbol);
    let mut closed = 0;
    for (symbol, span) in core::iter::from_fn(symbols).take(MAX_DISTANCE) {
        let Some(open) = bracket(symbol) else { continue };
        // One that a repair inserted is empty.
        if usize::from(open.opens) > closed && !span.is_empty() {
            let closes_it = |terminal: usize| open.closers.iter().any(|&closer| usize::from(closer) == terminal);
            let is_leaving =
                found == Terminal::END || bracket(found.0).is_some_and(|other| other.closes > 0 && !closes_it(found.0));
            return (is_leaving || expected.iter().any(|&next| closes_it(next))).then_some((open, span));
        }
        closed = closed.saturating_sub(open.opens.into()) + usize::from(open.closes);
    }
    None
}
