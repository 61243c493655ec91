//! Splits a yacc file into tokens, up to its epilogue. C code is only skipped.

use std::ops::Range;

use super::Remark;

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
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Range<usize>,
}

struct Lexer<'a> {
    text: &'a str,
    position: usize,
}

/// The last token is `End`.
pub(super) fn tokenise(text: &str) -> Result<Vec<Token>, Remark> {
    let (mut lexer, mut tokens, mut separators) = (Lexer { text, position: 0 }, Vec::new(), 0);
    loop {
        let mut token = lexer.token()?;
        separators += usize::from(token.kind == Kind::Separator);
        if token.kind == Kind::End || separators == 2 {
            token.kind = Kind::End;
            tokens.push(token);
            return Ok(tokens);
        }
        tokens.push(token);
    }
}

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | '-')
}

impl<'a> Lexer<'a> {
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
                Err(Remark::new(start..self.position, "this `_(` has no `)`"))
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
            Some(other) => {
                return Err(Remark::new(
                    start..self.position,
                    format!("unexpected character `{}`", other.escape_debug()),
                ));
            }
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
            } else if !self.skip_comment(false)? {
                return Ok(());
            }
        }
    }

    fn skip_comment(&mut self, is_in_code: bool) -> Result<bool, Remark> {
        let start = self.position;
        if self.eat("/*") {
            let length =
                self.rest().find("*/").ok_or_else(|| Remark::new(start..start + 2, "this comment never ends"))?;
            self.position += length + 2;
        } else if self.eat("//") {
            self.eat_while(|character| character != '\n');
            while is_in_code && self.text[..self.position].ends_with('\\') && self.eat("\n") {
                self.eat_while(|character| character != '\n');
            }
        }
        Ok(self.position > start)
    }

    /// Skips C up to `closer`. Only braces nest.
    fn skip_code(&mut self, start: usize, closer: &str) -> Result<(), Remark> {
        let (opener, mut depth) = (start..self.position, 0usize);
        loop {
            if self.skip_comment(true)? {
                continue;
            }
            if depth == 0 && self.eat(closer) {
                return Ok(());
            }
            if closer == "}" && (self.eat("{") || self.eat("<%")) {
                depth += 1;
            } else if depth > 0 && (self.eat("}") || self.eat("%>")) {
                depth -= 1;
            } else {
                match self.bump() {
                    None => return Err(Remark::new(opener, format!("this code has no closing `{closer}`"))),
                    Some('"') => _ = self.skip_quoted('"'),
                    // A lone apostrophe is a digit separator, or a lifetime in another language.
                    Some('\'') if self.rest().chars().take(12).any(|character| character == '\'') => {
                        self.skip_quoted('\'');
                    }
                    Some(_) => {}
                }
            }
        }
    }

    /// Skips to the closing quote, if the line has one.
    fn skip_quoted(&mut self, quote: char) -> bool {
        let start = self.position;
        while let Some(character) = self.bump().filter(|&character| character != '\n') {
            if character == quote {
                return true;
            }
            if character == '\\' {
                self.bump();
            }
        }
        if quote == '\'' {
            self.position = start;
        }
        false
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
        Err(Remark::new(start..self.position, "expected the name of a directive after `%`"))
    }

    fn tag(&mut self, start: usize) -> Result<Kind, Remark> {
        let mut depth = 1usize;
        while depth > 0 {
            if !self.eat("->") {
                match self.bump() {
                    None => return Err(Remark::new(start..start + 1, "this type has no closing `>`")),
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
            Err(Remark::new(start..start + 1, "expected one name and `]` after this `[`"))
        }
    }

    fn literal(&mut self, start: usize, quote: char) -> Result<Kind, Remark> {
        if !self.skip_quoted(quote) {
            return Err(Remark::new(start..start + 1, format!("this literal has no closing `{quote}` on its line")));
        }
        if quote == '"' {
            return Ok(Kind::String);
        }
        let value = unescape(&self.text[start + 1..self.position - 1]);
        value.map(Kind::Character).ok_or_else(|| {
            Remark::new(start..self.position, "a character literal must hold exactly one character or escape")
        })
    }
}

/// The value of what stands between the quotes of a C character literal.
fn unescape(body: &str) -> Option<char> {
    let number = |digits: &str, radix| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    let Some(escape) = body.strip_prefix('\\') else { return body.parse().ok() };
    match escape {
        "a" => Some('\x07'),
        "b" => Some('\x08'),
        "f" => Some('\x0C'),
        "n" => Some('\n'),
        "r" => Some('\r'),
        "t" => Some('\t'),
        "v" => Some('\x0B'),
        "\\" | "'" | "\"" | "?" => escape.parse().ok(),
        _ => escape.strip_prefix(['x', 'u', 'U']).map_or_else(|| number(escape, 8), |digits| number(digits, 16)),
    }
}

/// The one name for all spellings of a character, such as `'\n'` for `'\012'`.
pub(super) fn character_name(value: char) -> String {
    match value {
        '\'' | '\\' | '\n' | '\r' | '\t' => format!("'{}'", value.escape_default()),
        _ if value.is_control() => format!("'\\{:03o}'", u32::from(value)),
        _ => format!("'{value}'"),
    }
}

/// The name and value of a character literal.
pub(crate) fn canonical_character(spelling: &str) -> Option<(String, char)> {
    let value = unescape(spelling.strip_prefix('\'')?.strip_suffix('\'')?)?;
    Some((character_name(value), value))
}
