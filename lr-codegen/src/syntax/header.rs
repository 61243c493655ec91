//! Parses the `parser` line.

use proc_macro2::{Delimiter, Ident, TokenStream};
use syn::{Error, Result};

use super::attributes::{self, Raw};
use super::parser::Parser;
use super::reader::{Reader, read_all, word};
use super::tree::Header;
use crate::rust;

impl Parser<'_> {
    pub(super) fn header(&mut self, reader: &Reader<'_>, raw: Vec<Raw>, visibility: TokenStream) -> Result<()> {
        let attributes = self.attributes(raw, attributes::PARSER);
        if self.file.header.name.is_some() {
            return Err(Error::new(
                reader.span(),
                "a grammar has one `parser` line; for a second entry point, make another rule `pub`",
            ));
        }
        self.file.header = Header { attributes, visibility, name: reader.ident(), ..Header::default() };
        if reader.eat('<') {
            reader.list('>', &mut || self.generic(reader))?;
            reader.expect('>')?;
        }
        if let Some((tokens, span)) = reader.group(Delimiter::Parenthesis) {
            read_all(tokens, span, |reader| reader.list(')', &mut || self.argument(reader)))?;
        }
        if word(reader.cursor(), "where").is_some() {
            self.file.header.where_clause = reader.rust("bounds", &|_| false)?;
        }
        self.semicolon(reader)
    }

    fn generic(&mut self, reader: &Reader<'_>) -> Result<()> {
        let is_end = |reader: &Reader<'_>| reader.is_at(',') || reader.is_at('>');
        let parameter = reader.rust("a generic parameter", &|reader| is_end(reader) || reader.is_at('='))?;
        self.file.header.generics.push(parameter);
        if reader.eat('=') {
            let message = "these are the generics of the entry functions, so they cannot have defaults";
            self.diagnostics.error(reader.last_span(), message);
            reader.rust("a default", &is_end)?;
        }
        Ok(())
    }

    fn argument(&mut self, reader: &Reader<'_>) -> Result<()> {
        let mut name = reader.ident().ok_or_else(|| reader.expected("an argument's name"))?;
        if name == "mut" {
            return Err(Error::new(name.span(), "actions cannot change an argument itself; take a `&mut` reference"));
        }
        if name == "_" {
            name = Ident::new(&format!("_argument{}", self.file.header.context.len()), name.span());
        }
        reader.expect(':')?;
        let value_type = reader.rust("a type", &|reader| reader.is_at(','))?;
        if let Some(keyword) = rust::flatten(value_type.clone()).iter().find(|token| rust::is_word(Some(token), "impl"))
        {
            let message =
                "the parser stores its arguments, so this type needs a name, as in `parser P<W: Write>(out: &mut W);`";
            return Err(Error::new(keyword.span(), message));
        }
        self.file.header.context.push((name, value_type));
        Ok(())
    }
}
