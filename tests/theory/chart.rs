//! The best readings of a sentence, by trying every way to cut every span. It knows no LR theory.

use std::collections::HashMap;
use std::ops::Range;

use lr_core::{Grammar, Nonterminal, ProductionId, Symbol};

/// A symbol, with where it starts and ends.
type Part = (Symbol, usize, usize);

#[derive(Debug, PartialEq)]
pub enum Reading {
    Rejected,
    /// The tree, in brackets.
    Unique(String),
    /// The stretch read in two ways that ends first, and the shortest of those.
    Tied(Range<usize>),
}

pub struct Chart<'a> {
    grammar: &'a Grammar,
    sentence: &'a [usize],
    /// The greatest weight of each rule over each span that it derives.
    weights: HashMap<Part, i64>,
}

impl<'a> Chart<'a> {
    /// No cycle of the grammar may add weight.
    pub fn new(grammar: &'a Grammar, sentence: &'a [usize]) -> Self {
        let mut chart = Chart { grammar, sentence, weights: HashMap::new() };
        for length in 0..=sentence.len() {
            for start in 0..=sentence.len() - length {
                while grammar.nonterminals().filter(|&rule| chart.improve(rule, start, start + length)).count() > 0 {}
            }
        }
        chart
    }

    fn improve(&mut self, rule: Nonterminal, start: usize, end: usize) -> bool {
        let best = self.derivations(rule, start, end).into_iter().map(|derivation| derivation.0).max();
        best.is_some_and(|best| self.weights.insert((rule.into(), start, end), best) != Some(best))
    }

    fn weight(&self, part: Part) -> Option<i64> {
        match part {
            (Symbol::Terminal(terminal), start, end) => (self.sentence[start..end] == [terminal.index()]).then_some(0),
            _ => self.weights.get(&part).copied(),
        }
    }

    /// Each production and way to cut the span among its symbols, with its greatest weight.
    fn derivations(&self, rule: Nonterminal, start: usize, end: usize) -> Vec<(i64, Vec<Part>)> {
        let cuts = |&id: &ProductionId| {
            let production = self.grammar.production(id);
            let mut partial = vec![(i64::from(production.weight()), start, Vec::new())];
            for &symbol in production.rhs() {
                let mut longer = Vec::new();
                for (weight, from, parts) in partial {
                    longer.extend((from..=end).filter_map(|to| {
                        let part = (symbol, from, to);
                        Some((weight + self.weight(part)?, to, [&parts[..], &[part]].concat()))
                    }));
                }
                partial = longer;
            }
            partial.into_iter().filter(|cut| cut.1 == end).map(|(weight, _, parts)| (weight, parts))
        };
        self.grammar.alternatives(rule).iter().flat_map(cuts).collect()
    }

    /// The parts of each of the best derivations.
    fn best(&self, part @ (symbol, start, end): Part) -> Vec<Vec<Part>> {
        let Symbol::Nonterminal(rule) = symbol else { return Vec::new() };
        let all = self.derivations(rule, start, end).into_iter();
        all.filter(|derivation| Some(derivation.0) == self.weight(part)).map(|derivation| derivation.1).collect()
    }

    fn root(&self) -> Part {
        (self.grammar.entries()[0].into(), 0, self.sentence.len())
    }

    pub fn reading(&self) -> Reading {
        if self.weight(self.root()).is_none() {
            return Reading::Rejected;
        }
        let (mut used, mut ties, mut next) = (vec![self.root()], Vec::new(), 0);
        while let Some(&part) = used.get(next) {
            let best = self.best(part);
            ties.extend((best.len() > 1).then_some(part.1..part.2));
            for child in best.concat() {
                used.extend((!used.contains(&child)).then_some(child));
            }
            next += 1;
        }
        let first = ties.into_iter().min_by_key(|tie| (tie.end, tie.len()));
        first.map_or_else(|| Reading::Unique(self.brackets(self.root())), Reading::Tied)
    }

    fn brackets(&self, part: Part) -> String {
        let name = self.grammar.name(part.0);
        let Some(children) = self.best(part).pop() else { return name.to_owned() };
        format!(
            "({name}{})",
            children.into_iter().map(|child| format!(" {}", self.brackets(child))).collect::<String>()
        )
    }
}
