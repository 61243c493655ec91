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
pub(super) enum Label {
    NoMatch,
    Match(Outcome),
    /// The state means one of two labels, according to the answer.
    Test {
        question: Question,
        yes: LabelId,
        no: LabelId,
    },
    /// The state reads nothing, and goes one of two ways.
    Fork(Context),
    /// The state belongs to a trailing context, which has this value if reading ends here.
    Verdict(bool),
}

/// Equal labels have equal ids.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LabelId(pub(super) u32);

impl LabelId {
    pub(super) const NO_MATCH: LabelId = LabelId(0);
}

pub(super) struct Labels {
    pub(super) all: Vec<Label>,
    ids: HashMap<Label, LabelId>,
}

impl Labels {
    pub(super) fn new() -> Self {
        Labels { all: vec![Label::NoMatch], ids: HashMap::new() }
    }

    pub(super) fn id(&mut self, label: Label) -> LabelId {
        *self.ids.entry(label).or_insert_with(|| {
            self.all.push(label);
            LabelId(self.all.len() as u32 - 1)
        })
    }

    pub(super) fn test(&mut self, question: Question, yes: LabelId, no: LabelId) -> LabelId {
        if yes == no { yes } else { self.id(Label::Test { question, yes, no }) }
    }

    /// Everything that is asked anywhere, with repeats.
    pub(super) fn questions(&self) -> impl Iterator<Item = Question> {
        self.all.iter().filter_map(|label| match *label {
            Label::Test { question, .. } => Some(question),
            Label::Fork(context) => Some(Question::Follows(context)),
            _ => None,
        })
    }
}

impl Index<LabelId> for Labels {
    type Output = Label;

    fn index(&self, id: LabelId) -> &Label {
        &self.all[id.0 as usize]
    }
}
