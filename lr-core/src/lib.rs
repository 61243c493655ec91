//! LR parser tables from plain BNF: LR(0), SLR, LALR, minimal and canonical LR, with up to four
//! tokens of lookahead, yacc's precedence, and conflicts that explain themselves.
//!
//! This is the library behind lr-runtime's `grammar!` and the `lr` command. To write a parser, use
//! the macro. Use this for grammars that only exist at run time, or to build tools.
//!
//! # Building and running tables
//!
//! ```
//! use lr_core::{Associativity, GrammarBuilder, Options, PackOptions, PackedTables, ParseTable, Precedence};
//! use lr_runtime::Interpreter;
//!
//! // Sum = Sum + Sum | n
//! let mut builder = GrammarBuilder::new();
//! let (plus, n, sum) = (builder.terminal("+"), builder.terminal("n"), builder.nonterminal("Sum"));
//! builder.production(sum, &[sum.into(), plus.into(), sum.into()]);
//! builder.production(sum, &[n.into()]);
//! builder.entry(sum);
//!
//! // Conflicts are data, not errors.
//! let ambiguous = ParseTable::build(&builder.clone().build(), Options::default())?;
//! assert_eq!(ambiguous.conflicts()[0].terminal(), plus);
//!
//! builder.precedence(plus, Precedence::new(1, Associativity::Left));
//! let grammar = builder.build();
//! let table = ParseTable::build(&grammar, Options::default())?;
//! assert!(table.conflicts().is_empty());
//!
//! let packed = PackedTables::new(&table, &PackOptions::default());
//! let terminals: Vec<&str> = grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
//! let rules: Vec<&str> = grammar.nonterminals().map(|rule| grammar.name(rule)).collect();
//! let parser = Interpreter::new(packed.as_bytes(), &terminals, &rules)?;
//!
//! let tree = parser.tree(&[n, plus, n, plus, n].map(|terminal| terminal.index()))?;
//! assert_eq!(tree.root().children().next().unwrap().span().range(), 0..3);
//! assert_eq!(parser.parse(&[n.index(), plus.index()]).unwrap_err().expected(), [n.index()]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`explain`] says why a table has conflicts, [`report`] shows all of it, and [`lexer`] compiles
//! token patterns.
//!
//! # Words
//!
//! | Word | Meaning |
//! |---|---|
//! | terminal | A kind of token |
//! | nonterminal, rule | A symbol that productions define |
//! | production | One alternative of a rule |
//! | item | A production with a dot at how much of it has been read |
//! | state | A set of items: all that the input so far may be in the middle of |
//! | kernel | The items of a state that have read something. The others are predicted from those. |
//! | lookahead | The terminals that can follow an item's production there |
//! | shift, reduce | Read a token; replace a production's symbols by its rule |
//! | goto | The transition on a rule, after reducing to it |
//! | conflict | A state and terminal with more than one action |

#[macro_use]
mod given;

mod analysis;
mod automaton;
mod decisions;
mod examples;
pub mod explain;
mod glr;
mod grammar;
pub mod lexer;
mod lookahead;
mod options;
mod pack;
pub mod report;
mod support;
mod table;

pub use analysis::{Analysis, Health, TerminalSet};
/// For lr-codegen, so that both crates have one set type.
#[doc(hidden)]
pub use bit_set::BitSet;
pub use decisions::{Action, Conflict, Resolution};
/// For `lr diff`.
#[doc(hidden)]
pub use examples::{Aim, Samples};
/// For lr-codegen, which works it out.
#[doc(hidden)]
pub use grammar::Order;
pub use grammar::{
    Associativity, Grammar, GrammarBuilder, Item, Nonterminal, Precedence, Production, ProductionId, StateId, Symbol,
    Terminal, Verdict,
};
pub use options::{BuildError, Method, Options};
pub use pack::{PackOptions, PackedTables};
pub use table::ParseTable;
