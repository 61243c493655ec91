//! Plain BNF: the input of everything else.

mod bnf;
mod builder;
mod ids;
mod order;
mod precedence;

pub use bnf::{Grammar, Production};
pub use builder::GrammarBuilder;
pub use ids::{Item, Nonterminal, ProductionId, StateId, Symbol, Terminal};
pub use order::Order;
pub use precedence::{Associativity, Precedence, Verdict};
