//! Runs a machine over a whole source.

use super::halt::Halt;
use super::hot_loop::{self, Stop};
use super::plain::Machine;
use super::race::Race;
use super::sink::Sink;
use crate::source::{Lexeme, Source};
use crate::tables::{Action, TableRef};

/// Parses the rest of `source`, on the hot loop wherever that can. The machine must just have
/// shifted a token of the source, or be at its start.
///
/// Without `RECOVERS`, the sink may hear of reductions for a token that is then rejected.
#[inline(always)]
pub(crate) fn run<'t, const RECOVERS: bool, S: Sink>(
    tables: impl TableRef<'t>,
    machine: &mut Machine<S::Token>,
    source: &mut impl Source<Token = S::Token>,
    sink: &mut S,
) -> Result<(), Halt<S::Token, S::Error>> {
    let mut race = Race::default();
    loop {
        while tables.has_choices() && !machine.is_at_rest::<S>() {
            if machine.feed_from(tables, source, sink)? {
                return Ok(());
            }
        }
        let (lexeme, terminal, checkpoint) =
            match hot_loop::run::<RECOVERS, S>(tables, &mut machine.stack, &mut machine.workspace, source, sink) {
                Stop::Accepted => return Ok(()),
                Stop::Failed(error, span) => return Err(Halt::Failed(error, span)),
                Stop::Stuck(lexeme, terminal, checkpoint) => (lexeme, terminal, checkpoint),
            };
        if race.start(tables, machine.view(), terminal) {
            if race.finish(tables, machine, Lexeme { terminal, ..lexeme }, source, sink)? {
                return Ok(());
            }
            continue;
        }
        let span = lexeme.span;
        let taken = if tables.is_guarded(terminal) {
            machine.feed(tables, lexeme, sink)?
        } else if let Action::Peek(_) | Action::Fork(_) = tables.action(machine.stack.state, terminal) {
            let taken = machine.take(tables, lexeme, terminal, sink);
            if let Err(Halt::Rejected(_)) = taken {
                checkpoint.restore(&mut machine.stack, &mut machine.workspace.memo, sink);
            }
            taken?
        } else {
            checkpoint.restore(&mut machine.stack, &mut machine.workspace.memo, sink);
            return Err(if machine.simulator(tables).fits(terminal) {
                Halt::TooDeep(span)
            } else {
                Halt::Rejected(lexeme)
            });
        };
        source.took(taken.terminal, span);
        if taken.is_accepted {
            return Ok(());
        }
    }
}

/// Parses the rest of `source` without the hot loop.
pub(crate) fn run_plainly<'t, S: Sink>(
    tables: impl TableRef<'t>,
    machine: &mut Machine<S::Token>,
    source: &mut impl Source<Token = S::Token>,
    sink: &mut S,
) -> Result<(), Halt<S::Token, S::Error>> {
    let (mut race, mut is_accepted) = (Race::default(), false);
    while !is_accepted {
        let lexeme = source.next(&mut |token| machine.token_fits(tables, token));
        let is_plain = machine.is_at_rest::<S>() && tables.fallback(lexeme.terminal).is_none();
        is_accepted = match is_plain && race.start(tables, machine.view(), lexeme.terminal) {
            true => race.finish(tables, machine, lexeme, source, sink)?,
            false => machine.feed_and_tell(tables, lexeme, source, sink)?,
        };
    }
    Ok(())
}
