//! All the rules' patterns in one NFA, and which of them is to blame if its DFA is too large.

use super::alphabet::Alphabet;
use super::context::Contexts;
use super::dfa::Dfa;
use super::error::{LexerError, MAX_PATTERN_STATES, MAX_STATES};
use super::nfa::Nfa;
use super::pattern::{Kind, Pattern};
use super::rule::Rule;
use super::syntax::Encoding;

pub(super) struct Combined<'a> {
    rules: &'a [Rule],
    pub(super) nfa: Nfa,
    pub(super) alphabet: Alphabet,
    /// By rule: its first node, unless it is too large.
    entries: Vec<Option<u32>>,
}

impl<'a> Combined<'a> {
    pub(super) fn new(encoding: Encoding, rules: &'a [Rule]) -> Self {
        let mut nfa = Nfa::new(encoding);
        let entries = rules.iter().enumerate().map(|(index, rule)| nfa.add(&rule.pattern, index)).collect();
        Combined { rules, alphabet: Alphabet::new(&nfa.sets, encoding), nfa, entries }
    }

    pub(super) fn determinise(
        &self,
        contexts: &mut Contexts<'_>,
        starts: &[Vec<u32>],
        max_states: usize,
    ) -> Option<Dfa> {
        Dfa::build(&self.nfa, &self.alphabet, contexts, starts, max_states)
    }

    /// The number of states that these nodes need, with their contexts, unless it is over the limit.
    fn size(&self, nodes: Vec<u32>, max_states: usize) -> Option<usize> {
        let mut contexts = Contexts::new(&self.nfa, &self.alphabet);
        let dfa = self.determinise(&mut contexts, &[nodes], max_states)?;
        let context_states = contexts.reachable(&dfa.contexts()).len();
        (!contexts.is_over_limit()).then_some(dfa.states.len() + context_states)
    }

    /// Refuses the patterns that are too large alone, or else gives the rule with the largest.
    pub(super) fn check_each(&self) -> Result<usize, Vec<LexerError>> {
        let (mut errors, mut largest) = (Vec::new(), (0, 0));
        for (index, _) in self.rules.iter().enumerate().filter(|(_, rule)| !rule.pattern.is_literal()) {
            match self.entries[index].and_then(|entry| self.size(vec![entry], MAX_PATTERN_STATES)) {
                Some(size) => largest = largest.max((size, index)),
                None => errors.push(LexerError::PatternTooLarge(index)),
            }
            // Each failure has used up a whole budget.
            if errors.len() == 3 {
                break;
            }
        }
        if errors.is_empty() { Ok(largest.1) } else { Err(errors) }
    }

    pub(super) fn mode_count(&self) -> usize {
        self.rules.iter().flat_map(|rule| &rule.modes).max().map_or(1, |last| last + 1)
    }

    /// The nodes that each mode starts from, and then each mode's for the start of the input. If a pattern
    /// names the byte-order mark, there follow each mode's for an input that begins with that.
    pub(super) fn starts(&self) -> Vec<Vec<u32>> {
        let by_mode = |is_wanted: fn(&Pattern) -> bool| {
            let mut starts = vec![Vec::new(); self.mode_count()];
            for (rule, entry) in self.rules.iter().zip(&self.entries).filter(|(rule, _)| is_wanted(&rule.pattern)) {
                rule.modes.iter().for_each(|&mode| starts[mode].extend(entry));
            }
            starts
        };
        let mut starts = [by_mode(|pattern| pattern.kind != Kind::Anchored), by_mode(|_| true)].concat();
        if self.rules.iter().any(|rule| rule.pattern.names_byte_order_mark()) {
            starts.extend(by_mode(Pattern::names_byte_order_mark));
        }
        starts
    }

    /// Why the whole is too large.
    pub(super) fn blame(&self, largest: usize) -> LexerError {
        let literals = self.rules.iter().zip(&self.entries).filter(|(rule, _)| rule.pattern.is_literal());
        match self.size(literals.filter_map(|(_, &entry)| entry).collect(), MAX_STATES) {
            Some(_) => LexerError::LexerTooLarge(largest),
            None => LexerError::TooManyLiterals,
        }
    }
}
