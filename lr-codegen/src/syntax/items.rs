//! Parses the top level, and everything but rules. After an error it skips to the next `;`.
//!
//! No word is reserved: `token` begins a token only if a name follows it, and so on.

use lr_core::Associativity;
use proc_macro2::{Delimiter, Span, TokenStream};
use syn::{Error, Result};

use super::attributes::{self, Raw, Site};
use super::reader::{Reader, punct, read_all, word};
use super::{Attributes, Definition, File, Level, Token, rust};
use crate::diagnostics::Diagnostics;

pub(super) struct Parser<'a> {
    pub(super) file: File,
    pub(super) diagnostics: &'a mut Diagnostics,
}

pub(crate) fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> File {
    let mut parser = Parser { file: File::default(), diagnostics };
    parser.block((input, Span::call_site()), ';', &|parser, reader| parser.item(reader));
    if parser.file.header.name.is_none() && !parser.diagnostics.has_errors() {
        let place = parser.file.rules.first().map_or_else(Span::call_site, |rule| rule.name.span);
        parser.diagnostics.error(place, "a grammar needs a name: begin it with a line such as `pub parser Calc;`");
    }
    parser.file
}

impl Parser<'_> {
    /// Reads items that end in `terminator`, each on its own.
    fn block(
        &mut self,
        (tokens, span): (TokenStream, Span),
        terminator: char,
        item: &dyn Fn(&mut Self, &Reader<'_>) -> Result<()>,
    ) {
        let result = read_all(tokens, span, |reader| {
            while !reader.is_empty() {
                let start = reader.cursor();
                if let Err(error) = item(self, reader) {
                    self.diagnostics.syntax_error(&error);
                    reader.skip_to(&[terminator], &mut Vec::new());
                    // The names that it would have defined may have been read already.
                    let mut cursor = start;
                    while let Some((token, rest)) = cursor.token_tree().filter(|_| cursor < reader.cursor()) {
                        self.file.skipped.extend(rust::flatten(token.into()).iter().map(ToString::to_string));
                        cursor = rest;
                    }
                    reader.eat(terminator);
                }
            }
            Ok(())
        });
        if let Err(error) = result {
            self.diagnostics.syntax_error(&error);
        }
    }

    pub(super) fn attributes(&mut self, raw: Vec<Raw>, site: Site) -> Attributes {
        attributes::interpret(raw, site, self.diagnostics)
    }

    /// Reports a missing `;`, and goes on as if it were there.
    pub(super) fn semicolon(&mut self, reader: &Reader<'_>) -> Result<()> {
        let begins_item = reader.is_empty() || reader.is_at('#') || reader.cursor().ident().is_some();
        if begins_item {
            self.diagnostics.error(reader.last_span(), "expected `;` after this");
            return Ok(());
        }
        reader.expect(';')
    }

    fn item(&mut self, reader: &Reader<'_>) -> Result<()> {
        if reader.eat(';') {
            return Ok(());
        }
        let raw = attributes::raw(reader)?;
        let visibility = visibility(reader);
        let Some(keyword) = keyword(reader) else { return self.rule(reader, raw, visibility) };
        if keyword == "parser" {
            return self.header(reader, raw, visibility);
        }
        if let Some(token) = visibility.into_iter().next() {
            self.diagnostics.error(token.span(), "only the parser and its rules can be `pub`");
        }
        if ["token", "skip", "literal"].contains(&keyword.as_str()) {
            return self.lexer_item(reader, raw, &keyword, 0);
        }
        let (span, is_silenced) = (reader.last_span(), self.attributes(raw, attributes::OTHER).is_silenced);
        let braces = || reader.group(Delimiter::Brace).ok_or_else(|| reader.expected("`{`"));
        match keyword.as_str() {
            "type" => return self.error_type(reader),
            "precedence" => self.block(braces()?, ';', &|parser, reader| parser.level(reader, is_silenced)),
            "mode" => {
                self.file.modes.push(reader.identifier("the mode's name")?);
                self.block(braces()?, ';', &|parser, reader| parser.mode_item(reader));
            }
            "extern" => {
                let token_type =
                    reader.rust("the type of the tokens", &|reader| reader.is_at_group(Delimiter::Brace))?;
                if self.file.token_type.replace(token_type).is_some() {
                    self.diagnostics.error(span, "a grammar can have only one `extern` block");
                }
                self.block(braces()?, ',', &|parser, reader| parser.extern_token(reader, is_silenced));
            }
            _ => {
                return Err(Error::new(
                    span,
                    "`use` goes outside `grammar!`: actions see the scope that the macro is written in",
                ));
            }
        }
        Ok(())
    }

    fn error_type(&mut self, reader: &Reader<'_>) -> Result<()> {
        let name = reader.identifier("`Error`")?;
        if name.text != "Error" {
            return Err(Error::new(
                name.span,
                "only `type Error` can be declared here; other types go outside `grammar!`",
            ));
        }
        reader.expect('=')?;
        if self.file.error_type.replace(reader.rust("a type", &|_| false)?).is_some() {
            self.diagnostics.error(name.span, "`type Error` is declared twice");
        }
        self.semicolon(reader)
    }

    fn level(&mut self, reader: &Reader<'_>, is_silenced: bool) -> Result<()> {
        const WANTED: &str = "`left`, `right`, `nonassoc` or `level`";
        let is_silenced = self.attributes(attributes::raw(reader)?, attributes::OTHER).is_silenced || is_silenced;
        let keyword = reader.identifier(WANTED)?;
        let associativity = match keyword.text.as_str() {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Nonassoc,
            "level" => Associativity::Unspecified,
            other => return Err(Error::new(keyword.span, format!("expected {WANTED}, found `{other}`"))),
        };
        self.file.levels.push(Level {
            is_silenced,
            associativity,
            names: names(reader, "a token or a precedence name")?,
        });
        reader.eat(';');
        Ok(())
    }

    fn mode_item(&mut self, reader: &Reader<'_>) -> Result<()> {
        let (raw, error) = (attributes::raw(reader)?, reader.expected("`token`, `skip` or `literal`"));
        let keyword =
            keyword(reader).filter(|keyword| ["token", "skip", "literal"].contains(&keyword.as_str())).ok_or(error)?;
        self.lexer_item(reader, raw, &keyword, self.file.modes.len())
    }

    fn lexer_item(&mut self, reader: &Reader<'_>, raw: Vec<Raw>, keyword: &str, mode: usize) -> Result<()> {
        if keyword == "literal" {
            let attributes = self.attributes(raw, attributes::LITERAL);
            for name in names(reader, "a literal")? {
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

    fn extern_token(&mut self, reader: &Reader<'_>, is_silenced: bool) -> Result<()> {
        let mut attributes = self.attributes(attributes::raw(reader)?, attributes::EXTERN_TOKEN);
        attributes.is_silenced |= is_silenced;
        let name = reader.name("a token's name")?;
        let value_type = reader.eat(':').then(|| reader.rust("a type", &|reader| reader.is_at('='))).transpose()?;
        reader.expect('=')?;
        let pattern = reader.rust("a pattern, such as `Token::Plus`", &|reader| reader.is_at(','))?;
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

/// One or more names, up to a `;`.
fn names(reader: &Reader<'_>, wanted: &str) -> Result<Vec<super::Name>> {
    let mut names = vec![reader.name(wanted)?];
    while !reader.is_empty() && !reader.is_at(';') {
        reader.eat(',');
        names.push(reader.name(wanted)?);
    }
    Ok(names)
}

/// Whether the word before `rest` is the name of a rule.
fn continues_rule(rest: syn::buffer::Cursor<'_>) -> bool {
    let is_path = punct(rest, ':').and_then(|rest| punct(rest, ':')).is_some();
    ['=', ':', '<'].iter().any(|&next| punct(rest, next).is_some()) && !is_path
}

fn keyword(reader: &Reader<'_>) -> Option<String> {
    const KEYWORDS: [&str; 9] = ["parser", "type", "token", "skip", "literal", "mode", "precedence", "extern", "use"];
    let (ident, rest) = reader.cursor().ident()?;
    let keyword = Some(ident.to_string()).filter(|word| KEYWORDS.contains(&word.as_str()) && !continues_rule(rest))?;
    reader.ident();
    Some(keyword)
}

fn visibility(reader: &Reader<'_>) -> TokenStream {
    // An empty `$vis` from `macro_rules!` is an empty invisible group.
    if reader.cursor().group(Delimiter::None).is_some_and(|(inside, ..)| inside.eof()) {
        reader.tree();
    }
    let mut tokens = TokenStream::new();
    if word(reader.cursor(), "pub").is_some_and(|rest| !continues_rule(rest)) {
        tokens.extend(reader.ident().map(proc_macro2::TokenTree::from));
        if reader.is_at_group(Delimiter::Parenthesis) {
            tokens.extend(reader.tree());
        }
    }
    tokens
}
