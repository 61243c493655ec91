//! The outcome of every contested cell: actions, conflicts and uses of precedence.

use super::contest;
use crate::automaton::{Automaton, Lookaheads};
use crate::{Grammar, ProductionId, StateId, Terminal};

/// What a parser does in one state on one terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Reads the token and enters the state.
    Shift(StateId),
    /// Replaces the production's symbols by its rule.
    Reduce(ProductionId),
    /// Shifts the end of input after a whole sentence.
    Accept,
    /// Rejects the token because of `nonassoc`.
    Error,
    /// Looks at the next token too. The branches are in order of terminal.
    Peek(Vec<(Terminal, Action)>),
}

/// A cell in which several actions remain after precedence and lookahead.
///
/// The table holds yacc's choice: the shift, or else the earliest production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub(crate) state: StateId,
    pub(crate) terminal: Terminal,
    pub(crate) shift: bool,
    pub(crate) reductions: Vec<ProductionId>,
}

impl Conflict {
    /// The cell's row.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The cell's column.
    pub fn terminal(&self) -> Terminal {
        self.terminal
    }

    /// Whether shifting is one of the actions.
    pub fn has_shift(&self) -> bool {
        self.shift
    }

    /// The productions that could be reduced, in order. There is at least one.
    pub fn reductions(&self) -> &[ProductionId] {
        &self.reductions
    }
}

/// What the declarations say of a reduction against a shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The token binds more tightly, or is right-associative.
    Shift,
    /// The production prefers this shift.
    PreferredShift,
    /// The production binds more tightly, or the token is left-associative.
    Reduce,
    /// The token is non-associative.
    Error,
}

/// A choice between a shift and a reduction that a declaration made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    state: StateId,
    terminal: Terminal,
    production: ProductionId,
    verdict: Verdict,
}

impl Resolution {
    /// The cell's row.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The token that could be shifted.
    pub fn terminal(&self) -> Terminal {
        self.terminal
    }

    /// The production that could be reduced.
    pub fn production(&self) -> ProductionId {
        self.production
    }

    /// What was chosen.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }
}

/// All three lists are in order of state, then terminal.
#[derive(Debug)]
pub(crate) struct Decisions {
    /// By state. Any other cell has just the action that the automaton gives it.
    pub(crate) contested: Vec<Vec<(Terminal, Action)>>,
    pub(crate) conflicts: Vec<Conflict>,
    pub(crate) resolutions: Vec<Resolution>,
}

impl Decisions {
    pub(crate) fn new(grammar: &Grammar, automaton: &Automaton, lookaheads: &Lookaheads) -> Self {
        let mut decisions = Decisions { contested: Vec::new(), conflicts: Vec::new(), resolutions: Vec::new() };
        for state in (0..automaton.len() as u32).map(StateId) {
            let mut cells = Vec::new();
            for (terminal, contest) in contest::in_state(grammar, automaton, lookaheads, state.0) {
                let outcome = contest.settle(&|_| true);
                for &entrant in &outcome.judged {
                    let contest::Entrant { production, verdict, .. } = contest.entrants[entrant];
                    decisions.resolutions.extend(verdict.map(|verdict| Resolution {
                        state,
                        terminal,
                        production,
                        verdict,
                    }));
                }
                let reductions: Vec<_> =
                    outcome.reductions.iter().map(|&entrant| contest.entrants[entrant].production).collect();
                let action = match automaton.target(state.0, terminal.0) {
                    _ if outcome.error.is_some() => Action::Error,
                    Some(target) if outcome.shift => shift_action(automaton, terminal, target),
                    _ => Action::Reduce(reductions[0]),
                };
                cells.push((terminal, action));
                if reductions.len() + usize::from(outcome.shift) > 1 {
                    decisions.conflicts.push(Conflict { state, terminal, shift: outcome.shift, reductions });
                }
            }
            decisions.contested.push(cells);
        }
        decisions
    }

    /// The place of a contested cell in its state's list.
    pub(crate) fn place(&self, state: StateId, terminal: Terminal) -> Option<usize> {
        self.contested[state.index()].binary_search_by_key(&terminal, |cell| cell.0).ok()
    }
}

/// A shift, or acceptance if it is of the end of input right after a start symbol.
pub(crate) fn shift_action(automaton: &Automaton, terminal: Terminal, target: u32) -> Action {
    // The items of `$accept` are numbered last, and state 0 has the first of them.
    if terminal == Terminal::END && automaton.core(target).kernel.last() > automaton.core(0).kernel.last() {
        Action::Accept
    } else {
        Action::Shift(StateId(target))
    }
}
