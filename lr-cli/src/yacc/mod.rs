//! Reads yacc and Bison files: bytes to text, to tokens, to declarations and rules, to a grammar.

mod decode;
mod directives;
mod lexer;
mod parser;
mod resolve;
mod symbols;

use std::ops::Range;

pub(crate) use decode::decode;
pub(crate) use lexer::canonical_character;
use lr_core::{Grammar, Method};

/// Something to say about a place in the file.
#[derive(Clone, Debug)]
pub(crate) struct Remark {
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
}

impl Remark {
    pub(crate) fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Remark { span, message: message.into() }
    }
}

/// A file's grammar, without its useless rules.
pub(crate) struct Yacc {
    pub(crate) grammar: Grammar,
    /// By production.
    pub(crate) spans: Vec<Range<usize>>,
    /// By terminal: its string alias, with the quotes.
    pub(crate) aliases: Vec<Option<String>>,
    pub(crate) settings: Settings,
    pub(crate) warnings: Vec<Remark>,
}

/// What the directives ask of the tables.
#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) method: Option<Method>,
    pub(crate) expected_shift_reduce: usize,
    pub(crate) expected_reduce_reduce: usize,
}

/// What a token with the number 0 stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenZero {
    /// As in Bison.
    EndOfInput,
    /// For `grammar!`, whose rules cannot name the end of input.
    Ordinary,
}

pub(crate) fn read(text: &str, zero: TokenZero) -> Result<Yacc, Vec<Remark>> {
    let tokens = lexer::tokenise(text).map_err(|error| vec![error])?;
    let file = parser::parse(text, &tokens).map_err(|error| vec![error])?;
    resolve::resolve(file, zero)
}
