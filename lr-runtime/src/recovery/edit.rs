//! What recovery decides on.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::lines::indentation_before;
use crate::error::Details;
use crate::source::Editable;
use crate::span::{Bounds, Span};
use crate::tables::Terminal;

/// A place between two lexemes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    /// The source's.
    pub(super) offset: usize,
    /// How many lexemes without text have been passed there.
    pub(super) empties: usize,
}

impl Position {
    /// Moves past a lexeme, which has brought the source to `offset`.
    #[inline]
    pub(super) fn advance(&mut self, offset: usize) {
        self.empties = if offset > self.offset { 0 } else { self.empties + 1 };
        self.offset = offset;
    }
}

/// What an edit does. An `end` is an offset of the source, and the text up to it begins with the next lexeme.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Insert(Terminal),
    Delete,
    Replace {
        terminal: Terminal,
        end: usize,
    },
    Skip {
        end: usize,
    },
    /// Uses an `error` alternative.
    Error,
    /// Nothing helps, and the parse ends.
    Stop,
}

impl Change {
    /// The token that the parser gets for it.
    #[inline]
    pub(super) fn token(self, source: &impl Editable, next: Bounds) -> Option<(Terminal, Bounds)> {
        match self {
            // It must stay on its line, or it would have another indentation.
            Change::Replace { terminal, .. } if indentation_before(source.text(), next.start).is_some() => {
                Some((terminal, Bounds::at(next.start)))
            }
            Change::Insert(terminal) | Change::Replace { terminal, .. } => {
                Some((terminal, Bounds::at(source.insertion_point())))
            }
            _ => None,
        }
    }

    /// Tells a source whose latest lexeme has the bounds `next`. Gives the text that is passed over.
    #[inline]
    pub(super) fn tell(self, source: &mut impl Editable, next: Bounds, position: &mut Position) -> Option<Span> {
        let passed = match self {
            Change::Insert(terminal) => {
                source.inserted(terminal, Bounds::at(source.insertion_point()).span());
                return None;
            }
            Change::Delete => source.dropped(next),
            Change::Replace { terminal, end } => source.replaced(next, end, terminal),
            Change::Skip { end } => source.skipped(next, end),
            Change::Error | Change::Stop => return None,
        };
        position.advance(source.offset());
        Some(passed)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Edit {
    pub(super) position: Position,
    pub(super) change: Change,
    /// The index of the error that it repairs.
    pub(super) error: usize,
}

#[derive(Default)]
pub(super) struct Plan {
    /// Those that have yet to be made, in order.
    pub(super) edits: VecDeque<Edit>,
    /// All so far, in the order found.
    pub(super) errors: Vec<Details>,
}
