//! What a state of the automaton means, apart from its transitions.

use std::collections::HashMap;
use std::ops::Index;

use super::context::Context;
use super::rule::Outcome;
use crate::Terminal;

/// What the scanner can ask while it runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    /// Can the parser take this token next?
    Fits(Terminal),
    /// Does the text ahead meet this condition?
    Follows(Context),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    NoMatch,
    Match(Outcome),
    /// The state has one of two meanings, according to the answer.
    Test {
        question: Question,
        yes: MeaningId,
        no: MeaningId,
    },
    /// The state reads nothing, and goes one of two ways.
    Fork(Context),
    /// The state belongs to a trailing context, which has this value if reading ends here.
    Verdict(bool),
}

/// Equal meanings have equal ids.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct MeaningId(pub(super) u32);

impl MeaningId {
    pub(super) const NO_MATCH: MeaningId = MeaningId(0);
}

pub(super) struct Meanings {
    pub(super) all: Vec<Meaning>,
    ids: HashMap<Meaning, MeaningId>,
}

impl Meanings {
    pub(super) fn new() -> Self {
        Meanings { all: vec![Meaning::NoMatch], ids: HashMap::new() }
    }

    pub(super) fn id(&mut self, meaning: Meaning) -> MeaningId {
        *self.ids.entry(meaning).or_insert_with(|| {
            self.all.push(meaning);
            MeaningId(self.all.len() as u32 - 1)
        })
    }

    pub(super) fn test(&mut self, question: Question, yes: MeaningId, no: MeaningId) -> MeaningId {
        if yes == no { yes } else { self.id(Meaning::Test { question, yes, no }) }
    }

    /// Everything that is asked anywhere, with repeats.
    pub(super) fn questions(&self) -> impl Iterator<Item = Question> {
        self.all.iter().filter_map(|meaning| match *meaning {
            Meaning::Test { question, .. } => Some(question),
            Meaning::Fork(context) => Some(Question::Follows(context)),
            _ => None,
        })
    }
}

impl Index<MeaningId> for Meanings {
    type Output = Meaning;

    fn index(&self, id: MeaningId) -> &Meaning {
        &self.all[id.0 as usize]
    }
}
