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
    ///
    /// ```
    #[doc = given!(table)]
    /// let mut options = PackOptions::default();
    /// options.silent(number);
    /// let [plain, packed] = [PackOptions::default(), options].map(|options| PackedTables::new(&table, &options));
    /// assert_eq!(packed.code(number), plain.code(number));
    /// ```
    pub fn silent(&mut self, production: ProductionId) {
        self.silent.push(production);
    }

    /// Records where the rule can begin, so that errors can name it in place of its first
    /// tokens. Labels are numbered from 0 in the order given.
    ///
    /// ```
    #[doc = given!(table)]
    /// let mut options = PackOptions::default();
    /// options.label(sum);
    /// let [plain, packed] = [PackOptions::default(), options].map(|options| PackedTables::new(&table, &options));
    /// assert_ne!(packed.as_bytes(), plain.as_bytes());
    /// ```
    pub fn label(&mut self, rule: Nonterminal) {
        self.labelled.push(rule);
    }

    /// Reads `keyword` as `fallback` wherever it cannot continue the parse.
    ///
    /// ```
    #[doc = given!(table)]
    /// let mut options = PackOptions::default();
    /// options.soft(plus, n);
    /// let packed = PackedTables::new(&table, &options);
    /// let parser = lr_runtime::Interpreter::new(packed.as_bytes(), &["$end", "error", "+", "n"], &["Sum", "$accept"]).unwrap();
    /// assert!(parser.parse(&[plus.index()]).is_ok());
    /// ```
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
