//! The names of a grammar's parts.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// Its number, counted from 0 in order of creation.
            ///
            /// ```
            #[doc = given!(builder)]
            /// assert_eq!([sum.index(), number.index(), plus.index()], [0, 1, 2]);
            /// ```
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A kind of token.
    Terminal
}
id! {
    /// A rule: a symbol that productions define.
    Nonterminal
}
id! {
    /// One alternative of a rule.
    ProductionId
}
id! {
    /// A state of an LR automaton.
    StateId
}

impl Terminal {
    /// The end of input, which every grammar has.
    pub const END: Terminal = Terminal(0);
    /// Yacc's `error` symbol, which every grammar has.
    pub const ERROR: Terminal = Terminal(1);
}

/// What a production is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(Terminal),
    /// A rule.
    Nonterminal(Nonterminal),
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Symbol::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Symbol::Nonterminal(nonterminal)
    }
}

/// A production with a mark, the dot, at how much of it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub(crate) production: ProductionId,
    pub(crate) dot: u32,
}

impl Item {
    /// The production being read.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.items(table.conflicts()[0].state()).iter().all(|(item, _)| item.production() == addition));
    /// ```
    pub fn production(self) -> ProductionId {
        self.production
    }

    /// The number of symbols before the dot.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.items(table.conflicts()[0].state()).iter().any(|(item, _)| item.dot() == 3));
    /// ```
    pub fn dot(self) -> usize {
        self.dot as usize
    }
}
