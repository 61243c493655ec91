//! A parser that the caller drives.

use alloc::vec::Vec;
use core::fmt;

use super::entry::{Entry, ErrorOf, LexerOf};
use super::input::{BuiltIn, Extern};
use super::session::{Ending, Session};
use crate::error::Error;
use crate::machine::Workspace;
use crate::sink::Grammar;
use crate::source::{Classified, Lexicon, Slice, SpannedToken, Text, Tokens};
use crate::tables::Recovering;

/// A parse in progress, from [`Parser::push_parser`](crate::Parser::push_parser).
///
/// A token that does not fit is refused and changes nothing, so another can be tried. After a
/// failed action or too deep an input the parse is over, and every later call says so.
#[must_use = "a parser does nothing until it is given input"]
pub struct PushParser<S: Entry> {
    session: Session<S::Grammar>,
}

/// What [`PushParser::push`] takes: with `extern` tokens, one [`SpannedToken`]; with the built-in
/// lexer, text that holds one or more whole tokens.
///
/// Only this crate implements it.
pub trait Piece<G: Grammar, Lexer> {
    #[doc(hidden)]
    fn push_into(self, session: &mut Session<G>) -> Result<(), Error<G::Error>>;
}

impl<S: Entry> PushParser<S> {
    pub(super) fn new(grammar: S::Grammar, max_depth: usize) -> Self {
        PushParser { session: Session::new(grammar, S::index(), S::mode(), max_depth) }
    }

    /// Reads a token, or with the built-in lexer each token of some text.
    ///
    /// Spans count the texts as if they were joined. If a token is refused, none of its text counts.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let mut parser = Nest::item().push_parser();
    /// assert!(parser.push("(x))").is_err());
    /// assert!(parser.push("(x)").is_ok());
    /// ```
    pub fn push(&mut self, piece: impl Piece<S::Grammar, LexerOf<S>>) -> Result<(), ErrorOf<S>> {
        piece.push_into(&mut self.session)
    }

    /// Exactly the tokens that may come next, spelled as in [`Error::expected`].
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let mut parser = Nest::item().push_parser();
    /// parser.push("(x").unwrap();
    /// assert!(parser.expected().eq([r#"")""#]));
    /// ```
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<S> {
        let mut expected = Vec::new();
        if !self.session.is_over() {
            let workspace = &mut Workspace::default();
            let (mut simulator, probe) = self.session.machine.simulator_in(Recovering::<S::Grammar>::REF, workspace);
            simulator.each_expected(&probe, |terminal, _| expected.push(terminal));
        }
        expected.into_iter().map(|terminal| S::Grammar::vocabulary().terminals[terminal.0])
    }

    /// Ends the input.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let mut parser = Nest::item().push_parser();
    /// parser.push("(x").unwrap();
    /// assert!(parser.finish().unwrap_err().is_incomplete());
    /// ```
    pub fn finish(mut self) -> Result<S::Output, ErrorOf<S>> {
        <LexerOf<S>>::read_end(&mut self.session)?;
        self.session.grammar.check_depth()?;
        Ok(S::finish(&mut self.session.grammar))
    }
}

impl<S: Entry> fmt::Debug for PushParser<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").field("offset", &self.session.offset).finish_non_exhaustive()
    }
}

impl<G: Grammar + Classified<G::Token>, P: SpannedToken<G::Token>> Piece<G, Extern> for P {
    fn push_into(self, session: &mut Session<G>) -> Result<(), Error<G::Error>> {
        session.read_extern(&mut Tokens::<G, _, _>::new([self].into_iter())).map(drop)
    }
}

impl<'i, G, T, R> Piece<G, BuiltIn<T>> for &'i R
where
    G: Grammar<Token = Slice<'i, T>> + Lexicon<'i, T, Hooks = G::HookStates>,
    T: Text + ?Sized,
    R: AsRef<T> + ?Sized,
{
    fn push_into(self, session: &mut Session<G>) -> Result<(), Error<G::Error>> {
        session.read_piece(self.as_ref())
    }
}
