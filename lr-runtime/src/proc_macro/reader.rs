//! Gives a parser a macro's tokens. What fits decides how marks are joined, and whether a group is opened.

use core::marker::PhantomData;

use proc_macro2::TokenTree;

use super::tokens::{Entry, Token, Tokens};
use crate::api::{Extern, Input};
use crate::sink::Grammar;
use crate::source::{
    BYTES_PER_TOKEN, Classified, Editable, Fault, Fits, ForValues, Found, Lexeme, Purpose, Source, Window,
};
use crate::span::{Bounds, Span};
use crate::tables::Terminal;

/// No operator has more marks than this.
const MAX_MARKS: usize = 8;

pub struct Reader<'i, G, P> {
    tokens: &'i Tokens,
    place: Place,
    /// The index after the latest lexeme.
    after: usize,
    /// An editor's, if the purpose has one.
    cursor: usize,
    fault: Fault,
    types: PhantomData<fn() -> (G, P)>,
}

#[derive(Clone, Copy, Default)]
pub struct Place {
    index: usize,
    /// The last token that was taken.
    previous: Span,
}

#[diagnostic::do_not_recommend]
impl<'i, G: Grammar<Token = Token<'i>> + Classified<Token<'i>>> Input<G, Extern> for &'i Tokens {
    type Source = Reader<'i, G, ForValues>;
    type Editable<P: Purpose> = Reader<'i, G, P>;

    fn opener(self, mode: usize) -> impl FnOnce() -> Self::Source {
        move || self.open(mode, 0)
    }

    fn open<P: Purpose>(self, _: usize, cursor: usize) -> Self::Editable<P> {
        Reader { tokens: self, place: Place::default(), after: 0, cursor, fault: Fault::Unlisted, types: PhantomData }
    }
}

impl<'i, G: Grammar + Classified<Token<'i>>, P> Reader<'i, G, P> {
    fn span(&self, start: usize, after: usize) -> Span {
        Span::new(self.tokens.entries[start].span.start, self.tokens.entries[after - 1].span.end)
    }

    /// The tokens that could start at an index, best first, each with the index after it.
    fn readings(&self, index: usize) -> impl Iterator<Item = (Token<'i>, usize)> {
        let Tokens { text, entries } = self.tokens;
        let entry = &entries[index];
        let text = move |after| &text[self.span(index, after).range()];
        let joints = entries[index..entries.len() - 1].iter().take(MAX_MARKS - 1).take_while(|entry| entry.is_joint());
        let operators = (index + 2..index + 2 + joints.count()).rev().filter(move |&after| {
            let terminal = G::classify(&Token::Punct(text(after)));
            G::vocabulary().literal(terminal) == text(after).as_bytes()
        });
        let own = match &entry.tree {
            Some(TokenTree::Ident(name)) => Some(Token::Ident(text(index + 1), name)),
            Some(TokenTree::Literal(value)) => Some(Token::Literal(text(index + 1), value)),
            _ if entry.span.is_empty() => None,
            _ => Some(Token::Punct(text(index + 1))),
        };
        let operators = operators.map(move |after| (Token::Punct(text(after)), after));
        let tree = entry.tree.as_ref().map(|tree| (Token::Tree(tree), entry.after));
        operators.chain(own.map(|token| (token, index + 1))).chain(tree)
    }

    /// The first reading that fits, or else the first. An invisible group that does not fit is looked into.
    fn read(&self, fits: &mut impl Fits) -> Option<(Token<'i>, usize, usize)> {
        (self.place.index..self.tokens.entries.len()).find_map(|index| {
            let fitting = self.readings(index).find(|(token, _)| {
                let terminal = G::classify(token);
                terminal != G::NO_TOKEN && fits.fits(terminal)
            });
            let (token, after) =
                fitting.or_else(|| self.readings(index).find(|first| !matches!(first.0, Token::Tree(_))))?;
            Some((token, index, after))
        })
    }
}

impl<'i, G: Grammar + Classified<Token<'i>>, P: Purpose> Source for Reader<'i, G, P> {
    type Token = Token<'i>;

    fn next(&mut self, fits: &mut impl Fits) -> Lexeme<Token<'i>> {
        let end = Lexeme { terminal: Terminal::END, bounds: Bounds::at(self.tokens.text.len()), token: None };
        let (lexeme, after) = self.read(fits).map_or((end, self.tokens.entries.len()), |(token, index, after)| {
            (
                Lexeme { terminal: G::classify(&token), bounds: self.span(index, after).into(), token: Some(token) },
                after,
            )
        });
        self.after = after;
        self.fault = Fault::Unlisted;
        if P::ENDS_AT_CURSOR && (lexeme.token.is_none() || lexeme.bounds.end > self.cursor) {
            self.fault = Fault::Cursor;
            let span = Span::new(lexeme.bounds.start.min(self.cursor), self.cursor);
            return Lexeme { terminal: G::NO_TOKEN, bounds: span.into(), token: None };
        }
        lexeme
    }

    fn took(&mut self, _: Terminal, bounds: Bounds) {
        self.place.index = self.after;
        bounds.keep_if_text(&mut self.place.previous);
    }

    fn found(&self, terminal: Terminal, bounds: Bounds) -> Found<'_> {
        // Every bracket is closed, so nothing may be concluded from a closer that is not seen.
        let input = Window { is_last: false, ..Window::whole(self.text()) };
        let text = input.get(bounds.span()).unwrap_or_default();
        Found { text, input, previous: self.place.previous, ..Found::without_text(terminal, bounds, &self.fault) }
    }

    fn text(&self) -> &[u8] {
        self.tokens.text.as_bytes()
    }
}

impl<'i, G: Grammar + Classified<Token<'i>>, P: Purpose> Editable for Reader<'i, G, P> {
    type Mark = Place;
    /// Its text has no lines to guide recovery.
    const HAS_TEXT: bool = false;
    const MAY_HAVE_CURSOR: bool = P::ENDS_AT_CURSOR;

    fn mark(&mut self) -> Place {
        self.place
    }

    fn reset(&mut self, mark: &Place) {
        self.place = *mark;
    }

    fn are_alike(_: &Place, _: &Place) -> bool {
        true
    }

    fn offset(&self) -> usize {
        self.place.index * BYTES_PER_TOKEN
    }

    fn insertion_point(&self) -> usize {
        self.place.index.checked_sub(1).map_or(0, |last| self.tokens.entries[last].span.end)
    }

    fn put_back(&mut self, _: Lexeme<Token<'i>>) {}

    fn dropped(&mut self, bounds: Bounds) -> Span {
        self.place.index = self.after;
        bounds.span()
    }

    fn skipped(&mut self, bounds: Bounds, offset: usize) -> Span {
        let is_readable = |entry: &Entry| !P::ENDS_AT_CURSOR || entry.span.end <= self.cursor;
        let readable = self.tokens.entries.partition_point(is_readable);
        self.place.index = offset.div_ceil(BYTES_PER_TOKEN).min(readable).max(self.after);
        Span::new(bounds.start, self.insertion_point().max(bounds.start))
    }

    fn offset_after(&self, _: Bounds) -> usize {
        self.after * BYTES_PER_TOKEN
    }

    fn end(&mut self) -> usize {
        self.tokens.text.len()
    }
}
