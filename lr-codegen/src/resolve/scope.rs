//! What each name of a grammar means.

use std::collections::HashMap;

use lr_core::{GrammarBuilder, Terminal};
use proc_macro2::Span;

use super::modes::Modes;
use crate::syntax::{LISTS, Name, RuleId, Token, TokenId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    Token(Terminal),
    /// A name that only has a precedence.
    Level(Terminal),
    Rule(RuleId),
    /// `sep`, `sep1` or `sep_trailing`.
    List,
}

/// What a template does with a parameter. Each includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ParameterUse {
    None,
    Condition,
    Symbol,
}

pub(crate) struct TerminalInfo {
    pub(crate) terminal: Terminal,
    /// Where it is first written.
    pub(crate) name: Name,
    /// One for each mode, or none for a literal that is just used.
    pub(crate) declarations: Vec<TokenId>,
    /// What it is read as where it cannot continue the parse.
    pub(crate) fallback: Option<Terminal>,
    /// What guards can read it as.
    pub(crate) variants: Vec<Terminal>,
    /// For a gap word: the tokens that it is written before. What settles their conflicts also settles its own.
    pub(crate) leads_to: Vec<Terminal>,
    /// Whether a lexer gives it.
    pub(crate) is_token: bool,
}

pub(crate) struct Scope {
    /// Holds the terminals, with their precedence.
    pub(crate) builder: GrammarBuilder,
    /// By terminal.
    pub(crate) terminals: Vec<TerminalInfo>,
    pub(crate) modes: Modes,
    /// By the number that the lexer knows each by.
    pub(crate) skip_names: Vec<Name>,
    /// By rule, then by parameter.
    pub(super) parameters: Vec<Vec<ParameterUse>>,
    pub(super) meanings: HashMap<String, Meaning>,
    /// The names in order of definition, for suggestions that do not depend on hashing.
    pub(super) defined: Vec<String>,
}

impl Scope {
    /// A scope with only the terminals that every grammar has.
    pub(super) fn new() -> Self {
        let mut builder = GrammarBuilder::new();
        builder.rename(Terminal::END, "end of input");
        let special = |(terminal, text): (Terminal, &str)| {
            let name = Name { text: text.to_owned(), literal: None, span: Span::call_site() };
            TerminalInfo {
                terminal,
                name,
                declarations: Vec::new(),
                fallback: None,
                variants: Vec::new(),
                leads_to: Vec::new(),
                is_token: false,
            }
        };
        let terminals = [(Terminal::END, "end of input"), (Terminal::ERROR, "error")].map(special).into();
        Scope {
            builder,
            terminals,
            modes: Modes::default(),
            skip_names: Vec::new(),
            parameters: Vec::new(),
            meanings: HashMap::new(),
            defined: Vec::new(),
        }
    }

    /// The user's own definitions come before the built-in ones.
    pub(crate) fn meaning(&self, name: &Name) -> Option<Meaning> {
        self.meanings.get(&name.text).copied().or(match name.text.as_str() {
            "error" => Some(Meaning::Token(Terminal::ERROR)),
            "end_of_input" => Some(Meaning::Token(Terminal::END)),
            text if LISTS.contains(&text) => Some(Meaning::List),
            _ => None,
        })
    }

    pub(crate) fn terminal(&self, name: &Name) -> Option<Terminal> {
        match self.meaning(name)? {
            Meaning::Token(terminal) | Meaning::Level(terminal) => Some(terminal),
            Meaning::Rule(_) | Meaning::List => None,
        }
    }

    /// The terminals that the parser may take a token as: its own, a soft keyword's fallback, and
    /// what guards make of those.
    pub(crate) fn readings(&self, token: Terminal) -> impl Iterator<Item = Terminal> {
        let plain = [token].into_iter().chain(self.terminals[token.index()].fallback);
        plain.clone().chain(plain.flat_map(|terminal| self.terminals[terminal.index()].variants.iter().copied()))
    }

    /// The gap words that a name in `precedence` or `#[prefer_shift]` also stands for.
    pub(crate) fn gap_words_of<'a>(&'a self, name: &'a Name) -> impl Iterator<Item = Terminal> + 'a {
        let token = self.terminal(name);
        let is_meant = move |info: &&TerminalInfo| {
            info.name.written() == name.text || token.is_some_and(|token| info.leads_to.contains(&token))
        };
        let words = self.terminals.iter().skip(1).filter(|info| info.name.written() != info.name.text);
        words.filter(is_meant).map(|info| info.terminal)
    }

    /// The index in `skip_names` of a skip that has a name.
    pub(crate) fn skip_number(&self, skip: &Token) -> Option<usize> {
        let name = skip.skip_name.as_ref()?;
        self.skip_names.iter().position(|known| known.text == name.text)
    }

    pub(super) fn define(&mut self, name: &Name, meaning: Meaning) {
        self.meanings.insert(name.text.clone(), meaning);
        self.defined.push(name.text.clone());
    }

    pub(super) fn add_terminal(&mut self, name: &Name, is_token: bool) -> Terminal {
        let terminal = self.builder.terminal(name.written());
        debug_assert_eq!(terminal.index(), self.terminals.len(), "`terminals` is indexed by terminal");
        self.terminals.push(TerminalInfo {
            terminal,
            name: name.clone(),
            declarations: Vec::new(),
            fallback: None,
            variants: Vec::new(),
            leads_to: Vec::new(),
            is_token,
        });
        self.define(name, if is_token { Meaning::Token(terminal) } else { Meaning::Level(terminal) });
        terminal
    }
}
