//! What a grammar's `mistakes` say about an error.

use alloc::string::String;
use alloc::vec::Vec;

use super::message::Message;
use crate::span::Span;

/// Its texts may hold parts of the input, so they are escaped. An empty one is absent.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Advice {
    pub(super) message: Message,
    pub(super) code: Option<&'static str>,
    /// The first label on the offending token, and the others.
    pub(super) label: Message,
    pub(super) notes: Vec<(Span, Message)>,
    pub(super) help: Message,
}

impl Advice {
    /// For the error at `error`.
    pub(crate) fn new(
        error: Span,
        message: &str,
        code: Option<&'static str>,
        labels: &[(Span, String)],
        help: Option<&str>,
    ) -> Advice {
        let escaped = |text: &str| core::mem::take(Message::default().escaped(text));
        let mut notes: Vec<_> = labels.iter().map(|(span, text)| (*span, escaped(text))).collect();
        let label = notes.iter().position(|note| note.0 == error).map(|index| notes.remove(index).1);
        let help = escaped(help.unwrap_or_default());
        Advice { message: escaped(message), code, label: label.unwrap_or_default(), notes, help }
    }
}
