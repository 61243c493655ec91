//! The edits that fixes are made of.

use crate::{Associativity, Item, Method, Nonterminal, ProductionId, Terminal};

/// One edit to a grammar or its options. A production stands for its whole
/// [alternative](super::Notation::alternative).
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
    /// Let this production lose to these shifts.
    PreferShift(ProductionId, Vec<Terminal>),
    /// Let this production end in its own rule, in place of the looser one.
    Tighten(ProductionId),
    /// Put a new token at the dot, and between the same two symbols elsewhere in its alternative.
    Separate(Item),
    /// Declare these terminals at a new level, looser than all others.
    LoosestPrecedence(Associativity, Vec<Terminal>),
    /// Declare the terminals of the list at the level of the first.
    JoinPrecedence(Terminal, Vec<Terminal>),
    /// Give this terminal's level, which has none, an associativity.
    Associate(Terminal, Associativity),
    /// Give this production the precedence of this terminal.
    TakePrecedence(ProductionId, Terminal),
    /// Give these productions the precedence of a new name, looser than all others.
    BindLoosest(Vec<ProductionId>),
    /// Give these productions the precedence of a new name, tighter than all others.
    BindTightest(Vec<ProductionId>),
    /// Turn `List = ε | List X` into `List = X | List X`, and make it optional at each use.
    Repeat(Nonterminal),
    /// Use the second rule in place of the first, which has the same alternatives.
    Merge(Nonterminal, Nonterminal),
    /// Remove this production.
    Remove(ProductionId),
    /// Put a new token at the start of this production.
    Open(ProductionId),
    /// Mark this production as a fork.
    Fork(ProductionId),
    /// Mark every production as a fork.
    ForkAll,
    /// Give this production a weight.
    Weight(ProductionId, i32),
}

impl Change {
    /// The change that puts a new token at an item's dot.
    pub(super) fn token_at(boundary: Item) -> Change {
        if boundary.dot == 0 { Change::Open(boundary.production) } else { Change::Separate(boundary) }
    }

    /// Whether it is one of the kinds that [`Explanation::fixes`](super::Explanation::fixes) holds.
    pub(super) fn is_basic(&self) -> bool {
        self.is_option()
            || matches!(
                self,
                Change::Inline(_)
                    | Change::Precedence(..)
                    | Change::PreferShift(..)
                    | Change::Tighten(_)
                    | Change::Separate(_)
            )
    }

    pub(super) fn is_option(&self) -> bool {
        matches!(self, Change::Method(_) | Change::Lookahead(_))
    }

    pub(super) fn adds_token(&self) -> bool {
        self.adds_token_to().is_some()
    }

    pub(super) fn adds_token_to(&self) -> Option<ProductionId> {
        match *self {
            Change::Separate(boundary) => Some(boundary.production),
            Change::Open(id) => Some(id),
            _ => None,
        }
    }

    /// Whether it changes the productions' symbols, but not the sentences that they derive.
    pub(super) fn is_refactoring(&self) -> bool {
        matches!(self, Change::Inline(_) | Change::Repeat(_) | Change::Merge(..))
    }

    /// Whether it changes the productions' symbols, and so the automaton.
    pub(super) fn reshapes(&self) -> bool {
        self.is_refactoring() || self.adds_token() || matches!(self, Change::Tighten(_) | Change::Remove(_))
    }
}
