//! Makes up a short string of tokens that would finish the input.
//!
//! It works down the stack, and takes each time the cheapest way to make it shorter. It follows the
//! rules, and not what precedence did to them, so its tokens must still be tried.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::probe::Probe;
use super::simulator::Simulator;
use crate::tables::{Finish, TableRef, Terminal};

pub(crate) struct Completion {
    /// The stack once the `pending` tokens are read. `None` at the end.
    probe: Option<Probe>,
    /// The next is last.
    pending: Vec<Terminal>,
}

/// A way, after others that have only swapped the top symbol.
#[derive(Clone, Copy)]
struct Path {
    cost: usize,
    finish: Finish,
    previous: Option<usize>,
}

impl Completion {
    /// Of the parser's present. In a fork, it finishes one of the readings.
    pub(crate) fn new<'t>(simulator: &mut Simulator<'_, impl TableRef<'t>>) -> Self {
        Completion { probe: simulator.one_reading(), pending: Vec::new() }
    }

    pub(crate) fn next<'t>(&mut self, simulator: &mut Simulator<'_, impl TableRef<'t>>) -> Option<Terminal> {
        while self.pending.is_empty() {
            let probe = self.probe.take()?;
            self.probe = self.shorten(probe, simulator);
        }
        self.pending.pop()
    }

    /// Dijkstra's algorithm, over the states that can be on top of the others.
    fn shorten<'t>(&mut self, mut probe: Probe, simulator: &mut Simulator<'_, impl TableRef<'t>>) -> Option<Probe> {
        let (tables, stack, mut state) = (simulator.tables, simulator.situation.stack, probe.state);
        if probe.depth() > 0 {
            probe.pop(stack);
        }
        let (mut open, mut taken, mut seen) = (Vec::new(), Vec::<Path>::new(), Vec::new());
        let last = loop {
            if !seen.contains(&state) {
                seen.push(state);
                let (cost, previous) = (taken.last().map_or(0, |path| path.cost), taken.len().checked_sub(1));
                open.extend(tables.finishes(state).map(|finish| Path { cost: cost + finish.cost, finish, previous }));
            }
            simulator.count(1 + open.len() + seen.len() / 4);
            // After `( a ,` the `)` finishes more than another item would.
            let rank = |&index: &usize| (open[index].cost, Reverse(open[index].finish.pops));
            let path = open.remove((0..open.len()).min_by_key(rank)?);
            taken.push(path);
            if path.finish.pops != 1 {
                break path;
            }
            state = tables.goto(probe.state, path.finish.rule);
        };
        for path in core::iter::successors(Some(last), |path| Some(taken[path.previous?])) {
            self.pending.extend(tables.ending(path.finish).rev());
        }
        (0..last.finish.pops.checked_sub(1)?).for_each(|_| probe.pop(stack));
        probe.above.push(probe.state);
        probe.state = tables.goto(probe.state, last.finish.rule);
        Some(probe)
    }
}
