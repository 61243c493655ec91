//! The machine's present as a probe, and the questions that are asked of that.

use alloc::collections::VecDeque;

use super::plain::{Fork, Machine};
use super::probe::Probe;
use super::simulator::{Simulator, Workspace};
use super::stack::Stack;
use crate::on_demand::OnDemand;
use crate::source::Lexeme;
use crate::tables::{MAX_LOOKAHEAD, TableRef, Terminal};

impl<V> Machine<V> {
    /// It takes constant time, so in a long fork the probe knows only the latest tokens' places.
    #[inline(always)]
    pub(crate) fn simulator<'t, T: TableRef<'t>>(&mut self, tables: T) -> (Simulator<'_, T>, Probe) {
        present(tables, &self.stack, (&self.waiting, MAX_LOOKAHEAD), &self.fork, &mut self.workspace)
    }

    /// The same for a caller that cannot change the machine, or that needs the places of all its tokens.
    #[inline]
    pub(crate) fn simulator_in<'a, 't, T: TableRef<'t>>(
        &'a self,
        tables: T,
        workspace: &'a mut Workspace,
    ) -> (Simulator<'a, T>, Probe) {
        present(tables, &self.stack, (&self.waiting, usize::MAX), &self.fork, workspace)
    }

    /// What the latest token was rejected after. `probe` is the present.
    #[inline(always)]
    pub(crate) fn before_rejection<'t>(&self, simulator: &mut Simulator<'_, impl TableRef<'t>>, probe: Probe) -> Probe {
        let Some(before) = self.before_guard.as_ref().filter(|_| simulator.tables.has_guards()) else { return probe };
        let mut stack = simulator.frames.under(before.depth);
        for frame in &before.frames {
            (stack.state, stack.last_end) = (frame.below, frame.previous_end);
            simulator.frames.push(&mut stack, frame.start);
        }
        (stack.state, stack.last_end) = (before.state, probe.stack.last_end);
        Probe::from(stack)
    }

    /// Whether the machine can take a terminal next.
    #[inline]
    pub(crate) fn fits<'t>(&mut self, tables: impl TableRef<'t>, terminal: Terminal) -> bool {
        let (mut simulator, probe) = self.simulator(tables);
        simulator.fits(&probe, terminal)
    }

    /// Whether it can take a token next, as any terminal.
    #[inline]
    pub(crate) fn token_fits<'t>(&mut self, tables: impl TableRef<'t>, token: Terminal) -> bool {
        tables.token_fits(token, |terminal| self.fits(tables, terminal))
    }
}

/// The simulator is told of the latest `most` of the waiting tokens.
#[inline(always)]
fn present<'a, 't, T: TableRef<'t>, V>(
    tables: T,
    stack: &'a Stack,
    (waiting, most): (&VecDeque<Lexeme<V>>, usize),
    fork: &'a OnDemand<Fork>,
    workspace: &'a mut Workspace,
) -> (Simulator<'a, T>, Probe) {
    let mut simulator = Simulator::new(tables, stack.view(), workspace);
    let mut probe = Probe::from(simulator.parser_stack());
    if T::MAY_CHOOSE && tables.has_choices() && !waiting.is_empty() {
        let untold = waiting.len().saturating_sub(most);
        probe.waiting = untold as u32;
        waiting.range(untold..).for_each(|lexeme| simulator.add_waiting(&mut probe, lexeme.terminal, lexeme.bounds));
        if let Some(fork) = fork.get() {
            simulator.graph = &fork.graph;
            simulator.set_heads(&mut probe, &fork.graph.heads);
        }
    }
    (simulator, probe)
}
