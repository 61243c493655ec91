//! The fix that always works: a fork, with a weight if that settles the example.

use super::Tester;
use crate::automaton::Marks;
use crate::examples::{Example, Step};
use crate::explain::fix::Effect;
use crate::explain::{Change, ChangedGrammar, Fix, Notation, cells};
use crate::glr::{Choices, Parser};
use crate::support::{Budget, distinct, sort_by_rank};
use crate::{Conflict, ProductionId};

/// How many alternatives on each side of the example are tried for the weight.
const MAX_WEIGHTS_TRIED: usize = 3;
/// Rather than list more marks than this, the fix marks the whole parser.
const MAX_MARKS: usize = 12;

impl Tester<'_> {
    /// It needs no new automaton, and so no budget: splitting states could only add marks.
    pub(super) fn fork(&mut self, conflicts: &[&Conflict], ambiguity: Option<&Example>) -> Option<Fix> {
        let (table, notation) = (self.trials.table, self.trials.notation);
        let mut changes = self.marks(conflicts);
        if changes.is_empty() || changes.len() > MAX_MARKS || !changes.iter().all(|change| notation.allows(change)) {
            changes = vec![Some(Change::ForkAll).filter(|change| notation.allows(change))?];
        }
        let marks = Marks::new(ChangedGrammar::new(notation, &changes)?.grammar(), &table.analysis, &table.automaton);
        if !conflicts.iter().all(|conflict| conflict.is_covered(&marks)) {
            return None;
        }
        let (mut choices, mut left) = (Choices::resolved(table), (0, 0));
        for conflict in table.conflicts() {
            if !conflict.is_covered(&marks) {
                left = (left.0 + usize::from(conflict.shift), left.1 + conflict.reductions.len() - 1);
            } else if changes != [Change::ForkAll] {
                choices.follow(conflict);
            }
        }
        if changes == [Change::ForkAll] {
            choices = Choices::with_conflicts(table);
        }
        let weight =
            ambiguity.and_then(|example| settling_weight(notation, example, &choices, &self.limits.witness.budget()));
        changes.extend(weight.map(|(_, id)| Change::Weight(id, 1)));

        let (changed, limits) = (ChangedGrammar::new(notation, &changes)?, self.witness_limits());
        let budget = limits.budget();
        let mut parser = Parser::weighing(choices.clone(), changed.grammar(), &budget);
        let steps: Vec<Step> = conflicts.iter().flat_map(|conflict| cells::conflict_steps(table, conflict)).collect();
        let known = ambiguity.map(|example| example.sentence(table)).filter(|sentence| parser.is_tied(sentence, true));
        let tied = known.or_else(|| {
            self.examples.witness(&steps, choices, (limits, &budget), &mut |sentence| parser.is_tied(sentence, true))
        });
        let fix = Fix::new(changes, Effect::Forks(weight.map(|(side, _)| side)), left);
        Some(Fix { keeps_language: true, ambiguous: tied.map(|sentence| sentence.terminals), ..fix })
    }

    /// Marks all the reductions, except the one that needs the most marks where there is no shift.
    fn marks(&mut self, conflicts: &[&Conflict]) -> Vec<Change> {
        let (grammar, notation) = (&self.trials.table.grammar, self.trials.notation);
        let mut marked: Vec<ProductionId> = Vec::new();
        for conflict in conflicts {
            let mut needed: Vec<Vec<ProductionId>> = Vec::new();
            for &reduction in &conflict.reductions {
                let mut bearers = cells::mark_bearers(&mut self.examples, conflict.state, reduction);
                bearers.retain(|&id| !grammar.production(id).is_fork() && !marked.contains(&id));
                needed.push(bearers);
            }
            sort_by_rank(&mut needed, &Vec::len);
            needed.truncate(needed.len() - usize::from(!conflict.shift));
            marked.extend(needed.concat());
        }
        distinct(marked, &|id| notation.alternative(id)).into_iter().map(Change::Fork).collect()
    }
}

/// A production whose weight gives the example one best reading, and which side that is.
pub(in crate::explain) fn settling_weight(
    notation: &dyn Notation,
    example: &Example,
    choices: &Choices<'_>,
    budget: &Budget,
) -> Option<(usize, ProductionId)> {
    let table = choices.table;
    let sentence = example.sentence(table);
    if table.may_loop || !Parser::weighing(choices.clone(), &table.grammar, budget).is_tied(&sentence, true) {
        return None;
    }
    let used = |side: usize| example.derivations[side].nodes.iter().filter_map(|node| node.production);
    let count = |side, id| used(side).filter(|&other| notation.alternative(other) == notation.alternative(id)).count();
    // Going on is the usual choice, and of two reductions the earlier one.
    let shifts = !table.analysis.items.rest(example.derivations[1].item).is_empty();
    let mut candidates = (if shifts { [1, 0] } else { [0, 1] }).into_iter().flat_map(|side| {
        let can_weigh = move |&id: &ProductionId| {
            let production = table.grammar.production(id);
            count(side, id) > count(1 - side, id)
                && production.weight() == 0
                && production.lhs() != table.grammar.accept()
                && notation.allows(&Change::Weight(id, 1))
        };
        // The outermost alternative is the one that names the reading, and the least used elsewhere.
        let spine =
            example.derivations[side].spine().into_iter().rev().map(|item| table.analysis.items.production(item));
        let ranked = distinct(spine.chain(used(side)).collect(), &ProductionId::index);
        ranked.into_iter().filter(can_weigh).take(MAX_WEIGHTS_TRIED).map(move |id| (side, id))
    });
    candidates.find(|&(_, id)| {
        ChangedGrammar::new(notation, &[Change::Weight(id, 1)]).is_some_and(|changed| {
            !Parser::weighing(choices.clone(), changed.grammar(), budget).is_tied(&sentence, true) && !budget.is_spent()
        })
    })
}
