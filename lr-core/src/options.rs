//! What to build, and the limits on building it.

use std::fmt;

use crate::Nonterminal;

/// A way to construct LR tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// LR(0): reduces without looking ahead.
    Lr0,
    /// SLR: reduces before whatever follows the rule anywhere in the grammar.
    Slr,
    /// LALR: exact lookaheads on the LR(0) states, as in yacc.
    Lalr,
    /// Minimal LR: the decisions of canonical LR in about as many states as LALR.
    #[default]
    Lr,
    /// Knuth's canonical LR.
    Canonical,
}

impl Method {
    /// Every method, weakest first.
    pub const ALL: &[Method] = &[Method::Lr0, Method::Slr, Method::Lalr, Method::Lr, Method::Canonical];

    /// Its spelling in options: `lr0`, `slr`, `lalr`, `lr` or `canonical`.
    ///
    /// ```
    /// assert_eq!(lr_core::Method::Lalr.name(), "lalr");
    /// ```
    pub fn name(self) -> &'static str {
        match self {
            Method::Lr0 => "lr0",
            Method::Slr => "slr",
            Method::Lalr => "lalr",
            Method::Lr => "lr",
            Method::Canonical => "canonical",
        }
    }

    /// The method with that [`name`](Self::name).
    ///
    /// ```
    /// assert_eq!(lr_core::Method::from_name("lalr"), Some(lr_core::Method::Lalr));
    /// ```
    pub fn from_name(name: &str) -> Option<Method> {
        Method::ALL.iter().copied().find(|method| method.name() == name)
    }
}

/// How to build a [`ParseTable`](crate::ParseTable). The default is minimal LR(1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) lookahead: usize,
    pub(crate) max_states: usize,
}

const DEFAULT_MAX_STATES: usize = 200_000;
const MAX_TERMINALS: usize = 10_000;
/// A few states can hold most of a large grammar each, so their contents are limited too.
const STEPS_PER_STATE: usize = 250;
const SET_BYTES_PER_STATE: usize = 2_000;

impl Default for Options {
    fn default() -> Self {
        Options { method: Method::Lr, lookahead: 1, max_states: DEFAULT_MAX_STATES }
    }
}

impl Options {
    /// The most tokens of lookahead that a table can use.
    pub const MAX_LOOKAHEAD: usize = 4;

    /// Chooses the construction.
    ///
    /// ```
    /// use lr_core::{Method, Options};
    /// assert_eq!(Options::default().with_method(Method::Lalr).method(), Method::Lalr);
    /// ```
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Options { method, ..self }
    }

    /// Allows up to this many tokens of lookahead where one does not decide.
    ///
    /// ```
    /// assert_eq!(lr_core::Options::default().with_lookahead(2).lookahead(), 2);
    /// ```
    #[must_use]
    pub fn with_lookahead(self, lookahead: usize) -> Self {
        Options { lookahead, ..self }
    }

    /// Limits the automaton's size, by default to 200,000 states. Raising it also raises the
    /// limits on work (250 steps a state) and on lookahead sets (2,000 bytes a state).
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert!(ParseTable::build(&grammar, Options::default().with_max_states(2)).is_err());
    /// ```
    #[must_use]
    pub fn with_max_states(self, max_states: usize) -> Self {
        Options { max_states, ..self }
    }

    /// The construction.
    ///
    /// ```
    /// assert_eq!(lr_core::Options::default().method().name(), "lr");
    /// ```
    pub fn method(self) -> Method {
        self.method
    }

    /// The most tokens of lookahead allowed.
    ///
    /// ```
    /// assert_eq!(lr_core::Options::default().lookahead(), 1);
    /// ```
    pub fn lookahead(self) -> usize {
        self.lookahead
    }

    pub(crate) fn check(&self, terminals: usize) -> Result<(), BuildError> {
        let most = if self.method == Method::Lr0 { 1 } else { Self::MAX_LOOKAHEAD };
        if !(1..=most).contains(&self.lookahead) {
            return Err(BuildError::BadLookahead);
        }
        // The end of input and `error` are not the user's.
        if terminals - 2 > MAX_TERMINALS {
            return Err(BuildError::TooManyTerminals(MAX_TERMINALS));
        }
        Ok(())
    }

    pub(crate) fn check_states(&self, states: usize) -> Result<(), BuildError> {
        if states > self.max_states { Err(BuildError::TooManyStates(self.max_states)) } else { Ok(()) }
    }

    pub(crate) fn check_work(&self, steps: usize) -> Result<(), BuildError> {
        self.check_scaled(steps / STEPS_PER_STATE)
    }

    pub(crate) fn check_sets(&self, sets: usize, terminals: usize) -> Result<(), BuildError> {
        self.check_scaled(sets.saturating_mul(terminals.div_ceil(8)) / SET_BYTES_PER_STATE)
    }

    fn check_scaled(&self, states_worth: usize) -> Result<(), BuildError> {
        let limit = self.max_states.max(DEFAULT_MAX_STATES);
        if states_worth > limit { Err(BuildError::TooLarge(limit)) } else { Ok(()) }
    }
}

/// Why no table was built. Conflicts are not errors: see
/// [`ParseTable::conflicts`](crate::ParseTable::conflicts).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// The grammar has no entry point.
    NoEntry,
    /// This reachable rule derives no string of terminals. See [`Health`](crate::Health).
    Unproductive(Nonterminal),
    /// The lookahead is not from 1 to 4, or is over 1 with LR(0).
    BadLookahead,
    /// The grammar has more terminals than this limit.
    TooManyTerminals(usize),
    /// The automaton has more states than this `max_states`.
    TooManyStates(usize),
    /// The automaton needs more work or memory than this `max_states` allows.
    TooLarge(usize),
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            BuildError::NoEntry => f.write_str("the grammar has no entry point"),
            BuildError::Unproductive(_) => f.write_str("the grammar has a rule that can never finish"),
            BuildError::BadLookahead => {
                write!(f, "the lookahead must be from 1 to {}, and the method `lr0` takes none", Options::MAX_LOOKAHEAD)
            }
            BuildError::TooManyTerminals(limit) => write!(f, "the grammar has more tokens than the limit of {limit}"),
            BuildError::TooManyStates(limit) => {
                write!(f, "the automaton has more states than the limit, `max_states` = {limit}")
            }
            BuildError::TooLarge(limit) => write!(
                f,
                "the automaton is larger than `max_states` = {limit} allows: the limit is \
                 {STEPS_PER_STATE} steps of work and {SET_BYTES_PER_STATE} bytes of lookahead sets for each state"
            ),
        }
    }
}

impl std::error::Error for BuildError {}
