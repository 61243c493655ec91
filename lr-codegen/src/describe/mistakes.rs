//! A grammar's mistakes: what the matcher needs, and apart from that, the Rust code in them.

use lr_core::Terminal;
use proc_macro2::{Ident, TokenStream};

use crate::lower::Bnf;
use crate::mistakes::{self, Atom, Patterns};
use crate::pack::Packed;
use crate::resolve::Scope;
use crate::rust;
use crate::syntax::{self, BoundRange, File, MistakePart};

pub struct Mistakes {
    pub all: Vec<Mistake>,
    pub gotos: Option<Vec<[u32; 2]>>,
    pub ignores_case: bool,
    pub has_hooks: bool,
}

pub struct Mistake {
    pub parts: Vec<(Pattern, TextUse)>,
    pub caret: usize,
    pub inside: Vec<String>,
    pub code: Option<String>,
    pub replacement: Option<Replacement>,
}

pub enum Pattern {
    AnyToken,
    Token(Vec<usize>),
    Literal(Vec<u8>, Vec<usize>),
    Rule(Vec<usize>),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    List { item: Box<Pattern>, separator: Box<Pattern>, may_trail: bool },
}

pub enum TextUse {
    Unused,
    Shown,
    Tested,
}

pub struct Replacement {
    pub parts: Option<(usize, usize)>,
    pub text: String,
    pub terminals: Vec<usize>,
}

/// What decides whether a mistake holds, and words it. The message, the help and the labels are arguments of `format!`.
pub struct MistakeCode {
    /// By part: the names of its text and of its span.
    pub bindings: Vec<(Option<Ident>, Option<Ident>)>,
    pub condition: Option<TokenStream>,
    pub message: TokenStream,
    pub help: Option<TokenStream>,
    /// Each with the first and the last part that it covers.
    pub labels: Vec<((usize, usize), TokenStream)>,
}

impl Mistakes {
    /// `None` if the grammar has none.
    pub(crate) fn new(file: &File, scope: &Scope, bnf: &Bnf, packed: &Packed<'_>) -> Option<Self> {
        (!file.mistakes.is_empty()).then(|| Mistakes {
            all: file.mistakes.iter().map(|written| Mistake::new(&Patterns { scope, bnf }, written)).collect(),
            gotos: packed.quick.as_ref().map(|_| packed.plain.gotos_after_rules().to_vec()),
            ignores_case: file.header.attributes.ignore_case.is_some(),
            has_hooks: !file.hooks.is_empty(),
        })
    }
}

impl Mistake {
    fn new(patterns: &Patterns<'_>, written: &syntax::Mistake) -> Self {
        let condition = written.condition.clone().map(rust::flatten).unwrap_or_default();
        let parts = written.parts.iter().map(|MistakePart { text_binding, symbol, .. }| {
            let text_use = match text_binding.as_ref().map(ToString::to_string) {
                Some(name) if condition.iter().any(|token| rust::is_word(Some(token), &name)) => TextUse::Tested,
                Some(_) => TextUse::Shown,
                None => TextUse::Unused,
            };
            (Pattern::new(patterns.bnf, patterns.of(symbol)), text_use)
        });
        let replacement = written.extras.replacement.as_ref().map(|replacement| {
            let terminals = patterns.scope.split_into_literals(replacement.text.as_bytes()).unwrap_or_default();
            Replacement {
                parts: replacement.replaced.as_ref().map(|range| part_indices(written, range)),
                text: replacement.text.clone(),
                terminals: terminals.into_iter().map(Terminal::index).collect(),
            }
        });
        Mistake {
            parts: parts.collect(),
            caret: written.caret,
            inside: written.extras.inside.iter().map(|rule| rule.text.clone()).collect(),
            code: written.extras.code.clone(),
            replacement,
        }
    }
}

impl Pattern {
    fn new(bnf: &Bnf, written: mistakes::Pattern) -> Self {
        let inner = |written| Pattern::new(bnf, written);
        match written {
            mistakes::Pattern::Atom(Atom::AnyToken) => Pattern::AnyToken,
            mistakes::Pattern::Atom(Atom::Token(terminals)) => {
                Pattern::Token(terminals.into_iter().map(Terminal::index).collect())
            }
            mistakes::Pattern::Atom(Atom::Literal(text, terminal)) => {
                Pattern::Literal(text, terminal.into_iter().map(Terminal::index).collect())
            }
            mistakes::Pattern::Atom(Atom::Rule(rules)) => {
                Pattern::Rule(rules.iter().map(|rule| bnf.grammar.terminals().len() + rule.index()).collect())
            }
            mistakes::Pattern::Sequence(all) => Pattern::Sequence(all.into_iter().map(inner).collect()),
            mistakes::Pattern::Choice(all) => Pattern::Choice(all.into_iter().map(inner).collect()),
            mistakes::Pattern::List { item, separator, may_trail } => {
                Pattern::List { item: Box::new(inner(*item)), separator: Box::new(inner(*separator)), may_trail }
            }
        }
    }
}

impl MistakeCode {
    pub(crate) fn new(written: &syntax::Mistake) -> Self {
        let labels = written.extras.labels.iter().map(|(range, text)| (part_indices(written, range), text.clone()));
        MistakeCode {
            bindings: written.parts.iter().map(|part| (part.text_binding.clone(), part.span_binding.clone())).collect(),
            condition: written.condition.clone(),
            message: written.message.clone(),
            help: written.extras.help.clone(),
            labels: labels.collect(),
        }
    }
}

fn part_indices(mistake: &syntax::Mistake, range: &BoundRange) -> (usize, usize) {
    [&range.first, &range.last].map(|name| mistake.part_bound_to(name).unwrap_or(0)).into()
}
