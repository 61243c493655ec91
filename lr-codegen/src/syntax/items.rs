//! Parses the top level of a grammar, and the items that are too small for a module of their own.

use lr_core::Associativity;
use proc_macro2::{Delimiter, Span, TokenStream};
use syn::{Error, Result};

use super::attributes;
use super::parser::{Parser, continues_rule, keyword};
use super::questions::{Answers, is_at_answer};
use super::reader::{Reader, word};
use super::tree::{File, Level};
use crate::diagnostics::Diagnostics;
use crate::rust;

pub(crate) fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> File {
    let mut parser = Parser { file: File::default(), diagnostics, answers: Answers::default(), is_included: false };
    parser.items(input);
    if parser.file.header.name.is_none() && !parser.diagnostics.has_errors() {
        let range = parser.file.rules.first().map_or_else(Span::call_site, |rule| rule.name.span);
        parser.diagnostics.error(range, "a grammar needs a name: begin it with a line such as `pub parser Calc;`");
    }
    if !parser.file.composition.is_fragment {
        super::gaps::declare(&mut parser.file);
    }
    parser.file
}

impl Parser<'_> {
    pub(super) fn items(&mut self, input: TokenStream) {
        self.block((input, Span::call_site()), ';', &|parser, reader| match is_at_answer(reader) {
            true => parser.answers.read(reader),
            false => parser.item(reader),
        });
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
        if keyword == "fragment" {
            return self.fragment_line(reader, raw, visibility);
        }
        if let Some(token) = visibility.into_iter().next() {
            self.diagnostics.error(token.span(), "only the parser and its rules can be `pub`");
        }
        if ["token", "skip", "literal"].contains(&keyword.as_str()) {
            return self.lexer_item(reader, raw, &keyword, 0);
        }
        if keyword == "pattern" {
            return self.named_pattern(reader, raw);
        }
        if keyword == "hook" {
            return self.hook(reader, raw);
        }
        if keyword == "mistakes" {
            return self.mistakes(reader, raw);
        }
        let (span, is_silenced) = (reader.last_span(), self.attributes(raw, attributes::OTHER).is_silenced);
        let braces = || reader.group(Delimiter::Brace).ok_or_else(|| reader.expected("`{`"));
        match keyword.as_str() {
            "type" => return self.error_type(reader),
            "precedence" => self.block(braces()?, ';', &|parser, reader| parser.level(reader, is_silenced)),
            "mode" => return self.mode(reader),
            "layout" => return self.layout(reader),
            "extern" => {
                let token_type =
                    reader.rust("the type of the tokens", &|reader| reader.is_at_group(Delimiter::Brace))?;
                if !declare(&mut self.file.token_type, token_type) {
                    self.diagnostics.error(span, "all `extern` blocks of a grammar must be for the same type");
                }
                self.block(braces()?, ',', &|parser, reader| parser.extern_token(reader, is_silenced));
            }
            "include" => return self.include(reader),
            _ => return self.import(reader),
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
        if !declare(&mut self.file.error_type, reader.rust("a type", &|_| false)?) {
            self.diagnostics.error(name.span, "`type Error` is declared twice, with different types");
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
            is_silenced: is_silenced || self.is_included,
            associativity,
            names: reader.names("a token or a precedence name")?,
        });
        reader.eat(';');
        Ok(())
    }
}

/// Whether the type agrees with any earlier one. Several fragments may each need to declare it.
fn declare(declared: &mut Option<TokenStream>, written: TokenStream) -> bool {
    let spelling = |tokens: &TokenStream| rust::spelling(tokens).replace("$crate", "crate");
    spelling(&written) == spelling(declared.get_or_insert(written))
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
