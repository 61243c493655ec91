//! What generated code says of a grammar's mistakes.

use super::captures::{Captures, Wording};
use crate::tables::Terminal;

/// All the mistakes of one grammar.
pub struct Mistakes {
    /// In the order written.
    pub all: &'static [Mistake],
    /// If some of its tables skip reductions: the states of the plain tables that a rule leads into, each with
    /// each rule that it has a goto on. They are in ascending order.
    pub gotos: Option<&'static [[u32; 2]]>,
    /// Whether literals match in any case.
    pub ignores_case: bool,
    /// Whether the lexer has hooks, which must not be told of tokens that the parser has not taken.
    pub has_hooks: bool,
}

/// One entry of a `mistakes` block.
pub struct Mistake {
    /// Its symbols, each with what becomes of its text.
    pub parts: &'static [(Pattern, TextUse)],
    /// How many of the parts come before `^`.
    pub caret: usize,
    /// If there are any, one of these rules must be unfinished at the error.
    pub inside: &'static [&'static str],
    /// Its `#[code]`.
    pub code: Option<&'static str>,
    /// Its `#[insert]` or `#[replace]`.
    pub replacement: Option<Replacement>,
    /// Given this mistake, it gives `None` if the condition does not hold.
    pub word: fn(&Mistake, &Captures<'_>) -> Option<Wording>,
}

/// What a symbol of a mistake matches. A rule is numbered after the terminals.
pub enum Pattern {
    /// `_`
    AnyToken,
    /// A token that is read as one of these terminals.
    Token(&'static [usize]),
    /// A token that has this text, or one of these terminals.
    Literal(&'static [u8], &'static [usize]),
    /// What is read as one of these rules.
    Rule(&'static [usize]),
    /// All of these, in order.
    Sequence(&'static [Pattern]),
    /// Any of these.
    Choice(&'static [Pattern]),
    /// One or more items.
    List {
        /// What each is.
        item: &'static Pattern,
        /// What comes between two. It may be an empty sequence.
        separator: &'static Pattern,
        /// Whether that may follow the last as well.
        may_trail: bool,
    },
}

/// What a mistake does with the text of a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextUse {
    /// It is not bound.
    Unused,
    /// It is bound. Where the text is not at hand, `…` will do.
    Shown,
    /// The condition names it, so the mistake cannot match without it.
    Tested,
}

/// What should stand in place of some input.
pub struct Replacement {
    /// The first and the last part that it replaces. `None` for an insertion at `^`.
    pub parts: Option<(usize, usize)>,
    /// As it is written.
    pub text: &'static str,
    /// The tokens of that.
    pub terminals: &'static [Terminal],
}
