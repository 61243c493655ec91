//! An open file. The parser counts bytes, and the protocol lines and UTF-16 code units.

use lr_runtime::{Error, Span, Tree};
use lsp_types::{Position, Range};

use crate::grammar::Pocket;

pub struct Document {
    pub text: String,
    pub tree: Tree<'static>,
    pub errors: Vec<Error>,
    line_starts: Vec<usize>,
}

impl Document {
    /// All of the text is parsed again after each change.
    pub fn new(text: String) -> Self {
        // The limit keeps the nesting of symbols, which is written out by recursion, shallow.
        let (tree, errors) = Pocket::file().max_depth(1_000).tree_recovering(&text);
        let breaks = text.match_indices(['\n', '\r']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let line_starts = [0].into_iter().chain(breaks.map(|(at, _)| at + 1)).collect();
        Document { text, tree, errors, line_starts }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        Position::new(line as u32, self.text[self.line_starts[line]..offset].encode_utf16().count() as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// A position beyond its line means that line's end.
    pub fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.line_starts.get(position.line as usize) else { return self.text.len() };
        let mut units = 0;
        let characters = self.text[start..].chars().take_while(|character| {
            units += character.len_utf16();
            units <= position.character as usize && !matches!(character, '\r' | '\n')
        });
        start + characters.map(char::len_utf8).sum::<usize>()
    }
}
