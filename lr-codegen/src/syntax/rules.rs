//! Parses rules. An error costs only the alternative that it is in.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::buffer::Cursor;
use syn::{Error, Result};

use super::attributes::{self, Raw};
use super::parser::Parser;
use super::reader::{MAX_NESTING, Reader, punct, read_all, word};
use super::tree::{Alternative, Name, Part, Rule, Symbol, SymbolKind};
use crate::diagnostics::SpanRange;
use crate::rust;

impl Parser<'_> {
    pub(super) fn rule(&mut self, reader: &Reader<'_>, raw: Vec<Raw>, visibility: TokenStream) -> Result<()> {
        let name = reader.identifier("a rule, such as `Name = \"a\" Other;`")?;
        let attributes = self.attributes(raw, attributes::RULE);
        let mut parameters = Vec::new();
        if reader.eat('<') {
            reader.list('>', &mut || reader.identifier("the name of a parameter").map(|name| parameters.push(name)))?;
            reader.expect('>')?;
        }
        let value_type = reader.eat(':').then(|| reader.rust("a type", &|reader| reader.is_at('='))).transpose()?;
        if !reader.eat('=') {
            return Err(match value_type {
                Some(_) => Error::new(
                    name.span,
                    format!("expected `=` after the type: a rule reads `{0}: Type = …;`, or `{0} = …;`", name.text),
                ),
                None => reader.expected("`=`, or `:` and the rule's type"),
            });
        }
        let mut rule = Rule {
            attributes,
            visibility,
            name,
            parameters,
            value_type,
            alternatives: Vec::new(),
            is_broken: false,
            has_disabled_alternative: false,
        };
        reader.eat('|');
        loop {
            let start = reader.cursor();
            let is_enabled = self.is_enabled(start);
            match self.alternative(reader) {
                Ok(_) if !is_enabled => {
                    self.file.composition.disabled.extend(reader.words_since(start));
                    rule.has_disabled_alternative = true;
                }
                Ok(alternative) => rule.alternatives.push(alternative),
                Err(error) => {
                    self.diagnostics.syntax_error(&error);
                    reader.skip_to(&['|', ';'], &mut self.file.skipped);
                    rule.is_broken = true;
                }
            }
            if !reader.eat('|') {
                break;
            }
        }
        let is_finished = rule.is_broken && reader.is_empty();
        self.file.rules.push(rule);
        if is_finished { Ok(()) } else { self.semicolon(reader) }
    }

    fn alternative(&mut self, reader: &Reader<'_>) -> Result<Alternative> {
        let opener = reader.last_span();
        let attributes = self.attributes(attributes::raw(reader)?, attributes::ALTERNATIVE);
        let span_binding = span_binding(reader)?;
        let (first, mut parts) = (reader.span(), Vec::new());
        while !(reader.is_empty()
            || reader.is_at('|')
            || reader.is_at(';')
            || reader.is_at_group(Delimiter::Brace)
            || begins_rule(reader.cursor()))
        {
            parts.push(part(reader, |reader| reader.name("a symbol"))?);
        }
        let mut range = SpanRange { first, last: reader.last_span() };
        let action = reader.block();
        match (attributes.empty, parts.is_empty()) {
            (Some(mark), false) => {
                return Err(Error::new(mark, "this alternative is marked `#[empty]`, but has symbols"));
            }
            (mark, true) => {
                let missing =
                    || Error::new(opener, "expected an alternative after this; write an empty one as `#[empty]`");
                range = mark.or(action.as_ref().map(Group::span)).ok_or_else(missing)?.into();
            }
            (None, false) => {}
        }
        if let Some(action) = &action
            && !(reader.is_empty() || reader.is_at('|') || reader.is_at(';') || may_begin_item(reader.cursor()))
        {
            let message = match reader.is_at(':') {
                true => "a struct pattern goes in parentheses, as in `(Point { x, .. }):Symbol`",
                false => "expected `|` or `;` after this action, which must come last in its alternative",
            };
            return Err(Error::new(action.span(), message));
        }
        Ok(Alternative { attributes, span_binding, parts, action, range })
    }
}

/// Whether a `;` must be missing before this.
fn begins_rule(cursor: Cursor<'_>) -> bool {
    cursor.ident().is_some_and(|(_, rest)| punct(rest, '=').is_some())
}

/// Whether an `=` comes before anything that ends an alternative.
fn may_begin_item(mut cursor: Cursor<'_>) -> bool {
    while let Some((_, rest)) = cursor.token_tree().filter(|_| cursor.group(Delimiter::Brace).is_none()) {
        if let Some((punct, _)) = cursor.punct().filter(|(punct, _)| "=|;".contains(punct.as_char())) {
            return punct.as_char() == '=';
        }
        cursor = rest;
    }
    false
}

fn span_binding(reader: &Reader<'_>) -> Result<Option<Ident>> {
    reader.eat('@').then(|| reader.ident().ok_or_else(|| reader.expected("a name for the span"))).transpose()
}

/// The number of token trees in the pattern, if a binding comes next.
fn binding_length(cursor: Cursor<'_>) -> Option<usize> {
    let is_followed = |pattern: Cursor<'_>| {
        pattern.token_tree().is_some_and(|(_, rest)| punct(rest, ':').or(punct(rest, '@')).is_some())
    };
    if word(cursor, "mut").is_some_and(is_followed) {
        return Some(2);
    }
    (is_followed(cursor) && cursor.literal().is_none() && cursor.punct().is_none()).then_some(1)
}

/// Reads the name in a symbol. A mistake allows more names than a rule does.
type ReadName = fn(&Reader<'_>) -> Result<Name>;

pub(super) fn part(reader: &Reader<'_>, read_name: ReadName) -> Result<Part> {
    let (mut binding, mut span_name) = (None, None);
    if let Some(length) = binding_length(reader.cursor()) {
        let pattern: Vec<TokenTree> = (0..length).filter_map(|_| reader.tree()).collect();
        binding = (!rust::is_word(pattern.first(), "_")).then(|| pattern.into_iter().collect());
        span_name = span_binding(reader)?;
        reader.expect(':')?;
    }
    Ok(Part { binding, span_binding: span_name, symbol: symbol(reader, read_name, 0)? })
}

fn symbol(reader: &Reader<'_>, read_name: ReadName, mut depth: usize) -> Result<Symbol> {
    let first = reader.span();
    let check_depth = |depth| match depth {
        ..MAX_NESTING => Ok(()),
        _ => Err(Error::new(first, format!("this is nested more deeply than the limit of {MAX_NESTING}"))),
    };
    check_depth(depth)?;
    if reader.is_at('#') {
        return Err(Error::new(
            first,
            "an attribute goes before the alternative's first symbol, or a `;` is missing here",
        ));
    }
    let mut kind = if let Some((tokens, span)) = reader.group(Delimiter::Parenthesis) {
        SymbolKind::Group(read_all(tokens, span, |reader| choices(reader, read_name, depth + 1))?)
    } else {
        let (name, mut arguments) = (read_name(reader)?, Vec::new());
        if name.literal.is_none() && reader.eat('<') {
            reader.list('>', &mut || symbol(reader, read_name, depth + 1).map(|argument| arguments.push(argument)))?;
            reader.expect('>')?;
        }
        SymbolKind::Named(name, arguments)
    };
    loop {
        let symbol = Symbol { kind, range: SpanRange { first, last: reader.last_span() } };
        let Some(operator) = ['?', '*', '+'].into_iter().find(|&operator| reader.eat(operator)) else {
            return Ok(symbol);
        };
        depth += 1;
        check_depth(depth)?;
        kind = SymbolKind::Repeated(Box::new(symbol), operator);
    }
}

/// What stands between the parentheses of a group.
fn choices(reader: &Reader<'_>, read_name: ReadName, depth: usize) -> Result<Vec<Vec<Symbol>>> {
    let mut choices = Vec::new();
    reader.eat('|');
    loop {
        let mut symbols = Vec::new();
        while symbols.is_empty() || !(reader.is_empty() || reader.is_at('|')) {
            if reader.is_at_group(Delimiter::Brace) || binding_length(reader.cursor()).is_some() {
                let message =
                    "a group cannot have bindings or an action; bind the whole group, or make it an `#[inline]` rule";
                return Err(Error::new(reader.span(), message));
            }
            symbols.push(symbol(reader, read_name, depth)?);
        }
        choices.push(symbols);
        if !reader.eat('|') {
            return Ok(choices);
        }
    }
}
