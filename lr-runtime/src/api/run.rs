//! Puts a source, a machine and a sink together. The entry point is an argument, so that all of a
//! grammar's entry points share this code.

use alloc::vec::Vec;

use crate::error::Error;
use crate::machine::{self, Machine};
use crate::recovery;
use crate::sink::{self, Grammar, Guarded, Tolerant, Trace, Tree, TreeBuilder};
use crate::source::Source;
use crate::tables::{Plain, Quick, Recovering};

#[inline(never)]
pub(super) fn parse<G: Grammar>(
    grammar: &mut G,
    entry: usize,
    max_depth: usize,
    mut source: impl Source<Token = G::Token>,
) -> Result<(), Error<G::Error>> {
    let (tables, mut machine) = (Quick::<G>::REF, Machine::new(G::QUICK, entry, max_depth));
    let outcome = machine::run::<false, G>(tables, &mut machine, &mut source, grammar);
    outcome.map_err(|halt| Error::from_halt(halt, tables, G::VOCABULARY, &mut machine, &source))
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
    let (is_complete, syntax_errors) = recovery::parse::<G, _>(Recovering::<G>::REF, machine, source, &mut sink);
    let (grammar, action_errors) = sink.finish();
    let mut errors: Vec<_> = syntax_errors.into_iter().map(Error::new).chain(action_errors).collect();
    errors.sort_by_key(|error| error.span().start);
    (grammar.filter(|_| is_complete), errors)
}

#[inline(never)]
pub(super) fn tree<G: Grammar>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    mut source: impl Source<Token = G::Token>,
) -> Result<Tree<'static>, Error<G::Error>> {
    let (tables, mut machine) = (Plain::<G>::REF, Machine::new(G::PLAIN, entry, max_depth));
    let mut sink = Guarded { grammar: G::new(context), sink: TreeBuilder::new(G::PLAIN, G::OUTLINE) };
    let outcome = match G::PLAIN.may_loop {
        true => machine::run_plainly(tables, &mut machine, &mut source, &mut sink),
        false => machine::run::<false, _>(tables, &mut machine, &mut source, &mut sink),
    };
    outcome.map_err(|halt| Error::from_halt(halt, tables, G::VOCABULARY, &mut machine, &source))?;
    Ok(sink.sink.finish(source.text()))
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
