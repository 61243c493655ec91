//! An alternative of a term, and the productions that it expands to.
//!
//! `"a" B? ("c" | "d")` has three parts, with one, two and two expansions. Its own four expansions
//! are their combinations.

use std::rc::Rc;

use lr_core::{Symbol, Terminal};

use super::marks::{Field, TreeMark};
use super::origin::Origin;
use super::term::TermId;
use super::value::{Constructor, TypeCheck, Value};
use crate::syntax::RuleId;

/// One alternative: its parts, and how to make its value from theirs.
pub(super) struct TermAlternative {
    pub(super) parts: Vec<Part>,
    pub(super) constructor: Constructor,
    /// Whether its own span is the first argument.
    pub(super) takes_span: bool,
    pub(super) check: Option<TypeCheck>,
    pub(super) settings: ConflictSettings,
    pub(super) origin: Origin,
    /// In a grammar with ordered choice: the lower is tried first.
    pub(super) rank: Option<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) term: TermId,
    pub(super) is_argument: bool,
    /// Whether its span is an argument, after its value.
    pub(super) takes_span: bool,
    pub(super) field: Field,
}

/// What an alternative declares about its conflicts.
#[derive(Clone, Default)]
pub(super) struct ConflictSettings {
    pub(super) precedence: Option<Option<Terminal>>,
    /// Each with its index in the grammar's `preferences`.
    pub(super) shifts: Vec<(Terminal, usize)>,
    /// The written alternatives in it that are marked `#[fork]`.
    pub(super) forks: Vec<(RuleId, usize)>,
    pub(super) weight: i32,
    /// See [`lr_core::Order`].
    pub(super) operand: u32,
}

/// One choice that a top-down parser makes on its way through a production.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Choice {
    pub(super) rank: u32,
    pub(super) symbols_before: u32,
}

impl Choice {
    pub(super) fn new(rank: u32, symbols_before: usize) -> Choice {
        Choice { rank, symbols_before: symbols_before as u32 }
    }
}

impl TermAlternative {
    /// `parts` has each part's value and span, and `length` is the number of symbols.
    pub(super) fn value(&self, parts: Vec<(Value, Value)>, length: usize) -> Value {
        let mut arguments = Vec::new();
        arguments.extend(self.takes_span.then_some((Value::Span(0, length), true)));
        for (part, (value, span)) in self.parts.iter().zip(parts) {
            arguments.push((value, part.is_argument));
            arguments.extend(part.takes_span.then_some((span, true)));
        }
        arguments.extend(
            matches!(self.constructor, Constructor::FallibleAction(_)).then_some((Value::Span(0, length), true)),
        );
        Value::composite(self.constructor, arguments, self.check)
    }
}

/// One sequence of plain symbols that a term or an alternative can stand for.
#[derive(Clone)]
pub(super) struct Expansion {
    pub(super) symbols: Vec<Symbol>,
    pub(super) value: Value,
    pub(super) settings: ConflictSettings,
    pub(super) tree_marks: Vec<TreeMark>,
    /// Empty unless the grammar has ordered choice.
    pub(super) choices: Vec<Choice>,
}

pub(super) type Expansions = Rc<[Expansion]>;

impl Expansion {
    pub(super) fn of(symbol: Symbol) -> Expansion {
        let is_span = matches!(symbol, Symbol::Terminal(Terminal::END | Terminal::ERROR));
        let value = if is_span { Value::Span(0, 1) } else { Value::Symbol(0, symbol) };
        Expansion {
            symbols: vec![symbol],
            value,
            settings: ConflictSettings::default(),
            tree_marks: vec![TreeMark::Symbol(Field::Inherited)],
            choices: Vec::new(),
        }
    }

    /// Its marks, as one expansion of a part.
    pub(super) fn marks_within(&self, part: &Part) -> impl Iterator<Item = TreeMark> {
        self.tree_marks.iter().map(|mark| mark.within(part.field))
    }
}

/// How many combinations the parts have.
pub(super) fn count(parts: &[Expansions]) -> usize {
    parts.iter().fold(1, |count, expansions| count.saturating_mul(expansions.len()))
}

/// Every combination of the parts' expansions.
pub(super) fn combine(alternative: &TermAlternative, parts: &[Expansions]) -> Vec<Expansion> {
    let total = count(parts);
    let combinations = (0..total).map(|number| {
        let (mut symbols, mut tree_marks, mut values, mut settings) =
            (Vec::new(), Vec::new(), Vec::new(), ConflictSettings::default());
        let mut choices = Vec::from_iter(alternative.rank.map(|rank| Choice::new(rank, 0)));
        let mut stride = total;
        for (expansions, part) in parts.iter().zip(&alternative.parts) {
            stride /= expansions.len();
            let (expansion, offset) = (&expansions[number / stride % expansions.len()], symbols.len());
            symbols.extend_from_slice(&expansion.symbols);
            tree_marks.extend(expansion.marks_within(part));
            choices.extend(
                expansion.choices.iter().map(|own| Choice::new(own.rank, offset + own.symbols_before as usize)),
            );
            values.push((expansion.value.shifted(offset), Value::Span(offset, symbols.len())));
            settings = settings.then(expansion);
        }
        Expansion {
            value: alternative.value(values, symbols.len()),
            symbols,
            settings: settings.within(alternative),
            tree_marks,
            choices,
        }
    });
    combinations.collect()
}

impl ConflictSettings {
    /// The last declared precedence counts. A preference only holds at the production's end. Marks and weights add up.
    pub(super) fn then(mut self, next: &Expansion) -> ConflictSettings {
        if !next.symbols.is_empty() {
            self.shifts.clear();
        }
        self.and(&next.settings)
    }

    pub(super) fn within(self, alternative: &TermAlternative) -> ConflictSettings {
        self.and(&alternative.settings)
    }

    fn and(mut self, later: &ConflictSettings) -> ConflictSettings {
        self.shifts.extend_from_slice(&later.shifts);
        self.forks.extend_from_slice(&later.forks);
        let weight = self.weight.saturating_add(later.weight);
        ConflictSettings { precedence: later.precedence.or(self.precedence), weight, operand: later.operand, ..self }
    }
}
