//! Decides every cell of an automaton, with as many tokens as the options allow.

use super::followers::{ActionItems, Followers, Lr1};
use super::lanes::Lanes;
use super::trees;
use crate::automaton::{self, Automaton, Lookaheads};
use crate::decisions::Decisions;
use crate::support::Budget;
use crate::{Action, Analysis, BuildError, Conflict, Grammar, Method, Options};

/// The work allowed for one pass over a table's conflicts.
pub(crate) const MAX_STEPS: usize = 20_000_000;

/// An automaton, split further if lookahead needed that, and its decisions.
pub(crate) struct Decided {
    pub(crate) automaton: Automaton,
    pub(crate) lookaheads: Lookaheads,
    pub(crate) decisions: Decisions,
    /// Whether a pass reached [`MAX_STEPS`].
    pub(crate) cut_short: bool,
}

/// Applies precedence, then settles the conflicts that the allowed lookahead can. A cell is
/// settled whole or not at all.
pub(crate) fn decide(
    grammar: &Grammar,
    analysis: &Analysis,
    options: &Options,
    built: (Automaton, Lookaheads),
) -> Result<Decided, BuildError> {
    let with_one_token = |(automaton, lookaheads)| {
        let mut decisions = Decisions::new(grammar, &automaton, &lookaheads);
        decisions.bind_operators(grammar, analysis, &automaton);
        Decided { automaton, lookaheads, decisions, cut_short: false }
    };
    let mut decided = with_one_token(built);
    if options.lookahead == 1 || decided.decisions.conflicts.is_empty() {
        return Ok(decided);
    }
    let may_split = matches!(options.method, Method::Lr | Method::Canonical);
    let mut pass = Pass::over(&decided, analysis, options, may_split);
    if let Some(split) = pass.lanes.split(&decided.automaton, options)? {
        decided = with_one_token(automaton::with_lookaheads(split, analysis, options)?);
        decided.cut_short = pass.cut_short;
        pass = Pass::over(&decided, analysis, options, false);
    }
    decided.cut_short |= pass.cut_short;
    let decisions = &mut decided.decisions;
    for (conflict, tree) in std::mem::take(&mut decisions.conflicts).into_iter().zip(pass.trees) {
        match tree {
            Some(tree) => *decisions.action_mut(&conflict) = tree,
            None => decisions.conflicts.push(conflict),
        }
    }
    Ok(decided)
}

/// Whether some lookahead up to the most allowed looks likely to settle a conflict. Far cheaper
/// than building the tables to see. Takes up to a quarter of what is left of `shared`.
pub(crate) fn may_settle(table: Lr1<'_>, conflict: &Conflict, shared: &Budget) -> bool {
    let allowed = shared.left() / 4;
    let budget = Budget::new(allowed);
    let (followers, mut lanes) = (Followers::new(table, &budget, false), Lanes::default());
    let may_settle = (2..=Options::MAX_LOOKAHEAD).any(|depth| {
        let on_clash =
            &mut |string: &[u32], actions: &[&ActionItems]| lanes.trace(&followers, conflict.state, string, actions);
        trees::grow(&followers, conflict, depth, on_clash).is_some()
    });
    shared.spend(allowed - budget.left());
    may_settle
}

struct Pass {
    /// By conflict.
    trees: Vec<Option<Action>>,
    lanes: Lanes,
    cut_short: bool,
}

impl Pass {
    fn over(decided: &Decided, analysis: &Analysis, options: &Options, may_split: bool) -> Pass {
        let budget = Budget::new(MAX_STEPS);
        let table = Lr1 { analysis, automaton: &decided.automaton, lookaheads: &decided.lookaheads };
        let followers = Followers::new(table, &budget, options.method == Method::Slr);
        let mut lanes = Lanes::default();
        let mut trees = Vec::new();
        for conflict in &decided.decisions.conflicts {
            // Conflicts can hide behind a `nonassoc` error, which comes first.
            if decided.decisions.action(conflict.state, conflict.terminal) == Some(&Action::Error) {
                trees.push(None);
                continue;
            }
            let (before, mut needs_split) = (lanes.len(), false);
            let tree = trees::grow(&followers, conflict, options.lookahead, &mut |string, actions| {
                needs_split = true;
                may_split && lanes.trace(&followers, conflict.state, string, actions)
            });
            if tree.is_none() {
                lanes.truncate(before);
            }
            trees.push(tree.filter(|_| !needs_split));
        }
        Pass { trees, lanes, cut_short: budget.is_spent() }
    }
}
