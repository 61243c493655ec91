//! Makes up a short string of tokens that would finish the input.
//!
//! It works down the stack, and takes each time the cheapest way to make it shorter. It follows the
//! rules, and not what precedence did to them, so its tokens must still be tried.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::probe::Probe;
use super::shared::SharedStack;
use super::simulator::Simulator;
use crate::span::Bounds;
use crate::tables::{Finish, Move, TableRef, Terminal};

pub(crate) struct Completion {
    /// The stack once the `pending` tokens are read. `None` at the end.
    stack: Option<SharedStack>,
    /// The next is last.
    pending: Vec<Terminal>,
}

/// A way to finish, after others that have only swapped the top symbol.
#[derive(Clone, Copy)]
struct Path {
    cost: usize,
    finish: Finish,
    previous: Option<usize>,
}

impl Completion {
    /// In a fork, it finishes one of the readings.
    pub(crate) fn new<'t>(simulator: &mut Simulator<'_, impl TableRef<'t>>, probe: Probe) -> Self {
        Completion { stack: simulator.one_reading(probe).map(|probe| probe.stack), pending: Vec::new() }
    }

    pub(crate) fn next<'t>(&mut self, simulator: &mut Simulator<'_, impl TableRef<'t>>) -> Option<Terminal> {
        while self.pending.is_empty() {
            let stack = self.stack.take()?;
            self.stack = self.shorten(stack, simulator);
        }
        self.pending.pop()
    }

    /// Dijkstra's algorithm, over the states that can be on top of the others. Gives the shorter stack.
    fn shorten<'t>(
        &mut self,
        stack: SharedStack,
        simulator: &mut Simulator<'_, impl TableRef<'t>>,
    ) -> Option<SharedStack> {
        let tables = simulator.tables;
        let below = simulator.frames.popped(stack, 1).unwrap_or(stack).state;
        let mut state = stack.state;
        let mut open = Vec::new();
        let mut taken: Vec<Path> = Vec::new();
        let mut seen = Vec::new();
        let last = loop {
            if !seen.contains(&state) {
                seen.push(state);
                let cost = taken.last().map_or(0, |path| path.cost);
                let previous = taken.len().checked_sub(1);
                open.extend(tables.finishes(state).map(|finish| Path { cost: cost + finish.cost, finish, previous }));
            }
            simulator.count(2 + open.len() + seen.len() / 4);
            // After `( a ,` the `)` finishes more than another item would.
            let rank = |&index: &usize| (open[index].cost, Reverse(open[index].finish.pops));
            let path = open.remove((0..open.len()).min_by_key(rank)?);
            taken.push(path);
            if path.finish.pops != 1 {
                break path;
            }
            state = tables.goto(below, path.finish.rule);
        };
        for path in core::iter::successors(Some(last), |path| Some(taken[path.previous?])) {
            self.pending.extend(tables.ending(path.finish).rev());
        }
        let mut shorter = simulator.frames.popped(stack, last.finish.pops).filter(|_| last.finish.pops > 0)?;
        let goto = Move::Shift(tables.goto(shorter.state, last.finish.rule));
        simulator.apply(&mut shorter, goto, Bounds::default()).then_some(shorter)
    }
}
