//! The changes that recovery makes to the input.

use core::fmt::{self, Write};

use super::message::Message;
use crate::span::Span;

/// One change that recovery made to the input. It displays as, for example, ``insert `)` ``.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(crate) kind: RepairKind,
    pub(crate) span: Span,
    pub(crate) token: Option<&'static str>,
    /// What was inserted, deleted or skipped, in words.
    pub(crate) what: Message,
}

/// The kinds of [`Repair`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RepairKind {
    /// A token was added.
    Insert,
    /// A token was removed.
    Delete,
    /// No repair was found within the budget, so input was passed over.
    Skip,
}

impl Repair {
    /// What was done.
    pub fn kind(&self) -> RepairKind {
        self.kind
    }

    /// Where. An insertion is empty, and lies at the end of the token before it.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token inserted or deleted, as the grammar spells it, if it is one.
    pub fn token(&self) -> Option<&'static str> {
        self.token
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = match self.kind {
            RepairKind::Insert => "insert",
            RepairKind::Delete => "delete",
            RepairKind::Skip => "skip",
        };
        write!(f, "{verb} {}", self.what.0)
    }
}

pub(super) fn describe(repairs: &[Repair]) -> Message {
    const MOST: usize = 6;
    let mut text = Message::default();
    for repair in repairs.iter().take(MOST) {
        let separator = if text.0.is_empty() { "" } else { ", then " };
        let _ = write!(text, "{separator}{repair}");
    }
    if repairs.len() > MOST {
        let _ = write!(text, ", and {} more", repairs.len() - MOST);
    }
    text
}
