//! Parser rules in the terms of `grammar!`.

use std::ops::Range;

use super::syntax::{Role, Word};
use crate::formats::translate::comments::Notes;

pub(super) struct Rule {
    pub(super) notes: Notes,
    pub(super) closing: Vec<String>,
    pub(super) name: Word,
    pub(super) role: Role,
    pub(super) alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub(super) struct Alternative {
    pub(super) notes: Notes,
    pub(super) parts: Vec<Part>,
    pub(super) label: Option<String>,
    pub(super) is_right_associative: bool,
    pub(super) span: Range<usize>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Part {
    pub(super) symbol: Symbol,
    pub(super) label: Option<String>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Symbol {
    Rule(String),
    Token(String),
    /// With the name that ANTLR has for it.
    Literal {
        spelling: String,
        name: String,
    },
    End,
    /// None of its parts has a label, and its choices have one type.
    Group(Vec<Vec<Part>>),
    /// With `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    /// `sep1`, or if it is optional `sep`.
    Separated {
        item: Box<Symbol>,
        separator: Box<Symbol>,
        is_optional: bool,
    },
}

impl Rule {
    /// Whether an alternative begins with the rule, and one ends with it. Then order says how they bind.
    pub(super) fn has_operators(&self) -> bool {
        self.is_left_recursive() && self.alternatives.iter().any(|own| self.is(own.parts.last()))
    }

    pub(super) fn is_left_recursive(&self) -> bool {
        self.alternatives.iter().any(|own| self.is(own.parts.first()))
    }

    pub(super) fn is_infix(&self, parts: &[Part]) -> bool {
        self.is(parts.first()) && self.is(parts.last())
    }

    pub(super) fn is(&self, part: Option<&Part>) -> bool {
        part.is_some_and(|part| part.is_rule(&self.name.text))
    }

    /// The rules, tokens and literals in it.
    pub(super) fn words(&self) -> Vec<&Symbol> {
        let parts = self.alternatives.iter().flat_map(|alternative| &alternative.parts);
        parts.flat_map(|part| part.symbol.words()).collect()
    }
}

impl Part {
    pub(super) fn is_rule(&self, name: &str) -> bool {
        matches!(&self.symbol, Symbol::Rule(own) if own == name)
    }
}

impl From<Symbol> for Part {
    fn from(symbol: Symbol) -> Part {
        Part { symbol, label: None }
    }
}

impl Symbol {
    pub(super) fn is_token(&self) -> bool {
        matches!(self, Symbol::Token(_) | Symbol::Literal { .. })
    }

    /// The rules, tokens and literals in it.
    pub(super) fn words(&self) -> Vec<&Symbol> {
        match self {
            Symbol::Group(choices) => choices.iter().flatten().flat_map(|part| part.symbol.words()).collect(),
            Symbol::Repeat(inner, _) => inner.words(),
            Symbol::Separated { item, separator, .. } => [item.words(), separator.words()].concat(),
            _ => vec![self],
        }
    }

    /// Whether it is more than punctuation.
    pub(super) fn has_value(&self) -> bool {
        self.words().iter().any(|word| matches!(word, Symbol::Rule(_) | Symbol::Token(_)))
    }

    /// How deeply its spelling nests.
    pub(super) fn depth(&self) -> usize {
        match self {
            Symbol::Group(choices) => 1 + choices.iter().flatten().map(|part| part.symbol.depth()).max().unwrap_or(0),
            Symbol::Repeat(inner, _) | Symbol::Separated { item: inner, .. } => 1 + inner.depth(),
            _ => 0,
        }
    }

    /// As written, with a blank wherever a line may break.
    pub(super) fn spelling(&self) -> Vec<String> {
        let mut words = Vec::new();
        let (opener, closer) = match self {
            Symbol::Rule(text) | Symbol::Token(text) | Symbol::Literal { spelling: text, .. } => {
                return vec![text.clone()];
            }
            Symbol::End => return vec!["end_of_input".to_owned()],
            Symbol::Group(choices) => {
                for choice in choices {
                    words.extend((!words.is_empty()).then(|| "|".to_owned()));
                    words.extend(choice.iter().flat_map(|part| part.symbol.spelling()));
                }
                ("(", ")".to_owned())
            }
            Symbol::Repeat(inner, operator) => {
                words = inner.spelling();
                ("", operator.to_string())
            }
            Symbol::Separated { item, separator, is_optional } => {
                words = item.spelling();
                (if *is_optional { "sep<" } else { "sep1<" }, format!(", {}>", separator.spelling().concat()))
            }
        };
        words[0].insert_str(0, opener);
        words.last_mut().expect("no group is empty").push_str(&closer);
        words
    }
}
