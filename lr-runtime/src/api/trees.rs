//! Runs a parser for its tree. No action runs.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::failure;
use crate::error::Error;
use crate::machine::{self, Machine};
use crate::recovery::{self, Recovered};
use crate::sink::{Grammar, Guarded, TreeBuilder};
use crate::source::Editable;
use crate::span::Span;
use crate::tables::Quick;
use crate::tree::{Log, Tree};

#[inline(never)]
pub(super) fn tree<G: Grammar, I: Editable<Token = G::Token>>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    mut source: I,
) -> Result<Tree<'static>, Error<G::Error>> {
    let start = failure::start::<G, I>(&mut source);
    let tables = Quick::<G>::REF;
    let mut machine = Machine::new(G::quick(), entry, max_depth);
    let mut sink = Guarded { grammar: &G::new(context), sink: TreeBuilder::<false>(log_for::<G, I>(&source)) };
    let outcome = match G::quick().may_loop {
        true => machine::run_plainly(tables, &mut machine, &mut source, &mut sink),
        false => machine::run::<false, _, _>(tables, &mut machine, &mut source, &mut sink),
    };
    outcome
        .map_err(|halt| Error::new(failure::error(sink.grammar, halt, tables, &machine, &mut source, start).details))?;
    Ok(finish::<G>(sink.sink.0, (entry, true), &mut source))
}

#[inline(never)]
pub(super) fn tree_recovering<G: Grammar, I: Editable<Token = G::Token>>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    mut source: I,
) -> (Tree<'static>, Vec<Error<G::Error>>) {
    let mut sink = Guarded { grammar: &G::new(context), sink: TreeBuilder::<true>(log_for::<G, I>(&source)) };
    let Recovered { errors, unread, .. } =
        recovery::parse_with_mistakes::<G, _, _>(entry, max_depth, &mut source, &mut sink);
    let mut log = sink.sink.0;
    if let Some(unread) = unread {
        log.pass_over(Span::new(unread.start, source.end().max(unread.end)));
    }
    let errors = errors.into_iter().map(Box::new).map(Error::new).collect();
    (finish::<G>(log, (entry, unread.is_none()), &mut source), errors)
}

fn log_for<G: Grammar, I: Editable>(source: &I) -> Log<'static> {
    Log::new(I::HAS_TEXT.then(|| source.text()), G::outline().programs)
}

fn finish<G: Grammar>(log: Log<'_>, outcome: (usize, bool), source: &mut impl Editable) -> Tree<'static> {
    let skips = source.take_skips();
    Tree::new(log, G::outline(), outcome, (source.text(), skips))
}
