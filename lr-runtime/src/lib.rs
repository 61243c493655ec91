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
//! The [manual](manual/index.html) has a tutorial and the full reference.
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
//! | Built-in lexer | `token`, `skip`, `literal`, `pattern`, `mode`, `layout`, `hook` |
//! | Between two symbols | `touching`, `same_line`, `line_break` |
//! | Your own lexer | `extern Token { "+" = Token::Plus, Num: i64 = Token::Num(_) }` |
//! | Recovery | `error` as a symbol; `#[placeholder("0")]` on a token |
//! | Your own messages | `mistakes { "let" "mut" ^ Name => "every variable can change"; }` |
//! | On a rule | `#[inline]`, `#[display("an expression")]`, `#[fork]` |
//! | On an alternative | `#[prec(Name)]`, `#[prefer_shift("else")]`, `#[fork]`, `#[weight(1)]`, `#[if(In)]` |
//! | Several files | `pub fragment Tokens;` and `include crate::Tokens;` |
//! | On the parser line | `#[method(lalr)]`, `#[lookahead(2)]`, `#[conflicts(shift_reduce = 1)]`, `#[bytes]` |

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// The layers. Each uses only those before it.
mod invariant;
mod linked;
mod on_demand;
mod span;
mod steps;

mod line_index;

mod cells;
mod tables;

mod matcher;
mod source;

mod machine;

mod nesting;

mod error;

mod mistakes;

mod tree;

mod sink;

mod recovery;

mod api;

#[cfg(feature = "proc-macro2")]
pub mod proc_macro;

#[cfg(test)]
mod tests;

pub use api::{BadTables, Completion, Input, Interpreter, Item, Parser, Piece, PushParser, Rejection, Stream};
pub use error::{Edit, Error, ErrorKind, Note, Repair, RepairKind, Suggestion};
pub use line_index::{Encoding, LineIndex};
#[cfg(all(feature = "macros", feature = "__testing", not(doc)))]
pub use lr_macros::__grammar_for_tests as grammar;
/// ```
/// lr_runtime::grammar! {
///     parser Switch;
///     pub State: bool = "on" { true } | "off" { false };
/// }
///
/// assert_eq!(Switch::state().parse("on"), Ok(true));
/// ```
///
#[cfg(all(feature = "macros", any(not(feature = "__testing"), doc)))]
pub use lr_macros::grammar;
pub use sink::{Step, StepKind, Trace};
pub use source::{SpannedToken, WithErrors, WithMessage};
pub use span::Span;
pub use tree::{Node, Tree, Visit};

/// What the code in a grammar's `hook` works with.
///
/// Before each token, once the skips are passed, a hook's `scan` gets a [`Cursor`](hook::Cursor),
/// and may make a token of its own. It cannot change the hook's state, as the parser may not take
/// that token. `took` gets each [`Token`](hook::Token) that the parser does take, and can.
pub mod hook {
    pub use crate::source::{Cursor, Scan, Token, TokenKind};
}

/// The manual. Begin with the [`tutorial`](manual::tutorial); the reference begins at
/// [`language`](manual::language).
#[cfg(all(doc, not(doctest), feature = "macros"))]
pub mod manual {
    lr_macros::__manual!();
}

/// What generated code uses. It changes from one version to the next.
#[doc(hidden)]
pub mod __private {
    pub use alloc::{boxed::Box, format, string::String, vec::Vec};
    pub use core::clone::Clone;
    pub use core::convert::Infallible;
    pub use core::default::Default;
    pub use core::iter::Iterator;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::option_env;
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::api::{BuiltIn, Entry, Extern, Parser, parser};
    #[cfg(feature = "__testing")]
    pub use crate::api::{IntoSubject, Reader, Reading, Subject, Testable};
    pub use crate::error::{Bracket, Error, Vocabulary, blame_keyword, rule_being_read};
    pub use crate::invariant::{mismatch, present};
    pub use crate::machine::{Reduced, Sink, View};
    pub use crate::matcher::Dfa;
    #[cfg(feature = "__testing")]
    pub use crate::matcher::Target;
    pub use crate::mistakes::{Captures, Mistake, Mistakes, Pattern, Replacement, TextUse, Wording};
    pub use crate::nesting::Rules;
    pub use crate::sink::{
        Grammar, Heights, LendClone, Lender, Partial, SameType, StandIn, appended, list_of, mapped, pop, top,
    };
    pub use crate::source::{
        Classified, Cursor, GapRules, LayoutRules, LexerAction, Lexicon, ModeChange, NO_KIND, Scan, Slice, Token,
        TokenKind, token_kind,
    };
    pub use crate::span::Span;
    #[cfg(any(test, feature = "__count_steps"))]
    pub use crate::steps::steps_in;
    pub use crate::tables::{Production, TableSet, Tables, Terminal};
    pub use crate::tree::{Node, Outline, kind_named, kind_number, present_fields};
}
