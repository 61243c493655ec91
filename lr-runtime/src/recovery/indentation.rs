//! Says whether a line's indentation agrees with a parse. De Jonge and others use the same evidence,
//! in "Natural and Flexible Error Recovery for Generated Modular Language Environments" (2012).
//!
//! ```text
//! function f()
//!   if a then
//!     b()
//!   c()      -- shallow: inside the `if`, but no deeper than it
//! end        -- shallow: the parser gives it to the `if`, which is deeper
//! ```
//!
//! Which tokens open a construct is known from the grammar: see `Construct::is_opener`.

use super::lines::{indentation_at, indentation_before, is_break, line_start};
use crate::machine::{Probe, SharedStack, Simulator};
use crate::source::indentation;
use crate::span::Bounds;
use crate::tables::{Move, TableRef, Terminal};

/// An opener that is further down the stack is not looked for.
const MAX_SYMBOLS: usize = 32;
/// Each line of a fork goes through all its tokens again, so the later lines of a long one are not judged.
const MAX_WAITING: usize = 200;

/// How a line stands to the innermost open construct, which has its opener at the given offset.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Fit {
    #[default]
    Fine,
    /// It ends the construct, in line with its start.
    Closes(usize),
    /// The construct seems to have ended before it.
    Shallow(usize),
    /// It ends the construct, but is deeper. So it seems to belong to an opener that is missing.
    DeepCloser,
    /// It goes on with something that began in the middle of a line, but is no deeper than that line.
    ShallowContinuation,
}

impl Fit {
    #[inline]
    pub(super) fn is_misfit(self) -> bool {
        matches!(self, Fit::Shallow(_) | Fit::DeepCloser | Fit::ShallowContinuation)
    }
}

/// For a line with this indentation, whose first token the probe is about to take.
#[inline]
pub(super) fn fit<'t>(
    simulator: &mut Simulator<'_, impl TableRef<'t>>,
    (text, is_text_indented): (&[u8], bool),
    probe: &Probe,
    terminal: Terminal,
    own: usize,
) -> Option<Fit> {
    let tables = simulator.tables;
    if probe.waiting_count() > MAX_WAITING {
        return None;
    }
    let (stack, next) = simulator.reading_of(*probe, terminal)?;
    // How many symbols the token's production has up to the token, and whether it ends there.
    let (begun, is_last) = match next {
        Move::ShiftReduce(production) => (tables.shape(production).0, true),
        Move::Shift(state) => (tables.construct(state).begun, tables.finishes(state).any(|finish| finish.cost == 0)),
        _ => return None,
    };
    simulator.count(8);
    let opener = innermost_opener(simulator, stack);
    let is_part = opener.is_some_and(|opener| begun > stack.depth - opener.depth + 1);
    let fit = opener.and_then(|opener| {
        let start = simulator.frames.top_bounds(opener).start;
        let (least, most) = indentations(simulator, text, opener)?;
        // A body whose first line is not indented is written that way, and so is any in a text without indentation.
        let is_body_flush = || {
            let Some(later) = (stack.depth - opener.depth).checked_sub(1) else { return Some(!is_text_indented) };
            let first = simulator.frames.popped(stack, later)?;
            Some(indentation_before(text, simulator.frames.top_bounds(first).start)? <= least)
        };
        match (is_part, is_last) {
            _ if own < least => Some(Fit::Shallow(start)),
            (true, true) if own > most => Some(Fit::DeepCloser),
            (true, true) => Some(Fit::Closes(start)),
            (false, _) if own == least && is_body_flush() != Some(true) => Some(Fit::Shallow(start)),
            _ => None,
        }
    });
    // Where the line break is a token, the grammar itself says whether the line goes on.
    let is_after_break = text.get(..probe.stack.last_end).and_then(<[u8]>::last).is_some_and(is_break);
    if fit.is_some() || is_part || is_after_break {
        return fit;
    }
    let start = continued(simulator, stack, begun).filter(|&start| indentation_before(text, start).is_none())?;
    (own <= indentation_at(text, start)?).then_some(Fit::ShallowContinuation)
}

/// The start of the production that the next token goes on with, which has `begun` symbols up to that token.
#[inline]
fn continued<'t>(simulator: &Simulator<'_, impl TableRef<'t>>, stack: SharedStack, begun: usize) -> Option<usize> {
    let Simulator { tables, frames, .. } = simulator;
    let top = Some(tables.construct(stack.state)).filter(|_| stack.depth > 0)?;
    let is_after_operator = tables.symbol(stack.state) < tables.terminals && !top.is_opener;
    let symbols = if begun == 1 && is_after_operator { top.begun } else { begun.saturating_sub(1) };
    let first = frames.popped(stack, symbols.checked_sub(1)?).filter(|first| first.depth > 0)?;
    frames.top_bounds(stack).has_text().then(|| frames.top_bounds(first).start)
}

/// The part of a stack that ends with the opener of its innermost open construct.
#[inline]
pub(super) fn innermost_opener<'t>(
    simulator: &Simulator<'_, impl TableRef<'t>>,
    mut stack: SharedStack,
) -> Option<SharedStack> {
    let Simulator { tables, frames, .. } = simulator;
    for _ in 0..MAX_SYMBOLS {
        let construct = Some(tables.construct(stack.state)).filter(|_| stack.depth > 0)?;
        let Bounds { start, end } = frames.top_bounds(stack);
        // An indent is no opener, as it lies on the line that it indents.
        if construct.is_opener && start <= end {
            return Some(stack);
        }
        // After `if ( a )`, the `(` is no longer open.
        let is_token = tables.symbol(stack.state) < tables.terminals && !construct.is_opener;
        stack = frames.popped(stack, if is_token { construct.begun.max(1) } else { 1 })?;
    }
    None
}

/// The least and the most indentation that an opener can be said to have. In
///
/// ```text
/// while a and
///       b do
/// ```
///
/// they are those of `while` and `b`: the second line begins inside a symbol that starts on the first.
#[inline]
fn indentations<'t>(
    simulator: &Simulator<'_, impl TableRef<'t>>,
    text: &[u8],
    opener: SharedStack,
) -> Option<(usize, usize)> {
    let frames = &simulator.frames;
    let mut line = line_start(text, frames.top_bounds(opener).start)?;
    let own = indentation(&text[line..]);
    let mut least = own;
    for Bounds { start, end } in frames.downwards(opener).take(MAX_SYMBOLS).map(|stack| frames.top_bounds(stack)) {
        if start < line && end > line {
            line = line_start(text, start)?;
            least = least.min(indentation(&text[line..]));
        } else if start < line {
            break;
        }
    }
    Some((least, own))
}
