//! The error that users get.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Write};

use super::details::{Details, ErrorKind};
use super::diagnose::{ambiguous, diagnose};
use super::message::Message;
use super::note::Note;
use super::render::Origin;
use super::repair::{self, Repair};
use super::suggestion::Suggestion;
use super::vocabulary::Vocabulary;
use super::{render, wording};
use crate::invariant::mismatch;
use crate::machine::{Halt, Machine, Workspace};
use crate::source::Source;
use crate::span::{Bounds, Span};
use crate::tables::{TableRef, Terminal};

/// A located error in the input. `E` is the grammar's `type Error`.
///
/// It owns its data, so it can outlive the input.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Infallible> {
    pub(crate) details: Box<Details>,
    /// Or the lexer's, in a lexical error.
    pub(super) action_error: Option<E>,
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
        vocabulary: &'static Vocabulary,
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
            Halt::Ambiguous if tables.has_forks() => {
                let input = source.found(Terminal::END, Bounds::default()).input;
                ambiguous(vocabulary, &machine.ambiguities[0], input)
            }
            Halt::TooManyReadings(_) | Halt::Ambiguous => mismatch(),
        })
    }

    /// What went wrong.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// use lr_runtime::ErrorKind;
    ///
    /// assert_eq!(Nest::item().parse("()").unwrap_err().kind(), ErrorKind::Syntax);
    /// assert_eq!(Nest::item().parse("(?)").unwrap_err().kind(), ErrorKind::Lexical);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// Where: the offending token, the alternative whose action failed, or the ambiguous stretch.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// assert_eq!(Nest::item().parse("(x))").unwrap_err().span().range(), 3..4);
    /// ```
    pub fn span(&self) -> Span {
        self.details.span
    }

    /// Exactly the tokens that could have come in place of the offending one, as the grammar
    /// spells them, quotes included. `end of input` comes last. Empty for a failed action.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// assert!(Nest::item().parse("()").unwrap_err().expected().eq([r#""x""#, r#""(""#]));
    /// ```
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.details.expected.iter().map(|&terminal| self.details.vocabulary.terminals[terminal])
    }

    /// The offending token, spelt as in [`expected`](Self::expected). `None` if it is no token.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Uses; skip r"\s+"; token Name = "[a-z]+"; pub File = ("use" Name ";")*; }
    /// assert_eq!(Uses::file().parse("use a b;").unwrap_err().found(), Some("Name"));
    /// assert_eq!(Uses::file().parse("use a?").unwrap_err().found(), None);
    /// ```
    pub fn found(&self) -> Option<&'static str> {
        self.details.vocabulary.terminals.get(self.details.found.0).copied()
    }

    /// Whether the input has only ended too soon, so that more of it could mend this error. A prompt then
    /// asks for another line. That includes an open string or comment, and a block that has yet to begin.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// assert!(Nest::item().parse("((x)").unwrap_err().is_incomplete());
    /// assert!(!Nest::item().parse("(x))").unwrap_err().is_incomplete());
    /// ```
    pub fn is_incomplete(&self) -> bool {
        self.details.is_incomplete
    }

    /// The last token before the offending one that has text. Only syntax errors and lexical errors have one.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Uses; skip r"\s+"; token Name = "[a-z]+"; pub File = ("use" Name ";")*; }
    /// let error = Uses::file().parse("use abc use d;").unwrap_err();
    /// assert_eq!(error.previous().unwrap().range(), 4..7);
    /// ```
    pub fn previous(&self) -> Option<Span> {
        Some(self.details.previous).filter(|span| !span.is_empty())
    }

    /// The bracket that is still open, if that may be what went wrong. It can be a word, as `if` is with `end`.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// assert_eq!(Nest::item().parse("((x)").unwrap_err().unclosed().unwrap().range(), 0..1);
    /// ```
    pub fn unclosed(&self) -> Option<Span> {
        self.details.unclosed.map(|unclosed| unclosed.span)
    }

    /// The `#[code]` of the grammar's mistake that matches.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Pair;
    ///     pub Both = "a" "," "b";
    ///     mistakes { #[code("E01")] "a" ^ "b" => "letters are separated by `,`"; }
    /// }
    /// assert_eq!(Pair::both().parse("ab").unwrap_err().code(), Some("E01"));
    /// ```
    pub fn code(&self) -> Option<&'static str> {
        self.details.advice.get()?.code
    }

    /// Where [`render`](Self::render) puts its caret. That is the [`span`](Self::span), unless the cause
    /// lies elsewhere: in a misspelt word, or at the end of an earlier line.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Uses; skip r"\s+"; token Name = "[a-z]+"; pub File = ("use" Name ";")*; }
    /// let error = Uses::file().parse("use a\nuse b;").unwrap_err();
    /// assert_eq!((error.span().range(), error.caret().range()), (6..9, 5..5));
    /// ```
    pub fn caret(&self) -> Span {
        wording::caret(&self.details)
    }

    /// The words beside the [`caret`](Self::caret).
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Uses; skip r"\s+"; token Name = "[a-z]+"; pub File = ("use" Name ";")*; }
    /// let error = Uses::file().parse("use a\nuse b;").unwrap_err();
    /// assert_eq!(error.label().unwrap(), "`;` is missing here");
    /// ```
    pub fn label(&self) -> Option<String> {
        Some(wording::label(&self.details).0).filter(|label| !label.is_empty())
    }

    /// The other places that bear on the error, in the order in which [`render`](Self::render) shows them.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let notes = Nest::item().parse("(x").unwrap_err().notes();
    /// assert_eq!((notes[0].span().range(), notes[0].text()), (0..1, "this `(` is still open"));
    /// ```
    pub fn notes(&self) -> Vec<Note> {
        let mut notes = Vec::new();
        wording::notes(&self.details, &mut |span, text| notes.push(Note { span, text: text.into() }));
        notes
    }

    /// What to do about it: a mistake's `#[help]`, or else the words for its replacement, or for a
    /// repair that is clearly the best.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x");
    /// assert_eq!(errors[0].help().unwrap(), "insert `)`");
    /// ```
    pub fn help(&self) -> Option<&str> {
        wording::helps(&self.details).into_iter().find(|help| !help.is_empty())
    }

    /// A mistake's replacement, or a repair that is clearly the best, as edits of the text. There is
    /// none for a repair that needs a token without a fixed text, such as a name.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x");
    /// let edit = &errors[0].suggestion().unwrap().edits()[0];
    /// assert_eq!((edit.span().range(), edit.text()), (2..2, ")"));
    /// ```
    pub fn suggestion(&self) -> Option<&Suggestion> {
        self.details.suggestion.get().filter(|suggestion| !suggestion.edits.is_empty())
    }

    /// How [`parse_recovering`](crate::Parser::parse_recovering) changed the input to go on.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x");
    /// assert_eq!(errors[0].repairs()[0].to_string(), "insert `)`");
    /// ```
    pub fn repairs(&self) -> &[Repair] {
        &self.details.repairs
    }

    /// What the failed action returned.
    ///
    /// ```
    /// # lr_runtime::grammar! {
    /// #     parser Bytes;
    /// #     type Error = std::num::ParseIntError;
    /// #     token Digits = "[0-9]+";
    /// #     pub Byte: u8 = digits:Digits { digits.parse()? };
    /// # }
    /// # use std::num::IntErrorKind;
    /// let error = Bytes::byte().parse("256").unwrap_err();
    /// assert_eq!(error.action_error().unwrap().kind(), &IntErrorKind::PosOverflow);
    /// ```
    pub fn action_error(&self) -> Option<&E> {
        self.action_error.as_ref().filter(|_| self.kind() == ErrorKind::Action)
    }

    /// What the failed action returned.
    ///
    /// ```
    /// # lr_runtime::grammar! {
    /// #     parser Bytes;
    /// #     type Error = std::num::ParseIntError;
    /// #     token Digits = "[0-9]+";
    /// #     pub Byte: u8 = digits:Digits { digits.parse()? };
    /// # }
    /// let error = Bytes::byte().parse("256").unwrap_err();
    /// assert_eq!(error.into_action_error(), "256".parse::<u8>().err());
    /// ```
    pub fn into_action_error(self) -> Option<E> {
        self.action_error.filter(|_| self.details.kind == ErrorKind::Action)
    }
}

impl<E: fmt::Display> Error<E> {
    /// One line that says what went wrong, without the place. Control characters are escaped.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// assert_eq!(Nest::item().parse("x)").unwrap_err().message(), "expected end of input, found `)`");
    /// ```
    pub fn message(&self) -> String {
        let mut message = Message::default();
        wording::message(&mut message, &self.details);
        if let Some(error) = &self.action_error {
            // Writing to a `Message` cannot fail.
            let _ = write!(message, "{error}");
        }
        message.0
    }

    /// The message over a snippet of `source`, with line, column and caret.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let text = Nest::item().parse("x)").unwrap_err().render("x)");
    /// assert!(text.lines().skip(1).eq([" --> 1:2", "  |", "1 | x)", "  |  ^"]));
    /// ```
    pub fn render(&self, source: impl AsRef<[u8]>) -> String {
        self.render_named("", source)
    }

    /// Like [`render`](Self::render), with a file name before the line and column.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let text = Nest::item().parse("x)").unwrap_err().render_named("a.txt", "x)");
    /// assert_eq!(text.lines().nth(1), Some(" --> a.txt:1:2"));
    /// ```
    pub fn render_named(&self, name: &str, source: impl AsRef<[u8]>) -> String {
        self.render_part(name, source.as_ref(), &Origin::default())
    }

    /// The same, with only the input from `origin` on.
    pub(crate) fn render_part(&self, name: &str, source: &[u8], origin: &Origin) -> String {
        render::render(&self.details, &self.message(), name, source, origin)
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
            None => {
                let mut message = Message::default();
                wording::default_message(&mut message, &self.details);
                write!(f, "Error({:?}: {})", self.span(), message.0)
            }
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
