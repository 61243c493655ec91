//! The state of the parser of grammars, and how it recovers from an error: it skips to the next `;`.

use proc_macro2::{Span, TokenStream};
use syn::Result;

use super::attributes::{self, Raw, Site};
use super::questions::Answers;
use super::reader::{Reader, punct, read_all};
use super::tree::{Attributes, File};
use crate::diagnostics::Diagnostics;

pub(super) struct Parser<'a> {
    pub(super) file: File,
    pub(super) diagnostics: &'a mut Diagnostics,
    pub(super) answers: Answers,
    /// Whether the tokens being read are an included fragment's.
    pub(super) is_included: bool,
}

impl Parser<'_> {
    /// Reads items that end in `terminator`, each on its own.
    pub(super) fn block(
        &mut self,
        (tokens, span): (TokenStream, Span),
        terminator: char,
        item: &dyn Fn(&mut Self, &Reader<'_>) -> Result<()>,
    ) {
        let result = read_all(tokens, span, |reader| {
            while !reader.is_empty() {
                let start = reader.cursor();
                // What `#[cfg]` switches off is parsed all the same, to find its end, but into another file.
                let real_file = (!self.is_enabled(start)).then(|| std::mem::take(&mut self.file));
                let result = item(self, reader);
                if let Some(file) = real_file {
                    self.file = file;
                    self.file.composition.disabled.extend(reader.words_since(start));
                }
                if let Err(error) = result {
                    self.diagnostics.syntax_error(&error);
                    reader.skip_to(&[terminator], &mut Vec::new());
                    // The names that it would have defined may have been read already.
                    self.file.skipped.extend(reader.words_since(start));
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
        let (raw, _) = self.apply_cfgs(raw);
        Attributes { is_included: self.is_included, ..attributes::interpret(raw, site, self.diagnostics) }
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
}

/// Whether the word before `rest` is the name of a rule.
pub(super) fn continues_rule(rest: syn::buffer::Cursor<'_>) -> bool {
    let is_path = punct(rest, ':').and_then(|rest| punct(rest, ':')).is_some();
    ['=', ':', '<'].iter().any(|&next| punct(rest, next).is_some()) && !is_path
}

/// Takes the word that begins an item other than a rule. No word is reserved: `token = …` is a rule.
pub(super) fn keyword(reader: &Reader<'_>) -> Option<String> {
    const KEYWORDS: &[&str] = &[
        "parser",
        "type",
        "token",
        "skip",
        "literal",
        "pattern",
        "mode",
        "layout",
        "hook",
        "precedence",
        "mistakes",
        "extern",
        "fragment",
        "include",
        "use",
    ];
    let (ident, rest) = reader.cursor().ident()?;
    let keyword = Some(ident.to_string()).filter(|word| KEYWORDS.contains(&word.as_str()) && !continues_rule(rest))?;
    reader.ident();
    Some(keyword)
}
