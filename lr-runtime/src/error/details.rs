//! The part of an error that does not depend on the grammar's error type.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Advice;
use super::cause::{Cause, Unclosed};
use super::message::Message;
use super::repair::Repair;
use super::suggestion::Suggestion;
use super::vocabulary::Vocabulary;
use crate::machine::FORK_LIMITS;
use crate::nesting::Prefix;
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
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Span,
    /// For a syntax error, only what is added to the words for the facts below.
    pub(crate) message: Message,
    pub(super) vocabulary: &'static Vocabulary,
    /// Terminals.
    pub(crate) expected: Vec<usize>,
    /// The same for messages. A rule's label, numbered after the terminals, stands for the tokens that begin the rule.
    pub(super) shown: Vec<usize>,
    /// Those of the innermost open bracket.
    pub(super) closers: &'static [u16],
    /// The offending token, and its text. It is beyond the vocabulary if there is none.
    pub(super) found: Terminal,
    pub(super) excerpt: Message,
    /// The last token before it that has text. It is empty if there is none.
    pub(super) previous: Span,
    /// Whether a line ends between those two, and whether the input then ends as well.
    pub(super) is_on_later_line: bool,
    pub(super) is_after_last_line: bool,
    pub(super) cause: Cause,
    pub(super) unclosed: Option<Unclosed>,
    pub(crate) repairs: Vec<Repair>,
    /// Whether those are clearly the best, so that they can be recommended.
    pub(crate) is_repair_clear: bool,
    /// Where the suggestion applies, if no caret or note shows that.
    pub(super) distant_repair: Option<Span>,
    pub(crate) suggestion: Option<Box<Suggestion>>,
    /// What was read before it.
    pub(crate) prefix: Prefix,
    pub(crate) advice: Option<Box<Advice>>,
}

impl Details {
    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind, span: Span, message: &str) -> Box<Details> {
        let mut details = Box::new(Details {
            kind,
            // An `extern` token's span may be backwards.
            span: Span::new(span.start.min(span.end), span.end),
            message: Message::default(),
            expected: Vec::new(),
            vocabulary: &Vocabulary::EMPTY,
            shown: Vec::new(),
            closers: &[],
            found: Terminal::END,
            excerpt: Message::default(),
            previous: Span::default(),
            is_on_later_line: false,
            is_after_last_line: false,
            cause: Cause::Unknown,
            unclosed: None,
            distant_repair: None,
            suggestion: None,
            repairs: Vec::new(),
            is_repair_clear: false,
            prefix: Prefix::default(),
            advice: None,
        });
        details.message.add(message);
        details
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
