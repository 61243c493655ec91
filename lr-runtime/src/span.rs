//! Positions in the input.

use core::fmt;
use core::ops::Range;

/// A range of the input, in bytes from its start.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just after the last byte.
    pub end: usize,
}

impl Span {
    /// The bytes from `start` up to `end`.
    ///
    /// ```
    /// assert_eq!(lr_runtime::Span::new(2, 5), (2..5).into());
    /// ```
    #[inline]
    pub const fn new(start: usize, end: usize) -> Span {
        Span { start, end }
    }

    /// The same bytes as a range, for slicing the input.
    ///
    /// ```
    /// assert_eq!(&"a word"[lr_runtime::Span::new(2, 6).range()], "word");
    /// ```
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether it covers no byte.
    ///
    /// ```
    /// # use lr_runtime::Span;
    /// assert!(Span::new(3, 3).is_empty() && !Span::new(3, 4).is_empty());
    /// ```
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Span {
        Span::new(range.start, range.end)
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Range<usize> {
        span.range()
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

/// How a token bounds the symbols that it is part of: one that begins with it starts at `start`,
/// and one that ends with it ends at `end`.
///
/// For a token with text that is its span. A token without, such as a dedent, must widen no span,
/// so it has the start of the next token and the end of the previous one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Bounds {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Bounds {
    /// Of a token that recovery inserts.
    #[inline(always)]
    pub(crate) fn at(offset: usize) -> Bounds {
        Bounds { start: offset, end: offset }
    }

    #[inline(always)]
    pub(crate) fn has_text(self) -> bool {
        self.start < self.end
    }

    /// Notes the token's span, unless it has no text.
    #[inline(always)]
    pub(crate) fn keep_if_text(self, latest: &mut Span) {
        if self.has_text() {
            *latest = Span::new(self.start, self.end);
        }
    }

    /// The token's text. Without any, that is at the end of the previous token.
    #[inline(always)]
    pub(crate) fn span(self) -> Span {
        Span::new(self.start.min(self.end), self.end)
    }
}

impl From<Span> for Bounds {
    #[inline(always)]
    fn from(Span { start, end }: Span) -> Bounds {
        Bounds { start, end }
    }
}
