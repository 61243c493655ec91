//! Looks for a way in which the parser can read a mistake's symbols, and then stop at its `^`.
//!
//! Only the top of the stack is known. A reduction that pops all of that may lead to any state that its
//! rule leads into. So the search finds every real way and perhaps others, and where it finds none, there is none.

use std::collections::BTreeSet;

use lr_core::{Action, ParseTable, ProductionId, StateId, Symbol, Terminal, Verdict};

use super::automaton::{Automaton, Direction, Transition};
use super::pattern::Atom;

/// Forgetting the states under these keeps the search finite.
const MAX_KNOWN_STATES: usize = 8;

/// The top of the stack. It is empty before anything is known.
type Stack = Vec<StateId>;

pub(super) enum Outcome {
    MayMatch,
    /// The parser does not get past the part before `^` that has this index.
    StopsBefore(usize),
    /// It takes the token at `^`. It can stop at the part after `^` that has this index, if at any.
    StopsAfter(Option<usize>),
}

pub(super) struct Search<'a> {
    table: &'a ParseTable,
    /// By terminal, and then by rule: the states that it leads into.
    entered_by: Vec<Vec<StateId>>,
    /// By state, once they are needed.
    reductions: Vec<Option<Vec<ProductionId>>>,
    /// The terminals that `nonassoc` or a conflict may reject in a symbol that could have ended before them.
    contested: BTreeSet<Terminal>,
    pub(super) steps_left: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(table: &'a ParseTable) -> Self {
        let grammar = table.grammar();
        let errors = table.resolutions().iter().filter(|resolution| resolution.verdict() == Verdict::Error);
        let conflicts = table.conflicts().iter().map(|conflict| conflict.terminal());
        let mut search = Search {
            table,
            entered_by: vec![Vec::new(); grammar.terminals().len() + grammar.nonterminals().len()],
            reductions: vec![None; table.states().len()],
            contested: errors.map(|resolution| resolution.terminal()).chain(conflicts).collect(),
            steps_left: 0,
        };
        for state in table.states() {
            if let Some(index) = table.accessing_symbol(state).map(|symbol| search.index(symbol)) {
                search.entered_by[index].push(state);
            }
        }
        search
    }

    fn index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(rule) => self.table.grammar().terminals().len() + rule.index(),
        }
    }

    /// `MayMatch` if the steps run out.
    pub(super) fn run(&mut self, before: &Automaton, after: &Automaton) -> Outcome {
        let mut at_caret = Vec::new();
        let mut furthest = 0;
        let mut pending = vec![(Stack::new(), before.start(Direction::Forwards), false)];
        let mut seen = BTreeSet::new();
        let first_tokens = after.start(Direction::Forwards);
        while let Some((stack, states, is_after_rule)) = pending.pop() {
            if Automaton::is_finished(&states, Direction::Forwards) {
                let mut tokens = after.leaving(&first_tokens, Direction::Forwards);
                if Automaton::is_finished(&first_tokens, Direction::Forwards)
                    || tokens.any(|(_, token)| self.may_stop(&stack, token, is_after_rule))
                {
                    return Outcome::MayMatch;
                }
                at_caret.push(stack.clone());
            }
            for (index, transition) in before.leaving(&states, Direction::Forwards) {
                furthest = furthest.max(transition.part);
                let next = before.after([transition], Direction::Forwards);
                let stacks = self.read(&stack, transition).into_iter().filter(|new| seen.insert((new.clone(), index)));
                pending.extend(stacks.map(|stack| (stack, next.clone(), matches!(transition.atom, Atom::Rule(_)))));
            }
            if !self.spend(before.size()) {
                return Outcome::MayMatch;
            }
        }
        if at_caret.is_empty() { Outcome::StopsBefore(furthest) } else { self.read_on(at_caret, after) }
    }

    /// Follows the tokens after `^` up to the first that may be rejected.
    fn read_on(&mut self, stacks: Vec<Stack>, after: &Automaton) -> Outcome {
        let start = after.start(Direction::Forwards);
        let mut pending: Vec<_> = stacks.into_iter().map(|stack| (stack, start.clone())).collect();
        let mut seen = BTreeSet::new();
        while let Some((stack, states)) = pending.pop() {
            for (index, token) in after.leaving(&states, Direction::Forwards) {
                if !self.spend(after.size()) {
                    return Outcome::MayMatch;
                }
                if self.may_stop(&stack, token, false) {
                    return Outcome::StopsAfter(Some(token.part));
                }
                let stacks = self.read(&stack, token).into_iter().filter(|new| seen.insert((new.clone(), index)));
                pending.extend(stacks.map(|stack| (stack, after.after([token], Direction::Forwards))));
            }
        }
        Outcome::StopsAfter(None)
    }

    fn spend(&mut self, steps: usize) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }

    fn may_stop(&mut self, stack: &Stack, token: &Transition, is_after_rule: bool) -> bool {
        // Text that is no token never fits.
        stack.is_empty()
            || token.terminals.is_empty()
            || token.terminals.iter().any(|&terminal| {
                let is_contested = is_after_rule && self.contested.contains(&terminal);
                is_contested || self.feed(stack, terminal, &mut Vec::new())
            })
    }

    /// The stacks after an atom.
    fn read(&mut self, stack: &Stack, transition: &Transition) -> Vec<Stack> {
        let mut stacks = Vec::new();
        for &terminal in &transition.terminals {
            if stack.is_empty() {
                self.enter(stack, terminal.into(), &mut stacks);
            } else {
                self.feed(stack, terminal, &mut stacks);
            }
        }
        if let Atom::Rule(rules) = &transition.atom {
            for reduced in self.reduced_freely(stack) {
                rules.iter().for_each(|&rule| self.enter(&reduced, rule.into(), &mut stacks));
            }
        }
        stacks
    }

    /// Adds the stacks that have a symbol on top of this one.
    fn enter(&mut self, stack: &[StateId], symbol: Symbol, stacks: &mut Vec<Stack>) {
        let count = stacks.len();
        let known = &stack[stack.len().saturating_sub(MAX_KNOWN_STATES - 1)..];
        match known.last() {
            Some(&top) => stacks.extend(self.table.target(top, symbol).map(|state| [known, &[state]].concat())),
            None => stacks.extend(self.entered_by[self.index(symbol)].iter().map(|&state| vec![state])),
        }
        self.spend(1 + stacks.len() - count);
    }

    fn reduce(&mut self, stack: &Stack, production: ProductionId, stacks: &mut Vec<Stack>) {
        let production = self.table.grammar().production(production);
        self.enter(&stack[..stack.len().saturating_sub(production.rhs().len())], production.lhs().into(), stacks);
    }

    /// Adds the stacks after a terminal, and says whether it may be rejected instead.
    fn feed(&mut self, stack: &Stack, terminal: Terminal, shifted: &mut Vec<Stack>) -> bool {
        let mut may_reject = false;
        let mut pending = vec![stack.clone()];
        let mut seen = BTreeSet::new();
        while let Some(stack) = pending.pop() {
            let Some(&top) = stack.last().filter(|_| self.spend(1) && seen.insert(stack.clone())) else { continue };
            let mut actions = vec![self.table.action(top, terminal).unwrap_or(Action::Error)];
            while let Some(action) = actions.pop() {
                match action {
                    Action::Shift(_) => self.enter(&stack, terminal.into(), shifted),
                    Action::Reduce(production) => self.reduce(&stack, production, &mut pending),
                    Action::Peek(branches) => actions.extend(branches.into_iter().map(|branch| branch.1)),
                    Action::Fork(choices) => actions.extend(choices),
                    Action::Accept => {}
                    _ => may_reject = true,
                }
            }
        }
        may_reject || self.steps_left == 0
    }

    /// The stack, and all that reductions can make of it, whatever token comes next.
    fn reduced_freely(&mut self, stack: &Stack) -> BTreeSet<Stack> {
        let mut pending = vec![stack.clone()];
        let mut seen = BTreeSet::new();
        while let Some(stack) = pending.pop().filter(|_| self.spend(1)) {
            if seen.insert(stack.clone())
                && let Some(&top) = stack.last()
            {
                let table = self.table;
                let own = self.reductions[top.index()].get_or_insert_with(|| table.reductions(top)).clone();
                own.into_iter().for_each(|production| self.reduce(&stack, production, &mut pending));
            }
        }
        seen
    }
}
