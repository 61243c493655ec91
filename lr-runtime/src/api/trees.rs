//! Runs a parser for an editor's needs: trees, and what can come at a place. No action runs.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::error::{Details, Error};
use crate::machine::{self, Machine};
use crate::recovery::{self, Hint, Recovered};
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
    let mut sink = Guarded { grammar: &G::new(context), sink: TreeBuilder::<false>(log_for::<G, I>(&source)) };
    let outcome = match G::QUICK.may_loop {
        true => machine::run_plainly(tables, &mut machine, &mut source, &mut sink),
        false => machine::run::<false, _, _>(tables, &mut machine, &mut source, &mut sink),
    };
    outcome.map_err(|halt| Error::new(Error::from_halt(halt, tables, G::VOCABULARY, &mut machine, &source).details))?;
    Ok(finish::<G>(sink.sink.0, (entry, true), &mut source))
}

/// It has the tables of `parse_recovering`, so that every search goes the same way and ends at the same step.
///
/// The errors are those of the first parse. If that suggests where the faults really are, a second
/// follows its hints, and its tree is kept unless it takes more edits.
#[inline(never)]
pub(super) fn tree_recovering<G: Grammar, I: TreeSource<Token = G::Token>>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    source: I,
) -> (Tree<'static>, Vec<Error<G::Error>>) {
    let (grammar, start) = (G::new(context), source.mark());
    let mut best = attempt(&grammar, entry, max_depth, source, Vec::new());
    let mut errors: Vec<_> = core::mem::take(&mut best.errors).into_iter().map(Box::new).map(Error::new).collect();
    errors.sort_by_key(|error| error.span().start);
    for _ in 0..if I::HAS_TEXT && !errors.is_empty() { MAX_FURTHER_PARSES } else { 0 } {
        let (followed, closers) = (best.hints.len(), best.tree.misplaced_closers().into_iter());
        let mut hints = best.hints;
        // What an unclosed string has swallowed makes the closers after it look missing.
        match best.new_hints.first() {
            Some(&unclosed) => hints.push(unclosed),
            None => hints.extend(closers.map(|(offset, closer)| (offset, Hint::Close(closer)))),
        }
        hints.sort_by_key(|hint| hint.0);
        if hints.len() == followed {
            break;
        }
        best.source.rewind(&start);
        let next = attempt(&grammar, entry, max_depth, best.source, hints);
        if next.edits > best.edits {
            break;
        }
        best = next;
    }
    (best.tree, errors)
}

const MAX_FURTHER_PARSES: usize = 3;

struct Attempt<I> {
    tree: Tree<'static>,
    errors: Vec<Details>,
    /// Those that it has followed, and those that it suggests.
    hints: Vec<(usize, Hint)>,
    new_hints: Vec<(usize, Hint)>,
    /// The repairs, and one for each hint.
    edits: usize,
    source: I,
}

#[inline(never)]
fn attempt<G: Grammar, I: TreeSource<Token = G::Token>>(
    grammar: &G,
    entry: usize,
    max_depth: usize,
    source: I,
    hints: Vec<(usize, Hint)>,
) -> Attempt<I> {
    let machine = Machine::new(G::RECOVERING, entry, max_depth);
    let mut sink = Guarded { grammar, sink: TreeBuilder::<true>(log_for::<G, I>(&source)) };
    let Recovered { errors, unread, hints: new_hints, mut source, .. } =
        recovery::parse::<G, _, _>(Recovering::<G>::REF, machine, source, &mut sink, &hints);
    let mut log = sink.sink.0;
    if let Some(unread) = unread {
        log.pass_over(Span::new(unread.start, source.end().max(unread.end)));
    }
    let repairs: usize = errors.iter().map(|error| error.repairs.len().max(1)).sum();
    let edits = if unread.is_some() { usize::MAX - 1 + usize::from(!hints.is_empty()) } else { repairs + hints.len() };
    Attempt { tree: finish::<G>(log, (entry, unread.is_none()), &mut source), errors, hints, new_hints, edits, source }
}

fn log_for<G: Grammar, I: TreeSource>(source: &I) -> Log<'static> {
    Log::new(I::HAS_TEXT.then(|| source.text()), G::OUTLINE.programs)
}

fn finish<G: Grammar>(log: Log<'_>, outcome: (usize, bool), source: &mut impl TreeSource) -> Tree<'static> {
    let skips = source.take_skips();
    Tree::new(log, G::OUTLINE, outcome, (source.text(), skips))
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
    let mut sink = Guarded { grammar: &G::new(context), sink: Recogniser::<true> };
    let Recovered { unread, mut machine, source, .. } =
        recovery::parse::<G, _, _>(tables, machine, source, &mut sink, &[]);
    if unread.is_none() && !source.is_inside() {
        let mut simulator = machine.simulator(tables);
        simulator.each_expected(&simulator.probe(), |terminal, _| expected.push(G::VOCABULARY.terminals[terminal.0]));
    }
    expected
}
