//! The parts of a table that sentences are made for: its productions, and its cells that could have had another action.

use std::collections::HashSet;

use lr_core::{Aim, ParseTable, ProductionId, Samples, StateId, Symbol, Terminal, Verdict};

use super::alphabet::Token;
use super::parsers::{Parsers, plain_name};

/// A few of the items that shift a terminal stand for them all.
const MAX_SHIFTS: usize = 4;

/// A reduction in one state.
pub(super) struct Target {
    pub(super) side: usize,
    state: StateId,
    production: ProductionId,
    choice: Option<Choice>,
}

/// A terminal on which the reduction has a rival, and what was decided.
#[derive(Clone, Copy)]
struct Choice {
    terminal: Terminal,
    outcome: Outcome,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Outcome {
    Declared(Verdict),
    /// A conflict, which goes to the shift or to the first reduction.
    ByOrder {
        wins: bool,
    },
    Fork,
}

/// A target in words that do not depend on its side.
#[derive(PartialEq, Eq, Hash)]
struct Description {
    rule: String,
    /// Each token, or else the name of a rule.
    symbols: Vec<Result<Token, String>>,
    weight: i32,
    choice: Option<(Token, Outcome)>,
}

/// The targets of both sides: first those that the other side has nothing like, and then the rest.
pub(super) fn changed_and_unchanged(parsers: &Parsers<'_>) -> (Vec<Target>, Vec<Target>) {
    let targets = [0, 1].map(|side| targets(parsers.tables[side], side));
    let described: [HashSet<Description>; 2] =
        targets.each_ref().map(|own| own.iter().map(|target| target.describe(parsers)).collect());
    targets.into_iter().flatten().partition(|target| !described[1 - target.side].contains(&target.describe(parsers)))
}

fn targets(table: &ParseTable, side: usize) -> Vec<Target> {
    let mut targets = Vec::new();
    let mut add = |state, production, choice| targets.push(Target { side, state, production, choice });
    for state in table.states() {
        table.reductions(state).into_iter().for_each(|production| add(state, production, None));
    }
    for resolution in table.resolutions() {
        let choice = Choice { terminal: resolution.terminal(), outcome: Outcome::Declared(resolution.verdict()) };
        add(resolution.state(), resolution.production(), Some(choice));
    }
    for (cells, is_fork) in [(table.conflicts(), false), (table.forks(), true)] {
        for cell in cells {
            for (index, &production) in cell.reductions().iter().enumerate() {
                let wins = index == 0 && !cell.has_shift();
                let outcome = if is_fork { Outcome::Fork } else { Outcome::ByOrder { wins } };
                add(cell.state(), production, Some(Choice { terminal: cell.terminal(), outcome }));
            }
        }
    }
    targets
}

impl Target {
    fn describe(&self, parsers: &Parsers<'_>) -> Description {
        let grammar = parsers.tables[self.side].grammar();
        let production = grammar.production(self.production);
        let token = |terminal: Terminal| parsers.alphabet.token(self.side, terminal);
        let symbols = production.rhs().iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => Ok(token(terminal)),
            Symbol::Nonterminal(rule) => Err(plain_name(grammar.name(rule))),
        });
        Description {
            rule: plain_name(grammar.name(production.lhs())),
            symbols: symbols.collect(),
            weight: production.weight(),
            choice: self.choice.map(|choice| (token(choice.terminal), choice.outcome)),
        }
    }

    /// The reduction, and any shifts that it competes with.
    pub(super) fn aims(&self, samples: &Samples<'_>) -> Vec<Aim> {
        let next = self.choice.map(|choice| choice.terminal);
        let shifts = next.into_iter().flat_map(|terminal| samples.shifts(self.state, terminal).take(MAX_SHIFTS));
        shifts.chain([samples.reduction(self.state, self.production, next)]).collect()
    }
}
