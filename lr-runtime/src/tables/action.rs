//! What the cells of a table mean.

/// A kind of token. One past the grammar's last stands for input that is no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Terminal(pub usize);

impl Terminal {
    pub(crate) const END: Terminal = Terminal(0);
    pub(crate) const ERROR: Terminal = Terminal(1);
}

/// A production, as the packed tables number it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub usize);

/// A nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rule(pub(crate) usize);

/// A state of the automaton, as the offset of its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(pub(super) usize);

impl State {
    /// A number that no other state has.
    pub(crate) fn key(self) -> usize {
        self.0
    }
}

/// An [`Action`] that is not decoded. The hot loop asks the tables about it, as making the enum and
/// matching on it costs some twenty instructions more.
#[derive(Clone, Copy)]
pub(crate) struct Cell(pub(super) usize);

/// What a parser does in one state on one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Move(Move),
    Accept,
    Error,
    /// Later tokens decide, within the grammar's lookahead.
    Peek(Choices),
    /// Every choice is followed until the input decides.
    Fork(Choices),
}

/// An action that changes the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Shift(State),
    /// Shifts a token that can only end this production, and reduces that at once.
    ShiftReduce(Production),
    Reduce(Production),
    /// Reduces a production that has no symbols.
    ReduceEmpty(Production),
}

impl Move {
    #[inline(always)]
    pub(crate) fn reads_token(self) -> bool {
        matches!(self, Move::Shift(_) | Move::ShiftReduce(_))
    }

    /// What it reduces, if anything.
    #[inline(always)]
    pub(crate) fn production(self) -> Option<Production> {
        match self {
            Move::Shift(_) => None,
            Move::ShiftReduce(production) | Move::Reduce(production) | Move::ReduceEmpty(production) => {
                Some(production)
            }
        }
    }
}

/// The actions of a cell that has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Choices(pub(super) usize);
