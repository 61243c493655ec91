//! Defines the tokens, literals and precedence levels.

use lr_core::{BitSet, Precedence, Terminal};

use super::resolver::Resolver;
use super::scope::Meaning;
use crate::rust::PatternValue;
use crate::syntax::{Definition, Name, Token};

impl Resolver<'_> {
    pub(super) fn define_tokens(&mut self) {
        let file = self.file;
        for (index, token) in file.tokens_with_ids() {
            let items = match &token.definition {
                Definition::Extern { .. } | Definition::Layout => None,
                Definition::Guard(_) => Some("guards; put an `if` on the pattern of an `extern` entry"),
                _ => Some("`token`, `skip`, `literal` or `layout`"),
            };
            if let Some(items) = items.filter(|_| file.token_type.is_some()) {
                let message = format!("a grammar with `extern` tokens has no built-in lexer, so no {items}");
                self.diagnostics.error(token.span, message);
            }
            let Some(name) = &token.name else { continue };
            let known = self.scope.meanings.contains_key(&name.text).then(|| self.scope.terminal(name)).flatten();
            let terminal = known.unwrap_or_else(|| self.scope.add_terminal(name, true));
            let declarations = &mut self.scope.terminals[terminal.index()].declarations;
            match declarations.iter().map(|&earlier| &file.tokens[earlier]).find(|earlier| earlier.mode == token.mode) {
                Some(Token { name: Some(earlier), .. }) => self.defined_twice(earlier.span, name, ""),
                _ => declarations.push(index),
            }
        }
        let attributes = &file.header.attributes;
        for span in attributes.bytes.iter().chain(&attributes.ignore_case).filter(|_| file.token_type.is_some()) {
            self.diagnostics.error(*span, "this is for the built-in lexer, and the grammar has `extern` tokens");
        }
    }

    /// With the built-in lexer, using a literal defines it.
    pub(super) fn define_literals(&mut self) {
        let file = self.file;
        let mut names: Vec<&Name> =
            file.rules.iter().flat_map(|rule| self.scope.symbols(rule)).map(|used| used.0).collect();
        names.extend(file.tokens.iter().filter_map(|token| Some(&token.guard()?.base)));
        for name in names.into_iter().filter(|name| name.literal.is_some() && file.token_type.is_none()) {
            if self.scope.meaning(name).is_none() {
                self.scope.add_terminal(name, true);
            }
        }
    }

    pub(super) fn define_levels(&mut self) {
        let mut with_precedence = BitSet::new();
        for (level, number) in self.file.levels.iter().zip(0..) {
            for name in &level.names {
                let terminal = match self.scope.meaning(name) {
                    Some(Meaning::Token(terminal) | Meaning::Level(terminal)) => terminal,
                    Some(Meaning::Rule(_)) => {
                        let message = format!(
                            "`{}` is a rule, and only tokens have a precedence\nhelp: list its tokens here, and mark it `#[inline]`",
                            name.text
                        );
                        self.diagnostics.error(name.span, message);
                        continue;
                    }
                    Some(Meaning::List) | None => self.scope.add_terminal(name, false),
                };
                if !with_precedence.insert(terminal.index()) {
                    self.diagnostics.error(name.span, format!("`{}` already has a precedence", name.text));
                }
                self.scope.builder.precedence(terminal, Precedence::new(number, level.associativity));
            }
        }
    }

    pub(super) fn check_token_attributes(&mut self) {
        let file = self.file;
        for token in &file.tokens {
            if let Some((fallback, keyword)) =
                token.attributes.soft.as_ref().zip(token.name.as_ref().and_then(|name| self.scope.terminal(name)))
            {
                self.soften(keyword, token, fallback);
            }
            if let Definition::Extern { value_type: Some(_), pattern } = &token.definition
                && matches!(pattern.value(), PatternValue::Bindings(names) if names.is_empty())
            {
                self.diagnostics.error(
                    token.span,
                    "this token has a type, so its pattern needs a `_` or a binding where the value is",
                );
            }
        }
    }

    fn soften(&mut self, keyword: Terminal, token: &Token, name: &Name) {
        let declaration =
            self.scope.terminal(name).and_then(|terminal| self.scope.terminals[terminal.index()].declarations.first());
        let Some(target) = declaration.map(|&index| &self.file.tokens[index]) else {
            return self.unknown(name, &format!("there is no token `{}`", name.text), &[]);
        };
        let problem = if target.attributes.soft.is_some() {
            "is soft itself, so a keyword cannot fall back on it"
        } else if matches!(target.definition, Definition::Layout | Definition::Guard(_)) {
            "is not read from the input, so a keyword cannot fall back on it"
        } else if matches!(target.definition, Definition::Extern { value_type: Some(_), .. }) {
            "has a value, which an `extern` keyword could not supply; add a rule that accepts either"
        } else if token.attributes.mode_change.is_some() {
            "cannot stand in for a keyword that changes the mode, as the lexer does not know which reading the parser takes"
        } else {
            self.scope.terminals[keyword.index()].fallback = self.scope.terminal(name);
            return;
        };
        self.diagnostics.error(name.span, format!("`{}` {problem}", name.text));
    }
}
