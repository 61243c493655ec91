//! A change to the input's text that mends an error.

use alloc::string::String;
use alloc::vec::Vec;

use super::message::Message;
use crate::span::Span;

/// A change that mends an error, fit for an editor's quick fix. See [`Error::suggestion`](crate::Error::suggestion).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub(super) message: Message,
    /// Empty if a token is needed whose text is not known. Users then get only the message, as help.
    pub(super) edits: Vec<Edit>,
}

/// One part of a [`Suggestion`]: some text to put in place of a span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    text: String,
}

impl Suggestion {
    /// A mistake's replacement. `input` is empty if it is not known.
    pub(crate) fn replacing(input: &[u8], span: Span, text: &str) -> Suggestion {
        let old = Message::excerpt(input.get(span.range()).unwrap_or_default());
        let old = if old.0.is_empty() { "this" } else { &old.0 };
        let mut message = Message::default();
        match text {
            "" => message.add("delete ").add(old),
            _ if span.is_empty() => message.add("insert ").quoted(text.as_bytes()),
            _ => message.add("replace ").add(old).add(" with ").quoted(text.as_bytes()),
        };
        Suggestion { message, edits: Vec::from([Edit::new(input, span, text.into())]) }
    }

    /// What to do, in one line.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x]");
    /// assert_eq!(errors[0].suggestion().unwrap().message(), "replace `]` with `)`");
    /// ```
    pub fn message(&self) -> &str {
        &self.message.0
    }

    /// The edits, in source order. They do not overlap, and their spans are those of the unchanged input.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let mut source = String::from("(x]");
    /// let (_, errors) = Nest::item().parse_recovering(&source);
    /// for edit in errors[0].suggestion().unwrap().edits().iter().rev() {
    ///     source.replace_range(edit.span().range(), edit.text());
    /// }
    /// assert_eq!(source, "(x)");
    /// ```
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

impl Edit {
    /// Adds the blanks that keep words apart. Where the input is not known, a word may be on either side.
    pub(super) fn new(input: &[u8], span: Span, mut text: String) -> Edit {
        let is_word_at = |offset: usize| input.get(offset).map_or(input.is_empty(), is_letter);
        let is_after_word = span.start > 0 && is_word_at(span.start - 1);
        let is_before_word = is_word_at(span.end);
        if text.is_empty() && is_after_word && is_before_word {
            text.push(' ');
        }
        if is_after_word && text.as_bytes().first().is_some_and(is_letter) {
            text.insert(0, ' ');
        }
        if is_before_word && text.as_bytes().last().is_some_and(is_letter) {
            text.push(' ');
        }
        Edit { span, text }
    }

    /// What is replaced. It is empty for an insertion.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x]");
    /// assert_eq!(errors[0].suggestion().unwrap().edits()[0].span().range(), 2..3);
    /// ```
    pub fn span(&self) -> Span {
        self.span
    }

    /// What takes its place, with any blank that keeps two words apart. It is not escaped.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let (_, errors) = Nest::item().parse_recovering("(x]");
    /// assert_eq!(errors[0].suggestion().unwrap().edits()[0].text(), ")");
    /// ```
    pub fn text(&self) -> &str {
        &self.text
    }
}

pub(super) fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii()
}
