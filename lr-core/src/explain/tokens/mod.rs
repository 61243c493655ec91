//! Finds inputs on which the lexer's choice between two tokens matters to the parser.
//!
//! Each search proposes inputs from the automaton, and keeps one only if running the table on it
//! bears it out. So whatever is found is real, but a search that runs out of steps finds nothing.

mod paths;
mod places;
mod readings;

use std::collections::{HashSet, VecDeque};

use paths::Paths;
use readings::{Runner, Stack};

use crate::automaton::Arrival;
use crate::examples::Yields;
use crate::glr::Sentence;
use crate::{Action, ParseTable, Terminal};

/// For all the questions that one [`TokenExamples`] is asked.
const MAX_STEPS: usize = 300_000;
/// For comparing what can follow a keyword and a name, at one place.
const MAX_COMPARISON_STEPS: usize = 20_000;

/// The tokens on either side of one that is in question.
pub struct Surroundings {
    /// From the start of the input.
    pub before: Vec<Terminal>,
    /// To its end.
    pub after: Vec<Terminal>,
}

/// Answers the macro's questions about contextual tokens and soft keywords.
pub struct TokenExamples<'t> {
    runner: Runner<'t>,
    yields: Yields<'t>,
    arrivals: Vec<Vec<Arrival>>,
    from_start: Paths,
    /// From just after each fork, or decision that waits for more tokens.
    from_choices: Option<Paths>,
}

impl<'t> TokenExamples<'t> {
    /// Takes time in proportion to the automaton.
    pub fn new(table: &'t ParseTable) -> Self {
        let (runner, yields) = (Runner::new(table, MAX_STEPS), Yields::new(&table.analysis));
        let starts = table.automaton.start_states().map(|start| (start, Sentence { start, terminals: Vec::new() }));
        let from_start = Paths::new(table, starts.collect());
        let (mut after_choices, mut seen) = (Vec::new(), HashSet::new());
        for state in table.states() {
            let mut cells = table.row(state).decided().iter();
            if let Some(&(terminal, _)) = cells.find(|cell| matches!(cell.1, Action::Peek(_) | Action::Fork(_)))
                && let Some(mut prefix) = from_start.prefix(table, &yields, &[state])
            {
                prefix.terminals.push(terminal);
                let tops = runner.run(&prefix).into_iter().map(|stack| stack[stack.len() - 1]);
                after_choices.extend(tops.filter(|&top| seen.insert(top)).map(|top| (top, prefix.clone())));
            }
        }
        let from_choices = (!after_choices.is_empty()).then(|| Paths::new(table, after_choices));
        TokenExamples { runner, yields, arrivals: table.automaton.arrivals(), from_start, from_choices }
    }

    /// An input after which the parser can take either token, in one reading or in two.
    pub fn before_either(&self, one: Terminal, other: Terminal) -> Option<Vec<Terminal>> {
        let check = |prefix: Sentence| {
            let stacks = self.runner.run(&prefix);
            (self.runner.fits(&stacks, &[one]) && self.runner.fits(&stacks, &[other])).then_some(prefix.terminals)
        };
        self.find_place(&self.from_start, &[&[one], &[other]], check).or_else(|| {
            let paths = self.from_choices.as_ref()?;
            self.find_place(paths, &[&[one]], check).or_else(|| self.find_place(paths, &[&[other]], check))
        })
    }

    /// An input after which one reading can take `token`, and another only the `parts` of its text.
    pub fn before_lost_reading(&self, token: Terminal, parts: &[Terminal]) -> Option<Vec<Terminal>> {
        self.find_place(self.from_choices.as_ref()?, &[parts], |prefix| {
            let (kept, lost): (Vec<Stack>, Vec<Stack>) = (self.runner.run(&prefix).into_iter())
                .partition(|stack| self.runner.fits(std::slice::from_ref(stack), &[token]));
            (!kept.is_empty() && self.runner.fits(&lost, parts)).then_some(prefix.terminals)
        })
    }

    /// A sentence with `name` at a place where `keyword` fits too, and makes a later token an
    /// error. That token is not one of `soft`, which could be read otherwise.
    ///
    /// Places where the keyword closes something are left out: `Name+ "end"` means to end at `end`.
    pub fn around_lost_name(&self, keyword: Terminal, name: Terminal, soft: &[Terminal]) -> Option<Surroundings> {
        let (table, mut seen) = (self.runner.table, HashSet::new());
        let items = &table.analysis.items;
        let closes = |state| {
            table.automaton.core(state).kernel.iter().all(|&item| items.dot(item) > 1 && items.rest(item).is_empty())
        };
        self.find_place(&self.from_start, &[&[keyword], &[name]], |prefix| {
            let stacks = self.runner.run(&prefix);
            let readings = [keyword, name].map(|terminal| self.runner.after(&stacks, terminal));
            let tops = readings.each_ref().map(|stacks| stacks.first().and_then(|stack| stack.last().copied()));
            if tops.contains(&None) || tops[0].is_some_and(closes) || !seen.insert(tops) {
                return None;
            }
            Some(Surroundings { before: prefix.terminals, after: self.ending_only_of_second(readings, soft)? })
        })
    }

    /// Tokens that complete the second of two parses, and are an error in the first.
    fn ending_only_of_second(&self, readings: [Vec<Stack>; 2], soft: &[Terminal]) -> Option<Vec<Terminal>> {
        let (runner, budget) = (&self.runner, &self.runner.budget);
        let (floor, mut seen) = (budget.left().saturating_sub(MAX_COMPARISON_STEPS), HashSet::new());
        let mut pending = VecDeque::from([(readings, Vec::new())]);
        while let Some(([first, second], tokens)) = pending.pop_front().filter(|_| budget.left() > floor) {
            for terminal in runner.table.grammar.terminals().filter(|t| *t != Terminal::ERROR && !soft.contains(t)) {
                let second = runner.after(&second, terminal);
                let Some(stack) = second.first() else { continue };
                let (first, tokens) = (runner.after(&first, terminal), [&tokens[..], &[terminal]].concat());
                if first.is_empty() {
                    let ending = runner.shortest_ending(&self.yields, stack).unwrap_or_default();
                    if runner.fits(&second, &[&ending[..], &[Terminal::END]].concat()) || terminal == Terminal::END {
                        return Some(tokens.into_iter().chain(ending).filter(|&t| t != Terminal::END).collect());
                    }
                } else if terminal != Terminal::END
                    && !second.iter().all(|stack| first.contains(stack))
                    && seen.insert([first.clone(), second.clone()])
                {
                    pending.push_back(([first, second], tokens));
                }
            }
        }
        None
    }

    /// Offers `check` inputs after which each of the sequences may fit.
    fn find_place<T>(
        &self,
        paths: &Paths,
        sequences: &[&[Terminal]],
        mut check: impl FnMut(Sentence) -> Option<T>,
    ) -> Option<T> {
        places::find(&self.runner, &self.arrivals, sequences, |top| {
            check(paths.prefix(self.runner.table, &self.yields, top)?)
        })
    }
}
