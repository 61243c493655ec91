//! Cells with several possible actions, and how yacc's rules resolve them.
//!
//! The words are Denny and Malloy's: such a cell is an *inadequacy*, each reduction in it is a
//! *contribution*, and what the parser does there is the *dominant* one.

use super::{Automaton, Lookaheads, Slot};
use crate::support::bits;
use crate::{Grammar, ProductionId, StateId, Terminal, Verdict};

/// The actions that one cell could have.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Inadequacy {
    pub(crate) shift: bool,
    /// In order of production.
    pub(crate) contributions: Vec<Contribution>,
    /// Whether some contribution is marked, so that the parser may follow more than one action.
    may_fork: bool,
    /// Whether it has no shift, and any two of its contributions make a fork.
    pub(super) any_two_fork: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Contribution {
    pub(crate) production: ProductionId,
    pub(crate) slot: Slot,
    /// What the declarations say of this reduction against the shift.
    pub(crate) verdict: Option<Verdict>,
}

/// What is left once the declarations have been applied. The numbers index the contributions.
pub(crate) struct Outcome {
    pub(crate) shift: bool,
    /// The contribution that `nonassoc` made an error of.
    pub(crate) error: Option<usize>,
    pub(crate) reductions: Vec<usize>,
    /// The contributions whose verdicts were applied.
    pub(crate) judged: Vec<usize>,
}

/// What a cell does. If two sets of contributions have the same, so has their union.
#[derive(PartialEq, Eq)]
pub(super) enum Dominant {
    Shift,
    Reduce(usize),
    /// Names its contribution only where merging two such errors could invent a conflict.
    Error(Option<usize>),
    /// In a cell that may fork, every action that precedence leaves counts.
    All {
        shift: bool,
        error: Option<usize>,
        reductions: Vec<usize>,
    },
}

impl Inadequacy {
    /// Notes how the cell can fork. Reductions that can only fork with the shift are left out: the shift is there
    /// after every left context, so the cell forks anyway.
    pub(super) fn apply_marks(&mut self, is_marked: impl Fn(ProductionId) -> bool) {
        let unmarked = self.contributions.iter().filter(|contribution| !is_marked(contribution.production)).count();
        self.may_fork = unmarked < self.contributions.len();
        self.any_two_fork = !self.shift && unmarked <= 1;
        if self.shift && unmarked == 0 {
            self.contributions.retain(|contribution| contribution.verdict.is_some());
        }
    }

    /// Each `present` reduction in turn meets the shift, for as long as the shift stands, as in Bison.
    pub(crate) fn resolve(&self, present: &dyn Fn(usize) -> bool) -> Outcome {
        let mut outcome = Outcome { shift: self.shift, error: None, reductions: Vec::new(), judged: Vec::new() };
        for (index, contribution) in self.contributions.iter().enumerate() {
            if !present(index) {
                continue;
            }
            let Some(verdict) = contribution.verdict.filter(|_| outcome.shift) else {
                outcome.reductions.push(index);
                continue;
            };
            outcome.judged.push(index);
            outcome.shift = matches!(verdict, Verdict::Shift | Verdict::PreferredShift);
            match verdict {
                Verdict::Reduce => outcome.reductions.push(index),
                Verdict::Error => outcome.error = Some(index),
                Verdict::Shift | Verdict::PreferredShift => {}
            }
        }
        outcome
    }

    /// What the cell does if only the `present` reductions take part, unless that leaves it empty.
    pub(super) fn dominant(&self, present: &dyn Fn(usize) -> bool) -> Option<Dominant> {
        let Outcome { shift, error, reductions, .. } = self.resolve(present);
        if !shift && error.is_none() && reductions.is_empty() {
            None
        } else if self.may_fork {
            Some(Dominant::All { shift, error, reductions })
        } else if error.is_some() {
            // A conflict behind the error takes two more reductions.
            Some(Dominant::Error(error.filter(|_| self.contributions.len() > 2)))
        } else if shift {
            Some(Dominant::Shift)
        } else {
            Some(Dominant::Reduce(reductions[0]))
        }
    }
}

/// The inadequacies of one state, in order of terminal, without regard to marks.
pub(crate) fn inadequacies(
    grammar: &Grammar,
    automaton: &Automaton,
    lookaheads: &Lookaheads,
    state: StateId,
) -> Vec<(Terminal, Inadequacy)> {
    let core = automaton.core(state);
    if core.reductions.is_empty() || core.reductions.len() + core.shift_count == 1 {
        return Vec::new();
    }
    let mut shifts = vec![0; bits::words_for(grammar.terminals().len())];
    let mut inadequate = shifts.clone();
    let (set, mut index) = (&mut shifts[..], 0);
    while index < core.shift_count {
        bits::insert(set, core.symbols[index].0);
        index += 1;
    }
    let mut taken = shifts.clone();
    for reduction in &core.reductions {
        let mut overlap = lookaheads.of(state, reduction.slot).to_vec();
        bits::intersect(&mut overlap, &taken);
        bits::union(&mut inadequate, &overlap);
        bits::union(&mut taken, lookaheads.of(state, reduction.slot));
    }
    let found = bits::members(&inadequate).into_iter().map(|terminal| {
        let shift = bits::contains(&shifts, terminal);
        let mut contributions = Vec::new();
        for reduction in &core.reductions {
            if bits::contains(lookaheads.of(state, reduction.slot), terminal) {
                let production = reduction.production;
                let verdict = if shift { grammar.verdict(production, Terminal(terminal)) } else { None };
                contributions.push(Contribution { production, slot: reduction.slot, verdict });
            }
        }
        (Terminal(terminal), Inadequacy { shift, contributions, may_fork: false, any_two_fork: false })
    });
    found.collect()
}
