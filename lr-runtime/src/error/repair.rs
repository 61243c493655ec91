//! The changes that recovery makes to the input.

use core::fmt::{self, Write};

use super::message::Message;
use super::vocabulary::Vocabulary;
use crate::span::Span;
use crate::tables::Terminal;

/// One change that recovery made to the input. It displays as, for example, ``insert `)` ``.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    kind: RepairKind,
    span: Span,
    token: Option<&'static str>,
    /// What was inserted, deleted or skipped, in words.
    what: Message,
}

/// The kinds of [`Repair`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RepairKind {
    /// A token was added.
    Insert,
    /// A token was removed.
    Delete,
    /// Text was passed over that is not one token, such as a line or a string that lacks its end.
    Skip,
}

impl Repair {
    pub(crate) fn insertion(vocabulary: &Vocabulary, terminal: Terminal, span: Span) -> Repair {
        let mut what = Message::default();
        vocabulary.name(&mut what, terminal);
        Repair { kind: RepairKind::Insert, span, token: Some(vocabulary.terminals[terminal.0]), what }
    }

    /// `text` is the span's. A lexeme that has none of its own stands for its line's indentation, or for nothing.
    pub(crate) fn removal(
        vocabulary: &Vocabulary,
        kind: RepairKind,
        terminal: Option<Terminal>,
        span: Span,
        text: &[u8],
        is_own_text: bool,
    ) -> Repair {
        let mut what = Message::default();
        match terminal {
            Some(_) if !is_own_text && !text.is_empty() => _ = what.add("the indentation"),
            Some(terminal) => vocabulary.describe(&mut what, terminal, text),
            None if text.is_empty() => _ = what.add("some tokens"),
            None => _ = what.quoted(text),
        }
        let token = terminal.and_then(|terminal| vocabulary.terminals.get(terminal.0).copied());
        Repair { kind, span, token, what }
    }

    /// What was done.
    pub fn kind(&self) -> RepairKind {
        self.kind
    }

    /// Where. An insertion is empty. It lies at the end of the token before it, unless it replaces
    /// the first token of a line.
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
