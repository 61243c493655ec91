//! The sections of a yacc file, and its rules.

use std::ops::Range;

use super::directives::misplaced_in_alternative;
use super::lexer::{Kind, Tokens};
use super::parser::Parser;
use super::syntax::{Alternative, Mention, Syntax};
use crate::remark::Remark;

/// Stops at the first error.
pub(super) fn parse(text: &str, tokens: &Tokens, warnings: &mut Vec<Remark>) -> Result<Syntax, Remark> {
    let mut parser = Parser::new(text, &tokens.tokens, warnings);
    let result = parser.sections();
    match &tokens.error {
        Some(error) if parser.peek(0) == Kind::End => Err(error.clone()),
        _ => result.map(|()| parser.syntax),
    }
}

impl Parser<'_> {
    fn sections(&mut self) -> Result<(), Remark> {
        while self.eat(Kind::Separator).is_none() {
            match self.peek(0) {
                Kind::Directive => self.directive()?,
                Kind::Semicolon => _ = self.take(),
                _ if self.is_at_rule() => return Err(self.unexpected("`%%` before the first rule")),
                _ => return Err(self.unexpected("a directive or `%%`")),
            }
        }
        self.syntax.separator = self.last_span();
        while self.peek(0) != Kind::End {
            match self.peek(0) {
                Kind::Directive => self.directive()?,
                Kind::Semicolon => _ = self.take(),
                _ => self.rule()?,
            }
        }
        let Some(first) = self.syntax.alternatives.iter().find(|first| !first.lhs.is_mid_rule()) else {
            return Err(self.unexpected("a rule, such as `name: symbols ;`"));
        };
        if self.syntax.starts.is_empty() {
            self.syntax.starts.push(first.lhs.clone());
        }
        Ok(())
    }

    fn rule(&mut self) -> Result<(), Remark> {
        if !self.is_at_rule() {
            let is_name = self.eat(Kind::Name).is_some();
            let wanted = if is_name { "`:` after the rule's name" } else { "a rule, such as `name: symbols ;`" };
            return Err(self.unexpected(wanted));
        }
        let lhs = self.take();
        self.eat(Kind::Reference);
        loop {
            let opener = self.take();
            self.alternative(Alternative::new(lhs.clone(), opener.span))?;
            while self.eat(Kind::Semicolon).is_some() {}
            if self.peek(0) != Kind::Bar {
                return Ok(());
            }
        }
    }

    fn alternative(&mut self, mut alternative: Alternative) -> Result<(), Remark> {
        let mut empty_mark = None;
        loop {
            if let Some(symbol) = self.symbol() {
                self.make_mid_rule(&mut alternative);
                alternative.rhs.push(symbol);
                self.eat(Kind::Reference);
                continue;
            }
            match (self.peek(0), self.spelling()) {
                // An action may have a type, and old yaccs wrote `= { … }`.
                (Kind::Tag | Kind::Equals, _) if self.peek(1) == Kind::Code => _ = self.take(),
                (Kind::Code | Kind::Predicate, _) => {
                    self.make_mid_rule(&mut alternative);
                    alternative.action = Some(self.action());
                }
                (Kind::Directive, "%empty") => empty_mark = Some(self.take().span),
                (Kind::Directive, "%prec") => self.precedence(&mut alternative)?,
                (Kind::Directive, "%dprec") => self.weight(&mut alternative)?,
                (Kind::Directive, "%merge" | "%expect" | "%expect-rr") => self.annotation()?,
                (Kind::Directive, name) => match misplaced_in_alternative(name) {
                    Some(message) => return Err(Remark::error(self.take().span, message)),
                    None => break,
                },
                (Kind::Bar | Kind::Semicolon | Kind::Name | Kind::End, _) => break,
                _ => return Err(self.unexpected("a symbol, an action, `|` or `;`")),
            }
        }
        alternative.extent.end = self.last_span().end;
        match (alternative.rhs.first().zip(alternative.rhs.last()), empty_mark) {
            (Some(_), Some(mark)) => return Err(Remark::error(mark, "`%empty` in an alternative that has symbols")),
            (Some((first, last)), None) => alternative.span = first.span.start..last.span.end,
            (None, mark) => alternative.span = mark.unwrap_or(alternative.span),
        }
        self.syntax.alternatives.push(alternative);
        Ok(())
    }

    fn action(&mut self) -> Range<usize> {
        let is_predicate = self.peek(0) == Kind::Predicate;
        let span = self.take().span;
        if is_predicate {
            let mark = Mention { name: "%?".to_owned(), span: span.start..span.start + 2 };
            self.warn_ignored(&mark, "the predicate is taken to hold");
        }
        self.eat(Kind::Reference);
        span
    }

    fn precedence(&mut self, alternative: &mut Alternative) -> Result<(), Remark> {
        let directive = self.take();
        let token = self.symbol().ok_or_else(|| self.unexpected("a token after `%prec`"))?;
        match alternative.precedence.replace(token) {
            Some(_) => Err(Remark::error(directive.span, "an alternative can have only one `%prec`")),
            None => Ok(()),
        }
    }

    fn weight(&mut self, alternative: &mut Alternative) -> Result<(), Remark> {
        let directive = self.take();
        let weight = i32::try_from(self.number()?);
        if self.syntax.is_glr {
            let too_large = |_| Remark::error(self.last_span(), format!("this is over the limit of {}", i32::MAX));
            alternative.weight = Some(weight.map_err(too_large)?);
        } else {
            self.warn_ignored(&directive, "it needs `%glr-parser`");
        }
        Ok(())
    }

    fn annotation(&mut self) -> Result<(), Remark> {
        let directive = self.take();
        let (argument, wanted) =
            if directive.name == "%merge" { (Kind::Tag, "`<function>`") } else { (Kind::Number, "a number") };
        self.eat(argument).ok_or_else(|| self.unexpected(wanted))?;
        let is_count = directive.name.starts_with("%expect");
        let reason = if is_count {
            "conflicts are only counted for the whole grammar"
        } else {
            "readings are never merged, so an input with two that tie is ambiguous"
        };
        self.warn_ignored(&directive, reason);
        Ok(())
    }

    /// An action with more after it is an empty rule of its own.
    fn make_mid_rule(&mut self, host: &mut Alternative) {
        let Some(action) = host.action.take() else { return };
        self.mid_rule_actions += 1;
        let lhs = Mention::mid_rule(self.mid_rule_actions, action.clone());
        host.rhs.push(lhs.clone());
        self.syntax.alternatives.push(Alternative::new(lhs, action));
    }
}
