//! The part of an error that does not depend on the grammar's error type.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::{ManuallyDrop, take};

use super::Advice;
use super::cause::{Cause, Unclosed};
use super::message::Message;
use super::repair::Repair;
use super::suggestion::Suggestion;
use super::vocabulary::Vocabulary;
use crate::machine::FORK_LIMITS;
use crate::nesting::Prefix;
use crate::on_demand::OnDemand;
use crate::span::Span;
use crate::tables::Terminal;

/// The kinds of [`Error`](crate::Error).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token, or the end of input, cannot continue what came before it.
    Syntax,
    /// Some input is no token.
    Lexical,
    /// An action failed.
    Action,
    /// The input is nested more deeply than `max_depth` allows.
    TooDeep,
    /// Recovery used up its work on the errors before this place, and stopped.
    TooManyErrors,
    /// Two best readings of a fork tie.
    Ambiguous,
    /// The readings of a fork need more work or memory than the limit.
    TooManyReadings,
    /// An item of a [`Stream`](crate::Stream) has more bytes than `max_item_size` allows.
    TooLong,
}

/// A field that owns memory is `ManuallyDrop`, and must be emptied in `drop`.
#[derive(Clone)]
pub(crate) struct Details {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Span,
    /// For a syntax error, only what is added to the words for the facts below.
    pub(crate) message: ManuallyDrop<Message>,
    pub(super) vocabulary: &'static Vocabulary,
    /// Terminals.
    pub(crate) expected: ManuallyDrop<Vec<usize>>,
    /// The same for messages. A rule's label, numbered after the terminals, stands for the tokens that begin the rule.
    pub(super) shown: ManuallyDrop<Vec<usize>>,
    /// Those of the innermost open bracket.
    pub(super) closers: &'static [u16],
    /// The offending token. It is beyond the vocabulary if there is none.
    pub(crate) found: Terminal,
    /// Its text, or that of the word which is misspelt.
    pub(super) excerpt: ManuallyDrop<Message>,
    /// The last token before it that has text. It is empty if there is none.
    pub(super) previous: Span,
    /// Whether a line ends between those two, and whether the input then ends as well.
    pub(super) is_on_later_line: bool,
    pub(super) is_after_last_line: bool,
    pub(super) is_incomplete: bool,
    pub(super) cause: Cause,
    pub(super) unclosed: Option<Unclosed>,
    pub(crate) repairs: ManuallyDrop<Vec<Repair>>,
    /// Whether those are clearly the best, so that they can be recommended.
    pub(crate) is_repair_clear: bool,
    /// Where the suggestion applies, if no caret or note shows that.
    pub(super) distant_repair: Option<Span>,
    pub(crate) suggestion: ManuallyDrop<OnDemand<Suggestion>>,
    /// What was read before it.
    pub(crate) prefix: ManuallyDrop<Prefix>,
    pub(crate) advice: ManuallyDrop<OnDemand<Advice>>,
}

impl Details {
    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind, span: Span, message: &str) -> Box<Details> {
        let mut text = ManuallyDrop::new(Message::default());
        text.add(message);
        Box::new(Details {
            kind,
            // An `extern` token's span may be backwards.
            span: Span::new(span.start.min(span.end), span.end),
            message: text,
            expected: ManuallyDrop::default(),
            vocabulary: &Vocabulary::EMPTY,
            shown: ManuallyDrop::default(),
            closers: &[],
            found: Terminal::END,
            excerpt: ManuallyDrop::default(),
            previous: Span::default(),
            is_on_later_line: false,
            is_after_last_line: false,
            is_incomplete: false,
            cause: Cause::Unknown,
            unclosed: None,
            distant_repair: None,
            suggestion: ManuallyDrop::new(OnDemand::NONE),
            repairs: ManuallyDrop::default(),
            is_repair_clear: false,
            prefix: ManuallyDrop::default(),
            advice: ManuallyDrop::new(OnDemand::NONE),
        })
    }

    pub(crate) fn too_deep(span: Span, max_depth: usize) -> Box<Details> {
        let mut details =
            Details::new(ErrorKind::TooDeep, span, "the input is nested more deeply than the limit, `max_depth` = ");
        details.message.number(max_depth);
        details
    }

    #[inline]
    pub(crate) fn too_many_readings(span: Span) -> Box<Details> {
        let mut details = Details::new(ErrorKind::TooManyReadings, span, "");
        details.message.format(format_args!("the input has too many readings: {FORK_LIMITS}"));
        details
    }
}

/// Only the facts count. The guesses at a cause depend on how much of the text was at hand, and a push parser has less.
impl PartialEq for Details {
    fn eq(&self, other: &Details) -> bool {
        (self.kind, self.span, self.found, self.previous) == (other.kind, other.span, other.found, other.previous)
            && (&self.message, &self.excerpt, &self.advice) == (&other.message, &other.excerpt, &other.advice)
            && self.vocabulary.terminals == other.vocabulary.terminals
            && (&self.expected, &self.repairs, &self.prefix) == (&other.expected, &other.repairs, &other.prefix)
    }
}

impl Eq for Details {}

/// The compiler would put a copy of this, half a kilobyte, wherever an error can be dropped.
impl Drop for Details {
    #[inline(never)]
    fn drop(&mut self) {
        let Details { message, expected, shown, excerpt, repairs, prefix, suggestion, advice, .. } = self;
        take(&mut **message);
        take(&mut **expected);
        take(&mut **shown);
        take(&mut **excerpt);
        take(&mut **repairs);
        take(&mut **prefix);
        **suggestion = OnDemand::NONE;
        **advice = OnDemand::NONE;
    }
}
