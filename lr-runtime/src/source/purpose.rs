//! What a source is opened for. Each purpose gets its own copy of the code, and pays for no other.

/// One of the types below.
pub trait Purpose {
    /// Whether the scanner remembers what it has skipped.
    const KEEPS_SKIPS: bool = false;
    /// Whether the input stops at an editor's cursor, after which anything may come.
    const ENDS_AT_CURSOR: bool = false;
    /// Whether the text is one of several pieces.
    const IS_PIECE: bool = false;
    /// Whether a piece may end inside a token. It then counts as ending before that token.
    const MAY_SPLIT_TOKENS: bool = false;
    /// Whether errors may look at the text around them.
    const SHOWS_TEXT: bool = !Self::IS_PIECE;
}

pub struct ForValues;

impl Purpose for ForValues {}

pub(crate) struct ForTree;

impl Purpose for ForTree {
    const KEEPS_SKIPS: bool = true;
}

pub(crate) struct ForCompletion;

impl Purpose for ForCompletion {
    const KEEPS_SKIPS: bool = true;
    const ENDS_AT_CURSOR: bool = true;
}

pub(crate) struct ForPieces;

impl Purpose for ForPieces {
    const IS_PIECE: bool = true;
}

pub(crate) struct ForStream;

impl Purpose for ForStream {
    const IS_PIECE: bool = true;
    const MAY_SPLIT_TOKENS: bool = true;
}

/// The piece holds all that has been read of a stream's item.
pub(crate) struct ForBadItem;

impl Purpose for ForBadItem {
    const IS_PIECE: bool = true;
    const SHOWS_TEXT: bool = true;
}
