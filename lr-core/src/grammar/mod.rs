//! Plain BNF: the input of everything else.

mod builder;
mod ids;
mod precedence;

use std::sync::Arc;

pub use builder::GrammarBuilder;
pub use ids::{Item, Nonterminal, ProductionId, StateId, Symbol, Terminal};
pub use precedence::{Associativity, Precedence};

/// A context-free grammar with precedence and entry points. Cloning it is cheap.
///
/// It includes the augmenting rule `$accept`; see [`GrammarBuilder::build`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    parts: Arc<Parts>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Parts {
    terminal_names: Vec<String>,
    precedences: Vec<Option<Precedence>>,
    nonterminal_names: Vec<String>,
    alternatives: Vec<Vec<ProductionId>>,
    productions: Vec<Production>,
    entries: Vec<Nonterminal>,
}

/// One alternative of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    lhs: Nonterminal,
    rhs: Vec<Symbol>,
    precedence_terminal: Option<Terminal>,
    preferred_shifts: Vec<Terminal>,
}

impl Production {
    /// The rule that it belongs to.
    pub fn lhs(&self) -> Nonterminal {
        self.lhs
    }

    /// Its symbols.
    pub fn rhs(&self) -> &[Symbol] {
        &self.rhs
    }

    /// The terminal whose precedence it takes, which may itself have none.
    pub fn precedence_terminal(&self) -> Option<Terminal> {
        self.precedence_terminal
    }

    /// The terminals whose shift beats this reduction.
    pub fn preferred_shifts(&self) -> &[Terminal] {
        &self.preferred_shifts
    }
}

impl Grammar {
    /// All terminals, starting with [`Terminal::END`] and [`Terminal::ERROR`].
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.parts.precedences.len() as u32).map(Terminal)
    }

    /// All nonterminals, ending with `$accept`.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + Clone + use<> {
        (0..self.parts.alternatives.len() as u32).map(Nonterminal)
    }

    /// All productions, ending with those of `$accept`.
    pub fn productions(&self) -> impl ExactSizeIterator<Item = ProductionId> + Clone + use<> {
        (0..self.parts.productions.len() as u32).map(ProductionId)
    }

    /// Looks a production up.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.parts.productions[id.index()]
    }

    /// The productions of one rule, in order.
    pub fn alternatives(&self, rule: Nonterminal) -> &[ProductionId] {
        &self.parts.alternatives[rule.index()]
    }

    /// The start symbol of each entry point.
    pub fn entries(&self) -> &[Nonterminal] {
        &self.parts.entries
    }

    /// The augmenting nonterminal, `$accept`.
    pub fn accept(&self) -> Nonterminal {
        Nonterminal(self.parts.alternatives.len() as u32 - 1)
    }

    /// A terminal's precedence, if it has one.
    pub fn precedence(&self, terminal: Terminal) -> Option<Precedence> {
        self.parts.precedences[terminal.index()]
    }

    /// A symbol's name.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.parts.terminal_names[terminal.index()],
            Symbol::Nonterminal(rule) => &self.parts.nonterminal_names[rule.index()],
        }
    }

    /// A production as text: `Sum = Sum "+" Num`, or `List = ε`.
    pub fn production_text(&self, production: ProductionId) -> String {
        self.dotted_text(production, None)
    }

    /// An item as text: `Sum = Sum • "+" Num`.
    pub fn item_text(&self, item: Item) -> String {
        self.dotted_text(item.production, Some(item.dot()))
    }

    fn dotted_text(&self, production: ProductionId, dot: Option<usize>) -> String {
        let Production { lhs, rhs, .. } = self.production(production);
        let mut words: Vec<&str> = rhs.iter().map(|&symbol| self.name(symbol)).collect();
        match dot {
            Some(dot) => words.insert(dot, "•"),
            None if words.is_empty() => words.push("ε"),
            None => {}
        }
        format!("{} = {}", self.name(*lhs), words.join(" "))
    }

    /// A builder that holds this grammar, with the same ids, for making a changed one.
    pub fn to_builder(&self) -> GrammarBuilder {
        let mut parts = Parts::clone(&self.parts);
        parts.nonterminal_names.pop();
        parts.alternatives.pop();
        parts.productions.truncate(parts.productions.len() - parts.entries.len());
        GrammarBuilder { parts }
    }
}
