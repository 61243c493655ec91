//! Runs a machine over a whole source.

use super::halt::{Halt, Outcome};
use super::hot_loop::{self, Stop};
use super::plain::Machine;
use super::race::Race;
use super::sink::Sink;
use crate::on_demand::OnDemand;
use crate::source::{Lexeme, Source};
use crate::tables::{Action, TableRef};

/// Parses the rest of `source`, on the hot loop wherever that can. The machine must just have
/// shifted a token of the source, or be at its start.
///
/// Without `RECOVERS`, the sink may hear of reductions for a token that is then rejected.
#[inline(always)]
pub(crate) fn run<'t, const RECOVERS: bool, T: TableRef<'t>, S: Sink>(
    tables: T,
    machine: &mut Machine<S::Token>,
    source: &mut impl Source<Token = S::Token>,
    sink: &mut S,
) -> Outcome<S, ()> {
    let mut race = OnDemand::<Race>::NONE;
    loop {
        while T::MAY_CHOOSE && !machine.is_at_rest::<S>() {
            if machine.feed_from(tables, source, sink)? {
                return Ok(());
            }
        }
        let (lexeme, terminal, checkpoint) =
            match hot_loop::run::<RECOVERS, _, S>(tables, &mut machine.stack, &mut machine.workspace, source, sink) {
                Stop::Accepted => return Ok(()),
                Stop::Failed(error, span) => return Err(Halt::Failed(error, span)),
                Stop::Stuck(lexeme, terminal, checkpoint) => (lexeme, terminal, checkpoint),
            };
        if T::MAY_FORK && race.get_or_default().start(tables, machine.view(), terminal) {
            if race.get_or_default().finish(tables, machine, Lexeme { terminal, ..lexeme }, source, sink)? {
                return Ok(());
            }
            continue;
        }
        let bounds = lexeme.bounds;
        let action = tables.action(machine.stack.state, terminal);
        let taken = if T::MAY_GUARD && tables.is_guarded(terminal) {
            machine.feed(tables, lexeme, sink)?
        } else if T::MAY_CHOOSE && matches!(action, Action::Peek(_) | Action::Fork(_)) {
            let taken = machine.take(tables, lexeme, terminal, sink);
            if let Err(Halt::Rejected(_)) = taken {
                checkpoint.restore(&mut machine.stack, &mut machine.workspace.memo, sink);
            }
            taken?
        } else {
            checkpoint.restore(&mut machine.stack, &mut machine.workspace.memo, sink);
            let fits = machine.fits(tables, terminal);
            return Err(if fits { Halt::TooDeep(bounds.span()) } else { Halt::Rejected(lexeme) });
        };
        source.took(taken.terminal, bounds);
        if taken.is_accepted {
            return Ok(());
        }
    }
}

/// Parses the rest of `source` without the hot loop.
pub(crate) fn run_plainly<'t, T: TableRef<'t>, S: Sink>(
    tables: T,
    machine: &mut Machine<S::Token>,
    source: &mut impl Source<Token = S::Token>,
    sink: &mut S,
) -> Outcome<S, ()> {
    let mut race = Race::default();
    let mut is_accepted = false;
    while !is_accepted {
        let lexeme = source.next(&mut |token| machine.token_fits(tables, token));
        let is_plain = machine.is_at_rest::<S>() && tables.fallback(lexeme.terminal).is_none();
        is_accepted = if T::MAY_FORK && is_plain && race.start(tables, machine.view(), lexeme.terminal) {
            race.finish(tables, machine, lexeme, source, sink)?
        } else {
            machine.feed_and_tell(tables, lexeme, source, sink)?
        };
    }
    Ok(())
}
