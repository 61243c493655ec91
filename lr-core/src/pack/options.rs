//! What generated code knows about its grammar that the tables can use.

use crate::{Nonterminal, ProductionId, Terminal};

/// What generated code knows about its grammar that the tables can use.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PackOptions {
    pub(super) silent: Vec<ProductionId>,
    pub(super) labelled: Vec<Nonterminal>,
    pub(super) soft: Vec<(Terminal, Terminal)>,
    pub(super) guarded: Vec<(Terminal, Terminal)>,
    pub(super) has_listening_lexer: bool,
}

impl PackOptions {
    /// Says that reducing the production does nothing, so that a parser may skip it.
    pub fn silent(&mut self, production: ProductionId) {
        self.silent.push(production);
    }

    /// Records where the rule can begin, so that errors can name it in place of its first
    /// tokens. Labels are numbered from 0 in the order given.
    pub fn label(&mut self, rule: Nonterminal) {
        self.labelled.push(rule);
    }

    /// Reads `keyword` as `fallback` wherever it cannot continue the parse.
    pub fn soft(&mut self, keyword: Terminal, fallback: Terminal) {
        self.soft.push((keyword, fallback));
    }

    /// Says that a guard in generated code may read `token` as `variant`.
    #[doc(hidden)]
    pub fn guard(&mut self, token: Terminal, variant: Terminal) {
        self.guarded.push((token, variant));
    }

    /// Says that the lexer in generated code asks which terminals fit.
    #[doc(hidden)]
    pub fn listening_lexer(&mut self) {
        self.has_listening_lexer = true;
    }

    /// Whether reading a token may take asking which terminals fit.
    pub(super) fn is_asked(&self) -> bool {
        self.has_listening_lexer || !self.soft.is_empty() || !self.guarded.is_empty()
    }
}
