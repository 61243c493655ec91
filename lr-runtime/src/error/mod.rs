//! What goes wrong in a parse, and how to show it.

mod diagnose;
mod render;
mod repair;
mod vocabulary;
mod width;
mod words;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Write};

pub(crate) use diagnose::{Found, diagnose, lexical};
pub use repair::{Repair, RepairKind};
pub use vocabulary::Vocabulary;
pub(crate) use words::Words;

use crate::Span;
use crate::driver::{Halt, Simulator, Source, Stepper};
use crate::tables::TableRef;

/// A located error in the input. `E` is the grammar's `type Error`.
///
/// It owns its data, so it can outlive the input.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Infallible> {
    pub(crate) details: Box<Details>,
    action_error: Option<E>,
}

/// The kinds of [`Error`].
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
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Span,
    pub(crate) message: Words,
    /// Indices into `names`.
    expected: Vec<usize>,
    names: &'static [&'static str],
    /// An open bracket, and the note about it.
    unclosed: Option<Span>,
    note: Words,
    repairs: Vec<Repair>,
    /// The repairs in words.
    help: Words,
}

impl Details {
    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind, span: Span, message: &str) -> Box<Details> {
        let (note, help) = Default::default();
        let (expected, repairs) = Default::default();
        let mut details = Box::new(Details {
            kind,
            span,
            message: Words::default(),
            expected,
            names: &[],
            unclosed: None,
            note,
            repairs,
            help,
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

    pub(crate) fn set_repairs(&mut self, repairs: Vec<Repair>) {
        (self.help, self.repairs) = (repair::describe(&repairs), repairs);
    }
}

impl<E> Error<E> {
    pub(crate) fn new(details: Box<Details>) -> Self {
        Error { details, action_error: None }
    }

    pub(crate) fn failed_action(error: E, span: Span) -> Self {
        Error { details: Details::new(ErrorKind::Action, span, ""), action_error: Some(error) }
    }

    #[cold]
    pub(crate) fn from_halt<'t, T>(
        halt: Halt<E>,
        tables: impl TableRef<'t>,
        vocabulary: &Vocabulary,
        stepper: &Stepper<T>,
        source: &impl Source,
    ) -> Self {
        match halt {
            Halt::Rejected { terminal, span } => {
                let found = Found { terminal, span, text: source.text(span), fault: source.fault() };
                Error::new(diagnose(&mut Simulator::new(tables, &stepper.stack), stepper.pending, vocabulary, &found))
            }
            Halt::TooDeep(span) => Error::new(Details::too_deep(span, stepper.stack.max_depth)),
            Halt::Failed(error, span) => Error::failed_action(error, span),
        }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// Where: the offending token, or the alternative whose action failed.
    pub fn span(&self) -> Span {
        self.details.span
    }

    /// Exactly the tokens that could have come in place of the offending one, as the grammar
    /// spells them, quotes included. `end of input` comes last. Empty for a failed action.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.details.expected.iter().map(|&terminal| self.details.names[terminal])
    }

    /// The bracket that is still open, if that may be what went wrong.
    pub fn unclosed(&self) -> Option<Span> {
        self.details.unclosed
    }

    /// How [`parse_recovering`](crate::Parser::parse_recovering) changed the input to go on.
    pub fn repairs(&self) -> &[Repair] {
        &self.details.repairs
    }

    /// What the failed action returned.
    pub fn action_error(&self) -> Option<&E> {
        self.action_error.as_ref()
    }

    /// What the failed action returned.
    pub fn into_action_error(self) -> Option<E> {
        self.action_error
    }
}

impl<E: fmt::Display> Error<E> {
    /// One line that says what went wrong, without the place. Control characters are escaped.
    pub fn message(&self) -> String {
        let mut message = Words::default();
        message.add(&self.details.message.0);
        if let Some(error) = &self.action_error {
            // Writing to a `Words` cannot fail.
            let _ = write!(message, "{error}");
        }
        message.0
    }

    /// The message over a snippet of `source`, with line, column and caret.
    pub fn render(&self, source: impl AsRef<[u8]>) -> String {
        render::render(&self.details, &self.message(), "", source.as_ref())
    }

    /// Like [`render`](Self::render), with a file name before the line and column.
    pub fn render_named(&self, name: &str, source: impl AsRef<[u8]>) -> String {
        render::render(&self.details, &self.message(), name, source.as_ref())
    }
}

/// The message, the byte offset and any repairs.
impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.message(), self.span().start)?;
        let help = &self.details.help.0;
        if help.is_empty() { Ok(()) } else { write!(f, " ({help})") }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.action_error {
            Some(error) => write!(f, "Error({:?}: {error:?})", self.span()),
            None => write!(f, "Error({:?}: {})", self.span(), self.details.message.0),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
