//! Yacc's precedence and associativity.

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Associativity {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a = b = c` is `a = (b = c)`.
    Right,
    /// `a < b < c` is a syntax error.
    Nonassoc,
    /// Two operators of this level conflict, as with Bison's `%precedence`.
    Unspecified,
}

/// How tightly a terminal binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    level: u32,
    associativity: Associativity,
}

impl Precedence {
    /// A higher `level` binds more tightly.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert!(table.conflicts().is_empty());
    /// ```
    pub fn new(level: u32, associativity: Associativity) -> Self {
        Precedence { level, associativity }
    }

    /// Higher binds more tightly.
    ///
    /// ```
    /// assert_eq!(lr_core::Precedence::new(2, lr_core::Associativity::Left).level(), 2);
    /// ```
    pub fn level(self) -> u32 {
        self.level
    }

    /// What decides between equal levels.
    ///
    /// ```
    /// use lr_core::{Associativity, Precedence};
    /// assert_eq!(Precedence::new(2, Associativity::Left).associativity(), Associativity::Left);
    /// ```
    pub fn associativity(self) -> Associativity {
        self.associativity
    }
}

/// What the declarations say of a reduction against a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The token binds more tightly, or is right-associative.
    Shift,
    /// The production prefers this shift.
    PreferredShift,
    /// The production binds more tightly, or the token is left-associative.
    Reduce,
    /// The token is non-associative.
    Error,
}
