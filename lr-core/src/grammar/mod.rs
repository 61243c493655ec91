//! Plain BNF: the input of everything else.

mod bnf;
mod builder;
mod ids;
mod precedence;

pub use bnf::{Grammar, Production};
pub use builder::GrammarBuilder;
pub use ids::{Item, Nonterminal, ProductionId, StateId, Symbol, Terminal};
pub use precedence::{Associativity, Precedence, Verdict};
