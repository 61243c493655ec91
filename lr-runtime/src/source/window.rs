//! The text that an error can look at.

use crate::span::Span;

/// A stretch of the input. It is asked in offsets of the whole input.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) offset: usize,
    /// Whether the input ends where it does.
    pub(crate) is_last: bool,
}

impl<'a> Window<'a> {
    /// For a source whose text is not known.
    pub(crate) const NONE: Window<'static> = Window::whole(&[]);

    #[inline(always)]
    pub(crate) const fn whole(bytes: &'a [u8]) -> Self {
        Window { bytes, offset: 0, is_last: true }
    }

    #[inline]
    pub(crate) fn get(&self, span: Span) -> Option<&'a [u8]> {
        self.bytes.get(span.start.wrapping_sub(self.offset)..span.end.wrapping_sub(self.offset))
    }

    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.offset + self.bytes.len()
    }
}
