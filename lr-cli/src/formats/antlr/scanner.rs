//! Cuts a `.g4` file into tokens.

use std::ops::Range;

use crate::remark::Remark;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    /// A name, a keyword or a number.
    Word,
    Literal,
    Set,
    /// `{ … }`, or a rule's `[ … ]`, in the language that ANTLR was to generate.
    Code,
    Mark,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) class: Class,
    pub(super) text: &'a str,
    pub(super) start: usize,
}

impl Token<'_> {
    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// The tokens, of which the last is `End`, and the comments.
pub(super) fn scan(text: &str) -> Result<(Vec<Token<'_>>, Vec<Range<usize>>), Remark> {
    let mut tokens: Vec<Token<'_>> = Vec::new();
    let mut comments = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let unclosed = |what: &str| Remark::error(start..start + 1, format!("this {what} is never closed"));
        let previous = tokens.last().filter(|token| token.class == Class::Word).map_or("", |token| token.text);
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        let (class, length) = match first {
            '/' if rest.starts_with("//") || rest.starts_with("/*") => {
                (None, comment(rest).ok_or_else(|| unclosed("comment"))?)
            }
            '\'' => (Some(Class::Literal), quoted(rest, '\'').ok_or_else(|| unclosed("literal"))?),
            '[' if previous.starts_with(char::is_lowercase) => {
                (Some(Class::Code), code(rest, ['[', ']']).ok_or_else(|| unclosed("`[`"))?)
            }
            '[' => (Some(Class::Set), quoted(rest, ']').ok_or_else(|| unclosed("set"))?),
            '{' if !["options", "tokens", "channels"].contains(&previous) => {
                (Some(Class::Code), code(rest, ['{', '}']).ok_or_else(|| unclosed("`{`"))?)
            }
            _ if is_in_word(first) => (Some(Class::Word), rest.find(|next| !is_in_word(next)).unwrap_or(rest.len())),
            _ if ["->", "+=", "..", "::"].iter().any(|mark| rest.starts_with(mark)) => (Some(Class::Mark), 2),
            _ => (Some(Class::Mark), first.len_utf8()),
        };
        match class {
            Some(class) => tokens.push(Token { class, text: &rest[..length], start }),
            None => comments.push(start..start + length),
        }
        rest = rest[length..].trim_start();
    }
    tokens.push(Token { class: Class::End, text: "", start: text.trim_end().len() });
    Ok((tokens, comments))
}

// Each of these gives the length of what `text` begins with, unless that does not end.

fn comment(text: &str) -> Option<usize> {
    match text.strip_prefix("/*") {
        Some(rest) => Some(rest.find("*/")? + 4),
        None => Some(text.find('\n').unwrap_or(text.len())),
    }
}

/// It must end on its line.
fn quoted(text: &str, closer: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (_, '\n') => return None,
            (_, '\\') => drop(characters.next()),
            (offset, character) if character == closer => return Some(offset + 1),
            _ => {}
        }
    }
}

fn code(text: &str, [opener, closer]: [char; 2]) -> Option<usize> {
    let mut depth = 0;
    let mut rest = text;
    loop {
        let first = rest.chars().next()?;
        let length = match first {
            '"' | '\'' => quoted(rest, first),
            '/' if rest.starts_with("//") || rest.starts_with("/*") => Some(comment(rest)?),
            '\\' => rest[1..].chars().next().map(|escaped| 1 + escaped.len_utf8()),
            _ => None,
        };
        rest = &rest[length.unwrap_or(first.len_utf8())..];
        depth += i32::from(first == opener) - i32::from(first == closer);
        if depth == 0 {
            return Some(text.len() - rest.len());
        }
    }
}
