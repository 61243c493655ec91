//! Finds inputs on which the lexer's choice between two tokens matters to the parser.
//!
//! Each search proposes inputs from the automaton, and keeps one only if running the table on it
//! bears it out. So whatever is found is real, but a search that runs out of steps finds nothing.

mod endings;
mod paths;
mod places;

use std::collections::{HashSet, VecDeque};

use bit_set::BitSet;
use endings::shortest_ending;
use paths::Paths;

use crate::automaton::Arrival;
use crate::examples::Yields;
use crate::glr::{Choices, Parser, Sentence, Stack};
use crate::support::Budget;
use crate::{Action, ParseTable, Terminal};

/// For all the questions that one [`TokenExamples`] is asked.
const MAX_STEPS: usize = 600_000;
/// For comparing what can follow a keyword and a name, at one place.
const MAX_COMPARISON_STEPS: usize = 60_000;

/// The tokens on either side of one that is in question.
pub struct Surroundings {
    /// From the start of the input.
    pub before: Vec<Terminal>,
    /// To its end.
    pub after: Vec<Terminal>,
}

/// Answers the macro's questions about contextual tokens and soft keywords.
pub struct TokenExamples<'t> {
    table: &'t ParseTable,
    budget: Budget,
    yields: Yields<'t>,
    arrivals: Vec<Vec<Arrival>>,
    from_start: Paths,
    /// From just after each fork, or decision that waits for more tokens.
    from_choices: Option<Paths>,
}

impl<'t> TokenExamples<'t> {
    /// Takes time in proportion to the automaton.
    pub fn new(table: &'t ParseTable) -> Self {
        let budget = Budget::new(MAX_STEPS);
        let yields = Yields::new(&table.analysis);
        let starts = table.automaton.start_states().map(|start| (start, Sentence { start, terminals: Vec::new() }));
        let from_start = Paths::new(table, starts.collect());
        let mut parser = Parser::new(Choices::resolved(table), &budget);
        let mut after_choices = Vec::new();
        let mut seen = BitSet::new();
        for state in table.states() {
            let mut cells = table.row(state).decided().iter();
            if let Some(&(terminal, _)) = cells.find(|cell| matches!(cell.1, Action::Peek(_) | Action::Fork(_)))
                && let Some(mut prefix) = from_start.prefix(table, &yields, &[state])
            {
                prefix.terminals.push(terminal);
                if parser.can_read(&prefix) {
                    let new_tops = parser.tops().filter(|top| seen.insert(top.index()));
                    after_choices.extend(new_tops.map(|top| (top, prefix.clone())));
                }
            }
        }
        let from_choices = (!after_choices.is_empty()).then(|| Paths::new(table, after_choices));
        TokenExamples { table, budget, yields, arrivals: table.automaton.arrivals(), from_start, from_choices }
    }

    /// An input after which the parser can take either token, in one reading or in two.
    pub fn before_either(&self, one: Terminal, other: Terminal) -> Option<Vec<Terminal>> {
        let check = |prefix: Sentence| {
            let mut parser = self.parser();
            let both_fit = [one, other].into_iter().all(|token| parser.can_read(&prefix.followed_by(&[token])));
            both_fit.then_some(prefix.terminals)
        };
        self.find_place(&self.from_start, &[&[one], &[other]], check).or_else(|| {
            let paths = self.from_choices.as_ref()?;
            self.find_place(paths, &[&[one]], check).or_else(|| self.find_place(paths, &[&[other]], check))
        })
    }

    /// An input after which one reading can take `token`, and another only the `parts` of its text.
    pub fn before_lost_reading(&self, token: Terminal, parts: &[Terminal]) -> Option<Vec<Terminal>> {
        self.find_place(self.from_choices.as_ref()?, &[parts], |prefix| {
            let mut parser = self.parser();
            let stacks = parser.can_read(&prefix).then(|| parser.stacks())?;
            let (kept, lost): (Vec<Stack>, Vec<Stack>) =
                stacks.into_iter().partition(|stack| parser.can_read_on(stack, &[token]));
            let loses_reading = !kept.is_empty() && lost.iter().any(|stack| parser.can_read_on(stack, parts));
            loses_reading.then_some(prefix.terminals)
        })
    }

    /// A sentence with `name` at a place where `keyword` fits too, and makes a later token an
    /// error. That token is not one of `soft`, which could be read otherwise.
    ///
    /// Places where the keyword closes something are left out: `Name+ "end"` means to end at `end`.
    pub fn around_lost_name(&self, keyword: Terminal, name: Terminal, soft: &[Terminal]) -> Option<Surroundings> {
        let table = self.table;
        let items = &table.analysis.items;
        let closes = |state| {
            table.automaton.core(state).kernel.iter().all(|&item| items.dot(item) > 1 && items.rest(item).is_empty())
        };
        let mut parser = self.parser();
        let mut seen = HashSet::new();
        self.find_place(&self.from_start, &[&[keyword], &[name]], |prefix| {
            let inputs = [keyword, name].map(|token| prefix.followed_by(&[token]));
            // Of several readings, the first stands for the place.
            let mut top_after = |input| parser.can_read(input).then(|| parser.stacks())?.first()?.last().copied();
            let tops = [top_after(&inputs[0])?, top_after(&inputs[1])?];
            if closes(tops[0]) || !seen.insert(tops) {
                return None;
            }
            Some(Surroundings { before: prefix.terminals, after: self.ending_only_of_name(&inputs, soft)? })
        })
    }

    /// Tokens that complete the input with the name, and are an error after the input with the keyword.
    fn ending_only_of_name(
        &self,
        [with_keyword, with_name]: &[Sentence; 2],
        soft: &[Terminal],
    ) -> Option<Vec<Terminal>> {
        let floor = self.budget.left().saturating_sub(MAX_COMPARISON_STEPS);
        let is_candidate = |terminal: &Terminal| *terminal > Terminal::ERROR && !soft.contains(terminal);
        let mut keyword_parser = self.parser();
        let mut name_parser = self.parser();
        let mut seen = HashSet::new();
        // Each can follow both inputs.
        let mut pending = VecDeque::from([Vec::new()]);
        while let Some(shared) = pending.pop_front().filter(|_| self.budget.left() > floor) {
            if name_parser.accepts(&with_name.followed_by(&shared))
                && keyword_parser.rejects(&with_keyword.followed_by(&shared))
            {
                return Some(shared);
            }
            for terminal in self.table.grammar.terminals().filter(is_candidate) {
                let mut tokens = [&shared[..], &[terminal]].concat();
                if !name_parser.can_read(&with_name.followed_by(&tokens)) {
                    continue;
                }
                let name_stacks = name_parser.stacks();
                if keyword_parser.can_read(&with_keyword.followed_by(&tokens)) {
                    let keyword_stacks = keyword_parser.stacks();
                    let can_differ = name_stacks.iter().any(|stack| keyword_stacks.binary_search(stack).is_err());
                    if can_differ && seen.insert([keyword_stacks, name_stacks]) {
                        pending.push_back(tokens);
                    }
                } else {
                    tokens.extend(shortest_ending(self.table, &self.yields, name_stacks.first()?).unwrap_or_default());
                    tokens.retain(|&token| token != Terminal::END);
                    if name_parser.accepts(&with_name.followed_by(&tokens)) {
                        return Some(tokens);
                    }
                }
            }
        }
        None
    }

    fn parser(&self) -> Parser<'_> {
        Parser::new(Choices::resolved(self.table), &self.budget)
    }

    /// Offers `check` inputs after which each of the sequences may fit.
    fn find_place<T>(
        &self,
        paths: &Paths,
        sequences: &[&[Terminal]],
        mut check: impl FnMut(Sentence) -> Option<T>,
    ) -> Option<T> {
        places::find(self.table, &self.budget, &self.arrivals, sequences, |top| {
            check(paths.prefix(self.table, &self.yields, top)?)
        })
    }
}
