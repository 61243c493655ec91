//! What trees and traces need to show the grammar as it is written.

/// The names and structure that the tables leave out.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    /// By terminal.
    pub terminals: &'a [&'a str],
    /// By nonterminal, and then the rules that were inlined.
    pub rules: &'a [&'a str],
    /// The nonterminals that stand for repetitions and the like, ascending. They get no node.
    pub helpers: &'a [usize],
    /// For the productions that hold inlined rules, ascending: where those begin and
    /// end. 0 is the next symbol, 1 ends the innermost inlined rule, and `2 + n` begins rule `n`.
    pub inlined: &'a [(usize, &'a [usize])],
}
