//! What the Rust code in a mistake is given, and what it gives back.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::span::{Bounds, Span};

/// What each part of a mistake has matched.
pub struct Captures<'a> {
    pub(super) parts: Vec<(Bounds, Cow<'a, str>)>,
}

impl Captures<'_> {
    /// The text of a part that is bound.
    pub fn text(&self, part: usize) -> &str {
        &self.parts[part].1
    }

    /// From the start of one part to the end of another.
    pub fn span(&self, first: usize, last: usize) -> Span {
        Bounds { start: self.parts[first].0.start, end: self.parts[last].0.end }.span()
    }
}

/// The sentences of a mistake that has matched.
pub struct Wording {
    pub(super) message: String,
    pub(super) help: Option<String>,
    pub(super) labels: Vec<(Span, String)>,
}

impl Wording {
    /// Each label comes with its place.
    pub fn new(message: String, help: Option<String>, labels: impl Into<Vec<(Span, String)>>) -> Self {
        Wording { message, help, labels: labels.into() }
    }
}
