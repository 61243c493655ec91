//! What recovery needs of a source: to go back, and to be told of edits.

use alloc::vec::Vec;

use super::declared::Skipped;
use super::lexeme::{Broken, Lexeme, Source};
use crate::span::{Bounds, Span};
use crate::tables::Terminal;

/// Besides [`took`](Source::took), three calls move past the latest lexeme: `dropped`, `skipped`
/// and `replaced`. If the parser does not get the lexeme, it must first be put back.
pub trait Editable: Source {
    /// A place in the input, with the lexer's state there. Apart from a hook's state, it has a fixed size.
    type Mark: Clone;
    /// Whether its `text` is the input. Then it can go back to any mark, whatever the parser has taken since.
    const HAS_TEXT: bool;
    /// Whether it may end at an editor's cursor.
    const MAY_HAVE_CURSOR: bool;

    fn mark(&mut self) -> Self::Mark;

    fn reset(&mut self, mark: &Self::Mark);

    /// Whether the same tokens are likely to follow two marks at one offset.
    fn are_alike(one: &Self::Mark, other: &Self::Mark) -> bool;

    /// How far it has moved: in bytes if it has text, and otherwise as if each token had a few.
    fn offset(&self) -> usize;

    /// Where a token that was inserted now would lie.
    fn insertion_point(&self) -> usize;

    fn put_back(&mut self, lexeme: Lexeme<Self::Token>);

    /// Passes over the latest lexeme, and gives the text that it stood for.
    fn dropped(&mut self, bounds: Bounds) -> Span;

    /// Passes over all from the start of the latest lexeme up to an `offset`, or to the end. Gives that text.
    fn skipped(&mut self, bounds: Bounds, offset: usize) -> Span;

    /// The same, where the parser has taken a terminal in its place.
    fn replaced(&mut self, bounds: Bounds, offset: usize, _terminal: Terminal) -> Span {
        self.skipped(bounds, offset)
    }

    /// The parser has taken a token that is not in the input. For `error`, `span` is what that replaces.
    fn inserted(&mut self, _terminal: Terminal, _span: Span) {}

    /// Whether inserting a terminal now would push a mode.
    fn enters_mode(&self, _terminal: Terminal) -> bool {
        false
    }

    /// Whether a terminal is a gap word such as `touching`, which nobody could type.
    fn is_gap_word(_terminal: Terminal) -> bool {
        false
    }

    /// The offset after the latest lexeme. For one without text, that is where the next token starts.
    fn offset_after(&self, bounds: Bounds) -> usize;

    /// What the text of the latest lexeme is the beginning of, if anything.
    fn broken(&mut self, _terminal: Terminal, _bounds: Bounds) -> Option<Broken> {
        None
    }

    /// The tokens of several lines that would end within `text`, if it were their rest. Gives their ends in it.
    fn rests(_text: &[u8]) -> Vec<(Terminal, usize)> {
        Vec::new()
    }

    /// Makes a source that has text end after the last token that was taken.
    fn end_here(&mut self) {}

    /// Makes hooks see this token at the cursor.
    fn suppose(&mut self, _terminal: Terminal) {}

    /// Makes it read the start of a long token before the cursor, such as `order-b`, as shorter ones.
    fn split_at_cursor(&mut self) {}

    /// What it has skipped, in order, and without blanks that have no name.
    fn take_skips(&mut self) -> Vec<Skipped> {
        Vec::new()
    }

    /// Where the input ends. It gives no more tokens after this.
    fn end(&mut self) -> usize;
}
