//! LR table construction.

mod analysis;
mod automaton;
pub mod explain;
mod grammar;
pub mod lexer;
mod lookahead;
mod pack;
pub mod report;
mod support;
mod table;

pub use analysis::{Analysis, Health, TerminalSet};
pub use grammar::{
    Associativity, Grammar, GrammarBuilder, Item, Nonterminal, Precedence, Production, ProductionId, StateId, Symbol,
    Terminal,
};
pub use pack::{PackOptions, PackedTables};
pub use table::{Action, BuildError, Conflict, Method, Options, ParseTable, Resolution, Verdict};
