//! Token patterns to a minimal DFA, packed for lr-runtime's scanner.
//!
//! The scanner takes the longest match. At equal length a pattern anchored with `\A` comes
//! first, then exact literals, then case-insensitive ones, then other patterns by priority.
//!
//! Text is matched a character at a time, over classes of characters that no pattern tells
//! apart. So a Unicode class costs one column, where UTF-8 sequences would cost hundreds of states.

mod alphabet;
mod dfa;
mod encode;
mod minimise;
mod nfa;
mod pattern;

use std::fmt;

use alphabet::Alphabet;
use dfa::Dfa;
use nfa::Nfa;
pub use pattern::{Encoding, Pattern, PatternError};

use crate::{Grammar, Terminal};

const MAX_PATTERN_STATES: usize = 10_000;
const MAX_STATES: usize = 60_000;

/// What a match means to the scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// A token.
    Token(Terminal),
    /// Text to ignore.
    Skip,
    /// The scanner runs the caller's action with this number.
    Action(usize),
}

/// A pattern, and what matching it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pattern: Pattern,
    outcome: Outcome,
    mode: usize,
    priority: i32,
}

impl Rule {
    /// A rule of mode 0, where scanning starts, with priority 0.
    pub fn new(pattern: Pattern, outcome: Outcome) -> Self {
        Rule { pattern, outcome, mode: 0, priority: 0 }
    }

    /// Moves the rule to another mode. Modes are numbered from 0.
    #[must_use]
    pub fn in_mode(self, mode: usize) -> Self {
        Rule { mode, ..self }
    }

    /// Of two patterns that match the same text, the one with the higher priority wins.
    #[must_use]
    pub fn with_priority(self, priority: i32) -> Self {
        Rule { priority, ..self }
    }

    fn rank(&self) -> (pattern::Kind, i32) {
        (self.pattern.kind, self.priority)
    }
}

/// Why no lexer was built. Rules are named by their index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexerError {
    /// Two rules of equal rank match the same text.
    #[non_exhaustive]
    Tie {
        /// The earlier rule.
        first: usize,
        /// The later rule.
        second: usize,
        /// A shortest such text, escaped for display.
        sample: String,
    },
    /// The automaton of this rule alone is over the limit.
    PatternTooLarge(usize),
    /// The automaton of all the rules is over the limit. This one's is the largest.
    LexerTooLarge(usize),
    /// The automaton of the literals alone is over the limit.
    TooManyLiterals,
}

impl fmt::Display for LexerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LexerError::Tie { sample, .. } => write!(f, "two patterns both match `{sample}`"),
            LexerError::PatternTooLarge(_) => write!(
                f,
                "this pattern's automaton is over the limit of {MAX_PATTERN_STATES} states, or of {} steps a state",
                dfa::STEPS_PER_STATE
            ),
            LexerError::TooManyLiterals => write!(
                f,
                "the literals alone put the lexer's automaton over the limit of {MAX_STATES} states, or of {} steps a state",
                dfa::STEPS_PER_STATE
            ),
            LexerError::LexerTooLarge(_) => write!(
                f,
                "the lexer's automaton is over the limit of {MAX_STATES} states, or of {} steps a state; this pattern is its largest",
                dfa::STEPS_PER_STATE
            ),
        }
    }
}

impl std::error::Error for LexerError {}

/// The tables of a scanner.
#[derive(Clone, Debug)]
pub struct Lexer {
    bytes: Vec<u8>,
    state_count: usize,
    samples: Vec<Option<String>>,
}

impl Lexer {
    /// Compiles rules whose patterns all have this `encoding`, for the terminals of `grammar`.
    pub fn build(grammar: &Grammar, encoding: Encoding, rules: &[Rule]) -> Result<Lexer, Vec<LexerError>> {
        let mut nfa = Nfa::new(encoding);
        let entries: Vec<_> = rules.iter().enumerate().map(|(index, rule)| nfa.add(&rule.pattern, index)).collect();
        let alphabet = Alphabet::new(&nfa.sets, encoding);
        let (mut errors, mut largest) = (Vec::new(), (0, 0));
        for (index, &entry) in entries.iter().enumerate().filter(|(index, _)| !rules[*index].pattern.is_literal()) {
            match entry.and_then(|entry| Dfa::build(&nfa, &alphabet, &[vec![entry]], MAX_PATTERN_STATES)) {
                Some(dfa) => largest = largest.max((dfa.len(), index)),
                None => errors.push(LexerError::PatternTooLarge(index)),
            }
            // Each failure has used up a whole budget.
            if errors.len() == 3 {
                break;
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }

        // A start for each mode, then one for the start of the input.
        let mut starts = vec![Vec::new(); rules.iter().map(|rule| rule.mode).max().unwrap_or(0) + 2];
        let input_start = starts.len() - 1;
        for (rule, entry) in rules.iter().zip(entries.iter().copied()) {
            if rule.pattern.kind != pattern::Kind::Anchored {
                starts[rule.mode].extend(entry);
            }
            if rule.mode == 0 {
                starts[input_start].extend(entry);
            }
        }
        let Some(dfa) = Dfa::build(&nfa, &alphabet, &starts, MAX_STATES) else {
            let literals =
                rules.iter().zip(entries).filter_map(|(rule, entry)| entry.filter(|_| rule.pattern.is_literal()));
            let do_literals_fit = Dfa::build(&nfa, &alphabet, &[literals.collect()], MAX_STATES).is_some();
            return Err(vec![if do_literals_fit {
                LexerError::LexerTooLarge(largest.1)
            } else {
                LexerError::TooManyLiterals
            }]);
        };
        let winners = choose_winners(&dfa, &alphabet, rules)?;
        let terminals = grammar.terminals().len();
        let outcomes: Vec<u32> =
            winners.iter().map(|rule| encode::outcome(rule.map(|rule| rules[rule].outcome), terminals)).collect();
        let minimal = minimise::minimise(&dfa, &outcomes, encode::outcome(None, terminals));
        let mut lexer = Lexer {
            state_count: minimal.outcomes.len(),
            bytes: encode::encode(minimal, &alphabet, terminals),
            samples: vec![None; rules.len()],
        };
        for (state, winner) in winners.iter().enumerate() {
            if let &Some(rule) = winner {
                lexer.samples[rule].get_or_insert_with(|| alphabet.sample(&dfa.path_to(state)));
            }
        }
        Ok(lexer)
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
}

/// By state: the rule that a match ending there belongs to.
fn choose_winners(dfa: &Dfa, alphabet: &Alphabet, rules: &[Rule]) -> Result<Vec<Option<usize>>, Vec<LexerError>> {
    let (mut winners, mut ties) = (Vec::new(), Vec::new());
    let mut has_lost_a_tie = vec![false; rules.len()];
    for (state, matching) in dfa.matches.iter().enumerate() {
        let winner = matching.iter().copied().rev().max_by_key(|&rule| rules[rule].rank());
        winners.push(winner);
        let Some(first) = winner else { continue };
        for &second in matching {
            if rules[second].rank() == rules[first].rank()
                && rules[second].outcome != rules[first].outcome
                && !std::mem::replace(&mut has_lost_a_tie[second], true)
            {
                ties.push(LexerError::Tie { first, second, sample: alphabet.sample(&dfa.path_to(state)) });
            }
        }
    }
    if ties.is_empty() { Ok(winners) } else { Err(ties) }
}
