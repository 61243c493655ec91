//! Parse trees and traces, which show the grammar as written.
//!
//! The larger functions here and in `interpreter` are `#[inline]`, so that they are only compiled
//! for the programs that call them.

mod recording;
mod trace;
mod tree;
mod tree_builder;

pub(crate) use recording::Recording;
pub(crate) use trace::trace;
pub use trace::{Step, StepKind, Trace};
pub use tree::{Node, Tree};
pub(crate) use tree_builder::tree;

/// The names and structure that the tables leave out.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    /// By terminal.
    pub terminals: &'a [&'a str],
    /// By nonterminal, and then the rules that were inlined.
    pub rules: &'a [&'a str],
    /// The nonterminals that stand for repetitions and the like, ascending. They get no node.
    pub helpers: &'a [usize],
    /// For the codes of the productions that hold inlined rules, ascending: where those begin and
    /// end. 0 is the next symbol, 1 ends the innermost inlined rule, and `2 + n` begins rule `n`.
    pub inlined: &'a [(usize, &'a [usize])],
}
