//! A `.g4` file as it is written. Spans count through all the files of a grammar: see `files`.

use std::collections::HashMap;
use std::ops::Range;

use crate::formats::translate::comments::Notes;

pub(super) const EOF: &str = "EOF";
pub(super) const DEFAULT_MODE: &str = "DEFAULT_MODE";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum GrammarKind {
    #[default]
    Combined,
    Lexer,
    Parser,
}

#[derive(Clone, Default)]
pub(super) struct Word {
    pub(super) text: String,
    pub(super) span: Range<usize>,
}

#[derive(Default)]
pub(super) struct File {
    pub(super) kind: GrammarKind,
    pub(super) name: Word,
    /// The comments before its first line, and after its last rule.
    pub(super) opening: Vec<String>,
    pub(super) closing: Vec<String>,
    pub(super) vocabulary: Option<Word>,
    pub(super) ignores_case: bool,
    pub(super) imports: Vec<Word>,
    /// Those in `tokens { … }`.
    pub(super) declared_tokens: Vec<Word>,
    pub(super) rules: Vec<Rule>,
    /// By the text of each literal: how it is first written.
    pub(super) written_literals: HashMap<String, String>,
}

#[derive(Clone, Default)]
pub(super) struct Rule {
    pub(super) notes: Notes,
    pub(super) closing: Vec<String>,
    pub(super) name: Word,
    pub(super) role: Role,
    /// `None` for the default mode.
    pub(super) mode: Option<String>,
    /// Its own option, if it has one.
    pub(super) ignores_case: Option<bool>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) commands: Vec<Command>,
    /// If `more` has joined it from several rules: the first of those.
    pub(super) opener: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    Parser,
    Token,
    Fragment,
    /// Made by the translation, for a group that cannot stay one.
    Part,
    /// Made by the translation, for `.`, `~` or a non-greedy loop.
    Helper,
}

/// `-> pushMode(Inside)`
#[derive(Clone)]
pub(super) struct Command {
    pub(super) name: Word,
    pub(super) argument: Option<Word>,
}

#[derive(Clone, Default)]
pub(super) struct Alternative {
    pub(super) notes: Notes,
    pub(super) elements: Vec<Element>,
    pub(super) label: Option<String>,
    pub(super) is_right_associative: bool,
    pub(super) span: Range<usize>,
}

#[derive(Clone)]
pub(super) struct Element {
    pub(super) kind: Kind,
    pub(super) label: Option<String>,
    pub(super) span: Range<usize>,
}

#[derive(Clone)]
pub(super) enum Kind {
    Name(String),
    Literal(String),
    /// `[a-z]` or `'a'..'z'`, as what would stand between the brackets of a regular expression.
    Set(String),
    Any,
    Not(Box<Element>),
    Group(Vec<Vec<Element>>),
    Repeat(Box<Element>, Repetition),
}

#[derive(Clone, Copy)]
pub(super) struct Repetition {
    /// `?`, `*` or `+`.
    pub(super) operator: char,
    pub(super) is_lazy: bool,
}

impl Rule {
    pub(super) fn is_lexical(&self) -> bool {
        matches!(self.role, Role::Token | Role::Fragment)
    }

    /// Calls `visit` with each of its elements, at any depth.
    pub(super) fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Element)) {
        self.alternatives.iter().flat_map(|alternative| &alternative.elements).for_each(|element| element.visit(visit));
    }

    /// The rules and tokens that it mentions.
    pub(super) fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.visit(&mut |element| names.extend(element.name()));
        names
    }
}

impl Element {
    pub(super) fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub(super) fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Element)) {
        visit(self);
        match &self.kind {
            Kind::Not(inner) | Kind::Repeat(inner, _) => inner.visit(visit),
            Kind::Group(choices) => choices.iter().flatten().for_each(|element| element.visit(visit)),
            Kind::Name(_) | Kind::Literal(_) | Kind::Set(_) | Kind::Any => {}
        }
    }
}

pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}
