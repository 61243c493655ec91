//! What the parser needs beyond syn's `ParseStream`.

use std::cell::Cell;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::buffer::Cursor;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lit, Result};

use super::tree::Name;
use crate::rust::{self, MAX_TYPE_DEPTH};

/// Later passes recurse over symbols and conditions.
pub(super) const MAX_NESTING: usize = 32;

pub(super) struct Reader<'a> {
    input: ParseStream<'a>,
    /// The latest token read, or the group that is being read. Errors at the end point here.
    last: Cell<Span>,
}

/// Reads `tokens` with `read`, which must use them all.
pub(super) fn read_all<T>(tokens: TokenStream, around: Span, read: impl FnOnce(&Reader<'_>) -> Result<T>) -> Result<T> {
    let parser = |input: ParseStream<'_>| {
        let reader = Reader { input, last: Cell::new(around) };
        let value = read(&reader)?;
        if input.is_empty() { Ok(value) } else { Err(reader.expected("nothing more")) }
    };
    parser.parse2(tokens)
}

pub(super) fn punct(cursor: Cursor<'_>, wanted: char) -> Option<Cursor<'_>> {
    cursor.punct().filter(|(punct, _)| punct.as_char() == wanted).map(|(_, rest)| rest)
}

pub(super) fn word<'a>(cursor: Cursor<'a>, wanted: &str) -> Option<Cursor<'a>> {
    cursor.ident().filter(|(ident, _)| ident == wanted).map(|(_, rest)| rest)
}

impl<'a> Reader<'a> {
    pub(super) fn cursor(&self) -> Cursor<'a> {
        self.input.cursor()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.input.is_empty()
    }

    pub(super) fn last_span(&self) -> Span {
        self.last.get()
    }

    pub(super) fn span(&self) -> Span {
        if self.is_empty() { self.last.get() } else { self.input.span() }
    }

    pub(super) fn expected(&self, wanted: &str) -> Error {
        let found = match self.cursor().token_tree() {
            None => return Error::new(self.last.get(), format!("expected {wanted} after this")),
            Some((TokenTree::Group(group), _)) => match group.delimiter() {
                Delimiter::Parenthesis => "(".to_owned(),
                Delimiter::Brace => "{".to_owned(),
                Delimiter::Bracket => "[".to_owned(),
                Delimiter::None => group.to_string(),
            },
            Some((token, _)) => token.to_string(),
        };
        Error::new(self.span(), format!("expected {wanted}, found `{found}`"))
    }

    /// Takes the next token, if `pick` does.
    fn take<T>(&self, pick: impl for<'c> FnOnce(Cursor<'c>) -> Option<(T, Cursor<'c>)>) -> Option<T> {
        let span = self.span();
        let value = self
            .input
            .step(|cursor| Ok(pick(*cursor).map_or((None, *cursor), |(value, rest)| (Some(value), rest))))
            .ok()??;
        self.last.set(span);
        Some(value)
    }

    pub(super) fn tree(&self) -> Option<TokenTree> {
        self.take(|cursor| cursor.token_tree())
    }

    pub(super) fn ident(&self) -> Option<Ident> {
        self.take(|cursor| cursor.ident())
    }

    pub(super) fn is_at(&self, wanted: char) -> bool {
        punct(self.cursor(), wanted).is_some()
    }

    pub(super) fn eat(&self, wanted: char) -> bool {
        self.is_at(wanted) && self.take(|cursor| cursor.punct()).is_some()
    }

    pub(super) fn expect(&self, wanted: char) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    pub(super) fn is_at_group(&self, delimiter: Delimiter) -> bool {
        self.cursor().group(delimiter).is_some()
    }

    /// A group's contents and span.
    pub(super) fn group(&self, delimiter: Delimiter) -> Option<(TokenStream, Span)> {
        self.take(|cursor| {
            let (inside, span, rest) = cursor.group(delimiter)?;
            // rustc forgets the grouping of an `$e:expr` in a stream that has been rebuilt.
            let tokens = match &rust::trees(cursor.token_tree()?.0.into())[..] {
                [TokenTree::Group(original)] => original.stream(),
                _ => inside.token_stream(),
            };
            Some(((tokens, span.join()), rest))
        })
    }

    /// Rust code in braces.
    pub(super) fn block(&self) -> Option<Group> {
        let (tokens, span) = self.group(Delimiter::Brace)?;
        let mut block = Group::new(Delimiter::Brace, tokens);
        block.set_span(span);
        Some(block)
    }

    pub(super) fn literal(&self) -> Option<Lit> {
        self.take(|cursor| cursor.literal()).map(Lit::new)
    }

    pub(super) fn string(&self, wanted: &str) -> Result<(String, Span)> {
        let error = self.expected(wanted);
        match self.literal() {
            Some(Lit::Str(string)) if string.suffix().is_empty() => Ok((string.value(), string.span())),
            Some(Lit::Verbatim(text)) if text.to_string().starts_with('"') => {
                Err(Error::new(text.span(), format!("to keep its backslashes, write this as a raw string: `r{text}`")))
            }
            _ => Err(error),
        }
    }

    pub(super) fn number<N: std::str::FromStr>(&self) -> Result<N> {
        let (sign, error) = (if self.eat('-') { "-" } else { "" }, self.expected("a number"));
        let Some(Lit::Int(number)) = self.literal() else { return Err(error) };
        format!("{sign}{}", number.base10_digits())
            .parse()
            .map_err(|_| Error::new(number.span(), "this number is out of range"))
    }

    pub(super) fn identifier(&self, wanted: &str) -> Result<Name> {
        if word(self.cursor(), "_").or(word(self.cursor(), "$crate")).is_none()
            && let Some(ident) = self.ident()
        {
            return Ok(Name {
                text: ident.to_string().trim_start_matches("r#").to_owned(),
                literal: None,
                span: ident.span(),
            });
        }
        Err(self.expected(wanted))
    }

    /// An identifier or a string literal.
    pub(super) fn name(&self, wanted: &str) -> Result<Name> {
        let bytes = match self.literal() {
            None => return self.identifier(wanted),
            Some(Lit::Str(string)) if string.suffix().is_empty() => string.value().into_bytes(),
            Some(Lit::ByteStr(string)) if string.suffix().is_empty() => string.value(),
            Some(Lit::Char(character)) => {
                let message = format!("a literal goes in double quotes: {:?}", character.value().to_string());
                return Err(Error::new(character.span(), message));
            }
            Some(other) => {
                return Err(Error::new(other.span(), format!("expected {wanted}, such as `Expr` or `\"+\"`")));
            }
        };
        // One spelling for each text, so that `"a"`, `r"a"` and `"\x61"` are the same token.
        let text = std::str::from_utf8(&bytes)
            .map_or_else(|_| format!("b\"{}\"", bytes.escape_ascii()), |text| format!("{text:?}"));
        Ok(Name { text, literal: Some(bytes), span: self.last_span() })
    }

    /// One or more names, up to a `;`.
    pub(super) fn names(&self, wanted: &str) -> Result<Vec<Name>> {
        let mut names = vec![self.name(wanted)?];
        while !self.is_empty() && !self.is_at(';') {
            self.eat(',');
            names.push(self.name(wanted)?);
        }
        Ok(names)
    }

    /// The tokens of a type, a bound or a pattern: up to a `;`, or to where `is_end` says outside angle brackets.
    pub(super) fn rust(&self, wanted: &str, is_end: &dyn Fn(&Self) -> bool) -> Result<TokenStream> {
        let (mut tokens, mut open, mut is_after_dash) = (Vec::new(), Vec::new(), false);
        while !self.is_at(';') && (!open.is_empty() || is_after_dash || !is_end(self)) {
            let Some(token) = self.tree() else { break };
            let punct = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
            match punct {
                '<' => open.push(token.span()),
                '>' if !is_after_dash && open.pop().is_none() => {
                    return Err(Error::new(token.span(), "this `>` has no `<`"));
                }
                _ => {}
            }
            is_after_dash = punct == '-';
            tokens.push(token);
        }
        match open.pop() {
            Some(span) => Err(Error::new(span, "this `<` has no `>`")),
            None if tokens.is_empty() => Err(self.expected(wanted)),
            None => {
                let (first, tokens) = (tokens[0].span(), TokenStream::from_iter(tokens));
                match rust::depth(tokens.clone()) {
                    ..=MAX_TYPE_DEPTH => Ok(tokens),
                    _ => {
                        Err(Error::new(first, format!("this is nested more deeply than the limit of {MAX_TYPE_DEPTH}")))
                    }
                }
            }
        }
    }

    /// Rust tokens up to a `,` or `;`. A `<` is a comparison, unless no operand comes before it.
    pub(super) fn expression(&self, wanted: &str) -> Result<TokenStream> {
        let (mut tokens, mut open_angles) = (Vec::new(), 0);
        while !self.is_at(';')
            && (open_angles > 0 || !self.is_at(','))
            && let Some(token) = self.tree()
        {
            if rust::is_punct(Some(&token), '<') && (open_angles > 0 || !ends_operand(tokens.last())) {
                open_angles += 1;
            } else if rust::is_punct(Some(&token), '>') && open_angles > 0 && !rust::is_punct(tokens.last(), '-') {
                open_angles -= 1;
            }
            tokens.push(token);
        }
        if tokens.is_empty() { Err(self.expected(wanted)) } else { Ok(tokens.into_iter().collect()) }
    }

    /// Items separated by commas, up to `closer` or the end. The last comma is optional.
    pub(super) fn list(&self, closer: char, item: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        while !self.is_empty() && !self.is_at(closer) {
            item()?;
            if !self.is_empty() && !self.is_at(closer) {
                self.expect(',')?;
            }
        }
        Ok(())
    }

    /// The spelling of each token that has been read since `cursor`.
    pub(super) fn words_since(&self, mut cursor: Cursor<'a>) -> Vec<String> {
        let mut words = Vec::new();
        while let Some((token, rest)) = cursor.token_tree().filter(|_| cursor < self.cursor()) {
            words.extend(rust::flatten(token.into()).iter().map(ToString::to_string));
            cursor = rest;
        }
        words
    }

    /// Skips to the next of `stops`, and notes the names on the way.
    pub(super) fn skip_to(&self, stops: &[char], skipped: &mut Vec<String>) {
        while !stops.iter().any(|&stop| self.is_at(stop))
            && let Some(token) = self.tree()
        {
            skipped.extend(rust::flatten(token.into()).iter().map(ToString::to_string));
        }
    }
}

/// Whether a `<` after this token compares or shifts. Otherwise it begins generic arguments or a qualified path.
fn ends_operand(token: Option<&TokenTree>) -> bool {
    match token {
        None => false,
        Some(TokenTree::Punct(mark)) => {
            mark.as_char() == '?' || mark.as_char() == '<' && mark.spacing() == proc_macro2::Spacing::Joint
        }
        token => !["as", "if", "match", "mut", "return"].iter().any(|keyword| rust::is_word(token, keyword)),
    }
}
