//! Puts a grammar together.

use std::sync::Arc;

use super::{Grammar, Nonterminal, Parts, Precedence, Production, ProductionId, Symbol, Terminal};

/// Collects symbols and productions for a [`Grammar`].
///
/// Names are only for messages, and need not be distinct. Passing an id that another builder
/// made is a bug, and may panic.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    pub(super) parts: Parts,
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl GrammarBuilder {
    /// A builder with only [`Terminal::END`] and [`Terminal::ERROR`].
    pub fn new() -> Self {
        let mut builder = GrammarBuilder { parts: Parts::default() };
        builder.terminal("$end");
        builder.terminal("error");
        builder
    }

    /// Adds a terminal.
    pub fn terminal(&mut self, name: &str) -> Terminal {
        self.parts.terminal_names.push(name.to_owned());
        self.parts.precedences.push(None);
        Terminal(self.parts.precedences.len() as u32 - 1)
    }

    /// Changes how messages spell a terminal, such as [`Terminal::END`].
    pub fn rename(&mut self, terminal: Terminal, name: &str) {
        self.parts.terminal_names[terminal.index()] = name.to_owned();
    }

    /// Adds a nonterminal.
    pub fn nonterminal(&mut self, name: &str) -> Nonterminal {
        self.parts.nonterminal_names.push(name.to_owned());
        self.parts.alternatives.push(Vec::new());
        Nonterminal(self.parts.alternatives.len() as u32 - 1)
    }

    /// Adds `lhs = rhs`, with the precedence of its last terminal. Of two productions in a
    /// reduce/reduce conflict, the one added first wins.
    pub fn production(&mut self, lhs: Nonterminal, rhs: &[Symbol]) -> ProductionId {
        let id = ProductionId(self.parts.productions.len() as u32);
        let precedence_terminal = rhs.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        });
        self.parts.productions.push(Production {
            lhs,
            rhs: rhs.to_vec(),
            precedence_terminal,
            preferred_shifts: Vec::new(),
        });
        self.parts.alternatives[lhs.index()].push(id);
        id
    }

    pub(crate) fn rhs_mut(&mut self, production: ProductionId) -> &mut Vec<Symbol> {
        &mut self.parts.productions[production.index()].rhs
    }

    /// Gives a terminal its precedence.
    pub fn precedence(&mut self, terminal: Terminal, precedence: Precedence) {
        self.parts.precedences[terminal.index()] = Some(precedence);
    }

    /// Gives a production the precedence of `terminal`, like yacc's `%prec`, or none at all.
    pub fn production_precedence(&mut self, production: ProductionId, terminal: Option<Terminal>) {
        self.parts.productions[production.index()].precedence_terminal = terminal;
    }

    /// Makes reducing `production` lose to shifting `terminal`, whatever their precedence.
    pub fn prefer_shift(&mut self, production: ProductionId, terminal: Terminal) {
        self.parts.productions[production.index()].preferred_shifts.push(terminal);
    }

    /// Adds an entry point. Entry points are numbered from 0 in the order added.
    pub fn entry(&mut self, start: Nonterminal) {
        self.parts.entries.push(start);
    }

    /// Adds the nonterminal `$accept`, with a production `$accept = Start $end` for each entry
    /// point, after all the others.
    pub fn build(mut self) -> Grammar {
        let accept = self.nonterminal("$accept");
        for start in self.parts.entries.clone() {
            self.production(accept, &[start.into(), Terminal::END.into()]);
        }
        Grammar { parts: Arc::new(self.parts) }
    }
}
