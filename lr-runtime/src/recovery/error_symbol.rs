//! Recovery through `error` alternatives, as in yacc.
//!
//! The parser pops symbols until it can shift `error`, then drops tokens until one can follow.
//! That token is then shifted, so recovery always makes progress.

use super::{Recovery, Stopped};
use crate::Span;
use crate::driver::{Fed, Lexeme, Pending, Probe, Simulator, Source};
use crate::generated::Grammar;
use crate::tables::{END, ERROR, TableRef};

/// How to get to a place where `error` can be shifted.
pub(super) struct Route {
    keeps_pending: bool,
    reductions: usize,
    pops: usize,
    /// The parser after `error`.
    probe: Probe,
}

/// Finds the route, given that no state below depth `floor` shifts `error`. Fails with a new floor.
fn route<'t>(simulator: &mut Simulator<'_, impl TableRef<'t>>, pending: Pending, floor: usize) -> Result<Route, usize> {
    let mut probe = simulator.probe(pending);
    if simulator.feed(&mut probe, ERROR) != Fed::Rejected {
        return Ok(Route { keeps_pending: true, reductions: 0, pops: 0, probe });
    }
    // What is complete is reduced first, so that recovery does not go back into it.
    let mut below = simulator.probe(Pending::default());
    let reductions = simulator.reduce_on(&mut below, ERROR, |_| false);
    let (untouched, mut pops) = (below.shared, 0);
    loop {
        let action = simulator.tables.action(below.state, ERROR);
        if action < simulator.tables.fused || simulator.tables.peeks(action) {
            probe.copy(&below);
            if simulator.feed(&mut probe, ERROR) != Fed::Rejected {
                return Ok(Route { keeps_pending: false, reductions, pops, probe });
            }
        }
        if below.depth() <= floor {
            return Err(untouched);
        }
        simulator.pop(&mut below);
        pops += 1;
    }
}

impl<G: Grammar, I: Source<Token = G::Token>> Recovery<G, I> {
    /// The route to an `error` alternative that applies here.
    pub(super) fn error_route(&mut self) -> Option<Route> {
        if !G::PLAIN_TABLES.uses_error {
            return None;
        }
        let mut simulator = Simulator::new(Self::TABLES, &self.stepper.stack);
        let found = route(&mut simulator, self.stepper.pending, self.semantics.low_water);
        if let Err(floor) = found {
            // The next search need not look again at what stays on the stack until then.
            self.semantics.low_water = floor;
        }
        let is_at_end = self.input.terminal(0) == END;
        let found =
            found.ok().filter(|route| !is_at_end || simulator.feed(&mut route.probe.clone(), END) != Fed::Rejected);
        self.steps += simulator.steps;
        found
    }

    pub(super) fn shift_error(&mut self, route: Route) -> Result<(), Stopped> {
        let tables = Self::TABLES;
        let mut replaced = if route.keeps_pending { None } else { self.stepper.drop_pending() };
        let mut next = Probe::default();
        loop {
            let terminal = self.input.terminal(0);
            let mut simulator = Simulator::new(tables, &self.stepper.stack);
            if simulator.feed_input(&route.probe, terminal, &mut next) != Fed::Rejected {
                break;
            }
            self.steps += simulator.steps;
            if terminal == END {
                return Err(Stopped);
            }
            let dropped = self.drop_token()?;
            replaced = Some(Span::new(replaced.unwrap_or(dropped).start, dropped.end));
        }
        let upcoming = replaced.unwrap_or(self.input.found().span);
        for _ in 0..route.reductions {
            let action = tables.action(self.stepper.stack.state, ERROR);
            let reduced = self.stepper.reduce(tables, action, upcoming, &mut self.semantics);
            self.check(reduced)?;
        }
        let stack = &mut self.stepper.stack;
        let popped = stack.view().span(route.pops, 0, route.pops);
        if !popped.is_empty() {
            replaced = Some(Span::new(popped.start, replaced.unwrap_or(popped).end));
        }
        for _ in 0..route.pops {
            self.semantics.discard(stack.depth - 1, stack.view());
            stack.pop();
        }
        let span = replaced.unwrap_or(Span::new(self.stepper.last_end(), self.stepper.last_end()));
        self.advance(Lexeme { terminal: ERROR, span, token: None }).map(drop)
    }
}
