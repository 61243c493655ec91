//! How a front end spells grammars and changes to them.

use crate::{Associativity, Grammar, Method, Nonterminal, ProductionId, Terminal};

/// One edit to a grammar or its options.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Use this method.
    Method(Method),
    /// Allow this much lookahead.
    Lookahead(usize),
    /// Expand this rule at each use.
    Inline(Nonterminal),
    /// Declare these terminals at a new level, tighter than all others.
    Precedence(Associativity, Vec<Terminal>),
    /// Let this production's whole [alternative](Notation::alternative) lose to these shifts.
    PreferShift(ProductionId, Vec<Terminal>),
    /// Let this production's whole alternative end in its own rule, in place of the looser one.
    Tighten(ProductionId),
}

/// What explanations need to know of the language that the user writes in.
pub trait Notation {
    /// The grammar.
    fn grammar(&self) -> &Grammar;

    /// Tells the user to make a change, as in "add `%left '+'`".
    fn advice(&self, change: &Change) -> String;

    /// Whether the user can write such a change to the grammar. Options can always be changed.
    fn allows(&self, change: &Change) -> bool;

    /// A number that is equal for the productions that one written alternative expands to.
    fn alternative(&self, production: ProductionId) -> usize {
        production.index()
    }

    /// Whether it is a helper that stands for parts of several alternatives.
    fn is_shared(&self, _production: ProductionId) -> bool {
        false
    }

    /// Its alternative, as written.
    fn alternative_text(&self, production: ProductionId) -> String {
        self.grammar().production_text(production)
    }

    /// How a terminal might look in an input.
    fn sample(&self, terminal: Terminal) -> String {
        self.grammar().name(terminal).to_owned()
    }
}
