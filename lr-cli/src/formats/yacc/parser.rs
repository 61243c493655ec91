//! The parser's position in the tokens, and the small steps that directives and rules share.

use std::ops::Range;

use super::characters::character_name;
use super::lexer::{Kind, Token};
use super::syntax::{Mention, Syntax};
use crate::remark::Remark;

pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    next: usize,
    pub(super) syntax: Syntax,
    pub(super) warnings: &'a mut Vec<Remark>,
    pub(super) mid_rule_actions: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, tokens: &'a [Token], warnings: &'a mut Vec<Remark>) -> Self {
        Parser { text, tokens, next: 0, syntax: Syntax::default(), warnings, mid_rule_actions: 0 }
    }

    /// The span of the token last taken.
    pub(super) fn last_span(&self) -> Range<usize> {
        self.tokens[self.next.clamp(1, self.tokens.len()) - 1].span.clone()
    }

    fn token(&self, distance: usize) -> &'a Token {
        &self.tokens[(self.next + distance).min(self.tokens.len() - 1)]
    }

    pub(super) fn peek(&self, distance: usize) -> Kind {
        self.token(distance).kind
    }

    /// The next token's text.
    pub(super) fn spelling(&self) -> &'a str {
        &self.text[self.token(0).span.clone()]
    }

    pub(super) fn take(&mut self) -> Mention {
        let name = match self.peek(0) {
            Kind::Character(value) => character_name(value),
            _ => self.spelling().to_owned(),
        };
        let span = self.token(0).span.clone();
        self.next += 1;
        Mention { name, span }
    }

    pub(super) fn eat(&mut self, kind: Kind) -> Option<Mention> {
        (self.peek(0) == kind).then(|| self.take())
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Remark {
        let span = self.token(0).span.clone();
        let found = match self.peek(0) {
            Kind::Stray(stray) => {
                return Remark::error(span, format!("unexpected character `{}`", stray.escape_debug()));
            }
            Kind::End => "the end of the grammar".to_owned(),
            Kind::Code | Kind::Predicate => "code in braces".to_owned(),
            _ => format!("`{}`", self.spelling().lines().next().unwrap_or_default()),
        };
        Remark::error(span, format!("expected {wanted}, found {found}"))
    }

    /// Semicolons are optional, so a rule begins wherever a name has a colon after it.
    pub(super) fn is_at_rule(&self) -> bool {
        self.peek(0) == Kind::Name && self.peek(1 + usize::from(self.peek(1) == Kind::Reference)) == Kind::Colon
    }

    pub(super) fn symbol(&mut self) -> Option<Mention> {
        (matches!(self.peek(0), Kind::Name | Kind::Character(_) | Kind::String) && !self.is_at_rule())
            .then(|| self.take())
    }

    pub(super) fn number(&mut self) -> Result<usize, Remark> {
        let Mention { name, span } = self.eat(Kind::Number).ok_or_else(|| self.unexpected("a number"))?;
        let value = name
            .to_ascii_lowercase()
            .strip_prefix("0x")
            .map_or_else(|| name.parse(), |digits| usize::from_str_radix(digits, 16));
        value.map_err(|_| Remark::error(span, format!("`{name}` is not a number, or is too large")))
    }

    pub(super) fn warn_ignored(&mut self, directive: &Mention, reason: &str) {
        self.warnings
            .push(Remark::warning(directive.span.clone(), format!("`{}` is ignored: {reason}", directive.name)));
    }
}
