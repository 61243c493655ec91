//! The parser's rules, and the shortest ways through them.

mod bnf;
mod decode;
mod routes;
mod shortest;

pub(crate) use bnf::{Alternative, END, Grammar, Kind, Production, Rule, Symbol, Terminal, Use};
pub(crate) use routes::Routes;
pub(crate) use shortest::{Shortest, Size};
