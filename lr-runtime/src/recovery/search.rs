//! Finds a cheapest sequence of insertions and deletions that lets a parse go on.
//!
//! This is CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers" (2020). Each edit costs one, and a repair succeeds once three tokens of the input
//! follow it, or the input is accepted. Configurations with the same future are merged. Of the
//! cheapest repairs, the one that gets furthest wins, and then the one that invents least.

use alloc::vec::Vec;

use super::seen::Seen;
use crate::driver::{Fed, Probe, Simulator};
use crate::tables::{END, ERROR};

pub(super) const SHIFTS_TO_SUCCEED: usize = 3;
/// How many tokens ahead repairs of equal cost are compared.
const HORIZON: usize = 10_000;
/// Keeping the user's tokens is preferred to deleting them, and that to making values up.
const DELETION_PENALTY: usize = 1;

#[derive(Clone, Copy)]
pub(super) enum Edit {
    Insert(usize),
    Delete,
    Keep,
}

pub(super) struct Search<'a, 's> {
    pub(super) simulator: &'a mut Simulator<'s>,
    /// The terminal so many tokens after the offending one.
    pub(super) input: &'a mut dyn FnMut(usize) -> usize,
    /// By terminal: how undesirable it is to insert, among repairs of equal cost.
    pub(super) penalties: &'a [usize],
    /// The search stops when the simulator's steps reach this.
    pub(super) limit: usize,
}

struct Configuration {
    probe: Probe,
    position: usize,
    /// Since the last edit.
    shifts: usize,
    penalty: usize,
    parent: usize,
    edit: Edit,
}

/// Configurations in order of cost.
struct Frontier {
    all: Vec<Configuration>,
    seen: Seen,
    /// The first that has not been extended yet.
    fresh: usize,
}

impl Search<'_, '_> {
    /// The edits, with the tokens kept between them.
    pub(super) fn run(mut self, start: Probe) -> Option<Vec<Edit>> {
        let root = Configuration { probe: start, position: 0, shifts: 0, penalty: 0, parent: 0, edit: Edit::Keep };
        let mut frontier = Frontier { all: Vec::from([root]), seen: Seen::new(), fresh: 0 };
        let mut first_of_cost = 0;
        let successes = loop {
            let successes = self.shift_all(&mut frontier, first_of_cost);
            if !successes.is_empty() {
                break successes;
            }
            let end = frontier.all.len();
            for parent in first_of_cost..end {
                self.edit(&mut frontier, parent);
                if self.simulator.steps >= self.limit {
                    return None;
                }
            }
            if frontier.all.len() == end {
                return None;
            }
            first_of_cost = end;
        };
        let (mut edits, mut index) = (Vec::new(), self.furthest(&frontier.all, successes));
        while index != 0 {
            let Configuration { edit, parent, .. } = frontier.all[index];
            if !edits.is_empty() || !matches!(edit, Edit::Keep) {
                edits.push(edit);
            }
            index = parent;
        }
        edits.reverse();
        Some(edits)
    }

    /// Extends the configurations of one cost by the input. Gives those that succeed.
    fn shift_all(&mut self, frontier: &mut Frontier, mut index: usize) -> Vec<usize> {
        let (mut successes, mut probe) = (Vec::new(), Probe::default());
        while let Some(&Configuration { position, shifts, penalty, .. }) = frontier.all.get(index) {
            frontier.fresh = index + 1;
            if shifts == SHIFTS_TO_SUCCEED {
                successes.push(index);
            } else {
                match self.simulator.feed_input(&frontier.all[index].probe, (self.input)(position), &mut probe) {
                    Fed::Rejected => {}
                    Fed::Accepted => successes.push(index),
                    Fed::Taken => self.add(frontier, &probe, (position + 1, shifts + 1), penalty, index, Edit::Keep),
                }
            }
            index += 1;
        }
        successes
    }

    fn edit(&mut self, frontier: &mut Frontier, parent: usize) {
        let Configuration { position, penalty, edit, .. } = frontier.all[parent];
        let mut probe = frontier.all[parent].probe.clone();
        if (self.input)(position) != END {
            self.add(frontier, &probe, (position + 1, 0), penalty + DELETION_PENALTY, parent, Edit::Delete);
        }
        // Deleting and then inserting is the same as the other way round.
        if matches!(edit, Edit::Delete) {
            return;
        }
        for terminal in ERROR + 1..self.simulator.tables.terminals {
            probe.copy(&frontier.all[parent].probe);
            self.simulator.steps += 1;
            if self.simulator.feed(&mut probe, terminal) == Fed::Taken {
                self.add(
                    frontier,
                    &probe,
                    (position, 0),
                    penalty + self.penalties[terminal],
                    parent,
                    Edit::Insert(terminal),
                );
            }
        }
    }

    fn add(
        &mut self,
        frontier: &mut Frontier,
        probe: &Probe,
        (position, shifts): (usize, usize),
        penalty: usize,
        parent: usize,
        edit: Edit,
    ) {
        self.simulator.steps += 4;
        let salt = position << 3 | shifts << 1 | usize::from(matches!(edit, Edit::Delete));
        match frontier.seen.insert(self.simulator.fingerprint(probe, salt), frontier.all.len()) {
            None => frontier.all.push(Configuration { probe: probe.clone(), position, shifts, penalty, parent, edit }),
            Some(twin) if twin >= frontier.fresh && penalty < frontier.all[twin].penalty => {
                let twin = &mut frontier.all[twin];
                (twin.penalty, twin.parent, twin.edit) = (penalty, parent, edit);
            }
            Some(_) => {}
        }
    }

    /// Parses on from all the repairs at once, until one is left or they cannot be told apart.
    fn furthest(&mut self, all: &[Configuration], successes: Vec<usize>) -> usize {
        let rank = |index: usize| (all[index].penalty, index);
        let mut runners: Vec<(usize, Probe)> =
            successes.into_iter().map(|index| (index, all[index].probe.clone())).collect();
        let mut position = runners.iter().map(|runner| all[runner.0].position).min().unwrap_or(0);
        let (mut next, mut best) = (Probe::default(), 0);
        while !runners.is_empty() {
            best = runners.iter().map(|runner| rank(runner.0)).min().map_or(best, |rank| rank.1);
            if runners.len() == 1 || position > HORIZON || self.simulator.steps >= self.limit {
                break;
            }
            let (terminal, mut accepted) = ((self.input)(position), Vec::new());
            runners.retain_mut(|(index, probe)| {
                if all[*index].position > position {
                    return true;
                }
                let fed = self.simulator.feed_input(probe, terminal, &mut next);
                core::mem::swap(probe, &mut next);
                accepted.extend((fed == Fed::Accepted).then_some(rank(*index)));
                fed == Fed::Taken
            });
            if let Some(winner) = accepted.iter().min() {
                return winner.1;
            }
            position += 1;
            if position.is_power_of_two() || position % 64 == 0 {
                runners = self.merge(all, runners, position);
            }
        }
        best
    }

    /// Of runners that have come to the same place, keeps the one with the least penalty.
    fn merge(&self, all: &[Configuration], runners: Vec<(usize, Probe)>, position: usize) -> Vec<(usize, Probe)> {
        let (mut seen, mut kept) = (Seen::new(), Vec::new());
        for runner in runners {
            let fingerprint = self.simulator.fingerprint(&runner.1, all[runner.0].position.max(position));
            match seen.insert(fingerprint, kept.len()) {
                None => kept.push(runner),
                Some(twin) if all[runner.0].penalty < all[kept[twin].0].penalty => kept[twin] = runner,
                Some(_) => {}
            }
        }
        kept
    }
}
