//! The limits on a lexer, and the reasons for refusing one.

use std::fmt;

pub(super) const MAX_PATTERN_STATES: usize = 10_000;
pub(super) const MAX_STATES: usize = 60_000;
pub(super) const STEPS_PER_STATE: usize = 500;

/// Why a pattern cannot be a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError(pub(super) String);

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PatternError {}

/// A skip of blanks that takes a token along with them, as `\s+` takes the `"\n"` in ` \n`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Swallowing {
    /// The skip's rule.
    pub skip: usize,
    /// The token's rule.
    pub token: usize,
    /// A text that has the token in it and is all skipped, escaped for display.
    pub sample: String,
    /// A pattern for those of the blanks that swallow no token, if there are any.
    pub blanks: Option<String>,
}

/// Why no lexer was built. Rules are named by their index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexerError {
    /// Two rules of equal rank match the same text.
    #[non_exhaustive]
    Tie {
        /// The earlier rule.
        first: usize,
        /// The later rule.
        second: usize,
        /// A shortest such text, escaped for display.
        sample: String,
        /// If one is a skip that would swallow the other, whatever their priorities.
        swallowing: Option<Swallowing>,
    },
    /// The automaton of this rule alone is over the limit.
    PatternTooLarge(usize),
    /// The automaton of all the rules is over the limit. This one's is the largest.
    LexerTooLarge(usize),
    /// The automaton of the literals alone is over the limit.
    TooManyLiterals,
}

impl fmt::Display for LexerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LexerError::Tie { sample, .. } => write!(f, "two patterns both match `{sample}`"),
            LexerError::PatternTooLarge(_) => write!(
                f,
                "this pattern's automaton is over the limit of {MAX_PATTERN_STATES} states, or of {STEPS_PER_STATE} steps a state"
            ),
            LexerError::TooManyLiterals => write!(
                f,
                "the literals alone put the lexer's automaton over the limit of {MAX_STATES} states, or of {STEPS_PER_STATE} steps a state"
            ),
            LexerError::LexerTooLarge(_) => write!(
                f,
                "the lexer's automaton is over the limit of {MAX_STATES} states, or of {STEPS_PER_STATE} steps a state; this pattern is its largest"
            ),
        }
    }
}

impl std::error::Error for LexerError {}
