//! Parses the declarations of tokens: `token`, `skip`, `literal`, and the entries of `mode` and `extern`.

use syn::{Error, Result};

use super::attributes::{self, Raw};
use super::parser::{Parser, keyword};
use super::reader::{Reader, word};
use super::tree::{Definition, Token};
use crate::rust::Pattern;

impl Parser<'_> {
    pub(super) fn mode_item(&mut self, reader: &Reader<'_>) -> Result<()> {
        let (raw, error) = (attributes::raw(reader)?, reader.expected("`token`, `skip` or `literal`"));
        let keyword =
            keyword(reader).filter(|keyword| ["token", "skip", "literal"].contains(&keyword.as_str())).ok_or(error)?;
        self.lexer_item(reader, raw, &keyword, self.file.modes.len())
    }

    pub(super) fn lexer_item(&mut self, reader: &Reader<'_>, raw: Vec<Raw>, keyword: &str, mode: usize) -> Result<()> {
        if keyword == "literal" {
            let attributes = self.attributes(raw, attributes::LITERAL);
            for name in reader.names("a literal")? {
                if name.literal.is_none() {
                    return Err(Error::new(name.span, "expected a literal in quotes, or `;`"));
                }
                let (attributes, span) = (attributes.clone(), name.span);
                self.file.tokens.push(Token {
                    attributes,
                    name: Some(name),
                    definition: Definition::Literal,
                    mode,
                    span,
                });
            }
            return self.semicolon(reader);
        }
        let attributes = self.attributes(raw, if keyword == "skip" { attributes::SKIP } else { attributes::TOKEN });
        let name = (keyword == "token").then(|| reader.identifier("the token's name")).transpose()?;
        if name.is_some() {
            reader.expect('=')?;
        }
        let (pattern, span) = reader.string("a pattern in quotes, such as `r\"[0-9]+\"`")?;
        self.file.tokens.push(Token { attributes, name, definition: Definition::Regex(pattern), mode, span });
        self.semicolon(reader)
    }

    pub(super) fn extern_token(&mut self, reader: &Reader<'_>, is_silenced: bool) -> Result<()> {
        let mut attributes = self.attributes(attributes::raw(reader)?, attributes::EXTERN_TOKEN);
        attributes.is_silenced |= is_silenced;
        let name = reader.name("a token's name")?;
        let value_type = reader.eat(':').then(|| reader.rust("a type", &|reader| reader.is_at('='))).transpose()?;
        reader.expect('=')?;
        let pattern = Pattern {
            tokens: reader.rust("a pattern, such as `Token::Plus`", &|reader| {
                reader.is_at(',') || word(reader.cursor(), "if").is_some()
            })?,
            guard: word(reader.cursor(), "if")
                .and_then(|_| reader.ident())
                .map(|_| reader.expression("a condition"))
                .transpose()?,
        };
        let span = name.span;
        self.file.tokens.push(Token {
            attributes,
            name: Some(name),
            definition: Definition::Extern { value_type, pattern },
            mode: 0,
            span,
        });
        if reader.is_empty() { Ok(()) } else { reader.expect(',') }
    }
}
