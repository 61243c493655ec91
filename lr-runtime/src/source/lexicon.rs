//! What generated code tells the scanner.

use super::hook::{Cursor, Scan, Token};
use super::layout::LayoutRules;
use super::modes::ModeChange;
use super::text::Text;
use crate::matcher::Dfa;
use crate::span::Span;
use crate::tables::Terminal;

/// A grammar's built-in lexer, which reads a `&'input T`.
pub trait Lexicon<'input, T: Text + ?Sized> {
    /// The states of its hooks, as a tuple.
    type Hooks: Clone + Default;
    /// Whether it has hooks.
    const HAS_HOOKS: bool = false;
    /// If not, the code for `layout` is not compiled.
    const MAY_HAVE_LAYOUT: bool = false;

    /// One past the last terminal.
    fn no_token() -> Terminal;

    /// The automaton of its patterns.
    fn dfa() -> &'static Dfa;

    /// What the matches do that are more than a token.
    fn actions() -> &'static [LexerAction<T>];

    /// Its `layout`.
    #[inline(always)]
    fn layout() -> Option<&'static LayoutRules> {
        None
    }

    /// Whether an offset lies between two characters. The `lr` command reads all text as bytes, and says so itself.
    #[inline(always)]
    fn is_boundary(input: &T, offset: usize) -> bool {
        input.part(Span::new(offset, input.bytes().len())).is_some()
    }

    /// What a token that no pattern has matched does to the modes, in one of them.
    fn mode_change(_terminal: Terminal, _mode: usize) -> ModeChange {
        ModeChange::Stay
    }

    /// Asks each hook for a token, until one has one.
    fn scan(_hooks: &Self::Hooks, _at: Cursor<'_, 'input, T>) -> Option<Scan> {
        None
    }

    /// Tells each hook of a token.
    fn took(_hooks: &mut Self::Hooks, _token: &Token<'input, T>) {}
}

/// Given a match and the input after it, says how many more bytes the token has.
type Finisher<T> = fn(&T, &T) -> Option<usize>;

/// What to do after a match.
pub struct LexerAction<T: ?Sized> {
    /// `None` to skip it.
    pub terminal: Option<Terminal>,
    /// The number of its name, if it is a skip that has one.
    pub skip_name: Option<usize>,
    /// What it does to the stack of modes.
    pub mode: ModeChange,
    /// Extends it.
    pub finish: Option<Finisher<T>>,
}
