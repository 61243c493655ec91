//! The macro's input as written. Types, patterns and actions stay raw tokens, so that an editor
//! can work with them while they are half typed.

mod attributes;
mod header;
mod items;
mod reader;
mod rules;
pub(crate) mod rust;

use std::fmt;

pub(crate) use attributes::{Attributes, ModeChange};
pub(crate) use items::parse;
use lr_core::Associativity;
use proc_macro2::{Group, Ident, Span, TokenStream};

use crate::diagnostics::Place;

#[derive(Default)]
pub(crate) struct File {
    pub(crate) header: Header,
    pub(crate) error_type: Option<TokenStream>,
    pub(crate) tokens: Vec<Token>,
    /// The type after `extern`.
    pub(crate) token_type: Option<TokenStream>,
    /// The named modes. Mode 0 is `main`, so these count from 1.
    pub(crate) modes: Vec<Name>,
    /// Lowest first.
    pub(crate) levels: Vec<Level>,
    pub(crate) rules: Vec<Rule>,
    /// The names and literals in what a syntax error made the parser skip. They may be defined there.
    pub(crate) skipped: Vec<String>,
}

/// The `parser` line.
#[derive(Default)]
pub(crate) struct Header {
    pub(crate) attributes: Attributes,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Option<Ident>,
    /// Each with its bounds.
    pub(crate) generics: Vec<TokenStream>,
    pub(crate) context: Vec<(Ident, TokenStream)>,
    pub(crate) where_clause: TokenStream,
}

impl Header {
    pub(crate) fn span(&self) -> Span {
        self.name.as_ref().map_or_else(Span::call_site, Ident::span)
    }
}

/// An identifier, or the spelling of a literal.
#[derive(Clone)]
pub(crate) struct Name {
    /// Without `r#`, and with a literal's quotes.
    pub(crate) text: String,
    /// What a literal stands for.
    pub(crate) literal: Option<Vec<u8>>,
    pub(crate) span: Span,
}

/// A `token`, a `skip`, one literal of a `literal` line, or an entry of `extern`.
pub(crate) struct Token {
    pub(crate) attributes: Attributes,
    /// `None` for `skip`.
    pub(crate) name: Option<Name>,
    pub(crate) definition: Definition,
    pub(crate) mode: usize,
    /// The pattern's, or else the name's.
    pub(crate) span: Span,
}

pub(crate) enum Definition {
    Regex(String),
    Literal,
    Extern { value_type: Option<TokenStream>, pattern: TokenStream },
}

pub(crate) struct Level {
    pub(crate) is_silenced: bool,
    pub(crate) associativity: Associativity,
    pub(crate) names: Vec<Name>,
}

pub(crate) struct Rule {
    pub(crate) attributes: Attributes,
    /// Empty unless it is an entry point.
    pub(crate) visibility: TokenStream,
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Name>,
    pub(crate) value_type: Option<TokenStream>,
    pub(crate) alternatives: Vec<Alternative>,
    /// Whether a syntax error has cost it an alternative.
    pub(crate) is_broken: bool,
}

pub(crate) struct Alternative {
    pub(crate) attributes: Attributes,
    pub(crate) span_binding: Option<Ident>,
    pub(crate) parts: Vec<Part>,
    pub(crate) action: Option<Group>,
    /// Its symbols, or whatever stands for an empty one.
    pub(crate) place: Place,
}

pub(crate) struct Part {
    pub(crate) binding: Option<TokenStream>,
    pub(crate) span_binding: Option<Ident>,
    pub(crate) symbol: Symbol,
}

pub(crate) struct Symbol {
    pub(crate) kind: SymbolKind,
    pub(crate) place: Place,
}

pub(crate) enum SymbolKind {
    /// A literal, token or rule, with a template's arguments.
    Named(Name, Vec<Symbol>),
    Group(Vec<Vec<Symbol>>),
    /// With `?`, `*` or `+`.
    Repeated(Box<Symbol>, char),
}

impl Symbol {
    /// Calls `visit` with each name in it, and its number of arguments.
    pub(crate) fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a Name, usize)) {
        match &self.kind {
            SymbolKind::Named(name, arguments) => {
                visit(name, arguments.len());
                arguments.iter().for_each(|argument| argument.visit_names(visit));
            }
            SymbolKind::Group(choices) => choices.iter().flatten().for_each(|symbol| symbol.visit_names(visit)),
            SymbolKind::Repeated(symbol, _) => symbol.visit_names(visit),
        }
    }
}

impl Rule {
    pub(crate) fn is_entry(&self) -> bool {
        !self.visibility.is_empty()
    }

    pub(crate) fn visit_names<'a>(&'a self, visit: &mut dyn FnMut(&'a Name, usize)) {
        self.alternatives
            .iter()
            .flat_map(|alternative| &alternative.parts)
            .for_each(|part| part.symbol.visit_names(visit));
    }

    pub(crate) fn parameter(&self, name: &Name) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.text == name.text)
    }

    /// Its name, with a template's parameters.
    pub(crate) fn head(&self) -> String {
        applied(&self.name.text, self.parameters.iter().map(|parameter| parameter.text.clone()).collect())
    }
}

/// `Name<A, B>`, or just the name.
pub(crate) fn applied(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}

fn sequence(symbols: &mut dyn Iterator<Item = &Symbol>) -> String {
    symbols.map(Symbol::to_string).collect::<Vec<_>>().join(" ")
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            SymbolKind::Named(name, arguments) => {
                f.write_str(&applied(&name.text, arguments.iter().map(Symbol::to_string).collect()))
            }
            SymbolKind::Group(choices) => {
                write!(
                    f,
                    "({})",
                    choices.iter().map(|choice| sequence(&mut choice.iter())).collect::<Vec<_>>().join(" | ")
                )
            }
            SymbolKind::Repeated(symbol, operator) => write!(f, "{symbol}{operator}"),
        }
    }
}

/// Its symbols, without bindings or action.
impl fmt::Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.parts.is_empty() {
            f.write_str("ε")
        } else {
            f.write_str(&sequence(&mut self.parts.iter().map(|part| &part.symbol)))
        }
    }
}
