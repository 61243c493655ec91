//! Recovery through `error` alternatives, as in yacc.
//!
//! The parser pops symbols until it can shift `error`, then drops tokens until one can follow.
//! That token is then shifted, so recovery always makes progress.

use super::state::{Recovery, Stopped};
use super::trial::Trial;
use crate::machine::{Probe, Simulator, Verdict};
use crate::sink::{Grammar, RecoverySink};
use crate::source::Source;
use crate::span::Span;
use crate::tables::{Action, Move, TableRef, Terminal};

/// How to get to a place where `error` can be shifted.
pub(super) struct Route {
    keeps_waiting: bool,
    reductions: usize,
    pops: usize,
}

/// The route, and the parser after `error`.
fn route<'t>(simulator: &mut Simulator<'_, impl TableRef<'t>>) -> Option<(Route, Probe)> {
    let mut probe = simulator.probe();
    if simulator.feed(&mut probe, Terminal::ERROR) != Verdict::Rejected {
        return Some((Route { keeps_waiting: true, reductions: 0, pops: 0 }, probe));
    }
    // What is complete is reduced first, so that recovery does not go back into it.
    let mut below = simulator.probe_of_stack();
    let reductions = simulator.reduce_on(&mut below, Terminal::ERROR, |_, _| true);
    let (untouched, mut pops) = (below.shared, 0);
    loop {
        if let Action::Move(Move::Shift(_)) | Action::Peek(_) | Action::Fork(_) =
            simulator.tables.action(below.state, Terminal::ERROR)
        {
            probe.copy(&below);
            if simulator.feed(&mut probe, Terminal::ERROR) != Verdict::Rejected {
                return Some((Route { keeps_waiting: false, reductions, pops }, probe));
            }
        }
        if below.depth() <= simulator.workspace.memo.error_floor() {
            // The next search need not look again at what stays on the stack until then.
            simulator.workspace.memo.set_error_floor(untouched);
            return None;
        }
        below.pop(simulator.situation.stack);
        simulator.count(1);
        pops += 1;
    }
}

impl<G: Grammar, T: TableRef<'static>, S: RecoverySink<Token = I::Token>, I: Source> Recovery<'_, G, T, S, I> {
    /// The route to an `error` alternative that applies here.
    pub(super) fn error_route(&mut self) -> Option<Route> {
        if !self.tables.uses_error {
            return None;
        }
        let is_at_end = self.found().terminal == Terminal::END;
        let mut simulator = self.machine.simulator(self.tables);
        let found = route(&mut simulator).filter(|(_, probe)| !is_at_end || simulator.fits_after(probe, Terminal::END));
        self.steps += simulator.steps;
        found.map(|found| found.0)
    }

    pub(super) fn shift_error(&mut self, route: &Route) -> Result<(), Stopped> {
        let mut replaced = self.make_way(route)?;
        self.sink.pass_over(replaced.unwrap_or_default());
        let nothing = Span::new(self.machine.last_end(), self.machine.last_end());
        self.input.inserted(Terminal::ERROR, replaced.unwrap_or(nothing));
        loop {
            let (can_follow, steps) = self.try_out(|trials| {
                let Trial { mut probe, position } = trials.start();
                trials.simulator.feed(&mut probe, Terminal::ERROR) == Verdict::Taken
                    && trials.goes_on(&Trial { probe, position }, 1)
            });
            if can_follow {
                return self.insert(Terminal::ERROR, replaced.unwrap_or(nothing)).map(drop);
            }
            self.steps += steps;
            if self.found().terminal == Terminal::END {
                return Err(Stopped(self.found().span));
            }
            let dropped = self.drop_token()?;
            replaced = joined(replaced, dropped);
        }
    }

    /// Follows the route, and gives the span of what it took off the stack.
    fn make_way(&mut self, route: &Route) -> Result<Option<Span>, Stopped> {
        if route.keeps_waiting {
            return Ok(None);
        }
        let waiting = self.machine.drop_waiting().into_iter().fold(None, |span, lexeme| joined(span, lexeme.span));
        let upcoming = waiting.unwrap_or(self.found().span);
        let reduced = self.machine.reduce_on(self.tables, Terminal::ERROR, route.reductions, upcoming, self.sink);
        reduced.map_err(|halt| self.stop(halt))?;
        let popped = joined(None, self.machine.view().span(route.pops, 0, route.pops));
        for _ in 0..route.pops {
            self.sink.discard_top(&self.tables, self.machine.view());
            self.machine.pop();
        }
        Ok(waiting.map_or(popped, |waiting| joined(popped, waiting)))
    }
}

/// Empty parts do not count.
fn joined(before: Option<Span>, next: Span) -> Option<Span> {
    if next.is_empty() { before } else { Some(Span::new(before.unwrap_or(next).start, next.end)) }
}
