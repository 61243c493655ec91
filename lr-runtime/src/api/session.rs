//! The state of a push parser between two calls.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::failure::{self, Reach};
use super::input::{BuiltIn, Extern};
use super::rehearsal::rehearse;
use crate::error::{Details, Error, ErrorKind};
use crate::invariant::present;
use crate::machine::{self, Halt, Machine};
use crate::mistakes::{PushedPiece, Revisit};
use crate::sink::Grammar;
use crate::source::{Classified, Editable, ForPieces, Lexeme, Lexicon, Rehearsed, Slice, Suspended, Text, Tokens};
use crate::span::Span;
use crate::tables::{Recovering, Terminal};

pub struct Session<G: Grammar> {
    pub(super) grammar: G,
    pub(super) machine: Machine<G::Token>,
    scanner: Suspended<G::HookStates>,
    /// Where the input read so far ends.
    pub(super) offset: usize,
    /// Room for the tokens of a piece.
    lexemes: Vec<Lexeme<G::Token>>,
    /// The last `extern` token with text that was taken.
    previous: Span,
    /// Whether all the input has been pushed.
    is_finishing: bool,
    /// The error for every call after the parse is over.
    ending: Option<Box<Details>>,
}

impl<G: Grammar> Session<G> {
    pub(super) fn new(grammar: G, entry: usize, mode: usize, max_depth: usize) -> Self {
        let machine = Machine::new(G::recovering(), entry, max_depth);
        Session {
            grammar,
            machine,
            scanner: Suspended::new(mode),
            offset: 0,
            lexemes: Vec::new(),
            previous: Span::default(),
            is_finishing: false,
            ending: None,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.ending.is_some()
    }

    fn check_not_over(&self) -> Result<(), Error<G::Error>> {
        self.ending.clone().map(Error::new).map_or(Ok(()), Err)
    }

    /// The error for why the machine has stopped on a source's latest lexeme.
    fn halted(
        &mut self,
        halt: Halt<G::Token, G::Error>,
        source: &mut impl Revisit<Token = G::Token>,
    ) -> Error<G::Error> {
        let is_refusal = matches!(halt, Halt::Rejected(_));
        let piece = PushedPiece { offset: self.offset, is_last: self.is_finishing };
        let error = failure::error(
            &self.grammar,
            halt,
            Recovering::<G>::REF,
            &self.machine,
            source,
            Reach { start: None, piece },
        );
        self.ending = match error.kind() {
            _ if is_refusal => None,
            ErrorKind::Action => Some(Details::new(ErrorKind::Action, error.span(), "an earlier action failed")),
            _ => Some(error.details.clone()),
        };
        error
    }

    /// Reads one token, and says whether that completed the input.
    fn read_token(&mut self, source: &mut impl Revisit<Token = G::Token>) -> Result<bool, Error<G::Error>> {
        self.check_not_over()?;
        let tables = Recovering::<G>::REF;
        let lexeme = source.next(&mut |token| self.machine.token_fits(tables, token));
        let end = lexeme.bounds.end;
        let outcome = self.machine.feed_and_tell(tables, lexeme, source, &mut self.grammar);
        let is_accepted = outcome.map_err(|halt| self.halted(halt, source))?;
        self.offset = end;
        Ok(is_accepted)
    }

    /// The same for `extern` tokens, each of which comes in a source of its own.
    pub(super) fn read_extern<I>(&mut self, source: &mut Tokens<G, G::Token, I>) -> Result<bool, Error<G::Error>>
    where
        Tokens<G, G::Token, I>: Revisit<Token = G::Token>,
    {
        source.previous = self.previous;
        let outcome = self.read_token(source);
        self.previous = source.previous;
        outcome
    }

    /// Reads all the tokens of some text, or none.
    pub(super) fn read_piece<'i, T: Text + ?Sized>(&mut self, piece: &'i T) -> Result<(), Error<G::Error>>
    where
        G: Grammar<Token = Slice<'i, T>> + Lexicon<'i, T, Hooks = G::HookStates>,
    {
        self.check_not_over()?;
        let mut scanner = core::mem::take(&mut self.scanner).resume::<G, T, ForPieces>(piece, self.offset, false);
        let start = scanner.mark();
        let (simulator, probe) = self.machine.simulator(Recovering::<G>::REF);
        self.lexemes.clear();
        let result = match rehearse(&self.grammar, simulator, probe, &mut scanner, &mut self.lexemes) {
            Ok(true) if !G::GUARDS_MAY_SEE_ACTIONS && !G::recovering().may_loop => self.read_rehearsed(&mut scanner),
            // The parser may not do just what the probe did.
            Ok(_) => {
                scanner.reset(&start);
                self.read_plainly(&mut scanner)
            }
            Err(mut details) => {
                scanner.reset(&start);
                if G::MAY_HAVE_MISTAKES {
                    failure::advise_on_piece(&self.grammar, &mut details, &self.machine, (&mut scanner, self.offset));
                    scanner.reset(&start);
                }
                Err(Error::new(details))
            }
        };
        let (length, suspended) = scanner.suspend(result.is_ok());
        self.offset += length;
        self.scanner = suspended;
        result
    }

    /// Gives the hot loop the tokens that the scanner has just read.
    fn read_rehearsed(&mut self, scanner: &mut impl Revisit<Token = G::Token>) -> Result<(), Error<G::Error>> {
        let tables = Recovering::<G>::REF;
        let mut source = Rehearsed { lexemes: self.lexemes.drain(..), no_token: tables.no_token() };
        let outcome = machine::run::<true, _, G>(tables, &mut self.machine, &mut source, &mut self.grammar);
        drop(source);
        match outcome {
            Err(Halt::Rejected(lexeme)) if lexeme.terminal == tables.no_token() => Ok(()),
            outcome => outcome.map_err(|halt| self.halted(halt, scanner)),
        }
    }

    /// Reads a piece. Its end is then the latest lexeme.
    fn read_plainly(&mut self, scanner: &mut impl Revisit<Token = G::Token>) -> Result<(), Error<G::Error>> {
        let tables = Recovering::<G>::REF;
        loop {
            let lexeme = scanner.next(&mut |token| self.machine.token_fits(tables, token));
            if lexeme.terminal == Terminal::END {
                return Ok(());
            }
            let outcome = self.machine.feed_and_tell(tables, lexeme, scanner, &mut self.grammar);
            outcome.map_err(|halt| self.halted(halt, scanner))?;
        }
    }
}

/// How a lexer ends the input of a push parser.
pub trait Ending<G: Grammar> {
    /// Reads up to acceptance.
    fn read_end(session: &mut Session<G>) -> Result<(), Error<G::Error>>;
}

impl<G: Grammar + Classified<G::Token>> Ending<G> for Extern {
    fn read_end(session: &mut Session<G>) -> Result<(), Error<G::Error>> {
        session.is_finishing = true;
        let mut source = Tokens::<G, _, _>::new(core::iter::empty::<(G::Token, Span)>()).after(session.offset);
        // Rules may read the end of input before it is accepted.
        while !session.read_extern(&mut source)? {}
        Ok(())
    }
}

impl<'i, G, T: Text + ?Sized> Ending<G> for BuiltIn<T>
where
    G: Grammar<Token = Slice<'i, T>> + Lexicon<'i, T, Hooks = G::HookStates>,
{
    fn read_end(session: &mut Session<G>) -> Result<(), Error<G::Error>> {
        session.is_finishing = true;
        let nothing = present(T::from_bytes(&[]));
        let mut scanner =
            core::mem::take(&mut session.scanner).resume::<G, T, ForPieces>(nothing, session.offset, true);
        while !session.read_token(&mut scanner)? {}
        Ok(())
    }
}
