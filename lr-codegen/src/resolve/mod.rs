//! Works out what each name means, and creates the terminals.

mod suggest;
mod tokens;
mod uses;

use std::collections::HashMap;

use lr_core::{GrammarBuilder, Terminal};
use proc_macro2::Span;
pub(crate) use suggest::suggestion;
pub(crate) use tokens::mode;

use crate::diagnostics::Diagnostics;
use crate::syntax::{File, Name};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    Token(Terminal),
    /// A name that only has a precedence.
    Level(Terminal),
    Rule(usize),
    /// `sep`, `sep1` or `sep_trailing`.
    List,
}

pub(crate) struct TerminalInfo {
    pub(crate) terminal: Terminal,
    /// Where it is first written.
    pub(crate) name: Name,
    /// Indices into the file's tokens: one for each mode, or none for a literal that is just used.
    pub(crate) declarations: Vec<usize>,
    /// What it is read as where it cannot continue the parse.
    pub(crate) fallback: Option<Terminal>,
    /// Whether a lexer gives it.
    pub(crate) is_token: bool,
}

pub(crate) struct Scope {
    /// Holds the terminals, with their precedence.
    pub(crate) builder: GrammarBuilder,
    /// By terminal.
    pub(crate) terminals: Vec<TerminalInfo>,
    meanings: HashMap<String, Meaning>,
    /// The names in order of definition, for suggestions that do not depend on hashing.
    defined: Vec<String>,
}

/// Searching for a similar name is slow, and only helps with the first few.
const MAX_SUGGESTIONS: usize = 20;

struct Resolver<'a> {
    file: &'a File,
    scope: Scope,
    diagnostics: &'a mut Diagnostics,
    suggestions: usize,
}

pub(crate) fn resolve(file: &File, diagnostics: &mut Diagnostics) -> Scope {
    let mut builder = GrammarBuilder::new();
    builder.rename(Terminal::END, "end of input");
    let special = |(terminal, text): (Terminal, &str)| {
        let name = Name { text: text.to_owned(), literal: None, span: Span::call_site() };
        TerminalInfo { terminal, name, declarations: Vec::new(), fallback: None, is_token: false }
    };
    let terminals = [(Terminal::END, "end of input"), (Terminal::ERROR, "error")].map(special).into();
    let scope = Scope { builder, terminals, meanings: HashMap::new(), defined: Vec::new() };
    let mut resolver = Resolver { file, scope, diagnostics, suggestions: 0 };
    resolver.define_tokens();
    resolver.define_rules();
    resolver.define_literals();
    resolver.define_levels();
    resolver.check_token_attributes();
    resolver.check_rules();
    resolver.scope
}

impl Scope {
    /// The user's own definitions come before the built-in ones.
    pub(crate) fn meaning(&self, name: &Name) -> Option<Meaning> {
        self.meanings.get(&name.text).copied().or(match name.text.as_str() {
            "error" => Some(Meaning::Token(Terminal::ERROR)),
            "end_of_input" => Some(Meaning::Token(Terminal::END)),
            "sep" | "sep1" | "sep_trailing" => Some(Meaning::List),
            _ => None,
        })
    }

    pub(crate) fn terminal(&self, name: &Name) -> Option<Terminal> {
        match self.meaning(name)? {
            Meaning::Token(terminal) | Meaning::Level(terminal) => Some(terminal),
            Meaning::Rule(_) | Meaning::List => None,
        }
    }

    fn define(&mut self, name: &Name, meaning: Meaning) {
        self.meanings.insert(name.text.clone(), meaning);
        self.defined.push(name.text.clone());
    }

    fn add_terminal(&mut self, name: &Name, is_token: bool) -> Terminal {
        let terminal = self.builder.terminal(&name.text);
        self.terminals.push(TerminalInfo {
            terminal,
            name: name.clone(),
            declarations: Vec::new(),
            fallback: None,
            is_token,
        });
        self.define(name, if is_token { Meaning::Token(terminal) } else { Meaning::Level(terminal) });
        terminal
    }
}

impl Resolver<'_> {
    /// Reports a name that means nothing, unless a syntax error may have hidden its definition.
    fn unknown(&mut self, name: &Name, message: &str, also: &[&str]) {
        if self.file.skipped.contains(&name.text) {
            return;
        }
        self.suggestions += 1;
        let defined = self.scope.defined.iter().map(String::as_str).filter(|other| *other != name.text);
        let mut candidates =
            also.iter().copied().chain(defined).filter(|other| other.ends_with('"') == name.literal.is_some());
        let guess =
            if self.suggestions <= MAX_SUGGESTIONS { suggestion(&name.text, &mut candidates) } else { String::new() };
        self.diagnostics.error(name.span, format!("{message}{guess}"));
    }

    fn defined_twice(&mut self, first: Span, second: &Name, help: &str) {
        self.diagnostics.error(second.span, format!("`{}` is defined twice{help}", second.text));
        self.diagnostics.error(first, format!("`{}` is first defined here", second.text));
    }
}
