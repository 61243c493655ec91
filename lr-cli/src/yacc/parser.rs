//! The structure of a yacc file: its sections and rules.

use std::ops::Range;

use lr_core::Precedence;

use super::lexer::{Kind, Token, character_name};
use super::{Remark, Settings};

/// A symbol where it is written: a name, a character or a string.
#[derive(Clone)]
pub(super) struct Mention {
    pub(super) name: String,
    pub(super) span: Range<usize>,
}

/// A symbol in `%token` or a precedence line.
pub(super) struct TokenDeclaration {
    pub(super) symbol: Mention,
    pub(super) number: Option<usize>,
    pub(super) alias: Option<Mention>,
    pub(super) precedence: Option<Precedence>,
}

pub(super) struct Rule {
    pub(super) lhs: Mention,
    pub(super) rhs: Vec<Mention>,
    pub(super) precedence: Option<Mention>,
    pub(super) span: Range<usize>,
}

#[derive(Default)]
pub(super) struct File {
    pub(super) tokens: Vec<TokenDeclaration>,
    pub(super) nonterminals: Vec<Mention>,
    pub(super) starts: Vec<Mention>,
    /// One for each alternative. That of a mid-rule action comes just before its host.
    pub(super) rules: Vec<Rule>,
    pub(super) lacks_default_precedence: bool,
    pub(super) settings: Settings,
    pub(super) warnings: Vec<Remark>,
}

pub(super) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    next: usize,
    pub(super) file: File,
    pub(super) precedence_levels: u32,
    mid_rule_actions: usize,
}

pub(super) fn parse(text: &str, tokens: &[Token]) -> Result<File, Remark> {
    let mut parser = Parser { text, tokens, next: 0, file: File::default(), precedence_levels: 0, mid_rule_actions: 0 };
    while parser.eat(Kind::Separator).is_none() {
        match parser.peek(0) {
            Kind::Directive => parser.directive()?,
            Kind::Semicolon => parser.next += 1,
            _ if parser.is_at_rule() => return Err(parser.unexpected("`%%` before the first rule")),
            _ => return Err(parser.unexpected("a directive or `%%`")),
        }
    }
    while parser.peek(0) != Kind::End {
        match parser.peek(0) {
            Kind::Directive => parser.directive()?,
            Kind::Semicolon => parser.next += 1,
            _ => parser.rule()?,
        }
    }
    let Some(first) = parser.file.rules.iter().find(|rule| !rule.lhs.name.starts_with('$')) else {
        return Err(parser.unexpected("a rule, such as `name: symbols ;`"));
    };
    if parser.file.starts.is_empty() {
        parser.file.starts.push(first.lhs.clone());
    }
    Ok(parser.file)
}

impl<'a> Parser<'a> {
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
        let found = match self.peek(0) {
            Kind::End => "the end of the grammar".to_owned(),
            Kind::Code | Kind::Predicate => "code in braces".to_owned(),
            _ => format!("`{}`", self.spelling().lines().next().unwrap_or_default()),
        };
        Remark::new(self.token(0).span.clone(), format!("expected {wanted}, found {found}"))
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
        value.map_err(|_| Remark::new(span, format!("`{name}` is not a number, or is too large")))
    }

    pub(super) fn warn_ignored(&mut self, directive: &Mention, reason: &str) {
        self.file
            .warnings
            .push(Remark::new(directive.span.clone(), format!("`{}` is ignored: {reason}", directive.name)));
    }

    fn rule(&mut self) -> Result<(), Remark> {
        if !self.is_at_rule() {
            let is_name = self.eat(Kind::Name).is_some();
            return Err(self.unexpected(if is_name {
                "`:` after the rule's name"
            } else {
                "a rule, such as `name: symbols ;`"
            }));
        }
        let lhs = self.take();
        self.eat(Kind::Reference);
        loop {
            let opener = self.take();
            self.alternative(&lhs, opener.span)?;
            while self.eat(Kind::Semicolon).is_some() {}
            if self.peek(0) != Kind::Bar {
                return Ok(());
            }
        }
    }

    /// `opener` is the colon or bar before it, which is all that an empty one has to point at.
    fn alternative(&mut self, lhs: &Mention, opener: Range<usize>) -> Result<(), Remark> {
        let mut rule = Rule { lhs: lhs.clone(), rhs: Vec::new(), precedence: None, span: opener };
        let (mut last_action, mut empty_mark) = (None, None);
        loop {
            if let Some(symbol) = self.symbol() {
                self.make_mid_rule(last_action.take(), &mut rule);
                rule.rhs.push(symbol);
                self.eat(Kind::Reference);
                continue;
            }
            match (self.peek(0), self.spelling()) {
                // Old yaccs wrote `= { … }`.
                (Kind::Tag | Kind::Equals, _) if self.peek(1) == Kind::Code => self.next += 1,
                (kind @ (Kind::Code | Kind::Predicate), _) => {
                    let action = self.take().span;
                    if kind == Kind::Predicate {
                        let mark = Mention { name: "%?".to_owned(), span: action.start..action.start + 2 };
                        self.warn_ignored(&mark, "the predicate is taken to hold");
                    }
                    self.make_mid_rule(last_action.replace(action), &mut rule);
                    self.eat(Kind::Reference);
                }
                (Kind::Directive, "%empty") => empty_mark = Some(self.take().span),
                (Kind::Directive, "%prec") => {
                    let directive = self.take();
                    let token = self.symbol().ok_or_else(|| self.unexpected("a token after `%prec`"))?;
                    if rule.precedence.replace(token).is_some() {
                        return Err(Remark::new(directive.span, "an alternative can have only one `%prec`"));
                    }
                }
                (Kind::Directive, name @ ("%dprec" | "%merge" | "%expect" | "%expect-rr")) => {
                    let directive = self.take();
                    let (argument, wanted) =
                        if name == "%merge" { (Kind::Tag, "`<function>`") } else { (Kind::Number, "a number") };
                    self.eat(argument).ok_or_else(|| self.unexpected(wanted))?;
                    let reason = if name.starts_with("%expect") {
                        "conflicts are only counted for the whole grammar"
                    } else {
                        "it is for GLR parsers"
                    };
                    self.warn_ignored(&directive, reason);
                }
                (Kind::Bar | Kind::Semicolon | Kind::Name | Kind::Directive | Kind::End, _) => break,
                _ => return Err(self.unexpected("a symbol, an action, `|` or `;`")),
            }
        }
        match (rule.rhs.first().zip(rule.rhs.last()), empty_mark) {
            (Some(_), Some(mark)) => return Err(Remark::new(mark, "`%empty` in an alternative that has symbols")),
            (Some((first, last)), None) => rule.span = first.span.start..last.span.end,
            (None, mark) => rule.span = mark.unwrap_or(rule.span),
        }
        self.file.rules.push(rule);
        Ok(())
    }

    /// An action with more after it is an empty rule of its own.
    fn make_mid_rule(&mut self, action: Option<Range<usize>>, host: &mut Rule) {
        let Some(span) = action else { return };
        self.mid_rule_actions += 1;
        let lhs = Mention { name: format!("$@{}", self.mid_rule_actions), span: span.clone() };
        host.rhs.push(lhs.clone());
        self.file.rules.push(Rule { lhs, rhs: Vec::new(), precedence: None, span });
    }
}
