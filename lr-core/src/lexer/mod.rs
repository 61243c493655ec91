//! Token patterns to a minimal DFA, packed for lr-runtime's scanner.
//!
//! The scanner leaves out the contextual rules whose tokens the parser cannot take next, and keeps
//! the longest matches. If one of those is contextual, it keeps only the tokens that fit. Then a
//! pattern anchored with `\A` comes first, then exact literals, then case-insensitive ones, then
//! other patterns by priority.
//!
//! Text is matched a character at a time, over classes of characters that no pattern tells
//! apart. So a Unicode class costs one column, where UTF-8 sequences would cost hundreds of states.

mod alphabet;
mod automaton;
mod cells;
mod choice;
mod context;
mod dfa;
mod encode;
mod error;
mod gates;
mod labels;
mod minimise;
mod nfa;
mod pattern;
mod previous;
mod rule;
mod syntax;

use alphabet::Alphabet;
use automaton::Automaton;
use choice::{Chooser, Tie};
use context::Contexts;
use dfa::{Dfa, State};
pub use error::{LexerError, PatternError};
use error::{MAX_PATTERN_STATES, MAX_STATES};
use labels::{Label, Question};
use nfa::Nfa;
pub use pattern::{NamedPatterns, Pattern};
pub use rule::{Outcome, Rule};
pub use syntax::Encoding;

use crate::{Grammar, Terminal};

/// Two tokens of equal rank that match the same text, where at least one is contextual. That is
/// only a fault if the parser can take both at one place. The earlier rule then wins.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ContextualTie {
    /// The earlier rule.
    pub first: usize,
    /// The later rule.
    pub second: usize,
    /// A shortest such text, escaped for display.
    pub sample: String,
}

/// The tables of a scanner.
#[derive(Clone, Debug)]
pub struct Lexer {
    bytes: Vec<u8>,
    state_count: usize,
    samples: Vec<Option<String>>,
    asked_terminals: Vec<Terminal>,
    contextual_ties: Vec<ContextualTie>,
}

impl Lexer {
    /// Compiles rules whose patterns all have this `encoding`, for the terminals of `grammar`.
    pub fn build(grammar: &Grammar, encoding: Encoding, rules: &[Rule]) -> Result<Lexer, Vec<LexerError>> {
        let patterns = Patterns::new(encoding, rules);
        let largest = patterns.check_each()?;
        let too_large = || vec![patterns.blame(largest)];
        let mut contexts = Contexts::new(&patterns.nfa, &patterns.alphabet);
        let mut dfa = patterns.determinise(&mut contexts, &patterns.starts(), MAX_STATES).ok_or_else(too_large)?;

        let mut chooser = Chooser::new(rules, &mut contexts);
        let state_labels = dfa.states.iter().enumerate().map(|(number, state)| match state {
            State::Reading { matches, known } => chooser.choose(number, matches, *known),
            State::Fork(context) => chooser.labels.id(Label::Fork(*context)),
        });
        let mut automaton = Automaton {
            labels: state_labels.collect(),
            column_count: dfa.column_count,
            transitions: std::mem::take(&mut dfa.transitions),
            starts: std::mem::take(&mut dfa.starts),
            context_starts: Vec::new(),
        };
        let Chooser { mut labels, first_wins, ties, contextual_ties, .. } = chooser;
        automaton.add_contexts(&mut contexts, &mut labels);
        if contexts.is_over_limit() {
            return Err(too_large());
        }
        let sample = |state| patterns.alphabet.sample(&dfa.path_to(state));
        if !ties.is_empty() {
            let error = |Tie { first, second, state }| LexerError::Tie { first, second, sample: sample(state) };
            return Err(ties.into_iter().map(error).collect());
        }

        let minimal = minimise::minimise(&automaton);
        let asked = labels.questions().filter_map(|question| match question {
            Question::Fits(terminal) => Some(terminal),
            Question::Follows(_) => None,
        });
        let mut asked_terminals: Vec<Terminal> = asked.collect();
        asked_terminals.sort_unstable();
        asked_terminals.dedup();
        let contextual_tie = |Tie { first, second, state }| ContextualTie { first, second, sample: sample(state) };
        Ok(Lexer {
            bytes: encode::encode(&minimal, &labels, &patterns.alphabet, grammar.terminals().len()),
            state_count: minimal.len(),
            samples: first_wins.into_iter().map(|state| state.map(sample)).collect(),
            asked_terminals,
            contextual_ties: contextual_ties.into_iter().map(contextual_tie).collect(),
        })
    }

    /// The tables, for the same version of lr-runtime only. They are not a storage format.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The size of the minimal DFA, without a dead state.
    pub fn state_count(&self) -> usize {
        self.state_count
    }

    /// A shortest text for which this rule wins, escaped for display. `None` if it never does.
    pub fn sample(&self, rule: usize) -> Option<&str> {
        self.samples[rule].as_deref()
    }

    /// The terminals of which the scanner may ask whether the parser can take them next, ascending:
    /// the contextual ones, and some that match the same text.
    pub fn asked_terminals(&self) -> &[Terminal] {
        &self.asked_terminals
    }

    /// The ties that only the parser's tables can judge.
    pub fn contextual_ties(&self) -> &[ContextualTie] {
        &self.contextual_ties
    }
}

/// All the rules' patterns in one NFA.
struct Patterns<'a> {
    rules: &'a [Rule],
    nfa: Nfa,
    alphabet: Alphabet,
    /// By rule: its first node, unless it is too large.
    entries: Vec<Option<u32>>,
}

impl<'a> Patterns<'a> {
    fn new(encoding: Encoding, rules: &'a [Rule]) -> Self {
        let mut nfa = Nfa::new(encoding);
        let entries = rules.iter().enumerate().map(|(index, rule)| nfa.add(&rule.pattern, index)).collect();
        Patterns { rules, alphabet: Alphabet::new(&nfa.sets, encoding), nfa, entries }
    }

    fn determinise(&self, contexts: &mut Contexts<'_>, starts: &[Vec<u32>], max_states: usize) -> Option<Dfa> {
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
    fn check_each(&self) -> Result<usize, Vec<LexerError>> {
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

    /// The nodes that each mode starts from, and then those for the start of the input.
    fn starts(&self) -> Vec<Vec<u32>> {
        let input_start = self.rules.iter().flat_map(|rule| &rule.modes).max().map_or(1, |last| last + 1);
        let mut starts = vec![Vec::new(); input_start + 1];
        for (rule, entry) in self.rules.iter().zip(&self.entries) {
            for &mode in &rule.modes {
                if rule.pattern.kind != pattern::Kind::Anchored {
                    starts[mode].extend(entry);
                }
                if mode == 0 {
                    starts[input_start].extend(entry);
                }
            }
        }
        starts
    }

    /// Why the whole is too large.
    fn blame(&self, largest: usize) -> LexerError {
        let literals = self.rules.iter().zip(&self.entries).filter(|(rule, _)| rule.pattern.is_literal());
        match self.size(literals.filter_map(|(_, &entry)| entry).collect(), MAX_STATES) {
            Some(_) => LexerError::LexerTooLarge(largest),
            None => LexerError::TooManyLiterals,
        }
    }
}
