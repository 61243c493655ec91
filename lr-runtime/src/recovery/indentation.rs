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

use crate::machine::{Probe, SharedStack, Simulator};
use crate::source::{BYTE_ORDER_MARK, indentation};
use crate::span::Bounds;
use crate::tables::{Action, Move, TableRef, Terminal};

/// Indentation says little about longer lines, or about openers that are further down the stack.
pub(super) const MAX_LINE: usize = 400;
const MAX_SYMBOLS: usize = 32;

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
}

impl Fit {
    #[inline]
    pub(super) fn is_misfit(self) -> bool {
        matches!(self, Fit::Shallow(_) | Fit::DeepCloser)
    }
}

#[inline]
pub(super) fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The indentation of the token at `start`, if that is the first on its line.
#[inline]
pub(super) fn before(text: &[u8], start: usize) -> Option<usize> {
    let (before, after) = text.split_at_checked(start)?;
    let line = start - before.iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let is_first = before[..line].last().is_none_or(is_break) || &before[..line] == BYTE_ORDER_MARK;
    (is_first && after.first().is_some_and(|byte| !byte.is_ascii_whitespace())).then(|| indentation(&text[line..]))
}

/// Where the line starts that has the byte at `offset`.
#[inline]
fn line_start(text: &[u8], offset: usize) -> Option<usize> {
    let from = offset.saturating_sub(MAX_LINE);
    let after_break = text.get(from..offset)?.iter().rposition(is_break).map(|index| from + index + 1);
    after_break.or((from == 0).then(|| text.len() - text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).len()))
}

/// Whether any line is indented. If none is, that says nothing about any one.
#[inline]
pub(super) fn is_used(text: &[u8]) -> bool {
    text.windows(2).any(|pair| matches!(pair, [b'\n' | b'\r', b' ' | b'\t']))
}

/// For a line with this indentation, whose first token the probe is about to take.
#[inline]
pub(super) fn fit<'t>(
    simulator: &mut Simulator<'_, impl TableRef<'t>>,
    text: &[u8],
    probe: &Probe,
    terminal: Terminal,
    own: usize,
) -> Option<Fit> {
    let tables = simulator.tables;
    let mut stack = Some(probe.stack).filter(|_| probe.is_at_rest())?;
    simulator.reduce_on(&mut stack, terminal, |_, _| true);
    // How many symbols the token's production has up to the token, and whether it ends there.
    let (begun, is_last) = match tables.action(stack.state, terminal) {
        Action::Move(Move::ShiftReduce(production)) => (tables.shape(production).0, true),
        Action::Move(Move::Shift(state)) => {
            (tables.construct(state).begun, tables.finishes(state).any(|finish| finish.cost == 0))
        }
        _ => return None,
    };
    let opener = innermost_opener(simulator, stack)?;
    let inside = stack.depth - opener.depth;
    let start = simulator.frames.top_bounds(opener).start;
    let (least, most) = indentations(simulator, text, opener)?;
    simulator.count(8);
    Some(if own < least {
        Fit::Shallow(start)
    } else if begun > inside + 1 {
        match is_last {
            true if own > most => Fit::DeepCloser,
            true => Fit::Closes(start),
            false => Fit::Fine,
        }
    } else {
        // A body whose first line is not indented is written that way.
        let first = simulator.frames.popped(stack, inside.saturating_sub(1)).filter(|_| inside > 0);
        let first = first.and_then(|first| before(text, simulator.frames.top_bounds(first).start));
        if own > least || first.is_some_and(|first| first <= least) { Fit::Fine } else { Fit::Shallow(start) }
    })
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
