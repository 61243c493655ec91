//! What a source is opened for. Each purpose gets its own copy of the code, and pays for no other.

/// One of the types below.
pub trait Purpose {
    /// Whether the scanner remembers what it has skipped.
    const KEEPS_SKIPS: bool = false;
    /// Whether the input stops at an editor's cursor, after which anything may come.
    const ENDS_AT_CURSOR: bool = false;
    /// Whether the text is one of several pieces.
    const IS_PIECE: bool = false;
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
