//! Recovery through `error` alternatives, as in yacc.
//!
//! The parser pops symbols until it can shift `error`, then drops tokens until one can follow.
//! That token is then shifted, so recovery always makes progress.

use super::walk::{Next, Walk, Walker};
use crate::machine::{Probe, Simulator};
use crate::source::{Editable, Found};
use crate::span::{Bounds, Span};
use crate::tables::{Action, Move, TableRef, Terminal};

/// How to get to a place where `error` can be shifted.
#[derive(Clone, Copy)]
pub(super) struct Route {
    /// Otherwise the tokens that wait for a decision are given up first.
    pub(super) keeps_waiting: bool,
    pub(super) reductions: usize,
    pub(super) pops: usize,
    /// The text of all that is given up.
    pub(super) replaced: Option<Span>,
    /// The parser there.
    probe: Probe,
}

fn route<'t>(simulator: &mut Simulator<'_, impl TableRef<'t>>, start: &Probe) -> Option<Route> {
    if simulator.fits(start, Terminal::ERROR) {
        return Some(Route { keeps_waiting: true, reductions: 0, pops: 0, replaced: None, probe: *start });
    }
    let mut replaced = simulator.waiting(start).fold(None, |later, token| joined(Some(token.1.span()), later));
    // What is complete is reduced first, so that recovery does not go back into it.
    let mut stack = start.stack;
    let reductions = simulator.reduce_on(&mut stack, Terminal::ERROR, |_, _| true);
    for pops in 0.. {
        let probe = Probe::from(stack);
        let action = simulator.tables.action(stack.state, Terminal::ERROR);
        let may_shift = matches!(action, Action::Move(Move::Shift(_)) | Action::Peek(_) | Action::Fork(_));
        if may_shift && simulator.fits(&probe, Terminal::ERROR) {
            return Some(Route { keeps_waiting: false, reductions, pops, replaced, probe });
        }
        let below = simulator.frames.popped(stack, 1)?;
        replaced = joined(Some(simulator.frames.top_bounds(stack).span()), replaced);
        stack = below;
        simulator.count(1);
    }
    None
}

impl<T: TableRef<'static>, I: Editable> Walker<'_, T, I> {
    /// The route to an `error` alternative that applies where a walk is stuck.
    pub(super) fn error_route(&mut self, walk: &Walk, next: Next) -> Option<Route> {
        let simulator = &mut self.simulator;
        let route = simulator.tables.uses_error.then(|| route(simulator, &walk.probe))??;
        let after = simulator.after(&route.probe, Terminal::ERROR, Bounds::default())?;
        (next.token != Terminal::END || simulator.fits(&after, Terminal::END)).then_some(route)
    }

    /// Takes the route, drops lexemes until one can follow `error`, and shifts that. `visit` sees each
    /// that is dropped. Gives the span of `error`, as an `Err` if the input has ended first.
    pub(super) fn shift_error(
        &mut self,
        walk: &mut Walk,
        route: &Route,
        mut visit: impl FnMut(&Found<'_>),
    ) -> Result<Span, Span> {
        let nothing = Bounds::at(self.source.insertion_point()).span();
        let mut replaced = route.replaced;
        self.source.inserted(Terminal::ERROR, replaced.unwrap_or(nothing));
        loop {
            let span = replaced.unwrap_or(nothing);
            walk.probe = self.simulator.after(&route.probe, Terminal::ERROR, span.into()).ok_or(span)?;
            let next = self.look(walk);
            if self.simulator.fits(&walk.probe, next.terminal) || self.is_cursor(next) {
                return Ok(span);
            }
            if next.token == Terminal::END {
                return Err(span);
            }
            visit(&self.found(next));
            replaced = joined(replaced, Some(self.source.dropped(next.bounds)));
            walk.position.advance(self.source.offset());
        }
    }
}

/// Empty spans do not count.
#[inline]
fn joined(first: Option<Span>, second: Option<Span>) -> Option<Span> {
    let [first, second] = [first, second].map(|span| span.filter(|span| !span.is_empty()));
    Some(Span::new(first.or(second)?.start, second.or(first)?.end))
}
