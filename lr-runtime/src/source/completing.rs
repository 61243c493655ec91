//! What the scanner makes of the text just before an editor's cursor.

use super::declared::{Declared, DfaOf, Skipped, any};
use super::lexeme::Fault;
use super::lexicon::Lexicon;
use super::purpose::Purpose;
use super::text::Text;
use crate::matcher::{Backtracker, Outcome};
use crate::span::Span;
use crate::tables::Terminal;

impl<'i, L: Lexicon<'i, T>, T: Text + ?Sized, P: Purpose> Declared<'i, L, T, P> {
    /// For a lexeme that reaches the end of the text: the cursor, unless that leaves it whole.
    #[cold]
    pub(super) fn at_cursor(&mut self, terminal: Terminal, span: Span) -> (Terminal, Span) {
        let text = &self.input.bytes()[span.range()];
        self.fault = match self.fault {
            _ if terminal == Terminal::END => match self.skips.last() {
                Some(skip) if skip.span.end == span.end && self.is_open_comment(skip) => Fault::CursorInside,
                _ => Fault::Cursor,
            },
            _ if terminal != L::no_token() && is_word(text) => Fault::Cursor,
            _ if terminal != L::no_token() => return (terminal, span),
            Fault::Unrecognised if is_word(text) => Fault::Cursor,
            Fault::Unrecognised => return (terminal, span),
            _ => Fault::CursorInside,
        };
        (L::no_token(), span)
    }

    /// Whether a skip is more than blanks, and a letter after it would be part of it.
    fn is_open_comment(&self, skip: &Skipped) -> bool {
        let text = &self.input.bytes()[skip.span.range()];
        if text.utf8_chunks().all(|chunk| chunk.valid().trim().is_empty()) {
            return false;
        }
        let longer = [text, b"a"].concat();
        let mode = skip.mode as usize;
        let state = if skip.span.start == 0 { L::dfa().input_start(mode) } else { L::dfa().start_of(mode) };
        let found = Backtracker::default().longest_match(DfaOf::<L, T>::REF, &longer, 0, state, &mut any);
        let finish = if let Outcome::Action(action) = found.outcome { L::actions()[action].finish } else { None };
        let (matched, rest) = longer.split_at(found.end);
        let more = finish.zip(T::from_bytes(matched).zip(T::from_bytes(rest)));
        more.map_or(Some(0), |(finish, (matched, rest))| finish(matched, rest)) == Some(rest.len())
    }
}

/// Whether it looks like `name`, `$name`, `empty?`, `x'` or `1.5`, and not like `+=`, `r"text"` or `b'c'`.
pub(crate) fn is_word(text: &[u8]) -> bool {
    let characters = || text.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let mut ends = characters().next().into_iter().chain(characters().last());
    ends.any(|character| character == '_' || character.is_alphanumeric())
        && !text.iter().any(|byte| byte.is_ascii_whitespace() || *byte == b'"')
        && text.iter().filter(|&&byte| byte == b'\'').count() < 2
}
