//! What trees and completion need of a source, beyond its tokens.

use alloc::vec::Vec;

use super::lexeme::Source;
use crate::span::Span;

/// A match of a skip, or a byte-order mark.
#[derive(Clone, Copy)]
pub struct Skipped {
    pub(crate) span: Span,
    pub(crate) name: Option<u16>,
    /// The mode that it was matched in.
    pub(super) mode: u32,
    /// Whether it leaves the lexer in a mode that a skip has pushed, as in a nested comment.
    pub(super) is_unclosed: bool,
}

/// A source that remembers what it has skipped.
pub trait TreeSource: Source + Sized {
    /// Whether `text` is the input.
    const HAS_TEXT: bool = false;

    /// In order, and without blanks that have no name.
    fn take_skips(&mut self) -> Vec<Skipped> {
        Vec::new()
    }

    /// Goes back to a mark at the start of its text.
    fn rewind(&mut self, _start: &Self::Mark) {}

    /// Where the input ends. It gives no more tokens after this.
    fn end(&mut self) -> usize;

    /// Makes hooks and layout see an unknown token at `offset`, in place of whatever follows.
    fn cut_at(&mut self, _offset: usize) {}

    /// Whether a letter typed at `offset`, which has been scanned, would be part of a comment.
    fn is_in_comment(&self, _offset: usize) -> bool {
        false
    }
}
