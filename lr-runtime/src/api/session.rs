//! The state of a push parser between two calls.

use alloc::boxed::Box;

use super::input::{BuiltIn, Extern};
use crate::error::{Details, Error, ErrorKind};
use crate::invariant::present;
use crate::machine::{Halt, Machine};
use crate::sink::Grammar;
use crate::source::{Classified, Lexeme, Lexicon, PieceScanner, Slice, Source, Suspended, Text, Tokens};
use crate::span::Span;
use crate::tables::{Quick, Terminal};

pub struct Session<G: Grammar> {
    pub(super) grammar: G,
    pub(super) machine: Machine<G::Token>,
    scanner: Suspended<G::HookStates>,
    /// Where the input read so far ends.
    pub(super) offset: usize,
    /// The error for every call after the parse is over.
    ending: Option<Box<Details>>,
}

impl<G: Grammar> Session<G> {
    pub(super) fn new(grammar: G, entry: usize, mode: usize, max_depth: usize) -> Self {
        let machine = Machine::new(G::QUICK, entry, max_depth);
        Session { grammar, machine, scanner: Suspended::new(mode), offset: 0, ending: None }
    }

    pub(super) fn is_over(&self) -> bool {
        self.ending.is_some()
    }

    fn next(&mut self, source: &mut impl Source<Token = G::Token>) -> Lexeme<G::Token> {
        source.next(&mut |token| self.ending.is_none() && self.machine.token_fits(Quick::<G>::REF, token))
    }

    /// Takes a source's latest lexeme, and says whether that completed the input.
    fn take(&mut self, lexeme: Lexeme<G::Token>, source: &mut impl Source) -> Result<bool, Error<G::Error>> {
        if let Some(ending) = &self.ending {
            return Err(Error::new(ending.clone()));
        }
        let span = lexeme.span;
        let halt = match self.machine.feed(Quick::<G>::REF, lexeme, &mut self.grammar) {
            Ok(taken) => {
                source.took(taken.terminal, span);
                return Ok(taken.is_accepted);
            }
            Err(halt) => halt,
        };
        let is_refusal = matches!(halt, Halt::Rejected(_));
        let error = Error::from_halt(halt, Quick::<G>::REF, G::VOCABULARY, &mut self.machine, source);
        self.ending = match error.kind() {
            _ if is_refusal => None,
            ErrorKind::Action => Some(Details::new(ErrorKind::Action, error.span(), "an earlier action failed")),
            _ => Some(error.details.clone()),
        };
        Err(error)
    }

    /// Reads one `extern` token, and says whether that completed the input.
    pub(super) fn read_token(&mut self, source: &mut impl Source<Token = G::Token>) -> Result<bool, Error<G::Error>> {
        let lexeme = self.next(source);
        let (end, is_accepted) = (lexeme.span.end, self.take(lexeme, source)?);
        self.offset = end;
        Ok(is_accepted)
    }

    /// Reads the tokens of some text, and if it is the last piece the end of input.
    pub(super) fn read_piece<'i, T: Text + ?Sized>(
        &mut self,
        piece: &'i T,
        is_last: bool,
    ) -> Result<(), Error<G::Error>>
    where
        G: Grammar<Token = Slice<'i, T>> + Lexicon<'i, T, Hooks = G::HookStates>,
    {
        let mut scanner = PieceScanner::<G, T>::new(core::mem::take(&mut self.scanner), piece, self.offset, is_last);
        let result = loop {
            let lexeme = self.next(&mut scanner);
            if lexeme.terminal == Terminal::END && !is_last {
                break Ok(());
            }
            match self.take(lexeme, &mut scanner) {
                Ok(false) => {}
                outcome => break outcome.map(drop),
            }
        };
        let (length, suspended) = scanner.suspend(result.is_ok());
        (self.offset, self.scanner) = (self.offset + length, suspended);
        result
    }
}

/// How a lexer ends the input of a push parser.
pub trait Ending<G: Grammar> {
    /// Reads up to acceptance.
    fn read_end(session: &mut Session<G>) -> Result<(), Error<G::Error>>;
}

impl<G: Grammar + Classified<G::Token>> Ending<G> for Extern {
    fn read_end(session: &mut Session<G>) -> Result<(), Error<G::Error>> {
        let mut source = Tokens::<G, _, _>::new(core::iter::empty::<(G::Token, Span)>()).after(session.offset);
        // Rules may read the end of input before it is accepted.
        while !session.read_token(&mut source)? {}
        Ok(())
    }
}

impl<'i, G, T: Text + ?Sized> Ending<G> for BuiltIn<T>
where
    G: Grammar<Token = Slice<'i, T>> + Lexicon<'i, T, Hooks = G::HookStates>,
{
    fn read_end(session: &mut Session<G>) -> Result<(), Error<G::Error>> {
        session.read_piece(present(T::from_bytes(&[])), true)
    }
}
