//! Runtime.

#![no_std]

extern crate alloc;

mod cells;
mod driver;
mod error;
mod generated;
mod input;
mod inspect;
mod interpreter;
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
    pub use core::result::Result::{self, Ok};

    pub use crate::driver::{Reduced, Semantics, View};
    pub use crate::error::Vocabulary;
    pub use crate::generated::*;
    pub use crate::input::{Classified, Extern};
    pub use crate::inspect::Outline;
    pub use crate::scanner::{BuiltIn, Dfa, LexerAction, ModeChange, Scanned, Slice};
    pub use crate::tables::Tables;
    pub use crate::{Parser, Span};
}
