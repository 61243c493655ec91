//! Finds the rules whose nodes can take the place of a transparent rule's.

use super::lowerer::Lowerer;
use super::term::{Term, TermId};
use crate::syntax::RuleId;

/// What some symbols can put under the node of the rule that they are in.
#[derive(Default)]
struct Children {
    can_be_none: bool,
    /// The rules that can be the only one.
    only: Vec<RuleId>,
}

impl Lowerer<'_> {
    /// The rules that can be the only child of an alternative with these parts.
    pub(super) fn only_children(&self, parts: impl Iterator<Item = TermId>) -> Vec<RuleId> {
        self.children_of_sequence(parts).only
    }

    fn children_of_sequence(&self, parts: impl Iterator<Item = TermId>) -> Children {
        let (optional, mut required): (Vec<_>, Vec<_>) =
            parts.map(|part| self.children(part)).partition(|part| part.can_be_none);
        match required.len() {
            0 => Children { can_be_none: true, only: optional.into_iter().flat_map(|part| part.only).collect() },
            1 => required.remove(0),
            _ => Children::default(),
        }
    }

    fn children(&self, term: TermId) -> Children {
        match self.info(term).term {
            Term::Rule(rule, _) => Children { can_be_none: false, only: vec![rule] },
            Term::Optional(inner) | Term::OrEmpty(inner, _) => Children { can_be_none: true, ..self.children(inner) },
            Term::List(item, _) => self.children(item),
            Term::Group(ref choices) => choices.iter().fold(Children::default(), |mut all, choice| {
                let own = self.children_of_sequence(choice.iter().map(|part| part.0));
                all.can_be_none |= own.can_be_none;
                all.only.extend(own.only);
                all
            }),
            Term::Token(_) | Term::Unknown(_) | Term::Word(..) => Children::default(),
        }
    }
}
