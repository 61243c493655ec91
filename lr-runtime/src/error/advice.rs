//! What a grammar's `mistakes` say about an error.

use alloc::string::String;
use alloc::vec::Vec;

use crate::span::Span;

/// Its texts may hold parts of the input, and are escaped when they are shown.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Advice {
    pub(crate) message: String,
    pub(crate) code: Option<&'static str>,
    pub(crate) labels: Vec<(Span, String)>,
    pub(crate) help: Option<String>,
}
