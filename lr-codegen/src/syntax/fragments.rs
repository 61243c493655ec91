//! Parses `fragment`, `include` and `use`.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{Error, Result};

use super::attributes::{self, Raw};
use super::parser::Parser;
use super::reader::{Reader, word};
use super::tree::{Header, Question};
use crate::rust;

impl Parser<'_> {
    pub(super) fn fragment_line(&mut self, reader: &Reader<'_>, raw: Vec<Raw>, visibility: TokenStream) -> Result<()> {
        let (span, attributes) = (reader.last_span(), self.attributes(raw, attributes::FRAGMENT));
        let name = reader.ident().ok_or_else(|| reader.expected("the fragment's name"))?;
        if !self.is_included {
            if self.file.header.name.is_some() {
                return Err(Error::new(span, "a `grammar!` has one `parser` or `fragment` line"));
            }
            self.file.header = Header { attributes, visibility, name: Some(name), ..Header::default() };
            self.file.composition.is_fragment = true;
            self.file.composition.question.take_if(|question| matches!(question, Question::Include(_)));
        }
        self.semicolon(reader)
    }

    pub(super) fn include(&mut self, reader: &Reader<'_>) -> Result<()> {
        let keyword = reader.last_span();
        self.check_is_absolute(reader)?;
        let path = path(reader)?;
        self.file.composition.includes.push(path.clone());
        let spelling = rust::spelling(&path);
        match self.answers.includes.iter().find(|answer| answer.0 == spelling).map(|answer| answer.1.clone()) {
            // Only a parser reads what is included, so fragments can include each other.
            _ if self.file.composition.is_fragment => {}
            None => drop(self.file.composition.question.get_or_insert(Question::Include(path))),
            Some(fragment) if self.file.composition.included.contains(&fragment.identity) => {}
            Some(fragment) => {
                self.file.composition.included.push(fragment.identity);
                self.read_fragment(fragment.tokens, keyword);
            }
        }
        self.semicolon(reader)
    }

    fn read_fragment(&mut self, tokens: TokenStream, include: Span) {
        // Its `cfg`s were decided where it is defined, which may be another crate.
        let outer = (std::mem::take(&mut self.answers.cfgs), std::mem::replace(&mut self.is_included, true));
        // It has come through a `macro_rules!`, whose hygiene would hide the parser's arguments from its actions.
        self.items(rust::resolved_at(tokens, include));
        (self.answers.cfgs, self.is_included) = outer;
    }

    pub(super) fn import(&mut self, reader: &Reader<'_>) -> Result<()> {
        if !self.is_in_fragment() {
            let message = "`use` goes outside `grammar!`: actions see the scope that the macro is written in";
            return Err(Error::new(reader.last_span(), message));
        }
        self.check_is_absolute(reader)?;
        self.file.composition.imports.push(reader.rust("a path", &|_| false)?);
        self.semicolon(reader)
    }

    fn is_in_fragment(&self) -> bool {
        self.is_included || self.file.composition.is_fragment
    }

    fn check_is_absolute(&self, reader: &Reader<'_>) -> Result<()> {
        if self.is_in_fragment() && word(reader.cursor(), "self").or(word(reader.cursor(), "super")).is_some() {
            let message = "a fragment's paths are read where the parser is, so begin this one with `crate::`";
            return Err(Error::new(reader.span(), message));
        }
        Ok(())
    }
}

fn path(reader: &Reader<'_>) -> Result<TokenStream> {
    let mut tokens = Vec::new();
    while tokens.is_empty() || reader.is_at(':') {
        if reader.is_at(':') {
            tokens.extend(reader.tree());
            tokens.push(reader.is_at(':').then(|| reader.tree()).flatten().ok_or_else(|| reader.expected("`::`"))?);
        }
        tokens.push(TokenTree::from(reader.ident().ok_or_else(|| reader.expected("the path of a fragment"))?));
    }
    Ok(tokens.into_iter().collect())
}
