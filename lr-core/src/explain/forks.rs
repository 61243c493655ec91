//! Looks for inputs on which a fork's best readings tie, and for marks and weights that decide nothing.

use bit_set::BitSet;

use super::drawing::{Renderer, quoted};
use super::groups::{self, Group};
use super::remedies::settling_weight;
use super::{Change, Notation, cells};
use crate::analysis::reachable_from;
use crate::examples::{Example, Examples, Step, WitnessLimits};
use crate::glr::{Choices, Parser, Sentence};
use crate::support::{Budget, distinct};
use crate::{Conflict, Nonterminal, ParseTable, ProductionId, Terminal};

/// For all the forks together. This runs unoptimised for every grammar that has one, on every
/// keystroke, and an unambiguous fork takes all that it is allowed.
const MAX_STEPS: usize = 240_000;
/// What one group of forks gets at least, and at most. Those past the budget are not searched.
const GROUP_STEPS: std::ops::RangeInclusive<usize> = 6_000..=60_000;
/// Before a weight is said to decide nothing, each group's search for two readings gets so many more.
const STEPS_FOR_WEIGHTS: usize = 50_000;
/// With more groups than this, searches of that length would be slow, and shorter ones would prove little.
const MAX_GROUPS_FOR_WEIGHTS: usize = 4;

/// What [`check_forks`] found.
#[derive(Clone, Debug, Default)]
pub struct ForkCheck {
    ties: Vec<Tie>,
    idle_marks: Vec<ProductionId>,
    idle_weights: Vec<ProductionId>,
}

impl ForkCheck {
    /// At most one for each group of forks.
    ///
    /// ```
    #[doc = given!(fork)]
    /// assert_eq!(check_forks(&table, &Words(table.grammar())).ties().len(), 1);
    /// ```
    pub fn ties(&self) -> &[Tie] {
        &self.ties
    }

    /// The marked productions that have no part in any fork, in order.
    ///
    /// ```
    #[doc = given!(builder)]
    /// builder.fork(number);
    /// let table = ParseTable::build(&builder.build(), Options::default()).unwrap();
    /// assert_eq!(check_forks(&table, &Words(table.grammar())).idle_marks(), [number]);
    /// ```
    pub fn idle_marks(&self) -> &[ProductionId] {
        &self.idle_marks
    }

    /// The weighted productions, in order, that are in no rule for which two readings were found.
    ///
    /// ```
    #[doc = given!(fork)]
    /// assert!(check_forks(&table, &Words(table.grammar())).idle_weights().is_empty());
    /// ```
    pub fn idle_weights(&self) -> &[ProductionId] {
        &self.idle_weights
    }
}

/// An input with two best readings.
#[derive(Clone, Debug)]
pub struct Tie {
    production: ProductionId,
    sentence: Vec<Terminal>,
    message: String,
}

impl Tie {
    /// A marked production at which the parser forks.
    ///
    /// ```
    #[doc = given!(fork)]
    /// assert_eq!(check_forks(&table, &Words(table.grammar())).ties()[0].production(), addition);
    /// ```
    pub fn production(&self) -> ProductionId {
        self.production
    }

    /// The input.
    ///
    /// ```
    #[doc = given!(fork)]
    /// assert_eq!(check_forks(&table, &Words(table.grammar())).ties()[0].sentence(), [n, plus, n, plus, n]);
    /// ```
    pub fn sentence(&self) -> &[Terminal] {
        &self.sentence
    }

    /// The input in words, and its readings if they are known. The first line stands alone.
    ///
    /// ```
    #[doc = given!(fork)]
    /// assert!(check_forks(&table, &Words(table.grammar())).ties()[0].message().contains("n + n + n"));
    /// ```
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// Checks a table's forks, marks and weights. Without forks it does next to no work.
///
/// ```
#[doc = given!(builder)]
/// builder.fork(addition);
/// let table = lr_core::ParseTable::build(&builder.build(), Default::default()).unwrap();
/// let check = lr_core::explain::check_forks(&table, &Words(table.grammar()));
/// assert_eq!(check.ties()[0].sentence(), [n, plus, n, plus, n]);
/// ```
pub fn check_forks(table: &ParseTable, notation: &dyn Notation) -> ForkCheck {
    let grammar = &table.grammar;
    let used =
        || grammar.productions().filter(|&id| table.analysis.reachable.contains(grammar.production(id).lhs().index()));
    let mut check = ForkCheck {
        ties: Vec::new(),
        idle_marks: used().filter(|&id| grammar.production(id).is_fork()).collect(),
        idle_weights: used().filter(|&id| grammar.production(id).weight() != 0).collect(),
    };
    if table.forks().is_empty() {
        return check;
    }
    let mut checker = Checker { table, notation, examples: Examples::new(table), ambiguous_rules: Vec::new() };
    let cells = distinct(
        table.forks().iter().flat_map(|fork| fork.reductions.iter().map(|&id| (fork.state, id))).collect(),
        &|(state, id)| state.index() * grammar.productions().len() + id.index(),
    );
    let mut bearers = BitSet::new();
    for (state, reduction) in cells {
        bearers.extend(cells::mark_bearers(&mut checker.examples, state, reduction).iter().map(|id| id.index()));
    }
    check.idle_marks.retain(|id| !bearers.contains(id.index()));

    let may_tie = |fork: &&Conflict| !fork.reductions.iter().any(|&id| grammar.production(id).settles_ties());
    let forks: Vec<&Conflict> = table.forks().iter().filter(may_tie).collect();
    if forks.len() < table.forks().len() {
        // A weight may decide an ordered fork, and those are not searched.
        check.idle_weights.clear();
    }
    if forks.is_empty() {
        return check;
    }
    let groups = groups::group(table, notation, &forks);
    let allowed = (MAX_STEPS / groups.len()).clamp(*GROUP_STEPS.start(), *GROUP_STEPS.end());
    for group in groups.iter().take(MAX_STEPS / allowed) {
        let tie = checker.tie(group, allowed);
        check.ties.extend(tie.filter(|tie| check.ties.iter().all(|known| known.sentence != tie.sentence)));
    }
    // The searches do not see two readings of which only one takes the end of input.
    let is_written = |id| grammar.production(id).lhs() != grammar.accept();
    let names_end = used().any(|id| is_written(id) && grammar.production(id).rhs().contains(&Terminal::END.into()));
    check.idle_weights.retain(|_| groups.len() <= MAX_GROUPS_FOR_WEIGHTS && !names_end);
    checker.keep_idle(&mut check.idle_weights);
    for fork in groups.iter().map(|group| group.conflicts[0]) {
        if !check.idle_weights.is_empty() {
            checker.unify(fork, STEPS_FOR_WEIGHTS);
            checker.keep_idle(&mut check.idle_weights);
        }
    }
    check
}

struct Checker<'t> {
    table: &'t ParseTable,
    notation: &'t dyn Notation,
    examples: Examples<'t>,
    /// Those that have been seen to read some input in two ways.
    ambiguous_rules: Vec<Nonterminal>,
}

impl Checker<'_> {
    fn unify(&mut self, fork: &Conflict, max_steps: usize) -> Option<Example> {
        let rivals = cells::rivals(self.table, fork);
        let example = self.examples.search(fork.state, fork.terminal).unify(&rivals, max_steps)?;
        let derivation = &example.derivations[0];
        self.ambiguous_rules.extend(self.table.analysis.items.rule(derivation.nodes[derivation.top()].symbol));
        Some(example)
    }

    fn tie(&mut self, group: &Group<'_>, allowed: usize) -> Option<Tie> {
        let (table, fork) = (self.table, group.conflicts[0]);
        // A step of this search takes as long as several of the parser's.
        let example = self.unify(fork, allowed / 6);
        let limits = WitnessLimits { sampling: allowed / 2, enumeration: allowed / 4 };
        let budget = limits.budget();
        let mut parser = Parser::weighing(Choices::resolved(table), &table.grammar, &budget);
        if let Some(example) = &example
            && parser.is_tied(&example.sentence(table), true)
        {
            return Some(self.describe(group, example.sentence(table), Some(example)));
        }
        let steps: Vec<Step> = group.conflicts.iter().flat_map(|fork| cells::conflict_steps(table, fork)).collect();
        let mut has_two_readings = example.is_some();
        let tied = self.examples.witness(&steps, Choices::resolved(table), (limits, &budget), &mut |sentence| {
            let is_tied = parser.is_tied(sentence, true);
            has_two_readings = has_two_readings || is_tied || parser.is_tied(sentence, false);
            is_tied && parser.has_met(&group.conflicts)
        });
        if has_two_readings && example.is_none() {
            self.ambiguous_rules.push(table.grammar.accept());
        }
        Some(self.describe(group, tied?, None))
    }

    fn describe(&mut self, group: &Group<'_>, sentence: Sentence, example: Option<&Example>) -> Tie {
        let (grammar, notation, fork) = (&self.table.grammar, self.notation, group.conflicts[0]);
        let bearers = fork.reductions.iter().flat_map(|&id| cells::mark_bearers(&mut self.examples, fork.state, id));
        let production = bearers.into_iter().find(|&id| grammar.production(id).is_fork()).unwrap_or(fork.reductions[0]);
        let mut message = format!("{} is ambiguous: its two best readings tie", quoted(notation, &sentence.terminals));
        let renderer = Renderer { grammar, items: &self.table.analysis.items, notation };
        for (number, derivation) in (1..).zip(example.iter().flat_map(|example| &example.derivations)) {
            for (index, line) in renderer.tree(derivation).into_iter().enumerate() {
                message += &if index == 0 { format!("\n{number}. {line}") } else { format!("\n   {line}") };
            }
        }
        let (choices, budget) = (Choices::resolved(self.table), Budget::new(*GROUP_STEPS.end()));
        if let Some((side, id)) = example.and_then(|example| settling_weight(notation, example, &choices, &budget)) {
            message += &format!("\nhelp: {}; that picks reading {}", Change::Weight(id, 1).advice(notation), side + 1);
        }
        Tie { production, sentence: sentence.terminals, message }
    }

    /// Keeps the productions that cannot occur within any rule known to be ambiguous.
    fn keep_idle(&self, productions: &mut Vec<ProductionId>) {
        if !productions.is_empty() {
            let is_within = reachable_from(&self.table.grammar, self.ambiguous_rules.clone(), &|_| true);
            productions.retain(|&id| !is_within.contains(self.table.grammar.production(id).lhs().index()));
        }
    }
}
