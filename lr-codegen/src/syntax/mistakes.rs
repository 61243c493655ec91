//! Parses a `mistakes` block. An error costs only the mistake that it is in.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::{Error, Result};

use super::attributes::{self, MISTAKE, Raw, Site};
use super::parser::Parser;
use super::reader::{Reader, punct, read_all, word};
use super::rules::part;
use super::tree::{ANY_TOKEN, Attributes, BoundRange, Mistake, MistakeExtras, MistakePart, Name, Replacement};
use crate::rust;

const BLOCK: Site = ("a `mistakes` block", &["inside"]);
/// Matching recurses over the parts.
const MAX_PARTS: usize = 64;

impl Parser<'_> {
    pub(super) fn mistakes(&mut self, reader: &Reader<'_>, raw: Vec<Raw>) -> Result<()> {
        let (shared, shared_extras) = self.mistake_attributes(raw, BLOCK);
        let braces = reader.group(Delimiter::Brace).ok_or_else(|| reader.expected("`{`"))?;
        self.block(braces, ';', &|parser, reader| {
            let (mut attributes, mut extras) = parser.mistake_attributes(attributes::raw(reader)?, MISTAKE);
            attributes.is_silenced |= shared.is_silenced;
            attributes.lints = shared.lints.clone().into_iter().chain(attributes.lints).collect();
            if extras.inside.is_empty() {
                extras.inside.clone_from(&shared_extras.inside);
            }
            parser.file.mistakes.push(mistake(reader, attributes, extras)?);
            reader.eat(';');
            Ok(())
        });
        Ok(())
    }

    fn mistake_attributes(&mut self, raw: Vec<Raw>, site: Site) -> (Attributes, MistakeExtras) {
        let is_own = |Raw(tokens, _): &Raw| {
            let trees = rust::trees(tokens.clone());
            site.1.iter().any(|name| rust::is_word(trees.first(), name))
        };
        let (own, others): (Vec<_>, _) = self.apply_cfgs(raw).0.into_iter().partition(is_own);
        let mut extras = MistakeExtras::default();
        for Raw(tokens, span) in own {
            if let Err(error) = read_all(tokens, span, |reader| extras.read(reader)) {
                self.diagnostics.syntax_error(&error);
            }
        }
        (self.attributes(others, site), extras)
    }
}

impl MistakeExtras {
    fn read(&mut self, reader: &Reader<'_>) -> Result<()> {
        let name = reader.identifier("the name of an attribute")?;
        let (tokens, span) =
            reader.group(Delimiter::Parenthesis).ok_or_else(|| reader.expected("arguments in parentheses"))?;
        let repeated = match name.text.as_str() {
            "inside" if !self.inside.is_empty() => "`#[inside]` is given twice; list the rules in one".to_owned(),
            "code" if self.code.is_some() => "`#[code]` is given twice".to_owned(),
            "help" if self.help.is_some() => "`#[help]` is given twice".to_owned(),
            "insert" | "replace" if self.replacement.is_some() => {
                "a mistake can have only one `#[insert]` or `#[replace]`".to_owned()
            }
            _ => return read_all(tokens, span, |reader| self.read_arguments(&name.text, reader)),
        };
        Err(Error::new(name.span, repeated))
    }

    fn read_arguments(&mut self, name: &str, reader: &Reader<'_>) -> Result<()> {
        match name {
            "inside" if reader.is_empty() => return Err(reader.expected("a rule")),
            "inside" => reader.list(')', &mut || reader.identifier("a rule").map(|rule| self.inside.push(rule)))?,
            "code" => self.code = Some(reader.string("a code in quotes")?.0),
            "help" => self.help = Some(format_arguments(reader, "a line of help in quotes")?),
            "label" => self.labels.push((bound_range(reader)?, format_arguments(reader, "a label in quotes")?)),
            _ => {
                let replaced = (name == "replace").then(|| bound_range(reader)).transpose()?;
                let (text, text_span) = reader.string("the new text in quotes")?;
                self.replacement = Some(Replacement { replaced, text, text_span });
            }
        }
        Ok(())
    }
}

/// With the comma after it.
fn bound_range(reader: &Reader<'_>) -> Result<BoundRange> {
    let binding = || reader.ident().ok_or_else(|| reader.expected("the name of a binding"));
    let first = binding()?;
    let last = if reader.eat('.') { reader.expect('.').and_then(|()| binding())? } else { first.clone() };
    reader.expect(',')?;
    Ok(BoundRange { first, last })
}

/// A format string and any arguments, which stay the user's own tokens.
fn format_arguments(reader: &Reader<'_>, wanted: &str) -> Result<TokenStream> {
    let mut tokens: Vec<TokenTree> = reader.cursor().literal().map(|(string, _)| string.into()).into_iter().collect();
    reader.string(wanted)?;
    if !(reader.is_empty() || reader.is_at(';') || reader.is_at(',')) {
        return Err(Error::new(reader.last_span(), "expected `;` after this, or `,` and what it formats"));
    }
    while !reader.is_at(';')
        && let Some(token) = reader.tree()
    {
        if rust::is_punct(Some(&token), '=') && reader.is_at('>') {
            return Err(Error::new(tokens[0].span(), "a mistake ends with `;`, not with `,`"));
        }
        tokens.push(token);
    }
    Ok(tokens.into_iter().collect())
}

fn is_at_arrow(reader: &Reader<'_>) -> bool {
    punct(reader.cursor(), '=').and_then(|rest| punct(rest, '>')).is_some()
}

fn mistake(reader: &Reader<'_>, attributes: Attributes, extras: MistakeExtras) -> Result<Mistake> {
    let start = reader.span();
    let mut parts = Vec::new();
    let mut caret = None;
    let is_at_condition = || word(reader.cursor(), "if").is_some();
    while !(reader.is_empty() || reader.is_at(';') || is_at_arrow(reader) || is_at_condition()) {
        if reader.is_at('|') {
            return Err(Error::new(reader.span(), "a choice goes in parentheses, on one side of `^`"));
        }
        if !reader.eat('^') {
            parts.push(mistake_part(reader)?);
        } else if caret.replace((parts.len(), reader.last_span())).is_some() {
            return Err(Error::new(reader.last_span(), "a mistake has only one `^`"));
        }
    }
    let condition = is_at_condition().then(|| condition(reader)).transpose()?;
    if !is_at_arrow(reader) {
        return Err(reader.expected("`=>` and a message"));
    }
    reader.expect('=')?;
    reader.expect('>')?;
    let Some((caret, caret_span)) = caret else {
        return Err(Error::new(start, "this mistake needs a `^` before the token at which the parser stops"));
    };
    if parts.len() > MAX_PARTS {
        return Err(Error::new(start, format!("this mistake has more symbols than the limit of {MAX_PARTS}")));
    }
    let message = format_arguments(reader, "a message in quotes")?;
    Ok(Mistake { attributes, extras, parts, caret, caret_span, condition, message })
}

fn mistake_part(reader: &Reader<'_>) -> Result<MistakePart> {
    let start = reader.span();
    let part = part(reader, symbol_name)?;
    let name = |pattern| match &rust::trees(pattern)[..] {
        [TokenTree::Ident(name)] => Ok::<Ident, _>(name.clone()),
        _ => Err(Error::new(start, "in a mistake, a binding is a plain name for the text that it covers")),
    };
    let text_binding = part.binding.map(name).transpose()?;
    Ok(MistakePart { text_binding, span_binding: part.span_binding, symbol: part.symbol })
}

fn symbol_name(reader: &Reader<'_>) -> Result<Name> {
    if reader.is_at('^') {
        return Err(Error::new(reader.span(), "`^` cannot be bound, or be in a group"));
    }
    if word(reader.cursor(), ANY_TOKEN).is_none() {
        return reader.name("a symbol");
    }
    reader.ident();
    Ok(Name { text: ANY_TOKEN.to_owned(), literal: None, span: reader.last_span() })
}

/// What stands between `if` and `=>`.
fn condition(reader: &Reader<'_>) -> Result<TokenStream> {
    reader.ident();
    let next = || (!is_at_arrow(reader) && !reader.is_at(';')).then(|| reader.tree()).flatten();
    let tokens: TokenStream = std::iter::from_fn(next).collect();
    if tokens.is_empty() { Err(reader.expected("a condition")) } else { Ok(tokens) }
}
