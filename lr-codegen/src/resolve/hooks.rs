//! Checks the names in hooks and guards, and links each guarded token to its variants.

use lr_core::Terminal;

use super::resolver::Resolver;
use super::scope::Meaning;
use crate::syntax::{Definition, Guard, Name};

impl Resolver<'_> {
    /// Comes after the literals.
    pub(super) fn check_made_tokens(&mut self) {
        let file = self.file;
        for hook in &file.hooks {
            if file.token_type.is_some() {
                let message = "a grammar with `extern` tokens has no built-in lexer, so no `hook`";
                self.diagnostics.error(hook.span, message);
            }
            hook.names().for_each(|name| _ = self.token(name));
        }
        for token in file.tokens.iter().filter(|_| file.token_type.is_none()) {
            match (&token.definition, &token.name) {
                (Definition::Guard(guard), Some(name)) => self.link_guard(name, guard),
                (Definition::Hook, Some(name)) if !file.may_scan(name) && !token.attributes.is_included => {
                    let message = format!(
                        "`{0}` has no pattern, and no hook makes it\n\
                         help: write `token {0} = \"…\";`, or use `token!({0})` in a hook's `scan`",
                        name.text
                    );
                    self.diagnostics.error(name.span, message);
                }
                _ => {}
            }
        }
    }

    /// The token with this name, or else an error.
    pub(super) fn token(&mut self, name: &Name) -> Option<Terminal> {
        match self.scope.meaning(name) {
            Some(Meaning::Token(terminal)) => return Some(terminal),
            Some(Meaning::Rule(_)) => {
                self.diagnostics.error(name.span, format!("`{}` is a rule, and a token is needed here", name.text));
            }
            _ if name.literal.is_some() => self.unknown(name, &format!("no rule has the literal `{}`", name.text), &[]),
            _ => self.unknown(name, &format!("there is no token `{}`", name.text), &[]),
        }
        None
    }

    fn link_guard(&mut self, name: &Name, Guard { base, .. }: &Guard) {
        let (Some(guarded), Some(variant)) = (self.token(base), self.scope.terminal(name)) else { return };
        let info = &mut self.scope.terminals[guarded.index()];
        let problem = match info.declarations.first().map(|&token| &self.file.tokens[token].definition) {
            Some(Definition::Guard(_)) => "has a guard itself; put both guards on the token that it guards",
            Some(Definition::Layout) => "has no text for a guard to look at",
            _ if !info.is_token => "has no text for a guard to look at",
            _ if info.variants.contains(&variant) => return,
            _ => return info.variants.push(variant),
        };
        self.diagnostics.error(base.span, format!("`{}` {problem}", base.text));
    }
}
