//! Compiles patterns, and the named ones that they use, in whatever order those are declared.

use std::collections::HashMap;

use lr_core::BitSet;
use lr_core::lexer::{Encoding, NamedPatterns, Pattern};
use proc_macro2::Span;

use super::source::Source;
use crate::diagnostics::Diagnostics;
use crate::suggest::suggestion;
use crate::syntax::{Definition, File, NamedPattern};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    /// Those that it uses are being defined.
    Started,
    Defined,
    Failed,
}

pub(super) struct Patterns<'a> {
    file: &'a File,
    pub(super) encoding: Encoding,
    named: NamedPatterns,
    /// The index of each name's first declaration.
    indices: HashMap<&'a str, usize>,
    /// By declaration.
    progress: Vec<Progress>,
    /// The declarations that a compiled pattern uses.
    used: BitSet,
}

impl<'a> Patterns<'a> {
    pub(super) fn new(file: &'a File, diagnostics: &mut Diagnostics) -> Self {
        let encoding = if file.header.attributes.bytes.is_some() { Encoding::Bytes } else { Encoding::Text };
        let declared = file.patterns.iter().enumerate().rev();
        let mut patterns = Patterns {
            file,
            encoding,
            named: NamedPatterns::new(encoding),
            indices: declared.map(|(index, pattern)| (pattern.name.text.as_str(), index)).collect(),
            progress: vec![Progress::Waiting; file.patterns.len()],
            used: BitSet::new(),
        };
        // Each is on top twice: to put those that it uses above it, and then to be defined.
        let mut pending: Vec<usize> = (0..file.patterns.len()).rev().collect();
        while let Some(index) = pending.pop() {
            match patterns.progress[index] {
                Progress::Waiting => {
                    patterns.progress[index] = Progress::Started;
                    pending.push(index);
                    let used = patterns.used_by(&file.patterns[index].regex);
                    pending.extend(used.into_iter().filter(|&used| patterns.progress[used] == Progress::Waiting));
                }
                Progress::Started => patterns.define(index, diagnostics),
                Progress::Defined | Progress::Failed => {}
            }
        }
        patterns
    }

    fn used_by(&self, regex: &str) -> Vec<usize> {
        NamedPatterns::used_by(regex).into_iter().filter_map(|name| self.indices.get(name).copied()).collect()
    }

    fn define(&mut self, index: usize, diagnostics: &mut Diagnostics) {
        let NamedPattern { name, regex, span, .. } = &self.file.patterns[index];
        let is_defined = self.has_pieces_of(regex, *span, diagnostics)
            && self
                .named
                .define(&name.text, regex)
                .map_err(|error| diagnostics.error(*span, error.to_string()))
                .is_ok();
        self.progress[index] = if is_defined { Progress::Defined } else { Progress::Failed };
    }

    /// Whether all that `regex` names is defined. Says why not, unless that has been said.
    fn has_pieces_of(&self, regex: &str, span: Span, diagnostics: &mut Diagnostics) -> bool {
        for name in NamedPatterns::used_by(regex) {
            let is_token = || self.file.tokens.iter().any(|token| token.any_name().is_some_and(|own| own.text == name));
            let message = match self.indices.get(name).map(|&index| self.progress[index]) {
                Some(Progress::Defined) => continue,
                Some(Progress::Failed) => return false,
                Some(Progress::Waiting | Progress::Started) => format!(
                    "the pattern `{name}` is defined in terms of itself\n\
                     help: a pattern cannot nest; use rules, a mode or `#[finish(function)]` for that"
                ),
                None if self.file.skipped.iter().any(|skipped| skipped == name) => return false,
                None if is_token() => format!(
                    "`{name}` is not a `pattern`, so `(?&{name})` cannot use it\n\
                     help: declare `pattern {name} = …;` too, and use it in both places"
                ),
                None => {
                    let mut known = self.file.patterns.iter().map(|pattern| pattern.name.text.as_str());
                    format!("there is no pattern `{name}`{}", suggestion(name, &mut known))
                }
            };
            diagnostics.error(span, message);
            return false;
        }
        true
    }

    /// `None` after an error.
    pub(super) fn compile(&mut self, source: &Source<'_>, diagnostics: &mut Diagnostics) -> Option<Pattern> {
        let pattern = if let Some(Definition::Regex(regex)) = source.token.map(|token| &token.definition) {
            self.mark_used_by(regex);
            self.has_pieces_of(regex, source.span, diagnostics).then(|| self.named.regex(regex))?
        } else {
            let own = source.token.and_then(|token| token.attributes.ignore_case);
            let text = source.name.and_then(|name| name.literal.as_deref()).unwrap_or_default();
            Pattern::literal(text, own.or(self.file.header.attributes.ignore_case).is_some(), self.encoding)
        };
        pattern.map_err(|error| diagnostics.error(source.span, error.to_string())).ok()
    }

    fn mark_used_by(&mut self, regex: &str) {
        let mut pending = self.used_by(regex);
        while let Some(index) = pending.pop() {
            if self.used.insert(index) {
                pending.extend(self.used_by(&self.file.patterns[index].regex));
            }
        }
    }

    /// The named patterns that nothing compiled so far has used.
    pub(super) fn unused(&self) -> Vec<&'a NamedPattern> {
        let patterns = self.file.patterns.iter().enumerate();
        patterns.filter(|&(index, _)| !self.used.contains(index)).map(|(_, pattern)| pattern).collect()
    }
}
