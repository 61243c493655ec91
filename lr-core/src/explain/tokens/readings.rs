//! Runs a table on tokens, following every choice of a fork or of a deeper lookahead.

use std::collections::HashSet;

use crate::examples::Yields;
use crate::glr::{Cell, Choices, Sentence};
use crate::support::{Budget, Queue};
use crate::{Action, Nonterminal, ParseTable, StateId, Terminal};

/// States, the lowest first. It may be only the top of a real stack.
pub(super) type Stack = Vec<StateId>;

/// A reduction that has popped all of a stack, on the way through a sequence of tokens.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Progress {
    /// How many of the tokens have been shifted.
    shifted: usize,
    pops_left: usize,
    rule: Nonterminal,
}

pub(super) struct Runner<'t> {
    pub(super) table: &'t ParseTable,
    choices: Choices<'t>,
    pub(super) budget: Budget,
}

impl<'t> Runner<'t> {
    pub(super) fn new(table: &'t ParseTable, steps: usize) -> Self {
        Runner { table, choices: Choices::resolved(table), budget: Budget::new(steps) }
    }

    /// The stack of each reading of a prefix.
    pub(super) fn run(&self, prefix: &Sentence) -> Vec<Stack> {
        self.after_all(vec![vec![prefix.start]], &prefix.terminals)
    }

    pub(super) fn fits(&self, stacks: &[Stack], tokens: &[Terminal]) -> bool {
        !self.after_all(stacks.to_vec(), tokens).is_empty()
    }

    fn after_all(&self, stacks: Vec<Stack>, tokens: &[Terminal]) -> Vec<Stack> {
        tokens.iter().fold(stacks, |stacks, &terminal| self.after(&stacks, terminal))
    }

    /// The readings after one more token. Once the budget is spent, there are none.
    pub(super) fn after(&self, stacks: &[Stack], terminal: Terminal) -> Vec<Stack> {
        self.read(stacks.to_vec(), terminal, &mut |_, _| {})
    }

    /// What can become of `tokens[shifted..]` on the top of a stack. `None` means that they fit.
    pub(super) fn try_on(&self, stack: Stack, tokens: &[Terminal], shifted: usize) -> Vec<Option<Progress>> {
        let (mut stacks, mut outcomes) = (vec![stack], Vec::new());
        for (shifted, &terminal) in tokens.iter().enumerate().skip(shifted) {
            let mut underflow = |pops_left, rule| outcomes.push(Some(Progress { shifted, pops_left, rule }));
            stacks = self.read(stacks, terminal, &mut underflow);
        }
        if stacks.is_empty() { outcomes } else { vec![None] }
    }

    /// Goes on with a reduction, now that the next state down is known.
    pub(super) fn resume(&self, progress: Progress, state: StateId, tokens: &[Terminal]) -> Vec<Option<Progress>> {
        self.budget.spend(1);
        match (progress.pops_left.checked_sub(1), self.table.target(state, progress.rule)) {
            (Some(pops_left), _) => vec![Some(Progress { pops_left, ..progress })],
            (None, Some(target)) => self.try_on(vec![state, target], tokens, progress.shifted),
            (None, None) => Vec::new(),
        }
    }

    /// `underflow` hears of each reduction that takes more states than its stack has.
    fn read(
        &self,
        mut pending: Vec<Stack>,
        terminal: Terminal,
        underflow: &mut dyn FnMut(usize, Nonterminal),
    ) -> Vec<Stack> {
        let (mut shifted, mut cell) = (Vec::new(), Cell::default());
        while let Some(stack) = pending.pop().filter(|_| !self.budget.is_spent()) {
            // Resolved conflicts can make a stack grow for ever.
            self.budget.spend(1 + stack.len() / 64);
            self.choices.fill(&mut cell, stack[stack.len() - 1], terminal);
            while let Some(id) = cell.reductions.pop() {
                let production = self.table.grammar.production(id);
                let (length, rule) = (production.rhs().len(), production.lhs());
                match stack.len().checked_sub(length + 1) {
                    None => underflow(length - stack.len(), rule),
                    Some(below) => {
                        let target = self.table.target(stack[below], rule);
                        pending.extend(target.map(|target| [&stack[..=below], &[target]].concat()));
                    }
                }
            }
            match cell.shift {
                Some(Action::Shift(target)) => shifted.push([&stack[..], &[target]].concat()),
                Some(_) => shifted.push(stack),
                None => {}
            }
        }
        shifted.sort_unstable();
        shifted.dedup();
        if self.budget.is_spent() { Vec::new() } else { shifted }
    }

    /// The fewest tokens that finish all the rules that are open on a whole stack.
    pub(super) fn shortest_ending(&self, yields: &Yields<'_>, stack: &[StateId]) -> Option<Vec<Terminal>> {
        let (automaton, items) = (&self.table.automaton, &self.table.analysis.items);
        // Each is so many of the stack's states, another over them, and the symbols that came to it.
        let mut configurations = vec![(stack.len() - 1, stack[stack.len() - 1], Vec::new())];
        let (mut queue, mut seen) = (Queue::default(), HashSet::new());
        queue.push(0, 0);
        while let Some((_, index)) = queue.pop() {
            let (depth, state, symbols) = configurations[index].clone();
            if !seen.insert((depth, state)) {
                continue;
            }
            for &item in &automaton.core(state).kernel {
                let (symbols, rule) = ([&symbols[..], items.rest(item)].concat(), items.lhs(item));
                if rule == self.table.grammar.accept() {
                    return yields.spell_out(&symbols);
                }
                let below = depth - items.dot(item) as usize;
                queue.push(yields.of(&symbols), configurations.len());
                configurations.push((below + 1, self.table.target(stack[below], rule)?, symbols));
            }
        }
        None
    }
}
