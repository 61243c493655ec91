//! Finds which kernel lookaheads of which states can change a decision.
//!
//! This is phase 2 of IELR(1) (Denny and Malloy, 2010). A cell of the LALR(1) table with several
//! actions is an *inadequacy*. An *annotation* says, for one state on the way to it, which of that
//! state's kernel items bring each reduction into the inadequacy. Annotations are carried back over
//! transitions until the dominant action no longer depends on the kernel. Unlike the paper's, one
//! annotation stands for all the terminals that behave alike, which is what makes this quick.
//!
//! A cell that forks after one left context may as well fork after all. Where a reduction's terminal cannot follow,
//! that reading ends before the next shift. So such a cell is annotated only for what precedence decides in it.

use bit_set::BitSet;

use super::inadequacy::{Inadequacy, inadequacies};
use super::{Arrival, Automaton, Core, Lookaheads, Marks, Slot};
use crate::support::Interner;
use crate::support::NONE;
use crate::support::bits;
use crate::{BuildError, Grammar, Options, StateId};

/// When a reduction takes part in an inadequacy.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Presence {
    Always,
    /// When one of these kernel items has the terminal as a lookahead. None means never.
    Through(Vec<Slot>),
}

pub(super) struct Annotation {
    pub(super) inadequacy: usize,
    /// For each reduction of the inadequacy.
    pub(super) presence: Vec<Presence>,
    pub(super) terminals: Vec<u64>,
}

pub(super) struct Annotations {
    pub(super) inadequacies: Vec<Inadequacy>,
    pub(super) by_state: Vec<Vec<Annotation>>,
}

struct Annotator<'a> {
    automaton: &'a Automaton,
    lookaheads: &'a Lookaheads,
    found: Annotations,
    /// Each annotation's state, inadequacy and presence, and by that its index in its state's list.
    keys: Interner,
    indices: Vec<usize>,
    /// Annotations with the terminals that their state's predecessors have not yet been told of.
    pending: Vec<(StateId, Annotation)>,
    /// By inadequacy: the terminals on which some left context is known to fork between its reductions.
    forking: Vec<Vec<u64>>,
    work: usize,
}

pub(super) fn annotate(
    grammar: &Grammar,
    automaton: &Automaton,
    lookaheads: &Lookaheads,
    marks: &Marks,
    options: &Options,
) -> Result<Annotations, BuildError> {
    let mut annotator = Annotator {
        automaton,
        lookaheads,
        found: Annotations { inadequacies: Vec::new(), by_state: (0..automaton.len()).map(|_| Vec::new()).collect() },
        keys: Interner::new(),
        indices: Vec::new(),
        pending: Vec::new(),
        forking: Vec::new(),
        work: 0,
    };
    for state in automaton.ids() {
        annotator.seed(grammar, marks, state);
    }
    let arrivals = if annotator.pending.is_empty() { Vec::new() } else { automaton.arrivals() };
    while let Some((state, mut annotation)) = annotator.pending.pop() {
        for &arrival in &arrivals[state.index()] {
            if !drop_forking(&mut annotation, &annotator.forking) {
                break;
            }
            annotator.carry_back(&annotation, arrival);
        }
        options.check_work(annotator.work)?;
    }
    for annotations in &mut annotator.found.by_state {
        annotations.retain_mut(|annotation| drop_forking(annotation, &annotator.forking));
    }
    Ok(annotator.found)
}

/// Removes the terminals that fork anyway, and returns whether any is left.
fn drop_forking(annotation: &mut Annotation, forking: &[Vec<u64>]) -> bool {
    bits::subtract(&mut annotation.terminals, &forking[annotation.inadequacy]);
    !bits::is_empty(&annotation.terminals)
}

impl Annotator<'_> {
    /// Annotates a state with its own inadequacies.
    fn seed(&mut self, grammar: &Grammar, marks: &Marks, state: StateId) {
        let mut alike: Vec<(Inadequacy, Vec<u64>)> = Vec::new();
        for (terminal, mut inadequacy) in inadequacies(grammar, self.automaton, self.lookaheads, state) {
            inadequacy.apply_marks(|production| marks.is_marked(state, production));
            if inadequacy.contributions.is_empty() {
                continue;
            }
            let index = alike.iter().position(|(known, _)| *known == inadequacy).unwrap_or_else(|| {
                alike.push((inadequacy, vec![0; bits::words_for(grammar.terminals().len())]));
                alike.len() - 1
            });
            bits::insert(&mut alike[index].1, terminal.0);
        }
        for (inadequacy, terminals) in alike {
            let slots = inadequacy
                .contributions
                .iter()
                .map(|contribution| Presence::Through(vec![contribution.slot]))
                .collect();
            self.found.inadequacies.push(inadequacy);
            self.forking.push(vec![0; terminals.len()]);
            self.restate(state, self.found.inadequacies.len() - 1, slots, &terminals);
        }
    }

    fn carry_back(&mut self, annotation: &Annotation, arrival: Arrival) {
        self.work += 1;
        let core = self.automaton.core(arrival.from);
        let sources = core.sources(arrival.transition as usize);
        // The end of a lane is where `restate` learns that two reductions fork.
        if !self.found.inadequacies[annotation.inadequacy].any_two_fork && is_settled(annotation, core, sources) {
            return;
        }
        let slots = annotation.presence.iter().map(|presence| match presence {
            Presence::Always => Presence::Always,
            Presence::Through(items) => Presence::Through(items.iter().map(|&item| sources[item.index()]).collect()),
        });
        self.restate(arrival.from, annotation.inadequacy, slots.collect(), &annotation.terminals);
    }

    /// Annotates a state, given presences in terms of any of its slots. The terminals part
    /// ways: for each reduction, those that always, sometimes and never bring it in.
    fn restate(&mut self, state: StateId, inadequacy: usize, slots: Vec<Presence>, terminals: &[u64]) {
        let mut parts = vec![Annotation { inadequacy, presence: Vec::new(), terminals: terminals.to_vec() }];
        for presence in slots {
            let cases = match presence {
                Presence::Always => vec![(Presence::Always, terminals.to_vec())],
                Presence::Through(slots) => self.cases(state, &slots, terminals),
            };
            let mut finer = Vec::new();
            for part in &parts {
                for (presence, terminals) in &cases {
                    let mut terminals = terminals.clone();
                    bits::intersect(&mut terminals, &part.terminals);
                    if !bits::is_empty(&terminals) {
                        let mut presences = part.presence.clone();
                        presences.push(presence.clone());
                        finer.push(Annotation { inadequacy, presence: presences, terminals });
                    }
                }
            }
            // One of these costs about as much as ten items of a closure.
            self.work += 10 * finer.len();
            parts = finer;
        }
        for part in parts {
            let certain = part.presence.iter().filter(|presence| matches!(presence, Presence::Always));
            if self.found.inadequacies[inadequacy].any_two_fork && certain.count() > 1 {
                bits::union(&mut self.forking[inadequacy], &part.terminals);
            } else if self.depends_on_kernel(&part) {
                self.record(state, part);
            }
        }
    }

    fn cases(&self, state: StateId, slots: &[Slot], terminals: &[u64]) -> Vec<(Presence, Vec<u64>)> {
        let core = self.automaton.core(state);
        let mut always = vec![0; terminals.len()];
        let mut sometimes = always.clone();
        let mut items = BitSet::new();
        for &slot in slots {
            bits::union(&mut sometimes, self.lookaheads.of(state, slot));
            match core.goto_of(slot) {
                None => {
                    items.insert(slot.0 as usize);
                }
                Some(goto) => {
                    bits::union(&mut always, core.spontaneous.row(goto));
                    items.extend(core.inherited[goto].iter().map(|item| item.0 as usize));
                }
            }
        }
        let mut never = terminals.to_vec();
        bits::subtract(&mut never, &sometimes);
        bits::subtract(&mut sometimes, &always);
        vec![
            (Presence::Always, always),
            (Presence::Through(items.iter().map(|item| Slot(item as u32)).collect()), sometimes),
            (Presence::Through(Vec::new()), never),
        ]
    }

    /// If two sets of contributions have the same outcome, so has their union. So it is enough to
    /// try each optional contribution on its own.
    fn depends_on_kernel(&self, annotation: &Annotation) -> bool {
        let inadequacy = &self.found.inadequacies[annotation.inadequacy];
        let always = |contribution: usize| annotation.presence[contribution] == Presence::Always;
        let least = inadequacy.dominant(&always);
        annotation.presence.iter().enumerate().any(|(optional, presence)| {
            matches!(presence, Presence::Through(items) if !items.is_empty())
                && inadequacy.dominant(&|contribution| contribution == optional || always(contribution)) != least
        })
    }

    fn record(&mut self, state: StateId, mut annotation: Annotation) {
        let known = &mut self.found.by_state[state.index()];
        let Annotation { inadequacy, presence, terminals } = &mut annotation;
        let mut key = vec![state.0, *inadequacy as u32];
        for presence in &*presence {
            match presence {
                Presence::Always => key.push(NONE),
                Presence::Through(items) => {
                    key.push(items.len() as u32);
                    key.extend(items.iter().map(|item| item.0));
                }
            }
        }
        let number = self.keys.intern(&key) as usize;
        if number == self.indices.len() {
            self.indices.push(known.len());
            known.push(Annotation {
                inadequacy: *inadequacy,
                presence: presence.clone(),
                terminals: vec![0; terminals.len()],
            });
        }
        let index = self.indices[number];
        bits::subtract(terminals, &known[index].terminals);
        if bits::union(&mut known[index].terminals, terminals) {
            self.pending.push((state, annotation));
        }
    }
}

/// The common end of a lane, found without allocating: the predecessor itself supplies every
/// terminal to every reduction.
fn is_settled(annotation: &Annotation, core: &Core, sources: &[Slot]) -> bool {
    annotation.presence.iter().all(|presence| match presence {
        Presence::Always => true,
        Presence::Through(items) => {
            items.is_empty()
                || items.iter().any(|&item| {
                    core.goto_of(sources[item.index()])
                        .is_some_and(|goto| bits::is_subset(&annotation.terminals, core.spontaneous.row(goto)))
                })
        }
    })
}
