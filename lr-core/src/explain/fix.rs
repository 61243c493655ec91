//! A tested fix, and what it does to the language.

use super::drawing::quoted;
use super::{Change, Notation};
use crate::Terminal;

/// Changes that have been seen to remove a group of conflicts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub(super) changes: Vec<Change>,
    /// How many of those are the fixes of earlier explanations, without which the rest is not enough.
    pub(super) earlier_changes: usize,
    pub(super) effect: Effect,
    /// Whether it is proved to reject nothing.
    pub(super) keeps_language: bool,
    /// Whether the two choices are known to read one input.
    pub(super) is_for_ambiguity: bool,
    pub(super) mends_fault: bool,
    /// Whether it asks for a token where nothing suggests that one was forgotten. Messages leave it out.
    pub(super) is_guess: bool,
    pub(super) rejects: Option<Vec<Terminal>>,
    pub(super) regroups: Option<Vec<Terminal>>,
    pub(super) ambiguous: Option<Vec<Terminal>>,
    pub(super) conflicts_left: (usize, usize),
    pub(super) text: String,
}

/// What becomes of the two choices of the example. They are numbered 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    KeepsBoth,
    Picks(usize),
    /// `nonassoc` makes the token an error there.
    RejectsBoth,
    /// A weight may pick between them.
    Forks(Option<usize>),
}

impl Fix {
    pub(super) fn new(changes: Vec<Change>, effect: Effect, conflicts_left: (usize, usize)) -> Fix {
        Fix {
            changes,
            earlier_changes: 0,
            effect,
            keeps_language: false,
            is_for_ambiguity: false,
            mends_fault: false,
            is_guess: false,
            rejects: None,
            regroups: None,
            ambiguous: None,
            conflicts_left,
            text: String::new(),
        }
    }

    /// What to change, in order.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.remedies()[0].changes().len(), 1);
    /// ```
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The changes and their effect, in words.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert!(explanation.message().contains(explanation.remedies()[0].text()));
    /// ```
    pub fn text(&self) -> &str {
        &self.text
    }

    /// A short sentence of the grammar that becomes a syntax error, if the search found one.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// // Grouping to one side loses no input.
    /// assert_eq!(explanation.remedies()[0].rejects(), None);
    /// ```
    pub fn rejects(&self) -> Option<&[Terminal]> {
        self.rejects.as_deref()
    }

    /// A phrase with two operators that would be grouped against the precedence that they have, if there is one.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.remedies()[0].regroups(), None);
    /// ```
    pub fn regroups(&self) -> Option<&[Terminal]> {
        self.regroups.as_deref()
    }

    /// For a fork, a sentence whose best readings tie, if the search found one.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.remedies()[0].ambiguous(), None);
    /// ```
    pub fn ambiguous(&self) -> Option<&[Terminal]> {
        self.ambiguous.as_deref()
    }

    /// The shift/reduce and reduce/reduce conflicts that the whole table has afterwards.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// assert_eq!(explanation.remedies()[0].conflicts_left(), (0, 0));
    /// ```
    pub fn conflicts_left(&self) -> (usize, usize) {
        self.conflicts_left
    }

    /// Whether it rejects some input, or must be expected to: it gives up a choice that no
    /// other reading is known to stand in for, or it asks for a new token.
    pub(super) fn is_lossy(&self) -> bool {
        self.rejects.is_some()
            || self.changes.iter().any(Change::adds_token)
            || match self.effect {
                Effect::Picks(_) => !self.is_for_ambiguity,
                Effect::RejectsBoth => true,
                Effect::KeepsBoth | Effect::Forks(_) => false,
            }
    }

    pub(super) fn describe(&mut self, notation: &dyn Notation) {
        let mut steps = notation.steps(&self.changes[self.earlier_changes..]);
        if self.earlier_changes > 0 {
            steps.insert(0, "add the tokens that the earlier conflicts ask for".to_owned());
        }
        self.text = format!("{}; that {}", steps.join(", then "), self.effect_text());
        if let Some(sentence) = &self.rejects {
            self.text += &format!(", but then {} is rejected", quoted(notation, sentence));
        }
        if let Some(phrase) = &self.regroups {
            let joint = if self.rejects.is_some() { "and" } else { "but then" };
            self.text +=
                &format!(", {joint} {} is grouped against its operators' precedence", quoted(notation, phrase));
        }
        if let Some(sentence) = &self.ambiguous {
            self.text += &format!(", but {} stays ambiguous", quoted(notation, sentence));
        }
    }

    fn effect_text(&self) -> String {
        match (self.effect, &self.changes[0]) {
            (_, Change::Tighten(_)) => "picks the reading in which the operator is outside".to_owned(),
            (_, first) if first.adds_token() => "keeps both choices, as different inputs".to_owned(),
            (Effect::KeepsBoth, _) if self.keeps_language => "keeps the language".to_owned(),
            (Effect::KeepsBoth, _) => "keeps both choices".to_owned(),
            (Effect::RejectsBoth, _) => "makes the token an error there".to_owned(),
            (Effect::Forks(None), _) => "follows both choices, and keeps the language".to_owned(),
            (Effect::Forks(Some(side)), _) => {
                format!("keeps the language, and picks reading {} where both fit", side + 1)
            }
            (Effect::Picks(side), _) if self.is_for_ambiguity => format!("picks reading {}", side + 1),
            (Effect::Picks(side), _) if self.rejects.is_some() => format!("always picks choice {}", side + 1),
            (Effect::Picks(side), _) => {
                format!("always picks choice {}, so inputs that need choice {} are rejected", side + 1, 2 - side)
            }
        }
    }
}
