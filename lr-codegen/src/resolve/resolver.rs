//! The state of name resolution, and the errors that all its steps give.

use proc_macro2::Span;

use super::scope::Scope;
use crate::diagnostics::Diagnostics;
use crate::suggest::suggestion;
use crate::syntax::{File, Name};

/// Searching for a similar name is slow, and only helps with the first few.
const MAX_SUGGESTIONS: usize = 20;

pub(super) struct Resolver<'a> {
    pub(super) file: &'a File,
    pub(super) scope: Scope,
    pub(super) diagnostics: &'a mut Diagnostics,
    suggestions: usize,
}

impl<'a> Resolver<'a> {
    pub(super) fn new(file: &'a File, diagnostics: &'a mut Diagnostics) -> Self {
        Resolver { file, scope: Scope::new(), diagnostics, suggestions: 0 }
    }

    /// Reports a name that means nothing, unless a syntax error may have hidden its definition.
    pub(super) fn unknown(&mut self, name: &Name, message: &str, also: &[&str]) {
        if self.file.skipped.contains(&name.text) {
            return;
        }
        if self.file.composition.disabled.contains(&name.text) {
            let note = "it is in something that `#[cfg]` has switched off";
            return self.diagnostics.error(name.span, format!("{message}\nnote: {note}"));
        }
        let is_named = |other: &Name| other.text == name.text;
        if self.scope.skip_names.iter().any(is_named) {
            return self
                .diagnostics
                .error(name.span, format!("`{}` is a `skip`, which the parser never sees", name.text));
        }
        if self.file.patterns.iter().any(|pattern| is_named(&pattern.name)) {
            let message =
                format!("`{0}` is a `pattern`, not a token\nhelp: declare `token {0} = \"(?&{0})\";`", name.text);
            return self.diagnostics.error(name.span, message);
        }
        self.suggestions += 1;
        let defined = self.scope.defined.iter().map(String::as_str).filter(|other| *other != name.text);
        let mut candidates =
            also.iter().copied().chain(defined).filter(|other| other.ends_with('"') == name.literal.is_some());
        let guess =
            if self.suggestions <= MAX_SUGGESTIONS { suggestion(&name.text, &mut candidates) } else { String::new() };
        self.diagnostics.error(name.span, format!("{message}{guess}"));
    }

    pub(super) fn defined_twice(&mut self, first: Span, second: &Name, help: &str) {
        self.diagnostics.error(second.span, format!("`{}` is defined twice{help}", second.text));
        self.diagnostics.error(first, format!("`{}` is first defined here", second.text));
    }
}
