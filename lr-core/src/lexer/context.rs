//! Trailing contexts, as Boolean formulas over the NFA's nodes.
//!
//! Reading a character turns a formula into another, its derivative (Brzozowski, 1964). So the
//! formulas are the states of a DFA that decides a context, however its assertions nest, and
//! whether two contexts can hold at once is a search in that DFA.

use std::collections::{HashMap, HashSet};
use std::ops::Not;
use std::rc::Rc;

use super::alphabet::Alphabet;
use super::error::{MAX_PATTERN_STATES, STEPS_PER_STATE};
use super::nfa::{Nfa, Node};

/// A condition on the text ahead: twice the number of a formula, and one more for its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Context(pub(super) u32);

impl Context {
    pub(super) const ALWAYS: Context = Context(0);
    pub(super) const NEVER: Context = Context(1);

    fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    fn negated_if(self, is_negated: bool) -> Context {
        Context(self.0 ^ u32::from(is_negated))
    }
}

impl Not for Context {
    type Output = Context;

    fn not(self) -> Context {
        self.negated_if(true)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Formula {
    /// The next character is in the set, and the text after it leads from `next` to a match.
    Read {
        set: u32,
        next: u32,
    },
    All(Rc<[Context]>),
}

pub(super) struct Contexts<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    formulas: Vec<Formula>,
    numbers: HashMap<Formula, Context>,
    by_node: HashMap<u32, Context>,
    derivatives: HashMap<Context, Rc<[Context]>>,
    possible: HashMap<Context, bool>,
    steps: usize,
}

impl<'a> Contexts<'a> {
    pub(super) fn new(nfa: &'a Nfa, alphabet: &'a Alphabet) -> Self {
        let (numbers, by_node, derivatives, possible) = Default::default();
        let formulas = vec![Formula::All([].into())];
        Contexts { nfa, alphabet, formulas, numbers, by_node, derivatives, possible, steps: 0 }
    }

    /// From then on, the answers mean nothing.
    pub(super) fn is_over_limit(&self) -> bool {
        self.steps > MAX_PATTERN_STATES * STEPS_PER_STATE
    }

    /// That the text ahead leads from this node to a match.
    pub(super) fn of_node(&mut self, start: u32) -> Context {
        if let Some(&known) = self.by_node.get(&start) {
            return known;
        }
        let (mut pending, mut seen, mut ways) = (vec![start], HashSet::new(), Vec::new());
        while let Some(node) = pending.pop() {
            self.steps += 8;
            match self.nfa.nodes[node as usize] {
                _ if !seen.insert(node) => {}
                Node::Fork(ref branches) => pending.extend(branches),
                Node::Read { set, next } => ways.push(self.number(Formula::Read { set, next })),
                Node::Match(_) => ways.push(Context::ALWAYS),
                Node::Assert { context, is_negated, next, .. } => {
                    let both = [self.of_node(context).negated_if(is_negated), self.of_node(next)];
                    ways.push(self.all(both));
                }
            }
        }
        let context = self.any(ways);
        self.by_node.insert(start, context);
        context
    }

    pub(super) fn any(&mut self, parts: impl IntoIterator<Item = Context>) -> Context {
        !self.all(parts.into_iter().map(Context::not))
    }

    pub(super) fn all(&mut self, parts: impl IntoIterator<Item = Context>) -> Context {
        let mut flat = Vec::new();
        for part in parts {
            match self.formula(part) {
                _ if part == Context::NEVER => return Context::NEVER,
                Formula::All(inner) if !part.is_negated() => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        self.steps += 8 * flat.len();
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => Context::ALWAYS,
            [only] => only,
            _ => self.number(Formula::All(flat.into())),
        }
    }

    /// By class: the condition on what follows a character of that class.
    pub(super) fn derivatives(&mut self, context: Context) -> Rc<[Context]> {
        if let Some(known) = self.derivatives.get(&context) {
            return known.clone();
        }
        let mut row = vec![Context::NEVER; self.alphabet.len()];
        self.steps += STEPS_PER_STATE + row.len();
        match self.formula(context).clone() {
            _ if self.is_over_limit() => {}
            Formula::Read { set, next } => {
                let after = self.of_node(next);
                self.alphabet.classes_in[set as usize].iter().for_each(|&class| row[class as usize] = after);
            }
            Formula::All(parts) => {
                let rows: Vec<_> = parts.iter().map(|&part| self.derivatives(part)).collect();
                self.steps += row.len() * rows.len();
                for (class, after) in row.iter_mut().enumerate() {
                    *after = self.all(rows.iter().map(|row| row[class]));
                }
            }
        }
        let row: Rc<[Context]> = row.into_iter().map(|after| after.negated_if(context.is_negated())).collect();
        self.derivatives.insert(context, row.clone());
        row
    }

    pub(super) fn holds_at_end(&self, context: Context) -> bool {
        let holds = match self.formula(context) {
            Formula::Read { .. } => false,
            Formula::All(parts) => parts.iter().all(|&part| self.holds_at_end(part)),
        };
        holds != context.is_negated()
    }

    /// Whether some text meets the condition.
    pub(super) fn is_possible(&mut self, context: Context) -> bool {
        if context == Context::ALWAYS || context == Context::NEVER {
            return context == Context::ALWAYS;
        }
        if let Some(&known) = self.possible.get(&context) {
            return known;
        }
        let is_possible = self.reachable(&[context]).into_iter().any(|after| self.holds_at_end(after));
        self.possible.insert(context, is_possible);
        is_possible
    }

    /// Whether `context` holds wherever `known` does, or nowhere there. `None` if that depends.
    pub(super) fn given(&mut self, known: Context, context: Context) -> Option<bool> {
        if context == Context::ALWAYS {
            return Some(true);
        }
        let (with, without) = (self.all([known, context]), self.all([known, !context]));
        let can_hold = self.is_possible(with);
        (!can_hold || !self.is_possible(without)).then_some(can_hold)
    }

    /// These distinct contexts, and then all that reading makes of them.
    pub(super) fn reachable(&mut self, starts: &[Context]) -> Vec<Context> {
        let (mut found, mut done) = (starts.to_vec(), 0);
        let mut seen: HashSet<Context> = starts.iter().copied().collect();
        while done < found.len() && !self.is_over_limit() {
            found.extend(self.derivatives(found[done]).iter().filter(|&&after| seen.insert(after)));
            self.steps += self.alphabet.len();
            done += 1;
        }
        found
    }

    fn formula(&self, context: Context) -> &Formula {
        &self.formulas[context.0 as usize / 2]
    }

    fn number(&mut self, formula: Formula) -> Context {
        *self.numbers.entry(formula).or_insert_with_key(|formula| {
            self.formulas.push(formula.clone());
            Context(2 * (self.formulas.len() as u32 - 1))
        })
    }
}
