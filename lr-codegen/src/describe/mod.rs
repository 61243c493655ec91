//! All that lr-runtime needs to know of a grammar, as plain data.
//!
//! Each type stands for the one of the same name in lr-runtime, which says what the fields mean. `emit` writes them
//! as constants, and the `lr` command builds the runtime's own from them. They change from one version to the next.

#![allow(missing_docs)]

mod brackets;
mod lexicon;
mod mistakes;
mod outline;
mod rules;
mod stand_ins;
mod tables;
mod vocabulary;
mod word_pairs;

pub use brackets::Bracket;
pub use lexicon::{LexerAction, Lexicon, ModeChange, ModeChanges};
pub use mistakes::{Mistake, MistakeCode, Mistakes, Pattern, Replacement, TextUse};
pub use outline::Outline;
pub use rules::Rules;
pub(crate) use stand_ins::StandIn;
pub use tables::{TableSet, Tables};
pub use vocabulary::Vocabulary;

pub use crate::layout::{GapRules, LayoutRules};

/// A parser with the built-in lexer, without its actions.
pub struct Description {
    pub tables: TableSet,
    pub vocabulary: Vocabulary,
    pub outline: Outline,
    pub lexicon: Lexicon,
    pub layout: Option<LayoutRules>,
    pub mistakes: Option<Mistakes>,
    /// By mistake.
    pub mistake_code: Vec<MistakeCode>,
    /// Each `pub` rule's name, and the mode that it starts in.
    pub entries: Vec<(String, usize)>,
    /// By terminal: whether its stand-in is missing.
    pub lacks_stand_in: Vec<bool>,
    pub reads_bytes: bool,
    /// For lr-test, without files and lines.
    pub written: Vec<u8>,
}
