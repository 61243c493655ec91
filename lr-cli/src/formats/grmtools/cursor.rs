//! A position in a `.y` file. What a token is depends on where it stands, so there is no lexer.

use std::ops::Range;

use crate::formats::translate::code;
use crate::formats::yacc::Mention;
use crate::remark::Remark;

pub(super) struct Cursor<'a> {
    text: &'a str,
    /// Of the next token.
    pub(super) position: usize,
    /// Where the last token ended.
    pub(super) last_end: usize,
    /// Those passed so far.
    pub(super) comments: Vec<Range<usize>>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, position: usize) -> Self {
        let mut cursor = Cursor { text, position, last_end: position, comments: Vec::new() };
        cursor.take(0);
        cursor
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// Takes so many bytes, and passes the blanks and comments after them.
    pub(super) fn take(&mut self, length: usize) -> Mention {
        let taken = Mention { name: self.rest()[..length].to_owned(), span: self.position..self.position + length };
        (self.position, self.last_end) = (taken.span.end, taken.span.end);
        loop {
            self.position = self.text.len() - self.rest().trim_start().len();
            let length = match self.rest().split_at_checked(2) {
                Some(("//", _)) => Some(self.line().len()),
                Some(("/*", body)) => body.find("*/").map(|length| length + 4),
                _ => None,
            };
            let Some(length) = length else { return taken };
            self.comments.push(self.position..self.position + length);
            self.position += length;
        }
    }

    pub(super) fn line(&self) -> &'a str {
        self.rest().lines().next().unwrap_or_default()
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        self.rest().starts_with(prefix).then(|| self.take(prefix.len())).is_some()
    }

    /// The characters that `is_part` accepts, if there are any.
    pub(super) fn run(&mut self, is_part: impl Fn(char) -> bool) -> Option<Mention> {
        let length = self.rest().len() - self.rest().trim_start_matches(is_part).len();
        (length > 0).then(|| self.take(length))
    }

    pub(super) fn name(&mut self) -> Option<Mention> {
        self.run(|character| character.is_ascii_alphanumeric() || matches!(character, '_' | '.'))
    }

    /// A name, or a text in quotes. That has no escapes, and its first character may be a quote.
    pub(super) fn symbol(&mut self) -> Option<Mention> {
        let Some(quote) = self.rest().chars().next().filter(|first| matches!(first, '\'' | '"')) else {
            return self.name();
        };
        let mut characters = self.rest().char_indices().take_while(|&(_, character)| character != '\n').skip(2);
        characters.find(|&(_, character)| character == quote).map(|(offset, _)| self.take(offset + 1))
    }

    /// A text in quotes with backslash escapes, without them.
    pub(super) fn string(&mut self) -> Option<String> {
        let quote = self.rest().chars().next().filter(|first| matches!(first, '\'' | '"'))?;
        let (mut value, mut characters) = (String::new(), self.line().char_indices().skip(1));
        loop {
            match characters.next()? {
                (offset, character) if character == quote => {
                    self.take(offset + 1);
                    return Some(value);
                }
                (_, '\\') => value.push(characters.next()?.1),
                (_, character) => value.push(character),
            }
        }
    }

    /// Rust code with its braces.
    pub(super) fn braces(&mut self) -> Result<Option<Mention>, Remark> {
        let Some(inside) = self.rest().strip_prefix('{') else { return Ok(None) };
        let unclosed = || Remark::error(self.position..self.position + 1, "this code has no closing `}`");
        let length =
            code::rest_of_group(inside).filter(|&length| inside[..length].ends_with('}')).ok_or_else(unclosed)?;
        Ok(Some(self.take(length + 1)))
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Remark {
        let word = self.rest().split(char::is_whitespace).next().unwrap_or_default();
        let found = match word {
            "" => "the end of the file".to_owned(),
            _ if word.starts_with("/*") => "a comment that never ends".to_owned(),
            _ => format!("`{}`", word.chars().take(20).collect::<String>()),
        };
        Remark::error(self.position..self.position + word.len(), format!("expected {wanted}, found {found}"))
    }
}
