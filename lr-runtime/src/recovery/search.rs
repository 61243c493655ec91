//! Finds a cheapest sequence of insertions and deletions that lets a parse go on.
//!
//! This is CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers" (2020). Each edit costs one, and a repair succeeds once three tokens of the input
//! follow it, or the input is accepted. Configurations with the same future are merged. Of the
//! cheapest repairs, the one that gets furthest wins, and then the one that invents least.
//!
//! Each further edit multiplies the work. So if one does not do, `closing` offers a repair first, and
//! where that convinces, the search goes on only while it is cheap.
//!
//! The cheapest repair can be a trap: after an inserted `{`, every later statement is one more
//! error. So in such a cascade the caller allows steps for a costlier one, which is not in the paper.

use alloc::collections::BTreeMap;
use alloc::collections::btree_map::Entry;
use alloc::vec::Vec;

use super::closing::{Closing, closing};
use super::edit::{Edit, SHIFTS_TO_SUCCEED};
use super::trial::{Trial, Trials};
use crate::machine::{Sink, Verdict};
use crate::source::Source;
use crate::tables::{TableRef, Terminal};

/// Beside a convincing `closing`, one more edit is only searched for if that takes at most so many
/// tries: if it could be no cheaper, and if it could.
const MAX_TRIES_FOR_EQUAL: usize = 500;
const MAX_TRIES_FOR_CHEAPER: usize = 10_000;
/// How many tokens ahead repairs of equal cost are compared.
const HORIZON: usize = 10_000;
/// The same for the cheapest repair and a closing.
const CLOSING_HORIZON: usize = 200;
/// A repair that ends a cascade has up to this many edits more than the cheapest, and must get
/// twice as far and then this many tokens.
const MAX_EXTRA_COST: usize = 3;
const MIN_EXTRA_REACH: usize = 100;
/// Keeping the user's tokens is preferred to deleting them, and that to making values up.
const DELETION_PENALTY: usize = 1;

pub(super) struct Search<'a, 's, T, S, I: Source> {
    pub(super) trials: &'a mut Trials<'s, T, S, I>,
    /// By terminal: how undesirable it is to insert, among repairs of equal cost.
    pub(super) penalties: &'a [usize],
    /// The search stops when the simulator's steps reach this.
    pub(super) limit: usize,
    /// The further steps allowed for ending a cascade, and afterwards those used.
    pub(super) cascade_steps: usize,
}

struct Configuration<M> {
    trial: Trial<M>,
    /// Since the last edit.
    shifts: usize,
    penalty: usize,
    parent: usize,
    edit: Edit,
}

/// Configurations in order of cost.
struct Frontier<M> {
    all: Vec<Configuration<M>>,
    /// By fingerprint.
    seen: BTreeMap<u64, usize>,
    /// The first that has not been extended yet.
    fresh: usize,
    /// The first of the highest cost.
    costliest: usize,
}

/// A successful configuration, parsing on.
type Runner<M> = (usize, Trial<M>);

impl<T: TableRef<'static>, S: Sink<Token = I::Token>, I: Source> Search<'_, '_, T, S, I> {
    /// The edits, with the tokens kept between them.
    pub(super) fn run(&mut self, max_cost: usize) -> Option<Vec<Edit>> {
        let root = Configuration { trial: self.trials.start(), shifts: 0, penalty: 0, parent: 0, edit: Edit::Keep };
        let mut frontier = Frontier { all: Vec::from([root]), seen: BTreeMap::new(), fresh: 1, costliest: 0 };
        let (mut successes, mut cost) = (self.next_cost(&mut frontier), 1);
        let has_failed = successes.as_ref().is_none_or(Vec::is_empty) && cost < max_cost;
        let closing = has_failed.then(|| closing(self.trials)).flatten();
        let is_at_end = has_failed && self.trials.read(&frontier.all[0].trial) == Terminal::END;
        while successes.as_ref().is_some_and(Vec::is_empty) {
            cost += 1;
            let tries = (frontier.all.len() - frontier.costliest) * self.penalties.len();
            let is_worth_it = closing.as_ref().filter(|closing| closing.is_convincing).is_none_or(|closing| {
                tries <= if closing.cost <= cost || is_at_end { MAX_TRIES_FOR_EQUAL } else { MAX_TRIES_FOR_CHEAPER }
            });
            successes = (is_worth_it && cost <= max_cost).then(|| self.next_cost(&mut frontier)).flatten();
        }
        let Some(successes) = successes else {
            self.cascade_steps = 0;
            return closing.map(|closing| closing.edits);
        };
        let (mut best, reach) = self.furthest(&frontier.all, successes);
        if self.cascade_steps > 0 && reach < HORIZON {
            let before = self.steps();
            self.limit = before + self.cascade_steps;
            best = self.costlier(&mut frontier, reach).unwrap_or(best);
            self.cascade_steps = self.steps() - before;
        } else {
            self.cascade_steps = 0;
        }
        let path = core::iter::successors(Some(best), |&index| Some(frontier.all[index].parent))
            .take_while(|&index| index != 0);
        let mut edits: Vec<Edit> =
            path.map(|index| frontier.all[index].edit).skip_while(|&edit| edit == Edit::Keep).collect();
        edits.reverse();
        if I::LISTENS && max_cost > 1 {
            return Some(self.or_closing(edits, closing));
        }
        Some(edits)
    }

    /// With layout, an inserted `(` joins the lines after it, and may succeed only to fail on the next.
    /// So the cheapest repair gives way to a closing that gets further.
    fn or_closing(&mut self, cheapest: Vec<Edit>, known: Option<Closing>) -> Vec<Edit> {
        let end = |trials: &mut Trials<'_, T, S, I>, edits: &[Edit]| {
            let Some(resumed) = trials.after(edits) else { return 0 };
            trials.first_error(&resumed, CLOSING_HORIZON).map_or(usize::MAX, |(_, offset)| offset)
        };
        let own_end = end(self.trials, &cheapest);
        let rival = (own_end < usize::MAX).then(|| known.or_else(|| closing(self.trials))).flatten();
        rival.map(|rival| rival.edits).filter(|edits| end(self.trials, edits) > own_end).unwrap_or(cheapest)
    }

    fn steps(&self) -> usize {
        self.trials.simulator.steps
    }

    /// A slightly costlier repair that gets much further than the cheapest does.
    fn costlier(&mut self, frontier: &mut Frontier<I::Mark>, reach: usize) -> Option<usize> {
        for _ in 0..MAX_EXTRA_COST {
            let successes = self.next_cost(frontier)?;
            let (best, further) = self.furthest(&frontier.all, successes);
            if further >= HORIZON.min(2 * reach + MIN_EXTRA_REACH) {
                return Some(best);
            }
        }
        None
    }

    /// Adds the configurations with one more edit. Gives those that succeed.
    fn next_cost(&mut self, frontier: &mut Frontier<I::Mark>) -> Option<Vec<usize>> {
        let (end, mut next) = (frontier.all.len(), self.trials.start());
        for parent in core::mem::replace(&mut frontier.costliest, end)..end {
            if frontier.all[parent].shifts < SHIFTS_TO_SUCCEED {
                self.edit(frontier, parent, &mut next);
            }
            if self.steps() >= self.limit {
                return None;
            }
        }
        (frontier.all.len() > end).then(|| self.shift_all(frontier, &mut next))
    }

    /// Extends the costliest configurations by the input. Gives those that succeed.
    fn shift_all(&mut self, frontier: &mut Frontier<I::Mark>, next: &mut Trial<I::Mark>) -> Vec<usize> {
        let (mut successes, mut index) = (Vec::new(), frontier.costliest);
        // A source that listens may scan a long token again for each configuration.
        while let Some(configuration) = frontier.all.get(index).filter(|_| self.steps() < 4 * self.limit) {
            frontier.fresh = index + 1;
            let has_succeeded = configuration.shifts == SHIFTS_TO_SUCCEED;
            match if has_succeeded { Verdict::Accepted } else { self.trials.keep(&configuration.trial, next) } {
                Verdict::Rejected => {}
                Verdict::Accepted => successes.push(index),
                Verdict::Taken => self.add(frontier, index, Edit::Keep, next),
            }
            index += 1;
        }
        successes
    }

    fn edit(&mut self, frontier: &mut Frontier<I::Mark>, parent: usize, next: &mut Trial<I::Mark>) {
        if self.trials.delete(&frontier.all[parent].trial, next) {
            self.add(frontier, parent, Edit::Delete, next);
        }
        // Deleting and then inserting is the same as the other way round.
        if frontier.all[parent].edit == Edit::Delete {
            return;
        }
        for terminal in (Terminal::ERROR.0 + 1..self.penalties.len()).map(Terminal) {
            // An opening quote would mend anything, by making a string of what follows.
            if self.trials.enters_mode(terminal) {
                continue;
            }
            if self.trials.insert(&frontier.all[parent].trial, terminal, next) {
                self.add(frontier, parent, Edit::Insert(terminal), next);
            }
        }
    }

    fn add(&mut self, frontier: &mut Frontier<I::Mark>, parent: usize, edit: Edit, trial: &Trial<I::Mark>) {
        let Configuration { shifts, penalty, .. } = frontier.all[parent];
        let (shifts, penalty) = match edit {
            Edit::Keep => (shifts + 1, penalty),
            Edit::Delete => (0, penalty + DELETION_PENALTY),
            Edit::Insert(terminal) => (0, penalty + self.penalties[terminal.0]),
        };
        self.trials.simulator.count(4);
        let salt = (trial.position.distance as u64) << 3 | (shifts as u64) << 1 | u64::from(edit == Edit::Delete);
        match frontier.seen.entry(self.fingerprint(trial, salt)) {
            Entry::Vacant(entry) => {
                entry.insert(frontier.all.len());
                frontier.all.push(Configuration { trial: trial.clone(), shifts, penalty, parent, edit });
            }
            Entry::Occupied(twin) if *twin.get() >= frontier.fresh && penalty < frontier.all[*twin.get()].penalty => {
                frontier.all[*twin.get()] = Configuration { trial: trial.clone(), shifts, penalty, parent, edit };
            }
            Entry::Occupied(_) => {}
        }
    }

    fn fingerprint(&mut self, trial: &Trial<I::Mark>, salt: u64) -> u64 {
        self.trials.simulator.fingerprint(&trial.probe, (trial.position.offset as u64).rotate_left(32) ^ salt)
    }

    /// Parses on from all the repairs at once, until one is left or they cannot be told apart.
    /// Also gives how many tokens the winner passes, which is only exact in a cascade.
    fn furthest(&mut self, all: &[Configuration<I::Mark>], successes: Vec<usize>) -> (usize, usize) {
        let rank = |index: usize| (all[index].penalty, index);
        let mut runners: Vec<Runner<_>> =
            successes.into_iter().map(|index| (index, all[index].trial.clone())).collect();
        let (mut next, mut best, mut reach) = (self.trials.start(), 0, 0);
        for round in 1usize.. {
            // Those that are behind go first.
            let Some(last) = runners.iter().map(|runner| &runner.1.position).min_by_key(|position| position.offset)
            else {
                break;
            };
            let offset = last.offset;
            (best, reach) =
                (runners.iter().map(|runner| rank(runner.0)).min().map_or(best, |rank| rank.1), last.distance + 1);
            if runners.len() == 1 && self.cascade_steps == 0 || reach > HORIZON || self.steps() >= self.limit {
                break;
            }
            let mut accepted = Vec::new();
            runners.retain_mut(|(index, trial)| {
                if trial.position.offset > offset {
                    return true;
                }
                let verdict = self.trials.keep(trial, &mut next);
                core::mem::swap(trial, &mut next);
                accepted.extend((verdict == Verdict::Accepted).then_some(rank(*index)));
                verdict == Verdict::Taken
            });
            if let Some(winner) = accepted.iter().min() {
                return (winner.1, HORIZON);
            }
            if round.is_power_of_two() || round % 64 == 0 {
                runners = self.merge(all, runners);
            }
        }
        (best, reach)
    }

    /// Of runners that have come to the same place, keeps the one with the least penalty.
    fn merge(&mut self, all: &[Configuration<I::Mark>], runners: Vec<Runner<I::Mark>>) -> Vec<Runner<I::Mark>> {
        let (mut seen, mut kept) = (BTreeMap::new(), Vec::<Runner<_>>::new());
        for runner in runners {
            let twin = *seen.entry(self.fingerprint(&runner.1, 0)).or_insert(kept.len());
            match kept.get_mut(twin) {
                None => kept.push(runner),
                Some(twin) if all[runner.0].penalty < all[twin.0].penalty => *twin = runner,
                Some(_) => {}
            }
        }
        kept
    }
}
