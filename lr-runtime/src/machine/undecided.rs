//! Runs probes whose tokens wait for later ones to decide a peek or a fork.

use alloc::vec::Vec;

use super::explore::{Exhausted, Explorer, Read, STEPS_PER_INPUT, STEPS_PER_TOKEN};
use super::graph::Link;
use super::probe::Probe;
use super::shared::SharedStack;
use super::simulator::{Simulator, Verdict};
use super::waiting::{UndecidedSize, Waiting};
use crate::invariant::present;
use crate::span::Bounds;
use crate::tables::{Action, MAX_LOOKAHEAD, Move, TableRef, Terminal};

/// How many readings `reading_of` tries, and how many choices it makes in each.
const MAX_READINGS: usize = 4;
const MAX_CHOICES: usize = 8;

impl<'t, T: TableRef<'t>> Simulator<'_, T> {
    /// A probe's waiting tokens, latest first. Of the parser's own, only those that it was told of.
    #[inline]
    pub(crate) fn waiting(&self, probe: &Probe) -> impl Iterator<Item = (Terminal, Bounds)> {
        let tokens = self.undecided.get().filter(|_| T::MAY_CHOOSE).map_or(&[][..], |undecided| &undecided.tokens);
        let token = |latest: u32| tokens.get((latest as usize).wrapping_sub(1));
        let waiting = core::iter::successors(token(probe.latest), move |later| token(later.previous));
        waiting.take(probe.waiting as usize).map(|token| (token.terminal, token.bounds))
    }

    /// Adds a token to those that wait, without reading it.
    #[inline]
    pub(super) fn add_waiting(&mut self, probe: &mut Probe, terminal: Terminal, bounds: Bounds) {
        let tokens = &mut self.undecided.get_or_default().tokens;
        tokens.push(Waiting { terminal, bounds, previous: probe.latest });
        probe.latest = tokens.len() as u32;
        probe.waiting += 1;
    }

    #[inline]
    pub(super) fn set_heads(&mut self, probe: &mut Probe, heads: &[Link]) {
        let all = &mut self.undecided.get_or_default().heads;
        all.extend_from_slice(heads);
        probe.heads = ((all.len() - heads.len()) as u32, all.len() as u32);
    }

    fn heads(&self, probe: &Probe) -> &[Link] {
        self.undecided.get().map_or(&[], |undecided| &undecided.heads[probe.heads.0 as usize..probe.heads.1 as usize])
    }

    pub(super) fn explorer(&mut self) -> Explorer<'_, T> {
        let growth = &mut self.undecided.get_or_default().growth;
        Explorer::new(self.tables, &self.frames, self.graph, growth, self.fork_steps_left)
    }

    /// Allows the work on forks that the parser would have for one more token.
    #[inline]
    pub(crate) fn allow_for_token(&mut self) {
        *self.fork_steps_left = self.fork_steps_left.saturating_add(STEPS_PER_TOKEN);
    }

    /// How many symbols the readings of all its probes have. The limit on a fork counts them all.
    pub(crate) fn symbols_in_forks(&self) -> usize {
        self.undecided.get().map_or(0, |undecided| undecided.growth.edges.len())
    }

    /// Frees those. The probes that are not at rest are of no further use.
    pub(crate) fn forget_forks(&mut self) {
        self.undecided.get_mut().into_iter().for_each(|undecided| undecided.shrink_to(UndecidedSize::default()));
    }

    pub(super) fn feed_undecided(&mut self, probe: &mut Probe, terminal: Terminal, bounds: Bounds) -> Verdict {
        self.add_waiting(probe, terminal, bounds);
        if probe.is_in_fork() {
            return self.explore(probe, &[terminal]);
        }
        match self.shift_waiting(probe) {
            Ok(verdict) => verdict,
            Err(Action::Fork(_)) => self.explore_waiting(probe),
            Err(peek) => self.peek(probe, peek),
        }
    }

    pub(super) fn fits_in_some_reading(&mut self, probe: &mut Probe, terminal: Terminal) -> bool {
        self.add_waiting(probe, terminal, Bounds::default());
        self.explore_waiting(probe) != Verdict::Rejected
    }

    /// The few tokens that wait outside a fork, in order, with the bounds of the first.
    fn peeked(&self, probe: &Probe) -> ([Terminal; MAX_LOOKAHEAD + 1], Bounds) {
        let mut terminals = [Terminal::END; MAX_LOOKAHEAD + 1];
        let mut first = Bounds::default();
        for (slot, token) in terminals[..probe.waiting as usize].iter_mut().rev().zip(self.waiting(probe)) {
            (*slot, first) = token;
        }
        (terminals, first)
    }

    /// Acts on the waiting tokens. Fails with the action that they do not decide.
    fn shift_waiting(&mut self, probe: &mut Probe) -> Result<Verdict, Action> {
        while !probe.is_at_rest() {
            let (terminals, bounds) = self.peeked(probe);
            match self.shift(probe, terminals[0], bounds, &terminals[1..probe.waiting as usize])? {
                Verdict::Taken => probe.waiting -= 1,
                verdict => return Ok(verdict),
            }
        }
        Ok(Verdict::Taken)
    }

    /// The waiting tokens are right if some way of deciding shifts them all. The probe's stack stays as it is.
    fn peek(&mut self, probe: &mut Probe, action: Action) -> Verdict {
        // The first choice is the shift, if there is one. The others may reduce the whole stack.
        let tables = self.tables;
        let mut guess = *probe;
        let mut outcome = Err(action);
        for _ in 0..=probe.waiting {
            let Err(Some(Action::Move(first))) = outcome.map_err(|action| tables.choices(action).next()) else { break };
            guess.shifted_in = guess.stack.state;
            guess.waiting -= u32::from(first.reads_token());
            let is_made = self.apply(&mut guess.stack, first, Bounds::default());
            outcome = if is_made { self.shift_waiting(&mut guess) } else { Ok(Verdict::Rejected) };
        }
        if outcome != Ok(Verdict::Taken) {
            guess = *probe;
            if self.explore_waiting(&mut guess) == Verdict::Rejected {
                return Verdict::Rejected;
            }
        }
        probe.shifted_in = guess.shifted_in;
        Verdict::Taken
    }

    /// Begins a fork with the waiting tokens.
    fn explore_waiting(&mut self, probe: &mut Probe) -> Verdict {
        if !self.tables.has_forks() {
            // Without forks, no more than a few tokens are ever explored.
            *self.fork_steps_left = STEPS_PER_INPUT;
        }
        let (terminals, first) = self.peeked(probe);
        let bottom = self.frames.push(&mut { probe.stack }, first.start);
        self.set_heads(probe, &[Link::Stack(bottom as u32)]);
        self.explore(probe, &terminals[..probe.waiting as usize])
    }

    /// Reads some tokens in every reading.
    #[inline(never)]
    fn explore(&mut self, probe: &mut Probe, terminals: &[Terminal]) -> Verdict {
        let mut heads = core::mem::take(&mut self.undecided.get_or_default().reading);
        heads.clear();
        heads.extend_from_slice(self.heads(probe));
        let before = *self.fork_steps_left;
        let mut explorer = self.explorer();
        let mut outcome = Ok(Read::Rejected);
        for &terminal in terminals {
            outcome = explorer.read(&mut heads, terminal);
            if !matches!(outcome, Ok(Read::Shifted(_))) {
                break;
            }
        }
        let is_decided = heads.len() == 1 && explorer.is_linear(heads[0]);
        self.count(before - *self.fork_steps_left);
        self.set_heads(probe, &heads);
        self.undecided.get_or_default().reading = heads;
        match outcome {
            Ok(Read::Shifted(state)) => {
                if is_decided {
                    self.follow_head(probe, 0);
                }
                probe.shifted_in = state;
                Verdict::Taken
            }
            Ok(Read::Accepted { .. }) => Verdict::Accepted,
            Ok(Read::Rejected) => Verdict::Rejected,
            Err(Exhausted) => {
                self.is_exhausted = true;
                Verdict::Rejected
            }
        }
    }

    /// A probe with all its tokens shifted, in one of their readings.
    pub(super) fn one_reading(&mut self, mut probe: Probe) -> Option<Probe> {
        if T::MAY_CHOOSE && !probe.is_at_rest() {
            if !probe.is_in_fork() && self.explore_waiting(&mut probe) != Verdict::Taken {
                return None;
            }
            if probe.is_in_fork() {
                self.follow_head(&mut probe, 0);
            }
        }
        Some(probe)
    }

    /// The move that reads a terminal next, and the stack that it is made on, in the first reading that has one.
    pub(crate) fn reading_of(&mut self, mut probe: Probe, terminal: Terminal) -> Option<(SharedStack, Move)> {
        let is_peeking = T::MAY_CHOOSE && !probe.is_at_rest() && !probe.is_in_fork();
        if is_peeking && self.explore_waiting(&mut probe) != Verdict::Taken {
            return None;
        }
        if !T::MAY_CHOOSE || probe.is_at_rest() {
            return self.reduce_for(probe.stack, terminal);
        }
        (0..self.heads(&probe).len().min(MAX_READINGS)).find_map(|head| {
            let mut reading = probe;
            self.follow_head(&mut reading, head);
            self.reduce_for(reading.stack, terminal)
        })
    }

    /// The same from a stack. Of several actions, it takes the first after which the terminal still fits.
    fn reduce_for(&mut self, mut stack: SharedStack, terminal: Terminal) -> Option<(SharedStack, Move)> {
        let tables = self.tables;
        for _ in 0..MAX_CHOICES {
            self.reduce_on(&mut stack, terminal, |_, _| true);
            let mut moves = tables.choices(tables.action(stack.state, terminal)).peekable();
            if let Action::Move(next) = *moves.peek()?
                && next.reads_token()
            {
                return Some((stack, next));
            }
            stack = moves.find_map(|action| {
                let Action::Move(next) = action else { return None };
                let mut reduced = stack;
                let is_made = self.apply(&mut reduced, next, Bounds::at(stack.last_end));
                (is_made && self.fits(&reduced.into(), terminal)).then_some(reduced)
            })?;
        }
        None
    }

    /// Takes a probe out of the graph, in the reading with this index.
    fn follow_head(&mut self, probe: &mut Probe, head: usize) {
        let mut link = self.heads(probe)[head];
        let explorer = self.explorer();
        let mut nodes = Vec::new();
        let bottom = loop {
            match link {
                Link::Stack(frame) => break frame as usize,
                Link::Node(node) => {
                    let node = *explorer.node(node);
                    link = explorer.edge(node.latest_edge).below;
                    nodes.push(node);
                }
            }
        };
        let mut stack = self.frames.under(bottom);
        // A node's position counts the symbols under it, with each waiting token as one.
        let top = present(nodes.first()).position as usize;
        let read: Vec<Bounds> = self.symbols(probe).take(top - stack.depth).map(|symbol| symbol.1).collect();
        self.count(read.len());
        let mut position = stack.depth;
        for node in nodes.iter().rev() {
            let own = read.get(top - node.position as usize..top - position).unwrap_or_default();
            let bounds = own.last().zip(own.first()).map(|(first, last)| Bounds { start: first.start, end: last.end });
            // A move that damaged tables do not allow is left out.
            self.apply(&mut stack, node.arrival, bounds.unwrap_or(Bounds::at(probe.stack.last_end)));
            position = node.position as usize;
        }
        *probe = Probe::from(stack);
    }

    /// Whether two probes with equal stacks, and equally many waiting tokens, have the same readings of those.
    pub(super) fn wait_alike(&mut self, one: &Probe, other: &Probe) -> bool {
        if !one.is_in_fork() || !other.is_in_fork() {
            return !one.is_in_fork() && !other.is_in_fork() && self.peeked(one).0 == self.peeked(other).0;
        }
        let [one, other] = [one, other].map(|probe| self.heads(probe).to_vec());
        let explorer = self.explorer();
        let hash = |heads: &[Link]| heads.iter().fold(0, |sum: u64, &head| sum.wrapping_add(explorer.hash(head)));
        hash(&one) == hash(&other)
    }
}
