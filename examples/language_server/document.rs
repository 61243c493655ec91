//! An open file. The parser counts bytes, and the protocol lines and UTF-16 code units.

use lr_runtime::{Encoding, Error, LineIndex, Span, Tree};
use lsp_types::{Position, Range};

use crate::grammar::Pocket;

pub struct Document {
    pub text: String,
    pub tree: Tree<'static>,
    pub errors: Vec<Error>,
    lines: LineIndex,
}

impl Document {
    /// All of the text is parsed again after each change.
    pub fn new(text: String) -> Self {
        // The limit keeps the nesting of symbols, which is written out by recursion, shallow.
        let (tree, errors) = Pocket::file().max_depth(1_000).tree_recovering(&text);
        Document { lines: LineIndex::new(&text), text, tree, errors }
    }

    pub fn position(&self, offset: usize) -> Position {
        let (line, column) = self.lines.position(offset, Encoding::Utf16);
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn offset(&self, position: Position) -> usize {
        self.lines.offset_at(position.line as usize, position.character as usize, Encoding::Utf16)
    }
}
