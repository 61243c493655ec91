//! The ways from one rule down to each of the others, by Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::bnf::{Grammar, Symbol, Use};
use super::shortest::Shortest;

/// At each step, a random route may take this many tokens more than the shortest.
const DETOUR: usize = 6;

/// By rule, if it can be reached.
pub(crate) struct Routes(Vec<Option<Arrival>>);

#[derive(Clone, Copy)]
struct Arrival {
    /// The fewest that must stand around the rule.
    tokens: usize,
    /// How many rules were reached before it.
    rank: usize,
    /// `None` for the first rule.
    last_step: Option<Use>,
}

impl Routes {
    pub(crate) fn new(grammar: &Grammar, shortest: &Shortest, first: usize) -> Self {
        let mut arrivals = vec![None; grammar.rules.len()];
        let mut queue = BinaryHeap::from([Reverse((0usize, first, None))]);
        let mut rank = 0;
        while let Some(Reverse((tokens, rule, last_step))) = queue.pop() {
            if arrivals[rule].is_some() {
                continue;
            }
            arrivals[rule] = Some(Arrival { tokens, rank, last_step });
            rank += 1;
            for &production in &grammar.rules[rule].productions {
                for (position, symbol) in grammar.productions[production].symbols.iter().enumerate() {
                    let step = Use { production, position };
                    let Some((inner, around)) = symbol.rule().zip(beside(grammar, shortest, step)) else { continue };
                    queue.push(Reverse((tokens.saturating_add(around), inner, Some(step))));
                }
            }
        }
        Routes(arrivals)
    }

    /// The fewest tokens around a rule, if it can be reached.
    pub(crate) fn tokens_around(&self, rule: usize) -> Option<usize> {
        Some(self.0[rule]?.tokens)
    }

    /// The steps to a rule that can be reached, the first step last.
    #[cfg(feature = "proptest")]
    pub(crate) fn shortest(&self, grammar: &Grammar, rule: usize) -> Vec<Use> {
        let last_step = |rule: usize| self.0[rule]?.last_step;
        std::iter::successors(last_step(rule), |step| last_step(grammar.productions[step.production].rule)).collect()
    }

    /// The steps of some short route to a rule that can be reached, the first step last.
    pub(crate) fn random(&self, grammar: &Grammar, shortest: &Shortest, mut rule: usize, rng: &mut Rng) -> Vec<Use> {
        let mut steps = Vec::new();
        while let Some(Arrival { tokens, rank, last_step: Some(last_step) }) = self.0[rule] {
            let is_short = |step: &&Use| {
                let outer = self.0[grammar.productions[step.production].rule].filter(|outer| outer.rank < rank);
                let total = outer.zip(beside(grammar, shortest, **step));
                total.is_some_and(|(outer, around)| outer.tokens.saturating_add(around) - tokens <= DETOUR)
            };
            let choices: Vec<&Use> = grammar.rules[rule].uses.iter().filter(is_short).collect();
            let step = rng.choice(choices).copied().unwrap_or(last_step);
            steps.push(step);
            rule = grammar.productions[step.production].rule;
        }
        steps
    }
}

/// The fewest tokens of a production's other symbols, if it derives some text.
fn beside(grammar: &Grammar, shortest: &Shortest, Use { production, position }: Use) -> Option<usize> {
    let own: Symbol = grammar.productions[production].symbols[position];
    Some(shortest.of_production(production)?.tokens - shortest.tokens(own))
}
