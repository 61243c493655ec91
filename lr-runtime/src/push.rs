//! A parser that the caller drives.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use crate::driver::{Fault, Halt, Lexeme, Progress, Simulator, Source, Stepper};
use crate::error::{Details, Found, diagnose};
use crate::fixed::{Fixed, Quick};
use crate::generated::{Entry, Grammar};
use crate::input::{Classified, Extern};
use crate::parser::{ErrorOf, LexerOf};
use crate::scanner::{BuiltIn, Modes, Scanned, Scanner, Slice, Text};
use crate::tables::END;
use crate::{Error, ErrorKind, Input, Span, SpannedToken};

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
    pub(crate) fn new(grammar: S::Grammar, max_depth: usize) -> Self {
        let stepper = Stepper::new(S::Grammar::TABLES, S::INDEX, max_depth);
        PushParser { session: Session { grammar, stepper, modes: Modes::default(), offset: 0, ending: None } }
    }

    /// Reads a token, or with the built-in lexer each token of some text.
    ///
    /// Spans count the texts as if they were joined. If a token is refused, the text before it
    /// stays read, and the rest does not count.
    pub fn push(&mut self, piece: impl Piece<S::Grammar, LexerOf<S>>) -> Result<(), ErrorOf<S>> {
        piece.push_into(&mut self.session)
    }

    /// Exactly the tokens that may come next, spelled as in [`Error::expected`].
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<S> {
        let Session { stepper, ending, .. } = &self.session;
        let expected = match ending {
            Some(_) => Vec::new(),
            None => Simulator::new(Fixed::<S::Grammar, Quick>::REF, &stepper.stack).expected(stepper.pending),
        };
        expected.into_iter().map(|terminal| S::Grammar::VOCABULARY.terminals[terminal])
    }

    /// Ends the input.
    pub fn finish(mut self) -> Result<S::Output, ErrorOf<S>> {
        let (end, unclosed) = (self.session.offset, self.session.modes.take_unclosed());
        let (terminal, start) = unclosed.map_or((END, end), |opener| (S::Grammar::TABLES.terminals, opener.start));
        let last = || Lexeme { terminal, span: Span::new(start, end), token: None };
        // Rules may read the end of input before it is accepted.
        while !matches!(self.session.take(last(), &[], Fault::Unfinished(None))?, Progress::Accepted) {}
        Ok(S::finish(&mut self.session.grammar))
    }
}

impl<S: Entry> fmt::Debug for PushParser<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").field("offset", &self.session.offset).finish_non_exhaustive()
    }
}

pub struct Session<G: Grammar> {
    grammar: G,
    stepper: Stepper<G::Token>,
    modes: Modes,
    /// Where the input read so far ends.
    offset: usize,
    /// The error for every call after the parse is over.
    ending: Option<Box<Details>>,
}

impl<G: Grammar> Session<G> {
    fn take(&mut self, lexeme: Lexeme<G::Token>, text: &[u8], fault: Fault) -> Result<Progress, Error<G::Error>> {
        if let Some(ending) = &self.ending {
            return Err(Error::new(ending.clone()));
        }
        let end = lexeme.span.end;
        match self.stepper.feed(Fixed::<G, Quick>::REF, lexeme, &mut self.grammar) {
            Ok(progress) => {
                self.offset = end;
                Ok(progress)
            }
            Err(Halt::Rejected { terminal, span }) => {
                let mut simulator = Simulator::new(Fixed::<G, Quick>::REF, &self.stepper.stack);
                Err(Error::new(diagnose(
                    &mut simulator,
                    self.stepper.pending,
                    G::VOCABULARY,
                    &Found { terminal, span, text, fault },
                )))
            }
            Err(Halt::TooDeep(span)) => {
                Err(Error::new(self.ending.insert(Details::too_deep(span, self.stepper.stack.max_depth)).clone()))
            }
            Err(Halt::Failed(error, span)) => {
                self.ending = Some(Details::new(ErrorKind::Action, span, "an earlier action failed"));
                Err(Error::failed_action(error, span))
            }
        }
    }
}

impl<G: Classified, P: SpannedToken<G::Token>> Piece<G, Extern> for P {
    fn push_into(self, session: &mut Session<G>) -> Result<(), Error<G::Error>> {
        let mut source = Input::<G, Extern>::open([self]);
        session.take(source.next(), &[], source.fault()).map(drop)
    }
}

impl<'i, G, T, R> Piece<G, BuiltIn<T>> for &'i R
where
    G: Scanned<T, Token = Slice<'i, T>>,
    T: Text + ?Sized,
    R: AsRef<T> + ?Sized,
{
    fn push_into(self, session: &mut Session<G>) -> Result<(), Error<G::Error>> {
        let (base, input) = (session.offset, self.as_ref());
        let open = |modes| Scanner::<G, T>::new(G::DFA, input, modes, Some(base));
        let before = session.modes.snapshot(input.bytes().len());
        let (mut scanner, mut taken) = (open(core::mem::take(&mut session.modes)), 0);
        let result = loop {
            let lexeme = scanner.next();
            let (text, span) = (scanner.text(lexeme.span), Span::new(base + lexeme.span.start, base + lexeme.span.end));
            if lexeme.terminal == END {
                session.offset = span.end;
                break Ok(());
            }
            if let Err(error) = session.take(Lexeme { span, ..lexeme }, text, scanner.fault()) {
                // Only the tokens that were taken may change the mode.
                scanner.slow.modes.restore(before);
                scanner = open(scanner.slow.modes);
                (0..taken).for_each(|_| _ = scanner.next());
                break Err(error);
            }
            taken += 1;
        };
        session.modes = scanner.slow.modes;
        result
    }
}
