//! The error of a parse that stops at its first, with what the grammar's mistakes say of it.

use crate::error::{Details, Error};
use crate::machine::{Halt, Machine, Workspace};
use crate::mistakes::{Advisor, PushedPiece, Revisit, Trail, retrace};
use crate::sink::Grammar;
use crate::source::Lexeme;
use crate::tables::{Recovering, TableRef};

/// How much of the input a source has.
pub(super) struct Reach<P> {
    /// Where the parse began, if the source can go back there. It is only noted in a grammar with mistakes.
    pub(super) start: Option<P>,
    pub(super) piece: PushedPiece,
}

/// For a source that has yet to be read.
#[inline(always)]
pub(super) fn start<G: Grammar, I: Revisit>(source: &mut I) -> Reach<I::Place> {
    Reach { start: if G::MAY_HAVE_MISTAKES { Some(source.place()) } else { None }, piece: PushedPiece::WHOLE }
}

/// Why a machine stopped on the source's latest lexeme.
#[inline(always)]
pub(super) fn error<G: Grammar, I: Revisit<Token = G::Token>, E>(
    grammar: &G,
    halt: Halt<G::Token, E>,
    tables: impl TableRef<'static>,
    machine: &Machine<G::Token>,
    source: &mut I,
    reach: Reach<I::Place>,
) -> Error<E> {
    if let Halt::Rejected(_) = halt {
        source.recall_previous(machine.view().top_start());
    }
    if G::MAY_HAVE_MISTAKES {
        advised_error(grammar, halt, tables, machine, source, reach)
    } else {
        Error::from_halt(halt, tables, G::vocabulary(), machine, source)
    }
}

#[cold]
#[inline(never)]
fn advised_error<G: Grammar, I: Revisit<Token = G::Token>, E>(
    grammar: &G,
    mut halt: Halt<G::Token, E>,
    tables: impl TableRef<'static>,
    machine: &Machine<G::Token>,
    source: &mut I,
    reach: Reach<I::Place>,
) -> Error<E> {
    let rejected = if let Halt::Rejected(lexeme) = &mut halt {
        Some(Lexeme { token: lexeme.token.take(), ..*lexeme })
    } else {
        None
    };
    let mut error = Error::from_halt(halt, tables, G::vocabulary(), machine, source);
    let (Some(mistakes), Some(mut rejected)) = (G::mistakes(), rejected) else { return error };
    let advisor = Advisor::new(mistakes, G::plain()).in_piece(reach.piece);
    let guard = |terminal, token: &G::Token| grammar.guard(terminal, token);
    let workspace = &mut Workspace::default();
    let (mut simulator, present) = machine.simulator_in(tables, workspace);
    let place = source.place();
    if reach.start.is_some_and(|start| source.go_back(&start)) {
        let first = simulator.frames.popped(present.stack, present.stack.depth).unwrap_or_default().into();
        // A guard that depends on actions may give other answers now, and lead elsewhere.
        if let Some((trail, probe, lexeme)) = retrace(&mut simulator, first, source, &guard)
            && lexeme.bounds == rejected.bounds
        {
            advisor.advise(&mut error.details, &mut simulator, (&trail, probe), (source, lexeme), &guard);
            return error;
        }
        (simulator, _) = machine.simulator_in(tables, workspace);
        source.go_back(&place);
        rejected = source.next(&mut |token| simulator.token_fits(&present, token));
    }
    let probe = machine.before_rejection(&mut simulator, present);
    advisor.advise(&mut error.details, &mut simulator, (&Trail::<()>::default(), probe), (source, rejected), &guard);
    source.go_back(&place);
    error
}

/// The same for a pushed piece that is refused. The scanner must be at its start.
#[cold]
pub(super) fn advise_on_piece<G: Grammar>(
    grammar: &G,
    details: &mut Details,
    machine: &Machine<G::Token>,
    (scanner, offset): (&mut impl Revisit<Token = G::Token>, usize),
) {
    let guard = |terminal, token: &G::Token| grammar.guard(terminal, token);
    let workspace = &mut Workspace::default();
    let (mut simulator, first) = machine.simulator_in(Recovering::<G>::REF, workspace);
    if let Some((mistakes, (trail, probe, lexeme))) = G::mistakes().zip(retrace(&mut simulator, first, scanner, &guard))
    {
        let advisor = Advisor::new(mistakes, G::plain()).in_piece(PushedPiece { offset, is_last: false });
        advisor.advise(details, &mut simulator, (&trail, probe), (scanner, lexeme), &guard);
    }
}
