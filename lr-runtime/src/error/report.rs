//! The error that users get.

use alloc::boxed::Box;
use alloc::string::String;
use core::convert::Infallible;
use core::fmt::{self, Write};

use super::details::{Details, ErrorKind};
use super::diagnose::{ambiguous, diagnose};
use super::message::Message;
use super::render;
use super::repair::{self, Repair};
use super::vocabulary::Vocabulary;
use crate::invariant::mismatch;
use crate::machine::{Halt, Machine, Workspace};
use crate::source::Source;
use crate::span::Span;
use crate::tables::TableRef;

/// A located error in the input. `E` is the grammar's `type Error`.
///
/// It owns its data, so it can outlive the input.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Infallible> {
    pub(crate) details: Box<Details>,
    action_error: Option<E>,
}

impl<E> Error<E> {
    pub(crate) fn new(details: Box<Details>) -> Self {
        Error { details, action_error: None }
    }

    pub(crate) fn failed_action(error: E, span: Span) -> Self {
        Error { details: Details::new(ErrorKind::Action, span, ""), action_error: Some(error) }
    }

    /// Why a machine stopped on the source's latest lexeme.
    #[cold]
    pub(crate) fn from_halt<'t, V>(
        halt: Halt<V, E>,
        tables: impl TableRef<'t>,
        vocabulary: &Vocabulary,
        machine: &Machine<V>,
        source: &impl Source,
    ) -> Self {
        Error::new(match halt {
            Halt::Rejected(lexeme) => {
                let workspace = &mut Workspace::default();
                let (mut simulator, probe) = machine.simulator_in(tables, workspace);
                let probe = machine.before_rejection(&mut simulator, probe);
                diagnose(&mut simulator, vocabulary, &probe, &source.found(lexeme.terminal, lexeme.bounds))
            }
            Halt::Failed(error, span) => return Error::failed_action(error, span),
            Halt::TooDeep(span) => Details::too_deep(span, machine.max_depth()),
            Halt::TooManyReadings(span) if tables.has_choices() => Details::too_many_readings(span),
            Halt::Ambiguous if tables.has_forks() => ambiguous(vocabulary, &machine.ambiguities[0], source.text()),
            Halt::TooManyReadings(_) | Halt::Ambiguous => mismatch(),
        })
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// Where: the offending token, the alternative whose action failed, or the ambiguous stretch.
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
        let mut message = Message::default();
        match &self.details.advice {
            Some(advice) => message.printable(advice.message.as_bytes(), usize::MAX),
            None => message.add(&self.details.message.0),
        };
        if let Some(error) = &self.action_error {
            // Writing to a `Message` cannot fail.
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
        let help = repair::describe(self.repairs()).0;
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
