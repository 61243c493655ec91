//! Files, and places in them.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};

use crate::diagnostics::{Diagnostics, SpanRange};

/// A Rust file that holds a grammar or a fragment.
#[derive(Clone, Debug)]
pub struct SourceFile {
    path: PathBuf,
    text: Rc<str>,
    pub(super) tokens: TokenStream,
    /// That of any token in it.
    span: Option<Span>,
}

/// Some bytes of one of a definition's [files](super::Definition::files).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    file: usize,
    range: Range<usize>,
}

/// An error or a warning, worded as the macro words it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    is_error: bool,
    message: String,
    location: Location,
}

impl SourceFile {
    pub(super) fn new(path: &Path, text: &str) -> Result<SourceFile, Diagnostic> {
        let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| Diagnostic {
            is_error: true,
            message: "this is not Rust: a bracket, a quote or a comment is unmatched, or a character is stray"
                .to_owned(),
            location: Location { file: 0, range: error.span().byte_range() },
        })?;
        let span = tokens.clone().into_iter().next().map(|token| token.span());
        Ok(SourceFile { path: path.to_owned(), text: text.into(), tokens, span })
    }

    /// Where it was read from.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert!(definition.files()[0].path().ends_with("sums.rs"));
    /// ```
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What locations count bytes of.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(definition.files()[0].text(), text);
    /// ```
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl Location {
    /// A span that no file has, which is the macro call's, is put at the start of the first.
    pub(super) fn of(range: SpanRange, files: &[SourceFile]) -> Location {
        // Spans can be joined only within one file.
        let holds = |file: &SourceFile| file.span.is_some_and(|span| span.join(range.first).is_some());
        match files.iter().position(holds) {
            Some(file) => Location { file, range: range.first.join(range.last).unwrap_or(range.first).byte_range() },
            None => Location { file: 0, range: 0..0 },
        }
    }

    pub(super) fn new(file: usize, range: Range<usize>) -> Location {
        Location { file, range }
    }

    /// The empty range just before it.
    pub(super) fn start(&self) -> Location {
        Location::new(self.file, self.range.start..self.range.start)
    }

    /// The empty range just after it.
    pub(super) fn end(&self) -> Location {
        Location::new(self.file, self.range.end..self.range.end)
    }

    /// From its start to the end of a later one.
    pub(super) fn to(&self, last: &Location) -> Location {
        Location::new(self.file, self.range.start..last.range.end)
    }

    /// An index into the files.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(definition.files()[definition.name_location().file()].text(), text);
    /// ```
    pub fn file(&self) -> usize {
        self.file
    }

    /// The bytes.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(&text[definition.name_location().range()], "Sums");
    /// ```
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

impl Diagnostic {
    pub(super) fn all(diagnostics: &Diagnostics, files: &[SourceFile]) -> Vec<Diagnostic> {
        let located = diagnostics.iter().map(|(is_error, range, message)| Diagnostic {
            is_error,
            message: message.to_owned(),
            location: Location::of(range, files),
        });
        located.collect()
    }

    /// Whether it would stop a build.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = Unknown; }"#;
    #[doc = given!()]
    /// assert!(definition.diagnostics()[0].is_error());
    /// ```
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// One line, then any lines that begin with `help:` or `note:`.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = Unknown; }"#;
    #[doc = given!()]
    /// assert!(definition.diagnostics()[0].message().contains("`Unknown`"));
    /// ```
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What it is about.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = Unknown; }"#;
    #[doc = given!()]
    /// assert_eq!(&text[definition.diagnostics()[0].location().range()], "Unknown");
    /// ```
    pub fn location(&self) -> Location {
        self.location.clone()
    }
}
