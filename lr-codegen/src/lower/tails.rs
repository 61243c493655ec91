//! Lowers an alternative with many optional parts in linear size.
//!
//! `S = A? B? C?` becomes
//!
//! ```text
//! S  = T0 | ε
//! T0 = A T1 | A | T1
//! T1 = B T2 | B | T2
//! T2 = C
//! ```
//!
//! Each part gets a tail, which means "this part and all after it, if that is not empty". All tails
//! end where the alternative does, so they are reduced on the same token and force no decision
//! earlier than writing everything out would. They run no action either: they save their
//! symbols' values, and the alternative's own reduction, which comes straight after, takes those
//! in source order. A fork does not come between them, as it replays one reading in the usual order.

use lr_core::Nonterminal;

use super::bnf::Role;
use super::expansion::{Choice, ConflictSettings, Expansion, Expansions, TermAlternative, combine};
use super::lowerer::Lowerer;
use super::marks::{Field, TreeMark};
use super::types::Type;
use super::value::{SavedValue, SavedValueId, Value};

/// The value and the span of one expansion of one part.
type SavedPart = [SavedValue; 2];

impl Lowerer<'_> {
    pub(super) fn add_with_tails(&mut self, lhs: Nonterminal, alternative: &TermAlternative, parts: &[Expansions]) {
        let saved_values: Vec<Vec<SavedPart>> = parts
            .iter()
            .map(|expansions| expansions.iter().map(|expansion| self.saved_values(expansion)).collect())
            .collect();
        let tails: Vec<Nonterminal> = (0..parts.len()).map(|index| self.tail(alternative, index)).collect();
        let empty_expansions: Vec<Option<usize>> = parts
            .iter()
            .map(|expansions| expansions.iter().position(|expansion| expansion.symbols.is_empty()))
            .collect();

        let restored = |expansions: &Vec<SavedPart>, which: usize| {
            Value::Saved(expansions.iter().map(|pair| pair[which].clone()).collect())
        };
        let values = saved_values.iter().map(|expansions| (restored(expansions, 0), restored(expansions, 1))).collect();
        // The tails inherit the mark from here. The weight is in the last of them.
        let settings = ConflictSettings { forks: alternative.settings.forks.clone(), ..ConflictSettings::default() };
        let choices = Vec::from_iter(alternative.rank.map(|rank| Choice::new(rank, 0)));
        self.add(
            lhs,
            Expansion { value: alternative.value(values, 1), settings, choices, ..Expansion::of(tails[0].into()) },
            alternative.origin,
            Vec::new(),
        );
        let empties = parts
            .iter()
            .zip(&empty_expansions)
            .map(|(expansions, empty)| Some(Expansions::from([expansions[(*empty)?].clone()])));
        for expansion in empties.collect::<Option<Vec<_>>>().iter().flat_map(|parts| combine(alternative, parts)) {
            self.add(lhs, expansion, alternative.origin, Vec::new());
        }

        for (index, expansions) in parts.iter().enumerate() {
            for (expansion, own) in expansions.iter().zip(&saved_values[index]) {
                let nothing = Value::Saved(Vec::new());
                let own_marks: Vec<TreeMark> = expansion.marks_within(&alternative.parts[index]).collect();
                // Going on is tried before ending here.
                let choices = |rank| {
                    let own = alternative.rank.map(|_| Choice::new(rank, expansion.symbols.len()));
                    expansion.choices.iter().copied().chain(own).collect()
                };
                if let Some(&next) = tails.get(index + 1) {
                    let (symbols, tree_marks) = (
                        [&expansion.symbols[..], &[next.into()]].concat(),
                        [&own_marks[..], &[TreeMark::Symbol(Field::Inherited)]].concat(),
                    );
                    let longer = Expansion {
                        symbols,
                        value: nothing.clone(),
                        settings: ConflictSettings {
                            precedence: None,
                            shifts: Vec::new(),
                            ..expansion.settings.clone()
                        },
                        tree_marks,
                        choices: choices(0),
                    };
                    self.add(tails[index], longer, alternative.origin, own.to_vec());
                }
                let later = (index + 1..parts.len()).map(|later| {
                    Some((&parts[later][empty_expansions[later]?], &saved_values[later][empty_expansions[later]?]))
                });
                let Some(later) = later.collect::<Option<Vec<_>>>().filter(|_| !expansion.symbols.is_empty()) else {
                    continue;
                };
                let (mut last, mut saves) = (
                    Expansion { value: nothing, tree_marks: own_marks, choices: choices(1), ..expansion.clone() },
                    own.to_vec(),
                );
                for ((empty, pair), part) in later.into_iter().zip(&alternative.parts[index + 1..]) {
                    last.tree_marks.extend(empty.marks_within(part));
                    last.settings = last.settings.then(empty);
                    saves.extend(
                        pair.iter()
                            .map(|saved| SavedValue { value: saved.value.shifted(expansion.symbols.len()), ..*saved }),
                    );
                }
                last.settings = last.settings.within(alternative);
                self.add(tails[index], last, alternative.origin, saves);
            }
        }
    }

    fn saved_values(&mut self, expansion: &Expansion) -> SavedPart {
        [expansion.value.clone(), Value::Span(0, expansion.symbols.len())].map(|value| {
            self.bnf.saved_count += 1;
            SavedValue { id: SavedValueId(self.bnf.saved_count - 1), value, is_empty: expansion.symbols.is_empty() }
        })
    }

    fn tail(&mut self, alternative: &TermAlternative, index: usize) -> Nonterminal {
        let mut words: Vec<&str> =
            alternative.parts[index..].iter().take(4).map(|part| &*self.info(part.term).text).collect();
        if let [.., fourth] = &mut words[..]
            && alternative.parts.len() > index + 4
        {
            *fourth = "…";
        }
        let name = format!("({})", words.join(" "));
        self.declare(&name, Type::UNIT, Role::Tail)
    }
}
