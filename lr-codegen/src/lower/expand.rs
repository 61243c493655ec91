//! Writes optionals, groups and inlined rules out in the alternatives that use them.
//!
//! A helper rule would have to be reduced, and so force a decision early. Written out, they add
//! no conflict and no step.

use std::rc::Rc;

use lr_core::Symbol;

use super::recipes::{Choices, Recipe};
use super::terms::{Term, TermId};
use super::{Lowerer, Mark, Value};

/// What would be written out in more ways, or with a larger value, stays a rule of its own.
const MAX_INLINED_WAYS: usize = 256;
const MAX_INLINED_SIZE: usize = 1_000;
const MAX_INLINING_DEPTH: usize = 64;

/// One way to write something out.
#[derive(Clone)]
pub(super) struct Expansion {
    pub(super) symbols: Vec<Symbol>,
    pub(super) value: Value,
    pub(super) choices: Choices,
    /// The symbols again, with where inlined rules begin and end.
    pub(super) marks: Vec<Mark>,
}

pub(super) type Ways = Rc<[Expansion]>;

impl Expansion {
    pub(super) fn of(symbol: Symbol) -> Expansion {
        let is_span = matches!(symbol, Symbol::Terminal(lr_core::Terminal::END | lr_core::Terminal::ERROR));
        let value = if is_span { Value::Span(0, 1) } else { Value::Symbol(0, symbol) };
        Expansion { symbols: vec![symbol], value, choices: Choices::default(), marks: vec![Mark::Symbol] }
    }
}

pub(super) fn count(parts: &[Ways]) -> usize {
    parts.iter().fold(1, |count, ways| count.saturating_mul(ways.len()))
}

/// Every combination of the parts' ways.
pub(super) fn combine(recipe: &Recipe, parts: &[Ways]) -> Vec<Expansion> {
    let total = count(parts);
    let combinations = (0..total).map(|number| {
        let (mut symbols, mut marks, mut values, mut choices) =
            (Vec::new(), Vec::new(), Vec::new(), Choices::default());
        let mut weight = total;
        for ways in parts {
            weight /= ways.len();
            let (way, offset) = (&ways[number / weight % ways.len()], symbols.len());
            symbols.extend_from_slice(&way.symbols);
            marks.extend_from_slice(&way.marks);
            values.push((way.value.shifted(offset), Value::Span(offset, symbols.len())));
            choices = choices.then(way);
        }
        Expansion { value: recipe.value(values, symbols.len()), symbols, choices: choices.within(recipe), marks }
    });
    combinations.collect()
}

impl Choices {
    /// The last declared precedence counts. A preference only holds at the production's end.
    pub(super) fn then(mut self, next: &Expansion) -> Choices {
        if !next.symbols.is_empty() {
            self.shifts.clear();
        }
        self.shifts.extend_from_slice(&next.choices.shifts);
        Choices { precedence: next.choices.precedence.or(self.precedence), ..self }
    }

    pub(super) fn within(mut self, recipe: &Recipe) -> Choices {
        self.shifts.extend_from_slice(&recipe.choices.shifts);
        Choices { precedence: recipe.choices.precedence.or(self.precedence), ..self }
    }
}

impl Lowerer<'_> {
    pub(super) fn ways_of_parts(&mut self, recipe: &Recipe) -> Vec<Ways> {
        recipe.parts.iter().map(|part| self.ways(part.term)).collect()
    }

    fn ways(&mut self, id: TermId) -> Ways {
        if let Some(ways) = &self.info(id).ways {
            return Rc::clone(ways);
        }
        let ways: Ways = match self.info(id).term {
            Term::Token(terminal) => [Expansion::of(terminal.into())].into(),
            Term::Unknown(_) => [Expansion::of(self.unknown_terminal().into())].into(),
            Term::Rule(rule, _) if !self.file.rules[rule].attributes.inline => {
                [Expansion::of(self.nonterminal(id).into())].into()
            }
            _ => self.inline(id).unwrap_or_else(|| vec![Expansion::of(self.nonterminal(id).into())]).into(),
        };
        self.terms[id.0].ways = Some(Rc::clone(&ways));
        ways
    }

    fn inline(&mut self, id: TermId) -> Option<Vec<Expansion>> {
        if matches!(self.info(id).term, Term::List(..)) || self.inlining.len() == MAX_INLINING_DEPTH {
            return None;
        }
        if let Some(start) = self.inlining.iter().position(|&outer| outer == id) {
            let mut cycle = self.inlining[start..].iter().map(|&term| &self.info(term).term);
            if let Some(&Term::Rule(rule, _)) = cycle.find(|term| matches!(term, Term::Rule(..))) {
                let name = &self.file.rules[rule].name;
                self.diagnostics.error(name.span, format!("`{}` uses itself, so it cannot be `#[inline]`", name.text));
            }
            return None;
        }
        self.inlining.push(id);
        let mut expansions = Some(Vec::new());
        for recipe in self.cached_recipes(id).iter() {
            let parts = self.ways_of_parts(recipe);
            // A long list of simple alternatives, such as keywords, is always written out.
            expansions = expansions
                .filter(|all| count(&parts) == 1 || count(&parts).saturating_add(all.len()) <= MAX_INLINED_WAYS);
            if let Some(all) = &mut expansions {
                all.append(&mut combine(recipe, &parts));
            }
        }
        self.inlining.pop();
        let mut expansions =
            expansions.filter(|all| all.iter().all(|expansion| expansion.value.size() <= MAX_INLINED_SIZE))?;
        if let Term::Rule(..) = self.info(id).term {
            self.bnf.inlined_names.push(self.info(id).text.clone());
            for expansion in &mut expansions {
                expansion.marks.insert(0, Mark::Open(self.bnf.inlined_names.len() - 1));
                expansion.marks.push(Mark::Close);
            }
        }
        Some(expansions)
    }
}
