//! Explains one group after another: its cause, an example, and fixes.

use std::rc::Rc;

use super::causes::stretches::{self, Stretch};
use super::drawing::Renderer;
use super::groups::{self, Fault, Group};
use super::limits::{Limits, MAX_AMBIGUITY_STEPS, MAX_STRETCH_RIVALS, QUICK_AMBIGUITY_STEPS};
use super::message::Message;
use super::remedies::{Proposer, Suspicion, Tester};
use super::trial::Trial;
use super::{Cause, Change, Explanation, Fix, Notation, causes, cells};
use crate::analysis::ItemId;
use crate::examples::Example;
use crate::support::{Budget, distinct, sort_by_rank};
use crate::{Conflict, Grammar, Method, ParseTable, ProductionId, Symbol, Terminal};

/// Explains a table's conflicts, one group at each step. Without conflicts it does no work.
///
/// ```
/// use lr_core::Grammar;
/// use lr_core::explain::{Cause, Change, Notation, explain};
///
/// struct Words<'a>(&'a Grammar);
///
/// impl Notation for Words<'_> {
///     fn grammar(&self) -> &Grammar {
///         self.0
///     }
///
///     fn advice(&self, change: &Change) -> String {
///         format!("{change:?}")
///     }
///
///     fn allows(&self, _: &Change) -> bool {
///         true
///     }
/// }
///
/// // Sum = Sum + Sum | n
/// # let mut builder = lr_core::GrammarBuilder::new();
/// # let (plus, n, sum) = (builder.terminal("+"), builder.terminal("n"), builder.nonterminal("Sum"));
/// # builder.production(sum, &[sum.into(), plus.into(), sum.into()]);
/// # builder.production(sum, &[n.into()]);
/// # builder.entry(sum);
/// let table = lr_core::ParseTable::build(&builder.build(), Default::default()).unwrap();
/// let explanation = explain(&table, &Words(table.grammar())).next().unwrap();
/// assert_eq!(explanation.cause(), Cause::Ambiguous);
/// assert_eq!(explanation.sentence().unwrap(), [n, plus, n, plus, n]);
/// ```
pub fn explain<'t>(table: &'t ParseTable, notation: &'t dyn Notation) -> Explanations<'t> {
    let groups = groups::group(table, notation, &table.conflicts().iter().collect::<Vec<_>>());
    Explanations { table, notation, limits: Limits::QUICK, groups, explainer: None }
}

/// The iterator that [`explain`] returns.
pub struct Explanations<'t> {
    table: &'t ParseTable,
    notation: &'t dyn Notation,
    limits: Limits,
    /// The next is last.
    groups: Vec<Group<'t>>,
    explainer: Option<Explainer<'t>>,
}

impl Explanations<'_> {
    /// Searches far longer than an unoptimised macro could afford to. Call it before the first step.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(explain(&table, &Words(&grammar)).thorough().count(), 1);
    /// ```
    #[must_use]
    pub fn thorough(self) -> Self {
        Explanations { limits: Limits::THOROUGH, ..self }
    }

    /// About this many groups are still to come. Groups may turn out to have one cause, and a
    /// group to have several.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(explain(&table, &Words(&grammar)).remaining(), 1);
    /// ```
    pub fn remaining(&self) -> usize {
        self.groups.len()
    }
}

impl Iterator for Explanations<'_> {
    type Item = Explanation;

    fn next(&mut self) -> Option<Explanation> {
        if self.explainer.is_none() && !self.groups.is_empty() {
            let mut tester = Tester::new(self.table, self.notation, self.limits);
            self.groups = causes::groups(&mut tester);
            self.groups.reverse();
            self.explainer = Some(Explainer { tester, ambiguity_budget: Budget::new(self.limits.ambiguity_steps) });
        }
        let (explainer, mut group) = (self.explainer.as_mut()?, self.groups.pop()?);
        explainer.tester.trials.groups_left = self.groups.len();
        let fault = group.fault.clone();
        let explanation = explainer.explain(&mut group);
        if !group.others.is_empty() {
            self.groups.push(Group { conflicts: group.others, others: Vec::new(), fault, ..group });
        }
        Some(explanation)
    }
}

struct Explainer<'t> {
    tester: Tester<'t>,
    /// For the long searches.
    ambiguity_budget: Budget,
}

impl<'t> Explainer<'t> {
    fn explain(&mut self, group: &mut Group<'t>) -> Explanation {
        let (table, notation) = (self.tester.trials.table, self.tester.trials.notation);
        let (mut cause, mut example, with_options) = self.diagnose(group);
        let mut stretch = None;
        // A proved cause beats a token that nothing suggests was forgotten.
        if (cause == Cause::Unknown || cause == Cause::MissingToken && self.is_guess(group))
            && let Some((around, found)) = self.shared_stretch(group.conflicts[0])
        {
            cause = Cause::SharedStretch { deciders: found.deciders };
            example = Some(around);
            stretch = Some(found);
            group.fault.take_if(|fault| matches!(fault, Fault::MissingToken(_)));
        }
        if with_options.is_some() || cause != Cause::Ambiguous && matches!(group.fault, Some(Fault::LooseOperands(_))) {
            group.fault = None;
        }
        let (group, conflict, example) = (&*group, group.conflicts[0], example.as_ref());
        let rivals = match example {
            Some(example) => example.derivations.each_ref().map(|derivation| derivation.item),
            None => cells::rivals(table, conflict)[0],
        };
        let proposer = Proposer { tester: &mut self.tester, group, cause, example, rivals, found: Vec::new() };
        let remedies = proposer.remedies(with_options.as_deref());
        let mut fixes: Vec<Fix> =
            remedies.iter().filter(|fix| fix.changes.iter().all(Change::is_basic)).cloned().collect();
        sort_by_rank(&mut fixes, &|fix| usize::from(!fix.mends_fault));

        let hosts = hosts(table, notation, example, rivals);
        let mut shown = match &group.fault {
            Some(Fault::LooseOperands(operands)) => [operands, &hosts[..]].concat(),
            Some(Fault::MissingToken(boundary)) => [&hosts[..], &[boundary.production]].concat(),
            None => hosts.to_vec(),
        };
        shown.retain(|&id| table.grammar.production(id).lhs() != table.grammar.accept());
        let mut others = if group.fault.is_none() { group.productions(table, notation) } else { Vec::new() };
        others.retain(|&id| !notation.is_shared(id) && table.grammar.production(id).lhs() != table.grammar.accept());
        let alternatives = |productions| distinct(productions, &|id| notation.alternative(id));

        let grammar = &as_spelt(table, notation, hosts, example);
        let renderer = Renderer { grammar, items: &table.analysis.items, notation };
        let limits = self.tester.limits;
        let message =
            Message { renderer, table, limits, group, cause, rivals, hosts, example, stretch, remedies: &remedies };
        let sentence = example.map(|Example { sentences, .. }| {
            let meets =
                |[_, after]: &&[Vec<Terminal>; 2]| *after.first().unwrap_or(&Terminal::END) == conflict.terminal;
            sentences.iter().find(meets).unwrap_or(&sentences[0]).concat()
        });
        Explanation {
            conflicts: group.conflicts.iter().map(|&conflict| conflict.clone()).collect(),
            productions: alternatives([&shown[..], &others].concat()),
            example_productions: alternatives(shown),
            title: message.title(),
            message: message.text(),
            cause,
            sentence,
            fixes,
            remedies,
        }
    }

    /// The cause, an example, and the trial of other options if they are the cause.
    fn diagnose(&mut self, group: &mut Group<'t>) -> (Cause, Option<Example>, Option<Rc<Trial>>) {
        let (tester, conflict) = (&mut self.tester, group.conflicts[0]);
        let rivals = cells::rivals(tester.trials.table, conflict);
        let with_method = tester.stronger_method(group);
        let mut search = tester.examples.search(conflict.state, conflict.terminal);
        if with_method.is_some() {
            return (Cause::Method(Method::Lr), search.contrast(rivals[0], false), with_method);
        }
        let example = search.unify(&rivals, QUICK_AMBIGUITY_STEPS).or_else(|| search.contrast(rivals[0], true));
        if example.as_ref().is_some_and(|example| example.is_unifying) {
            return (Cause::Ambiguous, example, None);
        }
        if let Some(trial) = tester.more_lookahead(group) {
            return (Cause::Lookahead(trial.table.options.lookahead), example, Some(trial));
        }
        let (before, allowed) = (tester.examples.steps(), MAX_AMBIGUITY_STEPS.min(self.ambiguity_budget.left()));
        let unified = tester.examples.search(conflict.state, conflict.terminal).unify(&rivals, allowed);
        self.ambiguity_budget.spend(tester.examples.steps() - before);
        match unified {
            Some(example) if example.is_unifying => (Cause::Ambiguous, Some(example), None),
            _ if matches!(group.fault, Some(Fault::MissingToken(_))) => (Cause::MissingToken, example, None),
            _ => (Cause::Unknown, example, None),
        }
    }

    /// Whether the group is blamed on a missing token at a place that does not look as if it lacked one.
    fn is_guess(&self, group: &Group<'_>) -> bool {
        let Some(Fault::MissingToken(boundary)) = group.fault else { return false };
        matches!(self.tester.rank(boundary), Some((Suspicion::None, _)))
    }

    /// A stretch of any length that two of a conflict's choices share, and the example that it goes on from.
    fn shared_stretch(&mut self, conflict: &Conflict) -> Option<(Example, Stretch)> {
        let Tester { examples, limits, .. } = &mut self.tester;
        let mut rivals = cells::rivals(examples.table, conflict);
        rivals.truncate(MAX_STRETCH_RIVALS);
        let budget = Budget::new(limits.stretch_steps);
        rivals.into_iter().find_map(|pair| {
            let example = examples.search(conflict.state, conflict.terminal).contrast(pair, true)?;
            let stretch = stretches::find(examples, &example, conflict.terminal, &budget)?;
            Some((example, stretch))
        })
    }
}

/// The productions that the two choices are written in. One that several alternatives share is
/// blamed on the one in the example.
fn hosts(
    table: &ParseTable,
    notation: &dyn Notation,
    example: Option<&Example>,
    rivals: [ItemId; 2],
) -> [ProductionId; 2] {
    let items = &table.analysis.items;
    [0, 1].map(|side| {
        let mut around = example.iter().flat_map(|example| &example.spines[side]).map(|&item| items.production(item));
        around.find(|&id| !notation.is_shared(id)).unwrap_or(items.production(rivals[side]))
    })
}

/// The grammar with each shared helper called what the example's alternatives call it.
fn as_spelt(
    table: &ParseTable,
    notation: &dyn Notation,
    hosts: [ProductionId; 2],
    example: Option<&Example>,
) -> Grammar {
    let drawn = example.iter().flat_map(|example| &example.derivations).flat_map(|derivation| &derivation.nodes);
    let mut builder = table.grammar.to_builder();
    // The last name given stays.
    for id in drawn.filter_map(|node| node.production).chain(hosts.into_iter().rev()) {
        for &symbol in table.grammar.production(id).rhs() {
            if let Symbol::Nonterminal(rule) = symbol
                && let Some(name) = notation.spelling(id, rule)
            {
                builder.rename_rule(rule, name);
            }
        }
    }
    builder.build()
}
