//! What a lexer is built from.

use regex_syntax::hir::Hir;

use super::pattern::{Kind, Pattern};
use crate::Terminal;

/// What a match means to the scanner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// A token.
    Token(Terminal),
    /// Text to ignore.
    Skip,
    /// The scanner runs the caller's action with this number.
    Action(usize),
    /// Text to ignore, for which the scanner can give this number. Numbers count from 0.
    NamedSkip(usize),
}

/// A pattern, and what matching it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub(super) pattern: Pattern,
    pub(super) outcome: Outcome,
    /// The token that it makes, directly or through an action.
    pub(super) terminal: Option<Terminal>,
    pub(super) modes: Vec<usize>,
    priority: i32,
    is_contextual: bool,
}

impl Rule {
    /// A rule of mode 0, where scanning starts, with priority 0.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert_eq!(build(&[Rule::new(pattern("a+"), Outcome::Token(one))]).unwrap().sample(0), Some("a"));
    /// ```
    pub fn new(pattern: Pattern, outcome: Outcome) -> Self {
        let terminal = if let Outcome::Token(terminal) = outcome { Some(terminal) } else { None };
        Rule { pattern, outcome, terminal, modes: vec![0], priority: 0, is_contextual: false }
    }

    /// Moves the rule to another mode. Modes are numbered from 0.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// // Rules of different modes do not tie.
    /// assert!(build(&[token("a", one), token("a", other).in_mode(1)]).is_ok());
    /// ```
    #[must_use]
    pub fn in_mode(self, mode: usize) -> Self {
        self.in_modes(vec![mode])
    }

    /// Moves the rule to several modes at once.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// // They tie in mode 0.
    /// assert!(build(&[token("a", one), token("a", other).in_modes(vec![0, 1])]).is_err());
    /// ```
    #[must_use]
    pub fn in_modes(self, modes: Vec<usize>) -> Self {
        Rule { modes, ..self }
    }

    /// Of two patterns that match the same text, the one with the higher priority wins.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert_eq!(build(&[token("a", one), token("a", other).with_priority(1)]).unwrap().sample(0), None);
    /// ```
    #[must_use]
    pub fn with_priority(self, priority: i32) -> Self {
        Rule { priority, ..self }
    }

    /// Says which token an [`Outcome::Action`] makes. Without one, it counts as a skip.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// let rule = Rule::new(pattern("a"), Outcome::Action(0)).making(one).contextual();
    /// assert_eq!(build(&[rule]).unwrap().asked_terminals(), [one]);
    /// ```
    #[must_use]
    pub fn making(self, terminal: Terminal) -> Self {
        Rule { terminal: Some(terminal), ..self }
    }

    /// The rule matches only where the parser can take its token next. A skip is not affected.
    ///
    /// ```
    #[doc = given!(lexer)]
    /// assert_eq!(build(&[token("a", one).contextual()]).unwrap().asked_terminals(), [one]);
    /// ```
    #[must_use]
    pub fn contextual(self) -> Self {
        Rule { is_contextual: true, ..self }
    }

    pub(super) fn is_contextual(&self) -> bool {
        self.is_contextual && self.terminal.is_some()
    }

    /// The greater wins at equal length.
    pub(super) fn rank(&self) -> (Kind, i32) {
        (self.pattern.kind, self.priority)
    }
}

/// Ranks a token such as `>(?=>)` above the literal `">"`, under which it could never win.
pub(super) fn rank_literals_in_context(rules: &[Rule]) -> Vec<Rule> {
    let mut ranked = rules.to_vec();
    for rule in &mut ranked {
        let is_hidden_by = |text: &Hir, other: &Rule| {
            other.pattern.is_literal()
                && other.pattern.hir == *text
                && other.modes.iter().any(|mode| rule.modes.contains(mode))
        };
        if rule.pattern.text_before_context().is_some_and(|text| rules.iter().any(|other| is_hidden_by(text, other))) {
            rule.pattern.kind = Kind::LiteralInContext;
        }
    }
    ranked
}
