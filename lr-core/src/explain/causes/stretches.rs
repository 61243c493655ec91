//! Proves that no lookahead is enough for a conflict, by finding tokens that both choices can repeat at will.
//!
//! The two choices each get a stack, and are given the same tokens, breadth first. Say that some run of tokens needs only
//! the top `s` of a stack, and leaves `s` on top again. Then the run can be repeated for ever. That covers lists, which
//! leave the stack as it was, and opening brackets, which make it grow.
//!
//! Closing brackets make it shrink, as in `A = "(" A ")" | "x"` beside `B = "(" B ")" | "x"`. They can be repeated as
//! often as the input before the conflict has gone round a cycle of the automaton.

use std::collections::{HashMap, HashSet, VecDeque};

use crate::analysis::ItemId;
use crate::examples::{Example, Examples};
use crate::glr::{Choices, Parser, Stack};
use crate::support::Budget;
use crate::{ParseTable, StateId, Terminal};

/// How often a cycle is put into a stack, and how many repeats of a run must then fit.
const CYCLES: usize = 32;
const CONFIRMED_REPEATS: usize = 6;

/// Tokens that can follow a conflict under both choices.
pub(in crate::explain) struct Stretch {
    /// What comes between the decision and the repeats.
    pub(in crate::explain) lead: Vec<Terminal>,
    pub(in crate::explain) repeated: Vec<Terminal>,
    /// Whether the input before the conflict must grow with the repeats.
    pub(in crate::explain) closes: bool,
    /// For each choice, the first token on its shortest way to the end that the other cannot take.
    pub(in crate::explain) deciders: [Terminal; 2],
}

/// A stretch after the input that `example` has before its decision, or a longer one like it.
pub(in crate::explain) fn find(
    examples: &Examples<'_>,
    example: &Example,
    terminal: Terminal,
    budget: &Budget,
) -> Option<Stretch> {
    let table = examples.table;
    let mut stack = vec![example.sentence(table).start];
    for symbol in &example.derivations[0].leaves(&table.analysis.items)[0] {
        stack.push(table.automaton.target(*stack.last()?, *symbol)?);
    }
    let rivals = example.derivations.each_ref().map(|derivation| derivation.item);
    let parser = Parser::new(Choices::with_conflicts(table), budget);
    let mut search = Search { examples, table, parser, budget, rivals, terminal };
    search.after(&stack, false).or_else(|| {
        (1..=stack.len()).rev().find_map(|height| {
            let cycle = search.cycle(stack[height - 1])?;
            search.after(&[&stack[..height], &cycle.repeat(CYCLES), &stack[height..]].concat(), true)
        })
    })
}

struct Search<'a> {
    examples: &'a Examples<'a>,
    table: &'a ParseTable,
    parser: Parser<'a>,
    budget: &'a Budget,
    rivals: [ItemId; 2],
    terminal: Terminal,
}

/// The tokens from the conflict on, each with both choices' stacks after it.
type Path = Vec<(Terminal, [Stack; 2])>;

impl Search<'_> {
    /// `has_cycles` says that `stack` stands for any number of them.
    fn after(&mut self, stack: &[StateId], has_cycles: bool) -> Option<Stretch> {
        let [one, other] = self.rivals.map(|item| self.choose(stack, item));
        let mut pending: VecDeque<Path> = pairs(&one, &other).map(|pair| vec![(self.terminal, pair)]).collect();
        let mut seen = HashSet::new();
        while let Some(path) = pending.pop_front().filter(|_| !self.budget.is_spent()) {
            let stacks = &path.last()?.1;
            self.budget.spend(self.table.grammar.terminals().len() / 4);
            for token in self.table.grammar.terminals().filter(|&token| token > Terminal::ERROR) {
                if stacks.iter().any(|stack| self.table.action(stack[stack.len() - 1], token).is_none()) {
                    continue;
                }
                let [one, other] = stacks.each_ref().map(|stack| self.read(stack, &[token]));
                for pair in pairs(&one, &other) {
                    self.budget.spend(2 * path.len());
                    let longer = [&path[..], &[(token, pair.clone())]].concat();
                    if let Some(stretch) = self.stretch(&longer, has_cycles) {
                        return Some(stretch);
                    }
                    pending.extend(seen.insert(pair).then_some(longer));
                }
            }
        }
        None
    }

    /// The stacks after the action that `item` calls for, and the conflict's terminal.
    fn choose(&mut self, stack: &[StateId], item: ItemId) -> Vec<Stack> {
        let mut stack = stack.to_vec();
        if self.table.analysis.items.rest(item).is_empty() {
            return self.reduce(stack, item).map_or_else(Vec::new, |stack| self.read(&stack, &[self.terminal]));
        }
        stack.extend(self.table.target(stack[stack.len() - 1], self.terminal));
        Vec::from_iter(self.settle(stack))
    }

    fn reduce(&self, mut stack: Stack, item: ItemId) -> Option<Stack> {
        let items = &self.table.analysis.items;
        stack.truncate(stack.len().checked_sub(items.dot(item) as usize)?);
        stack.push(self.table.target(*stack.last()?, items.lhs(item))?);
        Some(stack)
    }

    /// Makes the reductions that have no alternative, so that all the keywords of one list give one stack.
    fn settle(&self, mut stack: Stack) -> Option<Stack> {
        let items = &self.table.analysis.items;
        while let [item] = self.table.automaton.core(*stack.last()?).kernel[..]
            && items.rest(item).is_empty()
        {
            stack = self.reduce(stack, item)?;
        }
        Some(stack)
    }

    /// The stacks after some tokens, except those that depend on what is below `stack`.
    fn read(&mut self, stack: &[StateId], tokens: &[Terminal]) -> Vec<Stack> {
        self.parser.can_read_on(stack, tokens);
        self.parser.stacks().into_iter().filter_map(|stack| self.settle(stack)).collect()
    }

    /// The stretch, if the last tokens of `path` can be repeated.
    fn stretch(&mut self, path: &Path, has_cycles: bool) -> Option<Stretch> {
        let tokens: Vec<Terminal> = path.iter().map(|step| step.0).collect();
        let now = &path.last()?.1;
        let start = (1..path.len()).rev().find(|&start| {
            let before = &path[start - 1].1;
            [0, 1].into_iter().all(|side| self.repeats(&before[side], &tokens[start..], &now[side], has_cycles))
        })?;
        let closes = [0, 1].into_iter().any(|side| now[side].len() < path[start - 1].1[side].len());
        let deciders = [self.decider(&now[0], &now[1])?, self.decider(&now[1], &now[0])?];
        // `,` and then `a ,` again and again reads better as `, a` again and again.
        let period = tokens.len() - start;
        let lead = (0..start).rev().find(|&index| tokens[index] != tokens[index + period]).map_or(0, |index| index + 1);
        let (lead, repeated) = tokens[..lead + period].split_at(lead);
        (deciders[0] != deciders[1]).then(|| Stretch {
            lead: lead.to_vec(),
            repeated: repeated.to_vec(),
            closes,
            deciders,
        })
    }

    /// Whether `run`, which leads from the stack `before` to `after`, can be read any number of times more.
    fn repeats(&mut self, before: &[StateId], run: &[Terminal], after: &[StateId], has_cycles: bool) -> bool {
        let common = before.iter().rev().zip(after.iter().rev()).take_while(|(one, other)| one == other).count();
        let top = &after[after.len() - common..];
        if top.is_empty() {
            false
        } else if after.len() >= before.len() {
            self.read(top, run).iter().any(|result| result.ends_with(top))
        } else {
            has_cycles
                && self.read(top, run).iter().any(|result| top.ends_with(result))
                && self.parser.can_read_on(after, &run.repeat(CONFIRMED_REPEATS))
        }
    }

    /// The first token on the shortest way from `own` to the end that `rival` cannot take.
    fn decider(&mut self, own: &[StateId], rival: &[StateId]) -> Option<Terminal> {
        let mut tokens = self.examples.shortest_ending(own)?;
        tokens.push(Terminal::END);
        let length = (1..=tokens.len()).find(|&length| !self.parser.can_take_on(rival, &tokens[..length]))?;
        self.parser.can_take_on(own, &tokens[..length]).then_some(tokens[length - 1])
    }

    /// The states on a shortest way from `state` back to itself.
    fn cycle(&self, state: StateId) -> Option<Stack> {
        let mut reached_from = HashMap::new();
        let mut pending = VecDeque::from([state]);
        while !reached_from.contains_key(&state) {
            let from = pending.pop_front().filter(|_| !self.budget.is_spent())?;
            let targets = self.table.automaton.targets(from);
            self.budget.spend(targets.len() / 4);
            for &target in targets {
                reached_from.entry(target).or_insert_with(|| {
                    pending.push_back(target);
                    from
                });
            }
        }
        let backwards = std::iter::successors(Some(state), |own| Some(reached_from[own]).filter(|&from| from != state));
        let mut cycle: Stack = backwards.collect();
        cycle.reverse();
        Some(cycle)
    }
}

/// A stack of each choice. Two equal ones are an ambiguity, which no token decides.
fn pairs<'a>(one: &'a [Stack], other: &'a [Stack]) -> impl Iterator<Item = [Stack; 2]> + use<'a> {
    let all = one.iter().flat_map(move |first| other.iter().map(move |second| (first, second)));
    all.filter(|(first, second)| first != second).map(|(first, second)| [first.clone(), second.clone()])
}
