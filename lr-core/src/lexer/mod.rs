//! Token patterns to a minimal DFA, packed for lr-runtime's scanner.
//!
//! The scanner leaves out the contextual rules whose tokens the parser cannot take next, and keeps
//! the longest matches. If one of those is contextual, it keeps only the tokens that fit. Then a
//! pattern anchored with `\A` comes first, then a literal's own text with a trailing context, then
//! exact literals, then case-insensitive ones, then other patterns by priority.
//!
//! Text is matched a character at a time, over classes of characters that no pattern tells
//! apart. So a Unicode class costs one column, where UTF-8 sequences would cost hundreds of states.

mod alphabet;
mod automaton;
mod bytes;
mod cells;
mod choice;
mod combined;
mod context;
mod dfa;
mod encode;
mod error;
mod gates;
mod meanings;
mod minimise;
mod nfa;
mod overlap;
mod pattern;
mod previous;
mod rows;
mod rule;
mod spacing;
mod syntax;

use automaton::Automaton;
use bit_set::BitSet;
use choice::{Chooser, Tie};
use combined::Combined;
use context::Contexts;
use dfa::State;
use error::MAX_STATES;
pub use error::{LexerError, PatternError, Swallowing};
use meanings::{Meaning, Question};
use overlap::Overlaps;
pub use pattern::{NamedPatterns, Pattern};
pub use rule::{Outcome, Rule};
#[doc(hidden)]
pub use spacing::Touching;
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
    touching: Vec<Touching>,
    asked_terminals: Vec<Terminal>,
    contextual_ties: Vec<ContextualTie>,
    swallowings: Vec<Swallowing>,
    ranked_by_priority: BitSet,
    splits: Vec<Vec<Vec<Terminal>>>,
}

impl Lexer {
    /// Compiles rules whose patterns all have this `encoding`, for the terminals of `grammar`.
    ///
    /// ```
    /// use lr_core::lexer::{Encoding, Lexer, Outcome, Pattern, Rule};
    ///
    /// let mut builder = lr_core::GrammarBuilder::new();
    /// let (name, vowel) = (builder.terminal("Name"), builder.terminal("Vowel"));
    /// let grammar = builder.build();
    /// let rule = |regex, token| Rule::new(Pattern::regex(regex, Encoding::Text).unwrap(), Outcome::Token(token));
    ///
    /// // Both match `a`, so one needs a priority.
    /// let build = |priority| {
    ///     Lexer::build(&grammar, Encoding::Text, &[rule("[a-z]+", name), rule("[aeiou]", vowel).with_priority(priority)])
    /// };
    /// assert!(build(0).is_err() && build(1).is_ok());
    /// ```
    pub fn build(grammar: &Grammar, encoding: Encoding, rules: &[Rule]) -> Result<Lexer, Vec<LexerError>> {
        let rules = &rule::rank_literals_in_context(rules)[..];
        let patterns = Combined::new(encoding, rules);
        let largest = patterns.check_each()?;
        let too_large = || vec![patterns.blame(largest)];
        let mut contexts = Contexts::new(&patterns.nfa, &patterns.alphabet);
        let dfa = patterns.determinise(&mut contexts, &patterns.starts(), MAX_STATES).ok_or_else(too_large)?;

        let mut chooser = Chooser::new(rules, &mut contexts);
        let state_meanings = dfa.states.iter().enumerate().map(|(number, state)| match state {
            State::Reading { matches, known } => chooser.choose(number, matches, *known),
            State::Fork(context) => chooser.meanings.id(Meaning::Fork(*context)),
        });
        let mut automaton = Automaton {
            meanings: state_meanings.collect(),
            column_count: dfa.column_count,
            transitions: dfa.transitions.clone(),
            mode_count: patterns.mode_count(),
            starts: dfa.starts.clone(),
            context_starts: Vec::new(),
        };
        let Chooser { mut meanings, first_wins, ties, contextual_ties, ranked_by_priority, .. } = chooser;
        automaton.add_contexts(&mut contexts, &mut meanings);
        if contexts.is_over_limit() {
            return Err(too_large());
        }
        let sample = |state| patterns.alphabet.sample(&dfa.path_to(state));
        let overlaps = Overlaps { rules, dfa: &dfa, alphabet: &patterns.alphabet };
        let skips = (0..rules.len()).filter(|&rule| rules[rule].terminal.is_none());
        let swallowings: Vec<Swallowing> = skips.flat_map(|skip| overlaps.swallowed_by(skip)).collect();
        if !ties.is_empty() {
            let error = |Tie { first, second, state }| {
                let is_between =
                    |found: &&Swallowing| [(first, second), (second, first)].contains(&(found.skip, found.token));
                LexerError::Tie {
                    first,
                    second,
                    sample: sample(state),
                    swallowing: swallowings.iter().find(is_between).cloned(),
                }
            };
            return Err(ties.into_iter().map(error).collect());
        }

        let minimal = minimise::minimise(&automaton);
        let asked = meanings.questions().filter_map(|question| match question {
            Question::Fits(terminal) => Some(terminal),
            Question::Follows(_) => None,
        });
        let mut asked_terminals: Vec<Terminal> = asked.collect();
        asked_terminals.sort_unstable();
        asked_terminals.dedup();
        let contextual_tie = |Tie { first, second, state }| ContextualTie { first, second, sample: sample(state) };
        let splits = first_wins.iter().enumerate().map(|(rule, state)| match state {
            Some(state) if rules[rule].is_contextual() => overlaps.splits(rule, &dfa.path_to(*state)),
            _ => Vec::new(),
        });
        Ok(Lexer {
            splits: splits.collect(),
            swallowings,
            ranked_by_priority,
            bytes: encode::encode(&minimal, &meanings, &patterns.alphabet, grammar.terminals().len()),
            state_count: minimal.len(),
            touching: spacing::touching(rules, &first_wins, &dfa, &patterns.alphabet, &mut contexts),
            samples: first_wins.into_iter().map(|state| state.map(sample)).collect(),
            asked_terminals,
            contextual_ties: contextual_ties.into_iter().map(contextual_tie).collect(),
        })
    }

    /// The tables, for the same version of lr-runtime only. They are not a storage format.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// let [plus, star] = ["a+", "aa*"].map(|regex| build(&[token(regex, one)]).unwrap());
    /// assert_eq!(plus.as_bytes(), star.as_bytes());
    /// ```
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The size of the minimal DFA, without a dead state.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert_eq!(build(&[token("ab", one)]).unwrap().state_count(), 3);
    /// ```
    pub fn state_count(&self) -> usize {
        self.state_count
    }

    /// A shortest text for which this rule wins, escaped for display. `None` if it never does.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert_eq!(build(&[token("ab+", one)]).unwrap().sample(0), Some("ab"));
    /// ```
    pub fn sample(&self, rule: usize) -> Option<&str> {
        self.samples[rule].as_deref()
    }

    /// Where this rule's sample can have no blank beside it.
    #[doc(hidden)]
    pub fn touching(&self, rule: usize) -> Touching {
        self.touching[rule]
    }

    /// The terminals of which the scanner may ask whether the parser can take them next, ascending:
    /// the contextual ones, and some that match the same text.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert_eq!(build(&[token(">", one), token(">>", other).contextual()]).unwrap().asked_terminals(), [other]);
    /// ```
    pub fn asked_terminals(&self) -> &[Terminal] {
        &self.asked_terminals
    }

    /// Whether priorities decide between this rule and another, for some text that both match.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// let lexer = build(&[token("[a-z]+", one), token("[aeiou]", other).with_priority(1)]).unwrap();
    /// assert!(lexer.is_ranked_by_priority(1));
    /// ```
    pub fn is_ranked_by_priority(&self, rule: usize) -> bool {
        self.ranked_by_priority.contains(rule)
    }

    /// The ties that only the parser's tables can judge.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// let lexer = build(&[token("[a-z]+", one).contextual(), token("[aeiou]", other).contextual()]).unwrap();
    /// assert_eq!(lexer.contextual_ties().len(), 1);
    /// ```
    pub fn contextual_ties(&self) -> &[ContextualTie] {
        &self.contextual_ties
    }

    /// The tokens that a skip takes along with the blanks beside them.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// let newline = Rule::new(Pattern::literal(b"\n", false, Encoding::Text).unwrap(), Outcome::Token(one));
    /// assert_eq!(build(&[Rule::new(pattern(r"\s+"), Outcome::Skip), newline]).unwrap().swallowings().len(), 1);
    /// ```
    pub fn swallowings(&self) -> &[Swallowing] {
        &self.swallowings
    }

    /// Some ways to read the [sample](Self::sample) of a contextual rule where it does not fit,
    /// such as `">" ">"` for `">>"`.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert_eq!(build(&[token(">", one), token(">>", other).contextual()]).unwrap().splits(1), [[one, one]]);
    /// ```
    pub fn splits(&self, rule: usize) -> &[Vec<Terminal>] {
        &self.splits[rule]
    }
}
