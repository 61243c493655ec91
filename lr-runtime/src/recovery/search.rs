//! Finds a cheapest sequence of insertions and deletions that lets a parse go on.
//!
//! This is CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers" (2020). Each edit costs one, and a repair succeeds once three tokens of the input
//! follow it, or the input is accepted. Configurations with the same future are merged. Of the
//! cheapest repairs, the one that gets furthest wins, and then the one that invents least.
//!
//! The cheapest repair can be a trap: after an inserted `{`, every later statement is one more
//! error. So when errors keep coming, the caller allows an *escape*, which is not in the paper.

use alloc::vec::Vec;

use super::seen::Seen;
use crate::driver::{Fed, Probe, Simulator};
use crate::tables::{END, ERROR, TableRef};

pub(super) const SHIFTS_TO_SUCCEED: usize = 3;
/// How many tokens ahead repairs of equal cost are compared.
const HORIZON: usize = 10_000;
/// An escape costs up to this many edits more than the cheapest repair, and must get twice as far
/// and then this many tokens.
const MAX_ESCAPE_COST: usize = 3;
const MIN_ESCAPE_GAIN: usize = 100;
/// Keeping the user's tokens is preferred to deleting them, and that to making values up.
const DELETION_PENALTY: usize = 1;

#[derive(Clone, Copy)]
pub(super) enum Edit {
    Insert(usize),
    Delete,
    Keep,
}

pub(super) struct Search<'a, 's, T> {
    pub(super) simulator: &'a mut Simulator<'s, T>,
    /// The terminal so many tokens after the offending one.
    pub(super) input: &'a mut dyn FnMut(usize) -> usize,
    /// By terminal: how undesirable it is to insert, among repairs of equal cost.
    pub(super) penalties: &'a [usize],
    /// The search stops when the simulator's steps reach this.
    pub(super) limit: usize,
    /// The further steps allowed for an escape, and afterwards those used.
    pub(super) escape_steps: usize,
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
    /// The first of the highest cost.
    costliest: usize,
}

impl<'t, T: TableRef<'t>> Search<'_, '_, T> {
    /// The edits, with the tokens kept between them.
    pub(super) fn run(&mut self, start: Probe) -> Option<Vec<Edit>> {
        let root = Configuration { probe: start, position: 0, shifts: 0, penalty: 0, parent: 0, edit: Edit::Keep };
        let mut frontier = Frontier { all: Vec::from([root]), seen: Seen::new(), fresh: 0, costliest: 0 };
        let mut successes = self.shift_all(&mut frontier);
        while successes.is_empty() {
            successes = self.next_cost(&mut frontier)?;
        }
        let (mut best, reach) = self.furthest(&frontier.all, successes);
        if self.escape_steps > 0 && reach < HORIZON {
            let before = self.simulator.steps;
            self.limit = before + self.escape_steps;
            best = self.escape(&mut frontier, reach).unwrap_or(best);
            self.escape_steps = self.simulator.steps - before;
        } else {
            self.escape_steps = 0;
        }
        let mut edits = Vec::new();
        while best != 0 {
            let Configuration { edit, parent, .. } = frontier.all[best];
            if !edits.is_empty() || !matches!(edit, Edit::Keep) {
                edits.push(edit);
            }
            best = parent;
        }
        edits.reverse();
        Some(edits)
    }

    /// A slightly costlier repair that gets much further than the cheapest does.
    fn escape(&mut self, frontier: &mut Frontier, reach: usize) -> Option<usize> {
        for _ in 0..MAX_ESCAPE_COST {
            let successes = self.next_cost(frontier)?;
            let (best, further) = self.furthest(&frontier.all, successes);
            if further >= HORIZON.min(2 * reach + MIN_ESCAPE_GAIN) {
                return Some(best);
            }
        }
        None
    }

    /// Adds the configurations with one more edit. Gives those that succeed.
    fn next_cost(&mut self, frontier: &mut Frontier) -> Option<Vec<usize>> {
        let end = frontier.all.len();
        for parent in core::mem::replace(&mut frontier.costliest, end)..end {
            if frontier.all[parent].shifts < SHIFTS_TO_SUCCEED {
                self.edit(frontier, parent);
            }
            if self.simulator.steps >= self.limit {
                return None;
            }
        }
        (frontier.all.len() > end).then(|| self.shift_all(frontier))
    }

    /// Extends the costliest configurations by the input. Gives those that succeed.
    fn shift_all(&mut self, frontier: &mut Frontier) -> Vec<usize> {
        let (mut successes, mut probe, mut index) = (Vec::new(), Probe::default(), frontier.costliest);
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
    /// Also gives how far the winner gets, which is only exact if an escape is allowed.
    fn furthest(&mut self, all: &[Configuration], successes: Vec<usize>) -> (usize, usize) {
        let rank = |index: usize| (all[index].penalty, index);
        let mut runners: Vec<(usize, Probe)> =
            successes.into_iter().map(|index| (index, all[index].probe.clone())).collect();
        let mut position = runners.iter().map(|runner| all[runner.0].position).min().unwrap_or(0);
        let (mut next, mut best) = (Probe::default(), 0);
        while !runners.is_empty() {
            best = runners.iter().map(|runner| rank(runner.0)).min().map_or(best, |rank| rank.1);
            let is_decided = runners.len() == 1 && self.escape_steps == 0;
            if is_decided || position >= HORIZON || self.simulator.steps >= self.limit {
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
                return (winner.1, HORIZON);
            }
            position += 1;
            if position.is_power_of_two() || position % 64 == 0 {
                runners = self.merge(all, runners, position);
            }
        }
        (best, position)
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
