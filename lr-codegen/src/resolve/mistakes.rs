//! Checks the names in mistakes. They declare nothing.

use lr_core::Terminal;

use super::resolver::Resolver;
use super::scope::{Meaning, Scope};
use crate::rust;
use crate::syntax::{ANY_TOKEN, BoundRange, Mistake, Name, Replacement, Symbol, SymbolKind};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    BeforeCaret,
    AfterCaret,
}

impl Resolver<'_> {
    pub(super) fn check_mistakes(&mut self) {
        for mistake in &self.file.mistakes {
            mistake.before().iter().for_each(|part| self.check_mistake_symbol(&part.symbol, Side::BeforeCaret));
            mistake.after().iter().for_each(|part| self.check_mistake_symbol(&part.symbol, Side::AfterCaret));
            mistake.extras.inside.iter().for_each(|name| self.check_inside(name));
            mistake.bound_ranges().for_each(|range| self.check_bound_range(mistake, range));
            mistake.extras.replacement.iter().for_each(|replacement| self.check_replacement(replacement));
            if self.file.token_type.is_some() {
                self.check_needs_no_text(mistake);
            }
        }
    }

    fn check_mistake_symbol(&mut self, symbol: &Symbol, side: Side) {
        match &symbol.kind {
            SymbolKind::Named(name, arguments) => self.check_mistake_name(name, arguments, side),
            SymbolKind::Group(choices) => {
                choices.iter().flatten().for_each(|symbol| self.check_mistake_symbol(symbol, side));
            }
            SymbolKind::Repeated(symbol, _) => self.check_mistake_symbol(symbol, side),
        }
    }

    fn check_mistake_name(&mut self, name: &Name, arguments: &[Symbol], side: Side) {
        let text = &name.text;
        let wanted = match self.scope.meaning(name) {
            _ if text == ANY_TOKEN => 0,
            _ if name.literal.as_ref().is_some_and(Vec::is_empty) => {
                return self.diagnostics.error(name.span, "no token is matched by an empty literal; name the token");
            }
            Some(Meaning::Token(_)) => 0,
            Some(Meaning::Rule(_)) if side == Side::AfterCaret => {
                let message =
                    format!("`{text}` is a rule, and only tokens can follow `^`, as the parser has stopped there");
                return self.diagnostics.error(name.span, message);
            }
            // A template's bare name stands for all its instances.
            Some(Meaning::Rule(_)) if arguments.is_empty() => 0,
            Some(Meaning::Rule(rule)) => self.file.rules[rule].parameters.len(),
            Some(Meaning::List) => {
                arguments.iter().for_each(|argument| self.check_mistake_symbol(argument, side));
                2
            }
            _ if name.literal.is_none() => {
                return self.unknown(name, &format!("there is no rule or token `{text}`"), &[]);
            }
            _ if self.file.token_type.is_some() => {
                return self.unknown(name, &format!("the `extern` block has no token {text}"), &[]);
            }
            _ => 0,
        };
        if wanted != arguments.len() {
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("`{text}` takes {wanted} argument{plural}, but has {}", arguments.len());
            self.diagnostics.error(name.span, message);
        }
    }

    fn check_inside(&mut self, name: &Name) {
        let text = &name.text;
        match self.scope.meaning(name) {
            Some(Meaning::Rule(rule)) if self.file.rules[rule].attributes.inline => {
                let message =
                    format!("`{text}` is `#[inline]`, so the parser is never inside it; name a rule that uses it");
                self.diagnostics.error(name.span, message);
            }
            Some(Meaning::Rule(_)) => {}
            Some(Meaning::Token(_)) => {
                self.diagnostics.error(name.span, format!("`{text}` is a token, and `#[inside]` takes rules"));
            }
            _ => self.unknown(name, &format!("there is no rule `{text}`"), &[]),
        }
    }

    fn check_bound_range(&mut self, mistake: &Mistake, BoundRange { first, last }: &BoundRange) {
        let (span, message) = match (mistake.part_bound_to(first), mistake.part_bound_to(last)) {
            (None, _) => (first.span(), format!("this mistake has no binding `{first}`")),
            (_, None) => (last.span(), format!("this mistake has no binding `{last}`")),
            (from, to) if from > to => (first.span(), format!("`{first}` comes after `{last}`")),
            _ => return,
        };
        self.diagnostics.error(span, message);
    }

    fn check_replacement(&mut self, Replacement { replaced, text, text_span }: &Replacement) {
        let message = match self.scope.split_into_literals(text.as_bytes()) {
            Ok(terminals) if terminals.is_empty() && replaced.is_none() => "this inserts nothing".to_owned(),
            Ok(_) => return,
            Err(_) if !self.file.skipped.is_empty() => return,
            Err(rest) => format!(
                "the grammar has no literal `{}`, so recovery could not insert it\nhelp: `#[help(\"…\")]` can suggest any text",
                String::from_utf8_lossy(rest)
            ),
        };
        self.diagnostics.error(*text_span, message);
    }

    fn check_needs_no_text(&mut self, mistake: &Mistake) {
        let condition = mistake.condition.clone().map(rust::flatten).unwrap_or_default();
        for binding in mistake.parts.iter().filter_map(|part| part.text_binding.as_ref()) {
            if let Some(usage) = condition.iter().find(|token| rust::is_word(Some(token), &binding.to_string())) {
                let message = format!("`extern` tokens have no text, so a condition cannot test `{binding}`");
                self.diagnostics.error(usage.span(), message);
            }
        }
    }
}

impl Scope {
    /// Reads a text as the grammar's literals, the longest first, with any blanks between them.
    /// Fails with the word at which that cannot go on.
    pub(crate) fn split_into_literals<'t>(&self, text: &'t [u8]) -> Result<Vec<Terminal>, &'t [u8]> {
        let is_in_word = |byte: Option<&u8>| byte.is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
        let mut terminals = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let tokens = self.terminals.iter().filter(|info| info.is_token);
            let literals = tokens.filter_map(|info| Some((info.name.literal.as_ref()?, info.terminal)));
            let splits_word = |literal: &[u8]| is_in_word(literal.last()) && is_in_word(rest.get(literal.len()));
            let fitting = literals.filter(|(text, _)| !text.is_empty() && rest.starts_with(text) && !splits_word(text));
            rest = match fitting.max_by_key(|(literal, _)| literal.len()) {
                Some((literal, terminal)) => {
                    terminals.push(terminal);
                    &rest[literal.len()..]
                }
                None if rest[0].is_ascii_whitespace() => &rest[1..],
                None => return Err(rest.split(u8::is_ascii_whitespace).next().unwrap_or(rest)),
            };
        }
        Ok(terminals)
    }
}
