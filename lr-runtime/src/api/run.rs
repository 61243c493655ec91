//! Puts a source, a machine and a sink together. The entry point is an argument, so that all of a
//! grammar's entry points share this code.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::failure;
use crate::error::{Error, ErrorKind};
use crate::machine::{self, Machine};
use crate::mistakes::Revisit;
use crate::recovery;
use crate::sink::{self, Grammar, Tolerant, Trace};
use crate::source::{Editable, Source};
use crate::tables::Quick;

/// Inlined, this would add some hundred bytes to each entry point of a large grammar.
#[inline(never)]
pub(super) fn empty_stacks<G: Grammar>(context: G::Context) -> G {
    G::new(context)
}

#[inline(never)]
pub(super) fn parse<G: Grammar, I: Revisit<Token = G::Token>>(
    grammar: &mut G,
    entry: usize,
    max_depth: usize,
    open: impl FnOnce() -> I,
) -> Result<(), Error<G::Error>> {
    let mut source = open();
    let start = failure::start::<G, I>(&mut source);
    let tables = Quick::<G>::REF;
    let mut machine = Machine::new(G::quick(), entry, max_depth);
    let outcome = machine::run::<false, _, G>(tables, &mut machine, &mut source, grammar);
    grammar.check_depth()?;
    outcome.map_err(|halt| failure::error(grammar, halt, tables, &machine, &mut source, start))
}

/// Gives the grammar if it holds a result.
#[inline(never)]
pub(super) fn parse_recovering<G: Grammar>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    mut source: impl Editable<Token = G::Token>,
) -> (Option<G>, Vec<Error<G::Error>>) {
    let mut sink = Tolerant::new(G::new(context));
    let recovered = recovery::parse_with_mistakes::<G, _, _>(entry, max_depth, &mut source, &mut sink);
    let (grammar, mut action_errors) = sink.finish();
    // An action that spans the first error has only run after its repair, which may be why it failed.
    if let Some(first) = recovered.errors.first().filter(|first| first.kind != ErrorKind::Ambiguous) {
        for error in action_errors.iter_mut().filter(|error| error.span().end > first.span.start) {
            error.details.span.start = error.span().start.max(first.span.start);
        }
    }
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
    sink::trace(G::plain(), G::outline(), G::new(context), Machine::new(G::plain(), entry, max_depth), source)
}
