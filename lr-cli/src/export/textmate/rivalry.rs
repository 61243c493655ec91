//! Finds what two expressions can do at one place in a text, by running their automata side by side.
//! Assertions are taken to hold.

use std::collections::HashSet;

use super::regex::{Class, Regex, intersects};

/// A counted repetition beyond this is taken to have no limit.
const MAX_COPIES: u32 = 8;
/// One comparison looks at no more pairs of states.
const MAX_PAIRS: usize = 100_000;

/// Thompson's construction. State 0 is the start, and state 1 accepts.
pub(super) struct Automaton {
    /// By state: each step, with the characters that it reads, if it reads any.
    steps: Vec<Vec<(Option<Class>, usize)>>,
}

#[derive(Default)]
pub(super) struct Rivalry {
    /// Whether some text matches both.
    pub(super) can_tie: bool,
    /// The characters with which the second can go on, where a match of the first ends.
    pub(super) continuations: Option<Class>,
}

impl Automaton {
    pub(super) fn new(regex: &Regex) -> Automaton {
        let mut automaton = Automaton { steps: vec![Vec::new(); 2] };
        let end = automaton.add(regex, 0);
        automaton.steps[end].push((None, 1));
        automaton
    }

    fn step(&mut self, from: usize, class: Option<&Class>) -> usize {
        let to = self.steps.len();
        self.steps.push(Vec::new());
        self.steps[from].push((class.cloned(), to));
        to
    }

    /// Gives the state after it.
    fn add(&mut self, regex: &Regex, from: usize) -> usize {
        match regex {
            Regex::One(class) => self.step(from, Some(class)),
            Regex::Assertion(_) => from,
            Regex::Sequence(parts) => parts.iter().fold(from, |state, part| self.add(part, state)),
            Regex::Choice(choices) => {
                let ends: Vec<usize> = choices.iter().map(|choice| self.add(choice, from)).collect();
                self.join(&ends)
            }
            Regex::Repeat(repeat) => {
                let max = repeat.max.filter(|&max| max <= MAX_COPIES);
                let min = repeat.min.min(MAX_COPIES);
                let mut ends = vec![from];
                for copy in (0..max.unwrap_or(min.max(1))).rev() {
                    let start = self.step(ends[ends.len() - 1], None);
                    let end = self.add(&repeat.body, start);
                    self.steps[end].extend((copy == 0 && max.is_none()).then_some((None, start)));
                    ends.push(end);
                }
                self.join(&ends[min as usize..])
            }
        }
    }

    fn join(&mut self, ends: &[usize]) -> usize {
        let joint = self.steps.len();
        self.steps.push(Vec::new());
        ends.iter().for_each(|&end| self.steps[end].push((None, joint)));
        joint
    }

    pub(super) fn against(&self, other: &Automaton) -> Rivalry {
        let mut rivalry = Rivalry::default();
        let mut seen = HashSet::from([(0, 0)]);
        let mut pending = vec![(0, 0)];
        while let Some((mine, theirs)) = pending.pop().filter(|_| seen.len() < MAX_PAIRS) {
            rivalry.can_tie |= (mine, theirs) == (1, 1);
            let mut reach = |pair| pending.extend(seen.insert(pair).then_some(pair));
            self.steps[mine].iter().filter(|step| step.0.is_none()).for_each(|step| reach((step.1, theirs)));
            for (class, next) in &other.steps[theirs] {
                let Some(class) = class else {
                    reach((mine, *next));
                    continue;
                };
                if mine == 1 {
                    rivalry.continuations.get_or_insert_with(Class::empty).union(class);
                }
                let shared =
                    self.steps[mine].iter().filter(|step| step.0.as_ref().is_some_and(|own| intersects(own, class)));
                shared.for_each(|step| reach((step.1, *next)));
            }
        }
        rivalry
    }
}
