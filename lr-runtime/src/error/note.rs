//! A remark on some part of the input.

use alloc::string::String;

use crate::span::Span;

/// A place that bears on an error, and what there is to say of it. See [`Error::notes`](crate::Error::notes).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(super) span: Span,
    pub(super) text: String,
}

impl Note {
    /// The part of the input that it is about.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let notes = Nest::item().parse("((x)").unwrap_err().notes();
    /// assert_eq!(notes[0].span().range(), 0..1);
    /// ```
    pub fn span(&self) -> Span {
        self.span
    }

    /// One line, in which the input is escaped.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let notes = Nest::item().parse("((x)").unwrap_err().notes();
    /// assert_eq!(notes[0].text(), "this `(` is still open");
    /// ```
    pub fn text(&self) -> &str {
        &self.text
    }
}
