//! Finds the token that is missing before one that does not fit.

use super::expectations::MAX_LISTED;
use super::scene::Scene;
use super::vocabulary::{Vocabulary, is_among};
use crate::tables::Terminal;

/// The one literal after which the offending token fits. Closers and separators are forgotten most often, so one
/// of those wins over any number of operators. If something is known to be open, only its `closers` are tried.
#[inline]
pub(super) fn missing(vocabulary: &Vocabulary, scene: &mut Scene<'_>, closers: Option<&[u16]>) -> Option<Terminal> {
    // Of the enders, and of the others: how many would do, and the latest of those.
    let mut mending = [(0usize, Terminal::END); 2];
    for terminal in scene.expected.iter().copied().map(Terminal) {
        let is_closer = vocabulary.bracket(terminal.0).map(|bracket| bracket.closes > 0);
        let is_ender = is_closer.unwrap_or_else(|| is_among(vocabulary.enders, terminal));
        let is_candidate = match closers {
            Some(closers) => is_among(closers, terminal),
            None => is_closer.is_none() && (is_ender || scene.expected.len() <= MAX_LISTED),
        };
        if is_candidate && !vocabulary.literal(terminal).is_empty() && scene.is_mended_by(terminal) {
            let (count, latest) = &mut mending[usize::from(!is_ender)];
            *count += 1;
            *latest = terminal;
        }
    }
    let (count, terminal) = mending[usize::from(mending[0].0 == 0)];
    (count == 1).then_some(terminal)
}
