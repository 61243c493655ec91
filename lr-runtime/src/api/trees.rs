//! Runs a parser for an editor's needs: trees, and what can come at a place. No action runs.

use alloc::vec::Vec;

use crate::error::Error;
use crate::machine::{self, Machine};
use crate::recovery::{self, Recovered};
use crate::sink::{Grammar, Guarded, Recogniser, TreeBuilder};
use crate::source::{Cut, TreeSource};
use crate::span::Span;
use crate::tables::{Quick, Recovering};
use crate::tree::{Log, Tree};

#[inline(never)]
pub(super) fn tree<G: Grammar, I: TreeSource<Token = G::Token>>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    mut source: I,
) -> Result<Tree<'static>, Error<G::Error>> {
    let (tables, mut machine) = (Quick::<G>::REF, Machine::new(G::QUICK, entry, max_depth));
    let mut sink = Guarded { grammar: G::new(context), sink: TreeBuilder::<false>(log_for(&source)) };
    let outcome = match G::QUICK.may_loop {
        true => machine::run_plainly(tables, &mut machine, &mut source, &mut sink),
        false => machine::run::<false, _>(tables, &mut machine, &mut source, &mut sink),
    };
    outcome.map_err(|halt| Error::new(Error::from_halt(halt, tables, G::VOCABULARY, &mut machine, &source).details))?;
    Ok(finish::<G>(sink.sink.0, (entry, true), source))
}

/// It has the tables of `parse_recovering`, so that every search goes the same way and ends at the same step.
#[inline(never)]
pub(super) fn tree_recovering<G: Grammar, I: TreeSource<Token = G::Token>>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    source: I,
) -> (Tree<'static>, Vec<Error<G::Error>>) {
    let machine = Machine::new(G::RECOVERING, entry, max_depth);
    let mut sink = Guarded { grammar: G::new(context), sink: TreeBuilder::<true>(log_for(&source)) };
    let Recovered { errors, unread, mut source, .. } =
        recovery::parse::<G, _, _>(Recovering::<G>::REF, machine, source, &mut sink);
    let mut log = sink.sink.0;
    if let Some(unread) = unread {
        log.pass_over(Span::new(unread.start, source.end().max(unread.end)));
    }
    let mut errors: Vec<_> = errors.into_iter().map(Error::new).collect();
    errors.sort_by_key(|error| error.span().start);
    (finish::<G>(log, (entry, unread.is_none()), source), errors)
}

fn log_for<I: TreeSource>(source: &I) -> Log {
    Log::new(I::HAS_TEXT.then(|| source.text()))
}

fn finish<G: Grammar>(log: Log, outcome: (usize, bool), mut source: impl TreeSource) -> Tree<'static> {
    let skips = source.take_skips();
    Tree::new(log, G::OUTLINE, G::OUTLINE.programs, outcome, (source.text(), skips))
}

#[inline(never)]
pub(super) fn expected_at<G: Grammar>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    source: impl TreeSource<Token = G::Token>,
    offset: usize,
) -> Vec<&'static str> {
    let (tables, machine) = (Recovering::<G>::REF, Machine::new(G::RECOVERING, entry, max_depth));
    let (source, mut expected) = (Cut::new(source, offset, tables.no_token()), Vec::new());
    let mut sink = Guarded { grammar: G::new(context), sink: Recogniser::<true> };
    let Recovered { unread, mut machine, source, .. } = recovery::parse::<G, _, _>(tables, machine, source, &mut sink);
    if unread.is_none() && !source.is_inside() {
        let mut simulator = machine.simulator(tables);
        simulator.each_expected(&simulator.probe(), |terminal, _| expected.push(G::VOCABULARY.terminals[terminal.0]));
    }
    expected
}
