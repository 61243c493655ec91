//! Minimal LR(1): the LALR(1) automaton, split until it decides as the canonical one does.
//!
//! This follows Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010). A state's context is those
//! lookaheads of its kernel that some annotation mentions. Two contexts are compatible if no
//! inadequacy has a different dominant action in each; having no contribution at all is compatible with anything,
//! as a reduction on a terminal that cannot follow only delays the error.

use super::annotations::{self, Annotation, Annotations, Presence};
use super::split::{self, Contexts};
use super::{Automaton, Lookaheads, Marks, Slot};
use crate::support::bits;
use crate::{BuildError, Grammar, Options, StateId};

pub(super) fn split(
    grammar: &Grammar,
    lr0: &Automaton,
    lookaheads: &Lookaheads,
    marks: &Marks,
    options: &Options,
) -> Result<Option<Automaton>, BuildError> {
    let annotations = annotations::annotate(grammar, lr0, lookaheads, marks, options)?;
    if annotations.by_state.iter().all(Vec::is_empty) {
        return Ok(None);
    }
    let width = bits::words_for(grammar.terminals().len());
    let watched = annotations.by_state.iter().map(|annotations| watch(annotations, width)).collect();
    split::split(lr0, &KernelLookaheads { lr0, annotations, watched, width }, options)
}

/// A context is one set of `width` words for each watched item.
struct KernelLookaheads<'a> {
    lr0: &'a Automaton,
    annotations: Annotations,
    watched: Vec<Watched>,
    width: usize,
}

/// The kernel items that a state's annotations mention, ascending, and for which terminals.
struct Watched {
    items: Vec<Slot>,
    terminals: Vec<u64>,
}

fn watch(annotations: &[Annotation], width: usize) -> Watched {
    let mut mentions = Vec::new();
    for annotation in annotations {
        for presence in &annotation.presence {
            if let Presence::Through(items) = presence {
                mentions.extend(items.iter().map(|&item| (item, &annotation.terminals)));
            }
        }
    }
    let mut items: Vec<Slot> = mentions.iter().map(|mention| mention.0).collect();
    items.sort_unstable();
    items.dedup();
    let mut terminals = vec![0; items.len() * width];
    for (item, mentioned) in mentions {
        bits::union(&mut terminals[items.partition_point(|&other| other < item) * width..], mentioned);
    }
    Watched { items, terminals }
}

impl KernelLookaheads<'_> {
    /// Adds what `context` knows of a kernel item's lookaheads to `set`.
    fn add_known(&self, state: StateId, context: &[u64], item: Slot, set: &mut [u64]) {
        if let Ok(index) = self.watched[state.index()].items.binary_search(&item) {
            bits::union(set, &context[index * self.width..(index + 1) * self.width]);
        }
    }

    /// For each reduction of the annotation, the terminals on which it enters the inadequacy.
    fn entered(&self, state: StateId, context: &[u64], annotation: &Annotation) -> Vec<Vec<u64>> {
        let sets = annotation.presence.iter().map(|presence| {
            let Presence::Through(items) = presence else { return annotation.terminals.clone() };
            let mut set = vec![0; self.width];
            items.iter().for_each(|&item| self.add_known(state, context, item, &mut set));
            bits::intersect(&mut set, &annotation.terminals);
            set
        });
        sets.collect()
    }
}

impl Contexts for KernelLookaheads<'_> {
    fn matters(&self, state: StateId) -> bool {
        !self.watched[state.index()].items.is_empty()
    }

    fn at_start(&self, state: StateId) -> Vec<u64> {
        vec![0; self.watched[state.index()].terminals.len()]
    }

    fn after(&self, state: StateId, context: &[u64], transition: usize) -> Vec<u64> {
        let core = self.lr0.core(state);
        let watched = &self.watched[self.lr0.targets(state)[transition].index()];
        let sources = core.sources(transition);
        let mut next = vec![0; watched.terminals.len()];
        for (index, &item) in watched.items.iter().enumerate() {
            let (set, slot) = (&mut next[index * self.width..], sources[item.index()]);
            match core.goto_of(slot) {
                None => self.add_known(state, context, slot, set),
                Some(goto) => {
                    bits::union(set, core.spontaneous.row(goto));
                    for &item in &core.inherited[goto] {
                        self.add_known(state, context, item, set);
                    }
                }
            }
        }
        bits::intersect(&mut next, &watched.terminals);
        next
    }

    fn compatible(&self, state: StateId, one: &[u64], other: &[u64]) -> bool {
        self.annotations.by_state[state.index()].iter().all(|annotation| {
            let inadequacy = &self.annotations.inadequacies[annotation.inadequacy];
            let (one, other) = (self.entered(state, one, annotation), self.entered(state, other, annotation));
            let mut left = if one == other { Vec::new() } else { annotation.terminals.clone() };
            // One terminal answers for all that are in just the same sets.
            while let Some(terminal) = bits::first(&left) {
                let dominant = |sets: &[Vec<u64>]| {
                    inadequacy.dominant(&|contribution| bits::contains(&sets[contribution], terminal))
                };
                if dominant(&one).zip(dominant(&other)).is_some_and(|(one, other)| one != other) {
                    return false;
                }
                let mut alike = left.clone();
                for set in one.iter().chain(&other) {
                    let narrow = if bits::contains(set, terminal) { bits::intersect } else { bits::subtract };
                    narrow(&mut alike, set);
                }
                bits::subtract(&mut left, &alike);
            }
            true
        })
    }
}
