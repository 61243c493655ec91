//! Parses the declarations of tokens: `token`, `skip`, `literal`, `pattern`, `mode`, and the entries of `extern`.

use proc_macro2::Delimiter;
use syn::{Error, Result};

use super::attributes::{self, Raw, Site};
use super::hooks::{guard, is_at_guard};
use super::parser::{Parser, keyword};
use super::reader::{Reader, word};
use super::tree::{Definition, ModeExtension, Name, NamedPattern, Token};
use crate::rust::Pattern;

const A_PATTERN: &str = "a pattern in quotes, such as `r\"[0-9]+\"`";

impl Parser<'_> {
    pub(super) fn mode(&mut self, reader: &Reader<'_>) -> Result<()> {
        self.file.modes.push(reader.identifier("the mode's name")?);
        let mode = self.file.modes.len();
        if word(reader.cursor(), "extends").and_then(|_| reader.ident()).is_some() {
            let parent = reader.identifier("the mode that it extends")?;
            self.file.extensions.push(ModeExtension { mode, parent, excepted: Vec::new() });
        }
        let braces = reader.group(Delimiter::Brace).ok_or_else(|| reader.expected("`extends` or `{`"))?;
        let extends = self.file.extensions.last().is_some_and(|extension| extension.mode == mode);
        self.block(braces, ';', &|parser, reader| parser.mode_item(reader, mode, extends));
        Ok(())
    }

    fn mode_item(&mut self, reader: &Reader<'_>, mode: usize, extends: bool) -> Result<()> {
        let raw = attributes::raw(reader)?;
        if word(reader.cursor(), "except").and_then(|_| reader.ident()).is_some() {
            if !extends {
                let message = "`except` is for a mode that extends another, as in `mode inner extends main { … }`";
                return Err(Error::new(reader.last_span(), message));
            }
            self.attributes(raw, attributes::OTHER);
            let names = reader.names("a token, or the name of a skip")?;
            if let Some(extension) = self.file.extensions.last_mut() {
                extension.excepted.extend(names);
            }
            return self.semicolon(reader);
        }
        let error = reader.expected("`token`, `skip` or `literal`");
        match keyword(reader).as_deref() {
            Some(keyword @ ("token" | "skip" | "literal")) => self.lexer_item(reader, raw, keyword, mode),
            Some("pattern") => self.named_pattern(reader, raw),
            _ => Err(error),
        }
    }

    pub(super) fn named_pattern(&mut self, reader: &Reader<'_>, raw: Vec<Raw>) -> Result<()> {
        let (attributes, name) = (self.attributes(raw, attributes::OTHER), reader.identifier("the pattern's name")?);
        reader.expect('=')?;
        let (regex, span) = reader.string(A_PATTERN)?;
        self.file.patterns.push(NamedPattern { attributes, name, regex, span });
        self.semicolon(reader)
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
                    skip_name: None,
                    definition: Definition::Literal,
                    mode,
                    span,
                });
            }
            return self.semicolon(reader);
        }
        let name = (keyword == "token").then(|| reader.identifier("the token's name")).transpose()?;
        if let Some(name) = name.clone().filter(|_| reader.is_at(';')) {
            return self.made_token(reader, (raw, attributes::HOOK_TOKEN), name, Definition::Hook, mode);
        }
        let is_named_skip = name.is_none() && reader.cursor().ident().is_some();
        let skip_name = is_named_skip.then(|| reader.identifier("the skip's name")).transpose()?;
        if name.is_some() || is_named_skip {
            reader.expect('=')?;
        }
        if let Some(name) = name.clone().filter(|_| is_at_guard(reader)) {
            let definition = Definition::Guard(guard(reader)?);
            return self.made_token(reader, (raw, attributes::GUARDED_TOKEN), name, definition, mode);
        }
        let attributes = self.attributes(raw, if keyword == "skip" { attributes::SKIP } else { attributes::TOKEN });
        let (pattern, span) = reader.string(A_PATTERN)?;
        self.file.tokens.push(Token {
            attributes,
            name,
            skip_name,
            definition: Definition::Regex(pattern),
            mode,
            span,
        });
        self.semicolon(reader)
    }

    /// A token that a hook or a guard makes.
    fn made_token(
        &mut self,
        reader: &Reader<'_>,
        (raw, site): (Vec<Raw>, Site),
        name: Name,
        definition: Definition,
        mode: usize,
    ) -> Result<()> {
        if mode != 0 {
            self.diagnostics.error(name.span, format!("{} serves every mode; declare it outside them", site.0));
        }
        let attributes = self.attributes(raw, site);
        self.file.tokens.push(Token::named(attributes, name, definition));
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
            skip_name: None,
            definition: Definition::Extern { value_type, pattern },
            mode: 0,
            span,
        });
        if reader.is_empty() { Ok(()) } else { reader.expect(',') }
    }
}
