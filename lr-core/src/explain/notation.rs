//! How a front end spells grammars and changes to them.

use super::Change;
use crate::{Grammar, Item, Nonterminal, ProductionId, Terminal};

/// What explanations need to know of the language that the user writes in.
pub trait Notation {
    /// The grammar.
    fn grammar(&self) -> &Grammar;

    /// Tells the user to make a change that has a syntax of its own, as in "add `%left '+'`".
    /// [`Change::advice`] words the rest.
    fn advice(&self, change: &Change) -> String;

    /// The advice for all of a fix. A notation can say several changes in one step.
    fn steps(&self, changes: &[Change]) -> Vec<String> {
        changes.iter().map(|change| change.shared_advice(self).unwrap_or_else(|| self.advice(change))).collect()
    }

    /// Whether the user can write such a change to the grammar. Options can always be changed, and
    /// a separator or closing token that looks forgotten is offered without asking.
    fn allows(&self, change: &Change) -> bool;

    /// A number that is equal for the productions that one written alternative expands to.
    fn alternative(&self, production: ProductionId) -> usize {
        production.index()
    }

    /// The rules that are one rule as written, such as a template's instances. This one is among them.
    fn instances(&self, rule: Nonterminal) -> Vec<Nonterminal> {
        vec![rule]
    }

    /// Whether it is a helper that stands for parts of several alternatives.
    fn is_shared(&self, _production: ProductionId) -> bool {
        false
    }

    /// Its alternative, as written.
    fn alternative_text(&self, production: ProductionId) -> String {
        self.grammar().production_text(production)
    }

    /// What a production's alternative calls a helper in it, if that is not the helper's name.
    fn spelling(&self, _production: ProductionId, _helper: Nonterminal) -> Option<String> {
        None
    }

    /// How a terminal might look in an input.
    fn sample(&self, terminal: Terminal) -> String {
        self.grammar().name(terminal).to_owned()
    }

    /// Whether a blank between two terminals' samples would make them other tokens.
    fn must_touch(&self, _left: Terminal, _right: Terminal) -> bool {
        false
    }
}

/// The grammar's own names, with no way to change it.
pub(crate) struct Plain<'a>(pub(crate) &'a Grammar);

impl Notation for Plain<'_> {
    fn grammar(&self) -> &Grammar {
        self.0
    }

    fn advice(&self, _: &Change) -> String {
        String::new()
    }

    fn allows(&self, _: &Change) -> bool {
        false
    }
}

impl Change {
    /// Tells the user to make this change.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// let fix = &explanation.remedies()[0];
    /// assert!(fix.text().contains(&fix.changes()[0].advice(&Words(&grammar))));
    /// ```
    pub fn advice(&self, notation: &dyn Notation) -> String {
        self.shared_advice(notation).unwrap_or_else(|| notation.advice(self))
    }

    /// The advice for a change that is worded alike in every notation.
    fn shared_advice(&self, notation: &(impl Notation + ?Sized)) -> Option<String> {
        let grammar = notation.grammar();
        let text = |id| notation.alternative_text(id);
        Some(match *self {
            Change::Tighten(id) => {
                format!("change the last symbol of `{}` to `{}`", text(id), grammar.name(grammar.production(id).lhs()))
            }
            Change::Separate(boundary) => match neighbours(grammar, boundary) {
                Some(neighbours) => format!("put a separator between {neighbours} in `{}`", text(boundary.production)),
                None => format!("put a closing token at the end of `{}`", text(boundary.production)),
            },
            Change::Open(id) => format!("put an opening token at the start of `{}`", text(id)),
            Change::Remove(id) => format!("remove `{}`", text(id)),
            Change::Merge(rule, into) => {
                format!("use `{}` in place of `{}`, which matches the same", grammar.name(into), grammar.name(rule))
            }
            _ => return None,
        })
    }
}

/// Names the symbols on each side of the dot, unless that is at one end.
pub(super) fn neighbours(grammar: &Grammar, boundary: Item) -> Option<String> {
    let production = grammar.production(boundary.production);
    let (before, after) = (production.rhs()[boundary.dot().checked_sub(1)?], *production.rhs().get(boundary.dot())?);
    let is_list = production.rhs() == [production.lhs().into(), after];
    Some(match is_list || before == after {
        true => format!("one `{}` and the next", grammar.name(after)),
        false => format!("`{}` and `{}`", grammar.name(before), grammar.name(after)),
    })
}
