//! What the scanner reads, and the values of its tokens.

use crate::Span;

/// `str` or `[u8]`.
pub trait Text: 'static {
    /// The bytes.
    fn bytes(&self) -> &[u8];

    /// A part, unless it is out of bounds or splits a character.
    fn part(&self, span: Span) -> Option<&Self>;
}

impl Text for str {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, span: Span) -> Option<&str> {
        self.get(span.range())
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, span: Span) -> Option<&[u8]> {
        self.get(span.range())
    }
}

/// A token's text, not yet cut out: most tokens' never is.
pub struct Slice<'input, T: ?Sized> {
    pub(super) input: &'input T,
    pub(super) span: Span,
}

impl<'input, T: Text + ?Sized> Slice<'input, T> {
    /// All of `text`.
    pub fn of(text: &'input T) -> Self {
        Slice { input: text, span: Span::new(0, text.bytes().len()) }
    }

    /// The value of a token that the tables guarantee.
    #[inline(always)]
    pub fn value(token: Option<Self>) -> &'input T {
        crate::generated::present(token.and_then(|token| token.input.part(token.span)))
    }
}
