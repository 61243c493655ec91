//! What a cell of the table can hold, and how it came to.

use crate::automaton::Marks;
use crate::{ProductionId, StateId, Terminal, Verdict};

/// What a parser does in one state on one terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Reads the token and enters the state.
    Shift(StateId),
    /// Replaces the production's symbols by its rule.
    Reduce(ProductionId),
    /// Shifts the end of input after a whole sentence.
    Accept,
    /// Rejects the token because of `nonassoc`.
    Error,
    /// Looks at the next token too. The branches are in order of terminal.
    Peek(Vec<(Terminal, Action)>),
    /// Follows every one of two or more actions: the shift or acceptance if there is one, then
    /// reductions in order of production. It is never a branch of a `Peek`.
    Fork(Vec<Action>),
}

/// A cell in which several actions remain after precedence and lookahead.
///
/// Unless it is a [fork](crate::ParseTable::forks), the table holds yacc's choice: the shift, or
/// else the earliest production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub(crate) state: StateId,
    pub(crate) terminal: Terminal,
    pub(crate) shift: bool,
    pub(crate) reductions: Vec<ProductionId>,
}

impl Conflict {
    /// The cell's row.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.items(table.conflicts()[0].state()).len(), 2);
    /// ```
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The cell's column.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.conflicts()[0].terminal(), plus);
    /// ```
    pub fn terminal(&self) -> Terminal {
        self.terminal
    }

    /// Whether shifting is one of the actions.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.conflicts()[0].has_shift());
    /// ```
    pub fn has_shift(&self) -> bool {
        self.shift
    }

    /// The productions that could be reduced, in order. There is at least one.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.conflicts()[0].reductions(), [addition]);
    /// ```
    pub fn reductions(&self) -> &[ProductionId] {
        &self.reductions
    }

    /// Whether at most one of its actions is unmarked.
    pub(crate) fn is_covered(&self, marks: &Marks) -> bool {
        self.reductions.iter().filter(|&&id| !marks.is_marked(self.state, id)).count() + usize::from(self.shift) <= 1
    }
}

/// A choice between a shift and a reduction that a declaration made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub(super) state: StateId,
    pub(super) terminal: Terminal,
    pub(super) production: ProductionId,
    pub(super) verdict: Verdict,
}

impl Resolution {
    /// The cell's row.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert_eq!(table.action(table.resolutions()[0].state(), plus), Some(Action::Error));
    /// ```
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The token that could be shifted.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert_eq!(table.resolutions()[0].terminal(), plus);
    /// ```
    pub fn terminal(&self) -> Terminal {
        self.terminal
    }

    /// The production that could be reduced.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert_eq!(table.resolutions()[0].production(), addition);
    /// ```
    pub fn production(&self) -> ProductionId {
        self.production
    }

    /// What was chosen.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert_eq!(table.resolutions()[0].verdict(), Verdict::Error);
    /// ```
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }
}
