//! Which terminals the parser may get for a token of a mistake. In doubt a terminal is included,
//! which can only cost a warning.

use std::cell::OnceCell;

use lr_core::Terminal;
use regex_syntax::hir::{Hir, HirKind};

use super::pattern::Atom;
use crate::lower::is_found;
use crate::resolve::Scope;
use crate::syntax::{Definition, File, Token};

/// A regex that is longer with its named patterns written out is taken to match any text.
const MAX_REGEX_LENGTH: usize = 4_000;
/// So is one that uses more of them.
const MAX_NAMED_PATTERNS: usize = 64;
/// Matching takes time in the text's length to the power of the depth of repetitions, so both are limited too.
const MAX_TEXT_LENGTH: usize = 24;
const MAX_REPETITION_DEPTH: usize = 3;

pub(super) struct Lexing<'a> {
    file: &'a File,
    scope: &'a Scope,
    /// By declaration: its whole-text regex, if regex-syntax can read that.
    regexes: Vec<OnceCell<Option<Hir>>>,
}

impl<'a> Lexing<'a> {
    pub(super) fn new(file: &'a File, scope: &'a Scope) -> Self {
        Lexing { file, scope, regexes: vec![OnceCell::new(); file.tokens.len()] }
    }

    /// With what soft keywords and guards can make of them. A rule has none.
    pub(super) fn terminals(&self, atom: &Atom) -> Vec<Terminal> {
        let all = self.scope.terminals.iter().filter(|info| info.is_token).map(|info| info.terminal);
        let mut terminals: Vec<Terminal> = match atom {
            Atom::AnyToken => return all.collect(),
            Atom::Rule(_) => Vec::new(),
            Atom::Token(terminals) => terminals.clone(),
            Atom::Literal(_, Some(own)) if self.always_wins(*own) => vec![*own],
            Atom::Literal(text, own) => {
                all.filter(|&other| Some(other) == *own || self.may_have(other, text)).collect()
            }
        };
        let info = |terminal: &Terminal| &self.scope.terminals[terminal.index()];
        terminals.extend(terminals.iter().filter_map(|terminal| info(terminal).fallback).collect::<Vec<_>>());
        terminals.extend(terminals.iter().flat_map(|terminal| &info(terminal).variants).collect::<Vec<_>>());
        terminals
    }

    /// Whether the lexer reads a literal's text as nothing else. In another mode it may, as in a string's
    /// contents, but a mistake that names a keyword does not mean that.
    fn always_wins(&self, literal: Terminal) -> bool {
        let mut declarations = self.scope.terminals[literal.index()].declarations.iter();
        declarations.all(|&token| !self.file.tokens[token].attributes.is_contextual)
    }

    fn may_have(&self, terminal: Terminal, text: &[u8]) -> bool {
        let info = &self.scope.terminals[terminal.index()];
        let mut declarations = info.declarations.iter().map(|&id| (&self.file.tokens[id], &self.regexes[id.0]));
        if let Some(literal) = &info.name.literal {
            let ignores_case = self.file.header.attributes.ignore_case.is_some()
                || declarations.any(|(token, _)| token.attributes.ignore_case.is_some());
            let lower = |text| String::from_utf8_lossy(text).to_lowercase();
            return ignores_case && lower(literal) == lower(text);
        }
        declarations.any(|(token, regex)| match &token.definition {
            Definition::Regex(source) => {
                let regex = regex.get_or_init(|| self.whole_text_regex(token, source));
                let text = std::str::from_utf8(text).ok().filter(|text| text.len() <= MAX_TEXT_LENGTH);
                regex.as_ref().zip(text).is_none_or(|(regex, text)| is_found(regex, text))
            }
            Definition::Hook => true,
            _ => false,
        })
    }

    fn whole_text_regex(&self, token: &Token, source: &str) -> Option<Hir> {
        let flags = if self.file.header.attributes.ignore_case.is_some() { "i" } else { "" };
        let mut regex = format!(r"\A(?{flags}:{source})\z");
        for _ in 0..MAX_NAMED_PATTERNS {
            let Some((before, rest)) = regex.split_once("(?&") else { break };
            let (name, after) = rest.split_once(')').filter(|_| regex.len() <= MAX_REGEX_LENGTH)?;
            let piece = &self.file.patterns.iter().find(|pattern| pattern.name.text == name)?.regex;
            regex = format!("{before}(?-x:{piece}){after}");
        }
        let can_be_longer = token.attributes.finish.is_some() || self.file.may_scan(token.name.as_ref()?);
        let needs_context = regex.contains(r"\b") || regex.contains(r"\B");
        let regex = (!can_be_longer && !needs_context).then(|| regex_syntax::parse(&regex).ok())??;
        (repetition_depth(&regex) <= MAX_REPETITION_DEPTH).then_some(regex)
    }
}

fn repetition_depth(regex: &Hir) -> usize {
    let inner = regex.kind().subs().iter().map(repetition_depth).max().unwrap_or(0);
    inner + usize::from(matches!(regex.kind(), HirKind::Repetition(_)))
}
