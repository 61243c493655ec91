//! How a front end spells grammars and changes to them.

use crate::{Associativity, Grammar, Item, Method, Nonterminal, ProductionId, Terminal};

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
    /// Put a new token at the dot, and between the same two symbols elsewhere in its alternative.
    Separate(Item),
}

impl Change {
    /// Tells the user to make this change.
    pub fn advice(&self, notation: &dyn Notation) -> String {
        let grammar = notation.grammar();
        match *self {
            Change::Tighten(id) => {
                let rule = grammar.name(grammar.production(id).lhs());
                format!("change the last symbol of `{}` to `{rule}`", notation.alternative_text(id))
            }
            Change::Separate(joint) => {
                let text = notation.alternative_text(joint.production);
                match neighbours(grammar, joint) {
                    Some(neighbours) => format!("put a separator between {neighbours} in `{text}`"),
                    None => format!("put a closing token at the end of `{text}`"),
                }
            }
            _ => notation.advice(self),
        }
    }
}

/// Names the symbols on each side of the dot, unless that is at the end.
pub(super) fn neighbours(grammar: &Grammar, joint: Item) -> Option<String> {
    let production = grammar.production(joint.production);
    let (before, after) = (production.rhs()[joint.dot() - 1], *production.rhs().get(joint.dot())?);
    let is_list = production.rhs() == [production.lhs().into(), after];
    Some(match is_list || before == after {
        true => format!("one `{}` and the next", grammar.name(after)),
        false => format!("`{}` and `{}`", grammar.name(before), grammar.name(after)),
    })
}

/// What explanations need to know of the language that the user writes in.
pub trait Notation {
    /// The grammar.
    fn grammar(&self) -> &Grammar;

    /// Tells the user to make a change that has a syntax of its own, as in "add `%left '+'`".
    /// [`Change::advice`] words the rest.
    fn advice(&self, change: &Change) -> String;

    /// Whether the user can write such a change to the grammar. Options can always be changed, and
    /// a separator can always be put in.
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
