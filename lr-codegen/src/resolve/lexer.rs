//! Defines the names that only the built-in lexer has: of modes, skips and patterns.

use std::collections::HashSet;

use super::resolver::Resolver;
use crate::suggest::suggestion;
use crate::syntax::{ModeChange, Name};

impl Resolver<'_> {
    /// Comes after the tokens, rules and literals.
    pub(super) fn define_lexer_names(&mut self) {
        self.define_skips();
        self.check_patterns();
        self.define_modes();
        self.check_modes();
        for token in &self.file.tokens {
            if let Some(ModeChange::Push(name) | ModeChange::Switch(name)) = &token.attributes.mode_change {
                self.mode(name);
            }
        }
        for rule in &self.file.rules {
            let Some(name) = &rule.attributes.start_mode else { continue };
            if self.mode(name).is_some() && !rule.is_entry() {
                let message = "only a `pub` rule can choose the mode that the lexer starts in\n\
                               help: to change it later, put `#[push]` or `#[switch]` on a token";
                self.diagnostics.error(name.span, message);
            }
        }
    }

    /// Several skips may share a name, as the kinds of comment do.
    fn define_skips(&mut self) {
        for name in self.file.tokens.iter().filter_map(|token| token.skip_name.as_ref()) {
            let rules = self.file.rules.iter().map(|rule| &rule.name);
            let mut others = self.file.tokens.iter().filter_map(|token| token.name.as_ref()).chain(rules);
            if let Some(other) = others.find(|other| other.text == name.text) {
                self.defined_twice(other.span, name, "");
            } else if !self.scope.skip_names.iter().any(|known| known.text == name.text) {
                self.scope.skip_names.push(name.clone());
            }
        }
    }

    fn check_patterns(&mut self) {
        let patterns = &self.file.patterns;
        for (index, pattern) in patterns.iter().enumerate() {
            if self.file.token_type.is_some() {
                let message = "a grammar with `extern` tokens has no built-in lexer, so no `pattern`";
                self.diagnostics.error(pattern.name.span, message);
            } else if let Some(first) = patterns[..index].iter().find(|first| first.name.text == pattern.name.text) {
                self.defined_twice(first.name.span, &pattern.name, "");
            }
        }
    }

    fn define_modes(&mut self) {
        let file = self.file;
        self.scope.modes.parents = vec![None; file.modes.len() + 1];
        self.scope.modes.hidden = vec![HashSet::new(); file.modes.len() + 1];
        for extension in &file.extensions {
            let own =
                file.tokens.iter().filter(|token| token.mode == extension.mode).filter_map(|token| token.any_name());
            self.scope.modes.hidden[extension.mode]
                .extend(own.chain(&extension.excepted).map(|name| name.text.clone()));
            let parent = self.mode(&extension.parent);
            let parents = &mut self.scope.modes.parents;
            if std::iter::successors(parent, |&mode| parents[mode]).any(|ancestor| ancestor == extension.mode) {
                let message = format!("the mode `{}` would extend itself", file.modes[extension.mode - 1].text);
                self.diagnostics.error(extension.parent.span, message);
            } else {
                parents[extension.mode] = parent;
            }
        }
    }

    /// The mode with this name, or else an error.
    fn mode(&mut self, name: &Name) -> Option<usize> {
        let file = self.file;
        if file.mode(name).is_none() && !file.skipped.contains(&name.text) {
            let guess = suggestion(&name.text, &mut file.modes.iter().map(|mode| mode.text.as_str()).chain(["main"]));
            self.diagnostics.error(name.span, format!("there is no mode `{}`{guess}", name.text));
        }
        file.mode(name)
    }

    fn check_modes(&mut self) {
        let file = self.file;
        let members = self.members();
        for (name, mode) in file.modes.iter().zip(1..) {
            let extension = file.extensions.iter().find(|extension| extension.mode == mode);
            let parent = self.scope.modes.parents[mode];
            let is_complete = file.skipped.is_empty() && extension.is_some() == parent.is_some();
            match file.mode(name) {
                Some(0) => {
                    let message = "`main` is the mode of the tokens outside any `mode`; choose another name";
                    self.diagnostics.error(name.span, message);
                }
                Some(first) if first != mode => self.defined_twice(file.modes[first - 1].span, name, ""),
                _ if members[mode].is_empty() && is_complete => {
                    self.diagnostics.error(name.span, format!("the mode `{}` has no tokens", name.text));
                }
                _ => {}
            }
            let Some((extension, parent)) = extension.zip(parent).filter(|_| is_complete) else { continue };
            let inherited = || members[parent].iter().flatten().map(String::as_str);
            for name in extension.excepted.iter().filter(|name| inherited().all(|other| other != name.text)) {
                let message = format!(
                    "the mode `{}` has no `{}`{}\nnote: a `skip` can only be excepted by a name, as in `skip Blank = …;`",
                    extension.parent.text,
                    name.text,
                    suggestion(&name.text, &mut inherited())
                );
                self.diagnostics.error(name.span, message);
            }
        }
    }

    /// By mode: the names of its tokens and skips.
    fn members(&self) -> Vec<Vec<Option<String>>> {
        let declared = self.file.tokens.iter().map(|token| (token.mode, token.any_name()));
        let used = self.scope.terminals.iter().filter(|info| info.is_token && info.declarations.is_empty());
        let mut members = vec![Vec::new(); self.scope.modes.len()];
        for (home, name) in declared.chain(used.map(|info| (0, Some(&info.name)))) {
            for mode in self.scope.modes.having(home, name) {
                members[mode].push(name.map(|name| name.text.clone()));
            }
        }
        members
    }
}
