//! Lowers an alternative with many optional parts in linear size.
//!
//! Each part gets a helper for "this part and all after it, if that is not empty". All the helpers
//! end where the alternative does, so they are reduced on the same token and force no decision
//! earlier than writing everything out would. They run no action either: they stash their
//! symbols' values, and the alternative's own reduction, which comes straight after, takes those
//! in source order.

use lr_core::Nonterminal;

use super::expand::{Expansion, Ways, combine};
use super::recipes::{Choices, Recipe};
use super::{Lowerer, Mark, Role, Stash, Type, Value};

/// The value and the span of one way of one part.
type Stashes = [Stash; 2];

impl Lowerer<'_> {
    pub(super) fn add_with_tails(&mut self, lhs: Nonterminal, recipe: &Recipe, parts: &[Ways]) {
        let stashes: Vec<Vec<Stashes>> =
            parts.iter().map(|ways| ways.iter().map(|way| self.stashes(way)).collect()).collect();
        let tails: Vec<Nonterminal> = (0..parts.len()).map(|index| self.tail(recipe, index)).collect();
        let empty_ways: Vec<Option<usize>> =
            parts.iter().map(|ways| ways.iter().position(|way| way.symbols.is_empty())).collect();

        let stashed =
            |ways: &Vec<Stashes>, which: usize| Value::Stashed(ways.iter().map(|pair| pair[which].clone()).collect());
        let values = stashes.iter().map(|ways| (stashed(ways, 0), stashed(ways, 1))).collect();
        self.add(
            lhs,
            Expansion { value: recipe.value(values, 1), ..Expansion::of(tails[0].into()) },
            recipe.origin,
            Vec::new(),
        );
        let empties = parts.iter().zip(&empty_ways).map(|(ways, empty)| Some(Ways::from([ways[(*empty)?].clone()])));
        for expansion in empties.collect::<Option<Vec<_>>>().iter().flat_map(|parts| combine(recipe, parts)) {
            self.add(lhs, expansion, recipe.origin, Vec::new());
        }

        for (index, ways) in parts.iter().enumerate() {
            for (way, own) in ways.iter().zip(&stashes[index]) {
                let nothing = Value::Stashed(Vec::new());
                if let Some(&next) = tails.get(index + 1) {
                    let (symbols, marks) =
                        ([&way.symbols[..], &[next.into()]].concat(), [&way.marks[..], &[Mark::Symbol]].concat());
                    let longer = Expansion { symbols, value: nothing.clone(), choices: Choices::default(), marks };
                    self.add(tails[index], longer, recipe.origin, own.to_vec());
                }
                let later = (index + 1..parts.len())
                    .map(|later| Some((&parts[later][empty_ways[later]?], &stashes[later][empty_ways[later]?])));
                let Some(later) = later.collect::<Option<Vec<_>>>().filter(|_| !way.symbols.is_empty()) else {
                    continue;
                };
                let (mut last, mut stores) = (Expansion { value: nothing, ..way.clone() }, own.to_vec());
                for (empty, pair) in later {
                    last.marks.extend_from_slice(&empty.marks);
                    last.choices = last.choices.then(empty);
                    stores.extend(
                        pair.iter().map(|stash| Stash { value: stash.value.shifted(way.symbols.len()), ..*stash }),
                    );
                }
                last.choices = last.choices.within(recipe);
                self.add(tails[index], last, recipe.origin, stores);
            }
        }
    }

    fn stashes(&mut self, way: &Expansion) -> Stashes {
        [way.value.clone(), Value::Span(0, way.symbols.len())].map(|value| {
            self.bnf.stash_count += 1;
            Stash { number: self.bnf.stash_count - 1, value, is_empty: way.symbols.is_empty() }
        })
    }

    fn tail(&mut self, recipe: &Recipe, index: usize) -> Nonterminal {
        let mut words: Vec<&str> =
            recipe.parts[index..].iter().take(4).map(|part| &*self.info(part.term).text).collect();
        if let [.., fourth] = &mut words[..]
            && recipe.parts.len() > index + 4
        {
            *fourth = "…";
        }
        let name = format!("({})", words.join(" "));
        self.declare(&name, Type::UNIT, Role::Tail)
    }
}
