//! Cells with several possible actions, and how yacc's rules settle them.

use std::cmp::Ordering;

use super::Verdict;
use crate::automaton::{Automaton, Lookaheads};
use crate::support::bits;
use crate::{Associativity, Grammar, ProductionId, Terminal};

/// The actions that compete for one cell.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Contest {
    pub(crate) shift: bool,
    /// In order of production.
    pub(crate) entrants: Vec<Entrant>,
    /// Whether reductions are left in conflict behind a `nonassoc` error.
    crowded_error: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Entrant {
    pub(crate) production: ProductionId,
    pub(crate) slot: u32,
    /// What the declarations say of this reduction against the shift.
    pub(crate) verdict: Option<Verdict>,
}

/// What is left once the declarations have been applied.
pub(crate) struct Outcome {
    pub(crate) shift: bool,
    /// The entrant that `nonassoc` made an error of.
    pub(crate) error: Option<usize>,
    pub(crate) reductions: Vec<usize>,
    /// The entrants whose verdicts were applied.
    pub(crate) judged: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Winner {
    Shift,
    Reduce(usize),
    /// Names its entrant only where merging two such errors could invent a conflict.
    Error(Option<usize>),
}

impl Contest {
    /// Each reduction in turn meets the shift, for as long as the shift stands, as in Bison.
    pub(crate) fn settle(&self, present: &dyn Fn(usize) -> bool) -> Outcome {
        let mut outcome = Outcome { shift: self.shift, error: None, reductions: Vec::new(), judged: Vec::new() };
        for (index, entrant) in self.entrants.iter().enumerate() {
            if !present(index) {
                continue;
            }
            let Some(verdict) = entrant.verdict.filter(|_| outcome.shift) else {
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

    /// The cell's action if only the `present` reductions take part.
    pub(crate) fn winner(&self, present: &dyn Fn(usize) -> bool) -> Option<Winner> {
        let outcome = self.settle(present);
        if outcome.error.is_some() {
            Some(Winner::Error(outcome.error.filter(|_| self.crowded_error)))
        } else if outcome.shift {
            Some(Winner::Shift)
        } else {
            outcome.reductions.first().map(|&entrant| Winner::Reduce(entrant))
        }
    }
}

/// The contests of one state, in order of terminal.
pub(crate) fn in_state(
    grammar: &Grammar,
    automaton: &Automaton,
    lookaheads: &Lookaheads,
    state: u32,
) -> Vec<(Terminal, Contest)> {
    let core = automaton.core(state);
    if core.reductions.is_empty() || core.reductions.len() + core.shift_count == 1 {
        return Vec::new();
    }
    let mut shifts = vec![0; bits::words_for(grammar.terminals().len())];
    let mut contested = shifts.clone();
    let (set, mut index) = (&mut shifts[..], 0);
    while index < core.shift_count {
        bits::insert(set, core.symbols[index]);
        index += 1;
    }
    let mut taken = shifts.clone();
    for reduction in &core.reductions {
        let mut overlap = lookaheads.of(state, reduction.slot).to_vec();
        bits::intersect(&mut overlap, &taken);
        bits::union(&mut contested, &overlap);
        bits::union(&mut taken, lookaheads.of(state, reduction.slot));
    }
    let contests = bits::members(&contested).into_iter().map(|terminal| {
        let shift = bits::contains(&shifts, terminal);
        let mut entrants = Vec::new();
        for reduction in &core.reductions {
            if bits::contains(lookaheads.of(state, reduction.slot), terminal) {
                let production = ProductionId(reduction.production);
                let verdict = if shift { judge(grammar, production, Terminal(terminal)) } else { None };
                entrants.push(Entrant { production, slot: reduction.slot, verdict });
            }
        }
        let crowded_error = entrants.len() > 2;
        (Terminal(terminal), Contest { shift, entrants, crowded_error })
    });
    contests.collect()
}

fn judge(grammar: &Grammar, production: ProductionId, terminal: Terminal) -> Option<Verdict> {
    let production = grammar.production(production);
    if production.preferred_shifts().contains(&terminal) {
        return Some(Verdict::PreferredShift);
    }
    let reduce = grammar.precedence(production.precedence_terminal()?)?;
    let shift = grammar.precedence(terminal)?;
    match (reduce.level().cmp(&shift.level()), shift.associativity()) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Verdict::Reduce),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Verdict::Shift),
        (Ordering::Equal, Associativity::Nonassoc) => Some(Verdict::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}
