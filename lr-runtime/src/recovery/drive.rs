//! Drives a parser to the end of its input, whatever errors come.
//!
//! Valid input takes one run of the hot loop. After an error, the edits for the whole input are
//! planned from its start, so that they can lie before the errors. That is not possible if the tokens are
//! gone once the parser has had them, or if guards depend on actions that have yet to run. Then each error
//! is planned for when the parser meets it.

use alloc::vec::Vec;

use super::costs::Costs;
use super::edit::{Plan, Position};
use super::follow::{Ending, Follower};
use super::plan::{Planner, Recovery};
use super::walk::{Walk, Walker};
use crate::error::{Details, ambiguous};
use crate::machine::{Machine, Workspace};
use crate::sink::{Grammar, Guarded, Recogniser, RecoverySink};
use crate::source::{Editable, Window};
use crate::span::Span;
use crate::tables::Recovering;

/// How a parse with recovery has ended.
pub(crate) struct Recovered<V> {
    /// Those of the grammar's syntax, in source order.
    pub(crate) errors: Vec<Details>,
    /// If it did not come to the end: from the first token that the sink has not heard of, to the latest.
    pub(crate) unread: Option<Span>,
    pub(crate) machine: Machine<V>,
}

type Parse<'a, G, S, I> = Follower<'a, Recovering<G>, S, I>;

/// Parses as if the grammar had no mistakes, whose replacements must not change what an editor completes.
#[inline(always)]
pub(crate) fn parse<G: Grammar, S: RecoverySink<Token = I::Token>, I: Editable>(
    entry: usize,
    max_depth: usize,
    source: &mut I,
    sink: &mut S,
) -> Recovered<I::Token> {
    run::<G, _, _>(entry, max_depth, source, sink, false)
}

#[inline(always)]
pub(crate) fn parse_with_mistakes<G: Grammar, S: RecoverySink<Token = I::Token>, I: Editable>(
    entry: usize,
    max_depth: usize,
    source: &mut I,
    sink: &mut S,
) -> Recovered<I::Token> {
    run::<G, _, _>(entry, max_depth, source, sink, true)
}

#[inline(always)]
fn run<G: Grammar, S: RecoverySink<Token = I::Token>, I: Editable>(
    entry: usize,
    max_depth: usize,
    source: &mut I,
    sink: &mut S,
    heeds_mistakes: bool,
) -> Recovered<I::Token> {
    let start = source.mark();
    let mut parse = begin::<G, _, _>(entry, max_depth, source, sink);
    let mut plan = Plan::default();
    match parse.run(&mut plan) {
        Ending::Stuck => recover::<G, _, _>(parse, entry, &start, heeds_mistakes),
        ending => end(parse, ending, plan),
    }
}

fn begin<'a, G: Grammar, S, I: Editable>(
    entry: usize,
    max_depth: usize,
    source: &'a mut I,
    sink: &'a mut S,
) -> Parse<'a, G, S, I> {
    let machine = Machine::new(G::recovering(), entry, max_depth);
    let position = Position::default();
    Follower { tables: Recovering::REF, vocabulary: G::vocabulary(), machine, source, sink, position, kept: 0 }
}

#[cold]
#[inline(never)]
fn recover<G: Grammar, S: RecoverySink<Token = I::Token>, I: Editable>(
    mut parse: Parse<'_, G, S, I>,
    entry: usize,
    start: &I::Mark,
    heeds_mistakes: bool,
) -> Recovered<I::Token> {
    let max_depth = parse.machine.max_depth();
    let mut recovery = Recovery::new::<G>(Costs::new::<G>(false), max_depth, parse.source.text(), heeds_mistakes);
    if !I::HAS_TEXT || S::RUNS_ACTIONS && G::GUARDS_MAY_SEE_ACTIONS {
        return finish(parse, recovery, Ending::Stuck);
    }
    let present = parse.source.mark();
    let first_error = plan_all(&mut parse, &mut recovery, entry, start);
    parse.source.reset(start);
    if !S::RUNS_ACTIONS {
        parse.sink.clear();
        return follow(begin::<G, _, _>(entry, max_depth, parse.source, parse.sink), recovery);
    }
    if let Some(position) = first_error.filter(|&error| recovery.plan.edits.iter().all(|edit| edit.position >= error)) {
        parse.source.reset(&present);
        parse.position = position;
        return follow(parse, recovery);
    }
    // An edit lies before actions that have run. The errors stay those of the plan, and the value gets edits of its own.
    let mut recogniser = Guarded { grammar: &*parse.sink, sink: Recogniser::<true> };
    let Recovered { errors, unread, .. } =
        follow(begin::<G, _, _>(entry, max_depth, parse.source, &mut recogniser), recovery);
    parse.source.reset(&present);
    let recovery = Recovery::new::<G>(Costs::new::<G>(true), max_depth, parse.source.text(), heeds_mistakes);
    let with_value = finish(parse, recovery, Ending::Stuck);
    Recovered { errors, unread: unread.or(with_value.unread), machine: with_value.machine }
}

/// Gives the position of the first error.
fn plan_all<G: Grammar, S: RecoverySink<Token = I::Token>, I: Editable>(
    parse: &mut Parse<'_, G, S, I>,
    recovery: &mut Recovery,
    entry: usize,
    start: &I::Mark,
) -> Option<Position> {
    let machine = Machine::<I::Token>::new(G::recovering(), entry, 0);
    let workspace = &mut Workspace::default();
    let (simulator, probe) = machine.simulator_in(parse.tables, workspace);
    let guard = |terminal, token: &I::Token| parse.sink.guard(terminal, token);
    parse.source.reset(start);
    Planner::new(recovery, Walker::new(simulator, parse.source, &guard), Walk::from(probe)).plan_all()
}

fn plan_one<G: Grammar, S: RecoverySink<Token = I::Token>, I: Editable>(
    parse: &mut Parse<'_, G, S, I>,
    recovery: &mut Recovery,
) {
    recovery.budget.kept += core::mem::take(&mut parse.kept);
    let present = parse.source.mark();
    let workspace = &mut Workspace::default();
    let (mut simulator, probe) = parse.machine.simulator_in(parse.tables, workspace);
    simulator.count(parse.machine.waiting().count());
    let expecting = parse.machine.before_rejection(&mut simulator, probe);
    let guard = |terminal, token: &I::Token| parse.sink.guard(terminal, token);
    let walk = Walk { position: parse.position, ..Walk::from(probe) };
    Planner::new(recovery, Walker::new(simulator, parse.source, &guard), walk).plan_one(expecting);
    parse.source.reset(&present);
}

fn follow<G: Grammar, S: RecoverySink<Token = I::Token>, I: Editable>(
    mut parse: Parse<'_, G, S, I>,
    mut recovery: Recovery,
) -> Recovered<I::Token> {
    let ending = parse.run(&mut recovery.plan);
    finish(parse, recovery, ending)
}

/// Plans for each further error as it comes.
fn finish<G: Grammar, S: RecoverySink<Token = I::Token>, I: Editable>(
    mut parse: Parse<'_, G, S, I>,
    mut recovery: Recovery,
    mut ending: Ending,
) -> Recovered<I::Token> {
    while ending == Ending::Stuck {
        plan_one(&mut parse, &mut recovery);
        ending = parse.run(&mut recovery.plan);
    }
    end(parse, ending, recovery.plan)
}

fn end<G: Grammar, S, I: Editable>(parse: Parse<'_, G, S, I>, ending: Ending, plan: Plan) -> Recovered<I::Token> {
    let Follower { machine, source, .. } = parse;
    let mut errors = plan.errors;
    errors.iter_mut().for_each(|error| error.conclude(source.text()));
    if G::recovering().has_forks() {
        errors.extend(
            machine.ambiguities.iter().map(|tie| *ambiguous(G::vocabulary(), tie, Window::whole(source.text()))),
        );
        errors.sort_by_key(|error| error.span.start);
    }
    let first_waiting = machine.waiting().next().map(|first| first.1.start);
    let unread = match ending {
        Ending::Stopped(at) => Some(Span::new(first_waiting.unwrap_or(at.start), at.end)),
        Ending::Finished | Ending::Stuck => None,
    };
    Recovered { errors, unread, machine }
}
