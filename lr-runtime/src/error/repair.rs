//! The changes that recovery makes to the input.

use core::fmt;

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
    /// What was inserted. It means nothing for the other kinds.
    pub(super) terminal: Terminal,
    /// Where the token's text starts in that, after any name.
    text_start: usize,
    /// Whether it removes what comes just after the repair before it, with no token kept between them.
    pub(crate) is_next: bool,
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
        vocabulary.identify(&mut what, terminal);
        let token = Some(vocabulary.terminals[terminal.0]);
        Repair { kind: RepairKind::Insert, span, token, what, terminal, text_start: 0, is_next: false }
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
        let excerpt = Message::excerpt(if is_own_text { text } else { &[] });
        match terminal {
            Some(_) if !is_own_text && !text.is_empty() => _ = what.add("the indentation"),
            Some(terminal) => vocabulary.describe(&mut what, terminal, &excerpt),
            None if text.is_empty() => _ = what.add("some tokens"),
            None => _ = what.quoted(text),
        }
        let text_start = what.0.strip_suffix(&excerpt.0).filter(|_| !excerpt.0.is_empty()).map_or(0, str::len);
        let token = terminal.and_then(|terminal| vocabulary.terminals.get(terminal.0).copied());
        Repair { kind, span, token, what, terminal: Terminal::END, text_start, is_next: false }
    }

    /// What was done.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x");
    /// assert_eq!(errors[0].repairs()[0].kind(), lr_runtime::RepairKind::Insert);
    /// ```
    pub fn kind(&self) -> RepairKind {
        self.kind
    }

    /// Where. An insertion is empty. It lies at the end of the token before it, unless it replaces
    /// the first token of a line.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x");
    /// assert_eq!(errors[0].repairs()[0].span().range(), 2..2);
    /// ```
    pub fn span(&self) -> Span {
        self.span
    }

    /// The token inserted or deleted, as the grammar spells it, if it is one.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x");
    /// assert_eq!(errors[0].repairs()[0].token(), Some(r#"")""#));
    /// ```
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

/// Repairs that a person sees as one: insertions in one place, and the removals that follow them there.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub(super) inserted: &'a [Repair],
    pub(super) removed: &'a [Repair],
}

impl Step<'_> {
    /// What it removes, or else where it inserts.
    pub(super) fn span(self) -> Span {
        let part = if self.removed.is_empty() { self.inserted } else { self.removed };
        Span::new(part[0].span.start, part[part.len() - 1].span.end)
    }
}

pub(super) fn steps(repairs: &[Repair]) -> impl Iterator<Item = Step<'_>> {
    let is_insertion = |repair: &Repair| repair.kind == RepairKind::Insert;
    let is_one_step = move |earlier: &Repair, later: &Repair| match is_insertion(later) {
        true => is_insertion(earlier) && earlier.span == later.span,
        false => later.is_next,
    };
    repairs.chunk_by(is_one_step).map(move |step| {
        let (inserted, removed) = step.split_at(step.partition_point(is_insertion));
        Step { inserted, removed }
    })
}

/// For example ``replace `]` with `)`, and insert `;` ``.
pub(super) fn describe(repairs: &[Repair]) -> Message {
    const MOST: usize = 3;
    let mut out = Message::default();
    for (index, Step { inserted, removed }) in steps(repairs).take(MOST).enumerate() {
        out.add(if index == 0 { "" } else { ", and " });
        match (inserted, removed) {
            (_, []) => list(out.add("insert "), inserted, |repair| &repair.what.0),
            ([], _) => list(out.add("delete "), removed, |repair| &repair.what.0),
            _ => {
                list(out.add("replace "), removed, |old| &old.what.0[old.text_start..]);
                list(out.add(" with "), inserted, |repair| &repair.what.0);
            }
        }
    }
    out.add(if steps(repairs).nth(MOST).is_some() { ", and so on" } else { "" });
    out
}

fn list(out: &mut Message, repairs: &[Repair], words: fn(&Repair) -> &str) {
    const MOST: usize = 6;
    for (index, repair) in repairs.iter().take(MOST).enumerate() {
        out.add(match index {
            0 => "",
            _ if index + 1 == repairs.len() => " and ",
            _ => ", ",
        });
        out.add(words(repair));
    }
    if repairs.len() > MOST {
        out.add(" and ").number(repairs.len() - MOST).add(" more");
    }
}
