//! What the scanner reads, and the values of its tokens.

use crate::invariant::present;
use crate::span::Span;

/// `str` or `[u8]`.
pub trait Text: 'static {
    /// No text.
    const EMPTY: &'static Self;

    /// The bytes.
    fn bytes(&self) -> &[u8];

    /// A part, unless it is out of bounds or splits a character.
    fn part(&self, span: Span) -> Option<&Self>;

    /// The bytes as text, if they are that.
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;

    /// The characters that end at `offset` or before it.
    fn before(&self, offset: usize) -> &Self {
        present((0..=offset.min(self.bytes().len())).rev().find_map(|end| self.part(Span::new(0, end))))
    }
}

impl Text for str {
    const EMPTY: &'static str = "";

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, span: Span) -> Option<&str> {
        self.get(span.range())
    }

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<&str> {
        core::str::from_utf8(bytes).ok()
    }
}

impl Text for [u8] {
    const EMPTY: &'static [u8] = &[];

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, span: Span) -> Option<&[u8]> {
        self.get(span.range())
    }

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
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

    /// Its text.
    #[inline(always)]
    pub fn text(&self) -> &'input T {
        present(self.input.part(self.span))
    }

    /// The value of a token that the tables guarantee.
    #[inline(always)]
    pub fn value(token: Option<Self>) -> &'input T {
        present(token).text()
    }
}

impl<T: ?Sized> Clone for Slice<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Slice<'_, T> {}
