//! Fast LR parsers from inline BNF. The tables are built during compilation, and conflicts are
//! compile errors that explain themselves.
//!
//! ```
//! lr_runtime::grammar! {
//!     /// Integer arithmetic.
//!     pub parser Calc;
//!
//!     type Error = std::num::ParseIntError;
//!
//!     skip r"\s+";
//!     token Num = r"[0-9]+";
//!
//!     precedence {
//!         left "+" "-";
//!         left "*";
//!     }
//!
//!     pub Expr: i64
//!         = l:Expr "+" r:Expr { l + r }
//!         | l:Expr "-" r:Expr { l - r }
//!         | l:Expr "*" r:Expr { l * r }
//!         | "(" Expr ")"
//!         | n:Num { n.parse()? }
//!         ;
//! }
//!
//! assert_eq!(Calc::expr().parse("1 + 2 * 3"), Ok(7));
//! ```
//!
//! Each `pub` rule becomes a function that gives a [`Parser`]. A failed parse gives an [`Error`].
//! This crate is `no_std`, and needs `alloc`.
//!
//! # The language in brief
//!
//! The repository's `docs/` has a tutorial and the full reference.
//!
//! | Construct | Spelling |
//! |---|---|
//! | Rule | `Name: Type = a:A "literal" b:B { action } \| C;` |
//! | Empty alternative | `#[empty]`, or just an action |
//! | Repetition | `X?`, `X*`, `X+`, `(A B \| C)` |
//! | List | `sep<X, ",">`, `sep1<X, ",">`, `sep_trailing<X, ",">` |
//! | Template | `Pair<A, B>: (A, B) = A ":" B;` |
//! | Span | `@span` first in an alternative, or `x@span:X` |
//! | Context | `pub parser Ast<'a>(arena: &'a Arena);` |
//! | Built-in lexer | `token`, `skip`, `literal`, `mode` |
//! | Your own lexer | `extern Token { "+" = Token::Plus, Num: i64 = Token::Num(_) }` |
//! | Recovery | `error` as a symbol; `#[placeholder("0")]` on a token |
//! | On a rule | `#[inline]`, `#[display("an expression")]` |
//! | On an alternative | `#[prec(Name)]`, `#[prefer_shift("else")]` |
//! | On the parser line | `#[method(lalr)]`, `#[lookahead(2)]`, `#[conflicts(shift_reduce = 1)]`, `#[bytes]` |

#![no_std]

extern crate alloc;

mod cells;
mod driver;
mod error;
mod fixed;
mod generated;
mod input;
mod inspect;
mod interpreter;
mod matcher;
mod parser;
mod push;
mod recovery;
mod scanner;
mod span;
mod tables;

pub use error::{Error, ErrorKind, Repair, RepairKind};
pub use input::{Input, SpannedToken};
pub use inspect::{Node, Step, StepKind, Trace, Tree};
pub use interpreter::{BadTables, Interpreter, Rejection};
#[cfg(feature = "macros")]
pub use lr_macros::grammar;
pub use parser::Parser;
pub use push::{Piece, PushParser};
pub use span::Span;

/// What generated code uses. It changes from one version to the next.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;
    pub use core::clone::Clone;
    pub use core::convert::Infallible;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::option_env;
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::driver::{Reduced, Semantics, View};
    pub use crate::error::Vocabulary;
    pub use crate::generated::*;
    pub use crate::input::{Classified, Extern};
    pub use crate::inspect::Outline;
    pub use crate::matcher::Dfa;
    pub use crate::recovery::Salvage;
    pub use crate::scanner::{BuiltIn, LexerAction, ModeChange, Scanned, Slice};
    pub use crate::tables::Tables;
    pub use crate::{Parser, Span};
}
