//! Puts a source, a machine and a sink together. The entry point is an argument, so that all of a
//! grammar's entry points share this code.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::error::Error;
use crate::machine::{self, Machine};
use crate::recovery;
use crate::sink::{self, Grammar, Tolerant, Trace};
use crate::source::Source;
use crate::tables::{Quick, Recovering};

/// `finish` takes the result from the grammar, which is too large to return cheaply.
#[inline(never)]
pub(super) fn parse<G: Grammar, I: Source<Token = G::Token>>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    open: impl FnOnce() -> I,
    finish: &mut dyn FnMut(&mut G),
) -> Result<(), Error<G::Error>> {
    let (mut grammar, mut source) = (G::new(context), open());
    let (tables, mut machine) = (Quick::<G>::REF, Machine::new(G::QUICK, entry, max_depth));
    let outcome = machine::run::<false, _, G>(tables, &mut machine, &mut source, &mut grammar);
    outcome.map_err(|halt| Error::from_halt(halt, tables, G::VOCABULARY, &mut machine, &source))?;
    finish(&mut grammar);
    Ok(())
}

/// Gives the grammar if it holds a result.
#[inline(never)]
pub(super) fn parse_recovering<G: Grammar>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    source: impl Source<Token = G::Token>,
) -> (Option<G>, Vec<Error<G::Error>>) {
    let (machine, mut sink) = (Machine::new(G::RECOVERING, entry, max_depth), Tolerant::new(G::new(context)));
    let recovered = recovery::parse::<G, _, _>(Recovering::<G>::REF, machine, source, &mut sink, &[]);
    let (grammar, action_errors) = sink.finish();
    let mut errors: Vec<_> = recovered.errors.into_iter().map(Box::new).map(Error::new).chain(action_errors).collect();
    errors.sort_by_key(|error| error.span().start);
    (grammar.filter(|_| recovered.unread.is_none()), errors)
}

#[inline(never)]
pub(super) fn trace<G: Grammar>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    source: impl Source<Token = G::Token>,
) -> Trace<'static> {
    sink::trace(G::PLAIN, G::OUTLINE, G::new(context), Machine::new(G::PLAIN, entry, max_depth), source)
}
