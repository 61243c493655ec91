//! What generated code says of each entry point.

use super::session::Ending;
use crate::error::Error;
use crate::machine::Sink;
use crate::sink::Grammar;

/// One `pub` rule.
pub trait Entry {
    /// The grammar that it is in.
    type Grammar: Grammar<Lexer: Ending<Self::Grammar>>;
    /// The rule's type.
    type Output;

    /// Its number among the entry points.
    fn index() -> usize;

    /// The mode that the built-in lexer starts in.
    fn mode() -> usize;

    /// Takes the result of a finished parse.
    fn finish(grammar: &mut Self::Grammar) -> Self::Output;
}

pub(super) type LexerOf<S> = <<S as Entry>::Grammar as Grammar>::Lexer;
pub(super) type ErrorOf<S> = Error<<<S as Entry>::Grammar as Sink>::Error>;
