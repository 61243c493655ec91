//! Reads a source only up to an editor's cursor.

use super::for_trees::TreeSource;
use super::lexeme::{Fault, Found, Lexeme, Source};
use crate::span::Span;
use crate::tables::Terminal;

/// From the cursor on, or from the start of the word that it is in, there is only a lexeme that is no token.
pub(crate) struct Cut<S> {
    source: S,
    offset: usize,
    no_token: Terminal,
    /// Once the latest lexeme is that one: whether the cursor is inside a token that is no word.
    reached: Option<bool>,
    /// Whether recovery has taken the cursor to be in a string.
    has_jumped_over: bool,
}

impl<S: TreeSource> Cut<S> {
    pub(crate) fn new(mut source: S, offset: usize, no_token: Terminal) -> Self {
        let offset = if S::HAS_TEXT { offset.min(source.text().len()) } else { offset };
        source.cut_at(offset);
        Cut { source, offset, no_token, reached: None, has_jumped_over: false }
    }

    /// Whether no token can begin at the cursor, which has been reached.
    pub(crate) fn is_inside(&self) -> bool {
        self.reached == Some(true) || self.has_jumped_over || self.source.is_in_comment(self.offset)
    }

    /// `None` if the lexeme comes before the cut.
    fn reaches(&self, terminal: Terminal, span: Span) -> Option<bool> {
        let is_token = terminal != self.no_token;
        if terminal == Terminal::END || span.start >= self.offset && !(span.is_empty() && is_token) {
            return Some(false);
        }
        if span.is_empty() || span.end < self.offset {
            return None;
        }
        let Found { text, fault, .. } = self.source.found(terminal, span);
        let is_unfinished = !is_token
            && (matches!(fault, Fault::Unfinished(_)) || text.iter().any(|byte| matches!(byte, b'"' | b'\'' | b'`')));
        match (is_word(text) || !S::HAS_TEXT, span.end > self.offset) {
            _ if is_unfinished => Some(true),
            (true, is_inside) if is_inside || S::HAS_TEXT => Some(false),
            (_, is_inside) => is_inside.then_some(true),
        }
    }
}

/// Whether it looks like `name`, `$name`, `empty?`, `x'` or `1.5`, and not like `+=`, `r"text"` or `b'c'`.
fn is_word(text: &[u8]) -> bool {
    let characters = || text.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let mut ends = characters().next().into_iter().chain(characters().last());
    ends.any(|character| character == '_' || character.is_alphanumeric())
        && !text.iter().any(|byte| byte.is_ascii_whitespace() || *byte == b'"')
        && text.iter().filter(|&&byte| byte == b'\'').count() < 2
}

impl<S: TreeSource> Source for Cut<S> {
    type Token = S::Token;
    type Mark = S::Mark;
    const LISTENS: bool = S::LISTENS;

    fn next(&mut self, fits: &mut impl FnMut(Terminal) -> bool) -> Lexeme<S::Token> {
        if S::LISTENS || self.reached.is_none() {
            let lexeme = self.source.next(fits);
            self.reached = self.reaches(lexeme.terminal, lexeme.span);
            if self.reached.is_none() {
                return lexeme;
            }
        }
        Lexeme { terminal: self.no_token, span: Span::new(self.offset, self.offset), token: None }
    }

    fn took(&mut self, terminal: Terminal, span: Span) {
        if self.reached.is_none() {
            self.source.took(terminal, span);
        }
    }

    fn dropped(&mut self, terminal: Terminal, span: Span) {
        self.source.dropped(terminal, span);
    }

    fn inserted(&mut self, terminal: Terminal, span: Span) {
        self.source.inserted(terminal, span);
    }

    fn enters_mode(&self, terminal: Terminal) -> bool {
        self.source.enters_mode(terminal)
    }

    fn mark(&self) -> S::Mark {
        self.source.mark()
    }

    fn reset(&mut self, mark: &S::Mark) {
        self.source.reset(mark);
    }

    fn jump(&mut self, from: &S::Mark, offset: usize) {
        self.reached = None;
        self.has_jumped_over |= offset > self.offset;
        self.source.jump(from, offset);
    }

    fn found(&self, terminal: Terminal, span: Span) -> Found<'_> {
        self.source.found(terminal, span)
    }

    fn text(&self) -> &[u8] {
        self.source.text()
    }

    fn is_cut(&self, lexeme: &Lexeme<S::Token>) -> bool {
        lexeme.terminal == self.no_token && lexeme.span.start == self.offset
    }
}
