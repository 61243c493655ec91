//! Says why a grammar has conflicts, shows examples, and finds fixes that work.
//!
//! Conflicts are grouped by cause, and one of each group is explained. Every search is limited
//! in steps, never in time, so the same grammar always gets the same words.

mod derivation;
mod drawing;
mod enclose;
mod frontier;
mod groups;
mod inline;
mod joints;
mod message;
mod notation;
mod places;
mod remedies;
mod search;
mod tiers;
mod trial;
mod unify;
mod yields;

use drawing::Pen;
use groups::Group;
use message::Message;
pub use notation::{Change, Notation};
use places::Places;
use remedies::Remedies;
use search::{Example, Search};
pub use trial::Fix;
use trial::Trials;
use yields::Yields;

use crate::{Conflict, Method, ParseTable, ProductionId, Terminal};

/// Most ambiguities are found at once, so a short search comes before the costlier questions.
const QUICK_SEARCH_STEPS: usize = 40_000;
const MAX_SEARCH_STEPS: usize = 300_000;
const MAX_TOTAL_SEARCH_STEPS: usize = 1_500_000;

/// Why a conflict is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The [sentence](Explanation::sentence) has two parse trees.
    Ambiguous,
    /// This stronger method has no such conflict.
    Method(Method),
    /// This many tokens of lookahead settle it.
    Lookahead(usize),
    /// None of those was established within the budget.
    Unknown,
}

/// A group of conflicts with one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    conflicts: Vec<Conflict>,
    productions: Vec<ProductionId>,
    cause: Cause,
    sentence: Option<Vec<Terminal>>,
    fixes: Vec<Fix>,
    title: String,
    message: String,
}

impl Explanation {
    /// The conflicts. The first is the one that is explained.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// One production of each alternative involved. The first is the one that would be reduced,
    /// and its rival in the example comes next. Any that cause those two to conflict come before them,
    /// except one that lacks a separator: it comes after them, and stands for all the others.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// Why they are there.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// A whole input that meets the first conflict. Only a grammar whose shortest sentences are
    /// enormous has none.
    pub fn sentence(&self) -> Option<&[Terminal]> {
        self.sentence.as_deref()
    }

    /// Changes with which the tables were rebuilt, and no longer had these conflicts.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }

    /// The conflict's kind and token, such as `shift/reduce conflict on "else"`.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// All of it in words. The first line stands alone.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// Explains a table's conflicts, one group at each step. Without conflicts it does no work.
pub fn explain<'t>(table: &'t ParseTable, notation: &'t dyn Notation) -> Explanations<'t> {
    let mut groups = groups::group(table, notation, &table.conflicts().iter().collect::<Vec<_>>());
    groups.reverse();
    Explanations { table, notation, groups, explainer: None }
}

/// The iterator that [`explain`] returns.
pub struct Explanations<'t> {
    table: &'t ParseTable,
    notation: &'t dyn Notation,
    /// The next is last.
    groups: Vec<Group<'t>>,
    explainer: Option<Explainer<'t>>,
}

impl Explanations<'_> {
    /// About this many groups are still to come. Groups may turn out to have one cause, and a
    /// group to have several.
    pub fn remaining(&self) -> usize {
        self.groups.len()
    }
}

impl Iterator for Explanations<'_> {
    type Item = Explanation;

    fn next(&mut self) -> Option<Explanation> {
        let (table, notation) = (self.table, self.notation);
        if self.explainer.is_none() && !self.groups.is_empty() {
            let mut trials = Trials::new(table, notation);
            self.groups = groups_by_cause(table, notation, &mut trials);
            let (yields, places) = (Yields::new(&table.analysis), Places::new(table));
            self.explainer = Some(Explainer { table, notation, yields, places, trials, search_steps: 0 });
        }
        let (explainer, mut group) = (self.explainer.as_mut()?, self.groups.pop()?);
        let explanation = explainer.explain(&mut group);
        if !group.others.is_empty() {
            self.groups.push(Group { conflicts: group.others, others: Vec::new(), ..group });
        }
        Some(explanation)
    }
}

/// All groups, last to first. A ladder or a joint keeps the conflicts that are seen to go with it.
fn groups_by_cause<'t>(table: &'t ParseTable, notation: &dyn Notation, trials: &mut Trials<'t>) -> Vec<Group<'t>> {
    let (mut rest, mut groups) = (table.conflicts().iter().collect::<Vec<_>>(), Vec::new());
    for tiers::Ladder { leaks, conflicts } in tiers::ladders(table, &rest) {
        let mut group = Group { conflicts, leaks, ..Group::default() };
        trials.keep_leaked(&mut group);
        let mut taken = vec![Vec::new(); table.states().len()];
        group.conflicts.iter().for_each(|conflict| taken[conflict.state.index()].push(conflict.terminal));
        rest.retain(|conflict| !taken[conflict.state.index()].contains(&conflict.terminal));
        groups.extend((!group.conflicts.is_empty()).then_some(group));
    }
    let mut plain = groups::group(table, notation, &rest);
    joints::merge(table, trials, &mut plain);
    groups.append(&mut plain);
    groups.reverse();
    groups
}

struct Explainer<'t> {
    table: &'t ParseTable,
    notation: &'t dyn Notation,
    yields: Yields<'t>,
    places: Places<'t>,
    trials: Trials<'t>,
    /// Spent on long searches for ambiguity.
    search_steps: usize,
}

impl<'t> Explainer<'t> {
    fn explain(&mut self, group: &mut Group<'t>) -> Explanation {
        let (table, notation, conflict) = (self.table, self.notation, group.conflicts[0]);
        let rivals = groups::rivals(table, conflict);
        let (cause, example, fixes) = self.investigate(group, &rivals);
        let rivals = example
            .as_ref()
            .map_or(rivals[0], |example| example.derivations.each_ref().map(|derivation| derivation.item));
        let items = &table.analysis.items;
        // A production that several alternatives share is blamed on the one in the example.
        let hosts = [0, 1].map(|side| {
            let around = example.iter().flat_map(|example| &example.spines[side]);
            let mut productions = around.map(|&item| items.item(item).production);
            productions.find(|&id| !notation.is_shared(id)).unwrap_or(items.item(rivals[side]).production)
        });
        let leaks = if cause == Cause::Ambiguous { &group.leaks[..] } else { &[] };
        let joint = group.joint.filter(|_| matches!(cause, Cause::Ambiguous | Cause::Unknown));
        let pen = Pen { grammar: &table.grammar, items, notation };
        let message =
            Message { pen, table, group, cause, rivals, hosts, leaks, joint, example: example.as_ref(), fixes: &fixes };
        let mut productions = [leaks, &hosts].concat();
        if let Some(joint) = joint {
            productions.push(joint.production);
        } else if leaks.is_empty() {
            productions.extend(group.productions(table, notation).into_iter().filter(|&id| !notation.is_shared(id)));
        }
        productions.retain(|&id| table.grammar.production(id).lhs() != table.grammar.accept());
        let sentence = example.as_ref().map(|Example { sentences, .. }| {
            let meets =
                |[_, after]: &&[Vec<Terminal>; 2]| *after.first().unwrap_or(&Terminal::END) == conflict.terminal;
            sentences.iter().find(meets).unwrap_or(&sentences[0]).concat()
        });
        Explanation {
            conflicts: group.conflicts.iter().map(|&conflict| conflict.clone()).collect(),
            productions: groups::distinct(productions, &|production| notation.alternative(production) as u32),
            title: message.title(),
            message: message.text(),
            cause,
            sentence,
            fixes,
        }
    }

    fn investigate(&mut self, group: &mut Group<'t>, rivals: &[[u32; 2]]) -> (Cause, Option<Example>, Vec<Fix>) {
        let mut search = Search::new(self.table, &self.yields, &mut self.places, group.conflicts[0]);
        let mut remedies = Remedies { table: self.table, notation: self.notation, group, trials: &mut self.trials };
        if let Some(fix) = remedies.stronger_method() {
            return (Cause::Method(Method::Lr), search.contrast(rivals[0], false), vec![fix]);
        }
        let mut example = search.unify(rivals, QUICK_SEARCH_STEPS).or_else(|| search.contrast(rivals[0], true));
        let is_witness = |example: &Option<Example>| example.as_ref().is_some_and(|example| example.is_unifying);
        if !is_witness(&example) {
            if let Some(fix) = remedies.more_lookahead()
                && let Some(&Change::Lookahead(tokens)) = fix.changes.last()
            {
                let inlining = remedies.trials.are_cheap().then(|| remedies.inlining()).flatten();
                return (Cause::Lookahead(tokens), example, [fix].into_iter().chain(inlining).collect());
            }
            let (before, left) = (search.places.steps, MAX_TOTAL_SEARCH_STEPS.saturating_sub(self.search_steps));
            example = search.unify(rivals, MAX_SEARCH_STEPS.min(left)).or(example);
            self.search_steps += search.places.steps - before;
        }
        if is_witness(&example) {
            return (Cause::Ambiguous, example, remedies.for_ambiguity());
        }
        if let Some(fixes) = remedies.for_joint() {
            return (Cause::Unknown, example, fixes);
        }
        (Cause::Unknown, example, remedies.inlining().map_or_else(|| remedies.declarations(), |fix| vec![fix]))
    }
}
