//! Splits a yacc file into tokens, up to its epilogue. C code is only skipped.

use std::ops::Range;

use super::characters::unescape;
use super::code::{self, Apostrophes};
use crate::remark::Remark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// `'+'`, with its value.
    Character(char),
    String,
    Number,
    /// `%token`
    Directive,
    /// `<type>`
    Tag,
    /// `{ … }`
    Code,
    /// `%?{ … }`
    Predicate,
    /// `[name]`
    Reference,
    /// `%%`
    Separator,
    Colon,
    Semicolon,
    Bar,
    Equals,
    /// A character that yacc has no use for.
    Stray(char),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Range<usize>,
}

pub(super) struct Tokens {
    /// The last is `End`.
    pub(super) tokens: Vec<Token>,
    /// Why they end early, if they do.
    pub(super) error: Option<Remark>,
}

struct Lexer<'a> {
    text: &'a str,
    position: usize,
    apostrophes: Apostrophes,
}

/// Reads code as Bison does. Only if that fails may an apostrophe in it stand alone.
pub(super) fn tokenise(text: &str) -> Tokens {
    let read = |apostrophes| Lexer { text, position: 0, apostrophes }.tokens();
    let strict = read(Apostrophes::AlwaysQuote);
    let has_strays = strict.tokens.iter().any(|token| matches!(token.kind, Kind::Stray(_)));
    if strict.error.is_none() && !has_strays {
        return strict;
    }
    // The reading that gets further has the real error.
    let lenient = read(Apostrophes::MayStandAlone);
    let reach = |tokens: &Tokens| tokens.tokens.last().map(|end| end.span.start);
    if reach(&lenient) >= reach(&strict) { lenient } else { strict }
}

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | '-')
}

impl<'a> Lexer<'a> {
    fn tokens(mut self) -> Tokens {
        let (mut tokens, mut separators) = (Vec::new(), 0);
        let (span, error) = loop {
            let token = match self.token() {
                Ok(token) => token,
                Err(error) => break (error.span.clone().unwrap_or_default(), Some(error)),
            };
            separators += usize::from(token.kind == Kind::Separator);
            if token.kind == Kind::End || separators == 2 {
                break (token.span, None);
            }
            tokens.push(token);
        };
        tokens.push(Token { kind: Kind::End, span });
        Tokens { tokens, error }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.position = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    fn bump(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.position += character.len_utf8();
        Some(character)
    }

    fn token(&mut self) -> Result<Token, Remark> {
        self.skip_trivia()?;
        let start = self.position;
        // A translatable alias, `_("text")`, is its string.
        if self.rest().starts_with("_(\"") {
            self.position += 2;
            let token = self.token()?;
            return if self.eat(")") {
                Ok(token)
            } else {
                Err(Remark::error(start..self.position, "this `_(` has no `)`"))
            };
        }
        let kind = match self.bump() {
            None => Kind::End,
            Some(':') => Kind::Colon,
            Some(';') => Kind::Semicolon,
            Some('|') => Kind::Bar,
            Some('=') => Kind::Equals,
            Some('%') => self.after_percent(start)?,
            Some('{') => self.skip_code(start, "}").map(|()| Kind::Code)?,
            Some('<') => self.tag(start)?,
            Some('[') => self.reference(start)?,
            Some(quote @ ('\'' | '"')) => self.literal(start, quote)?,
            Some('0'..='9') => {
                self.eat_while(|character| character.is_ascii_alphanumeric());
                Kind::Number
            }
            Some('a'..='z' | 'A'..='Z' | '_' | '.') => {
                self.eat_while(is_name_part);
                Kind::Name
            }
            Some(other) => Kind::Stray(other),
        };
        Ok(Token { kind, span: start..self.position })
    }

    fn skip_trivia(&mut self) -> Result<(), Remark> {
        loop {
            // Bison lets stray commas pass, too.
            self.eat_while(|character| character.is_whitespace() || matches!(character, ',' | '\u{FEFF}'));
            let start = self.position;
            if self.eat("%{") {
                self.skip_code(start, "%}")?;
            } else if self.eat("#line ") {
                self.eat_while(|character| character != '\n');
            } else if !self.skip_comment()? {
                return Ok(());
            }
        }
    }

    fn skip_comment(&mut self) -> Result<bool, Remark> {
        let start = self.position;
        if self.eat("/*") {
            let length =
                self.rest().find("*/").ok_or_else(|| Remark::error(start..start + 2, "this comment never ends"))?;
            self.position += length + 2;
        } else if self.eat("//") {
            self.eat_while(|character| character != '\n');
        }
        Ok(self.position > start)
    }

    fn skip_code(&mut self, start: usize, closer: &str) -> Result<(), Remark> {
        let unclosed = || Remark::error(start..self.position, format!("this code has no closing `{closer}`"));
        self.position += code::length(self.rest(), closer, self.apostrophes).ok_or_else(unclosed)?;
        Ok(())
    }

    fn after_percent(&mut self, start: usize) -> Result<Kind, Remark> {
        if self.eat("%") {
            return Ok(Kind::Separator);
        }
        if self.eat("?") {
            self.eat_while(char::is_whitespace);
            if self.eat("{") {
                return self.skip_code(start, "}").map(|()| Kind::Predicate);
            }
        } else if self.rest().starts_with(|character: char| character.is_ascii_alphabetic()) {
            self.eat_while(is_name_part);
            return Ok(Kind::Directive);
        }
        Err(Remark::error(start..self.position, "expected the name of a directive after `%`"))
    }

    fn tag(&mut self, start: usize) -> Result<Kind, Remark> {
        let mut depth = 1usize;
        while depth > 0 {
            if !self.eat("->") {
                match self.bump() {
                    None => return Err(Remark::error(start..start + 1, "this type has no closing `>`")),
                    Some('<') => depth += 1,
                    Some('>') => depth -= 1,
                    Some(_) => {}
                }
            }
        }
        Ok(Kind::Tag)
    }

    fn reference(&mut self, start: usize) -> Result<Kind, Remark> {
        self.skip_trivia()?;
        self.eat_while(is_name_part);
        self.skip_trivia()?;
        if self.eat("]") {
            Ok(Kind::Reference)
        } else {
            Err(Remark::error(start..start + 1, "expected one name and `]` after this `[`"))
        }
    }

    fn literal(&mut self, start: usize, quote: char) -> Result<Kind, Remark> {
        let unclosed = || Remark::error(start..start + 1, format!("this literal has no closing `{quote}` on its line"));
        self.position = self.text.len() - code::after_quoted(self.rest(), quote).ok_or_else(unclosed)?.len();
        if quote == '"' {
            return Ok(Kind::String);
        }
        let value = unescape(&self.text[start + 1..self.position - 1]);
        value.map(Kind::Character).ok_or_else(|| {
            Remark::error(start..self.position, "a character literal must hold exactly one character or escape")
        })
    }
}
