//! The LR driver, which serves every grammar.
//!
//! It has two gaits. `fast` trusts the tables: it may reduce on a token that then turns out to be
//! wrong, and takes those steps back before the error is reported. `stepper` first tries each
//! token on a `probe`, which runs the tables without values, so it never has to. The stepper
//! takes over for soft keywords and deeper lookahead, and runs recovery and the push parser.

mod dead_ends;
mod fast;
mod probe;
mod stack;
mod stepper;

pub(crate) use probe::{Fed, IDLE_LIMIT, MAX_IDLE_STEPS, Probe, Simulator};
pub(crate) use stack::Stack;
pub use stack::View;
pub(crate) use stepper::{Pending, Progress, Stepper};

use crate::Span;
use crate::tables::TableRef;

pub(crate) const DEFAULT_MAX_DEPTH: usize = 1 << 20;

/// One token, as the driver sees it.
pub struct Lexeme<T> {
    pub(crate) terminal: usize,
    pub(crate) span: Span,
    /// `None` only where no action will ask for it.
    pub(crate) token: Option<T>,
}

/// Why a lexeme is no terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// The lexer could not read it.
    Unrecognised,
    /// A function was to finish it, or a mode to be left, and that did not happen. Holds its terminal.
    Unfinished(Option<usize>),
    /// It is an `extern` token that the grammar does not list.
    Unlisted,
}

/// A supply of tokens. After the last it gives the end of input for ever.
pub trait Source {
    /// What actions take values from.
    type Token;

    /// The next token.
    fn next(&mut self) -> Lexeme<Self::Token>;

    /// The same, for a caller that knows where the latest token ended, and has that in a register.
    #[inline(always)]
    fn next_after(&mut self, _end: usize) -> Lexeme<Self::Token> {
        self.next()
    }

    /// What was wrong with the latest lexeme that was no terminal.
    fn fault(&self) -> Fault;

    /// The input at `span`, or nothing if it is not known.
    fn text(&self, span: Span) -> &[u8];
}

/// A production's length and rule, if the code that reduced it knows them as constants. A failure
/// has the span of its own alternative, which may be an inlined part of the production.
pub type Reduced<E> = Result<Option<(usize, usize)>, (E, Span)>;

/// What happens to values when the driver moves. The view shows the stack with the token pushed
/// and before anything is popped.
pub trait Semantics {
    /// What actions take values from.
    type Token;
    /// How actions fail.
    type Error;
    /// Whether actions ask where symbols below the top one end.
    const SPANS: bool;

    /// A token was shifted.
    fn shift(&mut self, terminal: usize, token: Option<Self::Token>, view: View<'_>);

    /// A token was shifted, and completes a fused production.
    fn shift_reduce(
        &mut self,
        code: usize,
        terminal: usize,
        token: Option<Self::Token>,
        view: View<'_>,
    ) -> Reduced<Self::Error>;

    /// Any other production is complete.
    fn reduce(&mut self, code: usize, view: View<'_>) -> Reduced<Self::Error>;
}

/// Why a parse ended early.
pub(crate) enum Halt<E> {
    /// The stack is as it was before this token.
    Rejected {
        terminal: usize,
        span: Span,
    },
    TooDeep(Span),
    Failed(E, Span),
}

impl Halt<core::convert::Infallible> {
    pub(crate) fn widen<E>(self) -> Halt<E> {
        match self {
            Halt::Rejected { terminal, span } => Halt::Rejected { terminal, span },
            Halt::TooDeep(span) => Halt::TooDeep(span),
        }
    }
}

/// Parses all of `source`.
#[inline(always)]
pub(crate) fn run<'t, S: Semantics>(
    tables: impl TableRef<'t>,
    stepper: &mut Stepper<S::Token>,
    source: &mut impl Source<Token = S::Token>,
    semantics: &mut S,
) -> Result<(), Halt<S::Error>> {
    loop {
        let (mut lexeme, checkpoint) = match fast::run(tables, &mut stepper.stack, source, semantics) {
            fast::Stop::Accepted => return Ok(()),
            fast::Stop::Failed(error, span) => return Err(Halt::Failed(error, span)),
            fast::Stop::Stuck(lexeme, checkpoint) => (lexeme, checkpoint),
        };
        let admitted = if tables.looks_further() { stepper.admit(tables, lexeme.terminal) } else { None };
        let Some(terminal) = admitted else {
            let Lexeme { terminal, span, .. } = lexeme;
            let fits = checkpoint.restore(tables, &mut stepper.stack, terminal);
            return Err(if fits { Halt::TooDeep(span) } else { Halt::Rejected { terminal, span } });
        };
        lexeme.terminal = terminal;
        let mut progress = stepper.advance(tables, lexeme, semantics)?;
        while progress == Progress::Waiting {
            progress = stepper.feed(tables, source.next(), semantics)?;
        }
        if progress == Progress::Accepted {
            return Ok(());
        }
    }
}

/// Parses all of `source` in the careful gait.
pub(crate) fn step_through<'t, S: Semantics>(
    tables: impl TableRef<'t>,
    stepper: &mut Stepper<S::Token>,
    source: &mut impl Source<Token = S::Token>,
    semantics: &mut S,
) -> Result<(), Halt<S::Error>> {
    while stepper.feed(tables, source.next(), semantics)? != Progress::Accepted {}
    Ok(())
}
