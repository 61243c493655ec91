//! Searches for one input with two derivations that part at a conflict.
//!
//! This follows Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015),
//! in running both choices side by side, outwards from the conflict. To the left the sides share
//! a stack. To the right each has symbols pending, which are expanded until they match. When a
//! side has none left, it takes a parent item. Once both are the same rule with nothing pending,
//! that rule is ambiguous. The search is A* on the length of the whole sentence.

use super::derivation::Derivation;
use super::enclose::Side;
use super::frontier::{Cost, Frontier};
use super::search::{Example, Search};
use super::state_sets::StateSet;
use crate::Terminal;
use crate::analysis::{ItemId, SymbolId};
use crate::support::{NONE, bits};

/// Examples with more unmatched symbols than this would teach nothing.
const MAX_PENDING: usize = 200;
/// Expanding a symbol that already matches is seldom of use.
const DETOUR_STEPS: u32 = 12;

#[derive(Clone, Copy)]
enum Move {
    Start([ItemId; 2]),
    Match,
    Expand { side: usize, first_item: ItemId },
    Wrap { side: usize, parent: ItemId },
}

#[derive(Clone)]
struct Pair {
    states: StateSet,
    /// Each side's outermost item, with the dot where `states` are.
    items: [ItemId; 2],
    /// Whether the conflict's terminal has yet to be matched.
    needs_terminal: bool,
    pending: [Vec<SymbolId>; 2],
}

impl Pair {
    fn from_key(key: &[u32]) -> Pair {
        let (one, other) = key[5..].split_at(key[4] as usize);
        Pair {
            states: StateSet(key[0]),
            items: [ItemId(key[1]), ItemId(key[2])],
            needs_terminal: key[3] != 0,
            pending: [one, other].map(|symbols| symbols.iter().copied().map(SymbolId).collect()),
        }
    }
}

struct Unifier<'s, 'a, 't> {
    search: &'s mut Search<'a, 't>,
    frontier: Frontier<Move>,
    /// The node being extended.
    current: u32,
    key: Vec<u32>,
}

impl Search<'_, '_> {
    /// `rivals` are pairs of items that call for different actions.
    pub(crate) fn unify(&mut self, rivals: &[[ItemId; 2]], max_steps: usize) -> Option<Example> {
        let (items, states) = (&self.table.analysis.items, self.states);
        let limit = self.sets.steps + max_steps;
        let mut unifier = Unifier { search: self, frontier: Frontier::new(), current: NONE, key: Vec::new() };
        for &pair in rivals {
            let pending = pair.map(|item| items.rest(item).to_vec());
            unifier.offer(
                &Pair { states, items: pair, needs_terminal: true, pending },
                Cost::default(),
                Move::Start(pair),
            );
        }
        while unifier.search.sets.steps < limit {
            let (id, key, cost) = unifier.frontier.take()?;
            unifier.current = id;
            let pair = Pair::from_key(&key);
            if let Some(example) = unifier.finish(&pair) {
                return Some(example);
            }
            unifier.extend(&pair, cost);
        }
        None
    }
}

impl Unifier<'_, '_, '_> {
    fn offer(&mut self, pair: &Pair, cost: Cost, step: Move) {
        let search = &mut *self.search;
        search.sets.steps += 2;
        let [one, other] = &pair.pending;
        if one.len() + other.len() > MAX_PENDING {
            return;
        }
        let (states, items, tokens) = search.step_back(pair.states, pair.items);
        let to_come =
            (search.outside(items[0]) + search.yields.of(one)).max(search.outside(items[1]) + search.yields.of(other));
        self.key.clear();
        self.key.extend_from_slice(&[states.0, items[0].0, items[1].0, pair.needs_terminal.into(), one.len() as u32]);
        for symbols in [one, other] {
            self.key.extend(symbols.iter().map(|symbol| symbol.0));
        }
        self.frontier.offer(&self.key, cost.plus(tokens, 0), to_come, self.current, step);
    }

    fn extend(&mut self, pair: &Pair, cost: Cost) {
        let items = &self.search.table.analysis.items;
        let beginnings = [0, 1].map(|side| self.beginnings(pair, side));
        self.search.sets.steps += 2;
        if !bits::intersects(&beginnings[0], &beginnings[1]) && !pair.pending.iter().all(Vec::is_empty) {
            return;
        }
        let (Some(&one), Some(&other)) = (pair.pending[0].first(), pair.pending[1].first()) else {
            // An exhausted side needs a parent. Before its dot can move back, so may the other.
            let at_start = pair.items.map(|item| items.dot(item) == 0);
            for side in [0, 1] {
                if at_start[side] && (pair.pending[side].is_empty() || !at_start[1 - side]) {
                    self.wrap(pair, cost, side, &beginnings[1 - side]);
                } else if !pair.pending[side].is_empty() && self.is_nullable(&pair.pending[side]) {
                    self.expand(pair, cost, side, &[]);
                }
            }
            return;
        };
        let matches = one == other && (!pair.needs_terminal || one == self.search.terminal.into());
        if matches {
            let pending = [0, 1].map(|side| pair.pending[side][1..].to_vec());
            let cost = cost.plus(self.search.yields.symbol[one.index()], 0);
            self.offer(&Pair { needs_terminal: false, pending, ..*pair }, cost, Move::Match);
        }
        for side in [0, 1] {
            self.expand(pair, cost.plus(0, if matches { DETOUR_STEPS } else { 0 }), side, &beginnings[1 - side]);
        }
    }

    /// Expands a side's next symbol in the ways that can be empty, or begin with one of `wanted`.
    fn expand(&mut self, pair: &Pair, cost: Cost, side: usize, wanted: &[u64]) {
        let items = &self.search.table.analysis.items;
        let Some(rule) = items.rule(pair.pending[side][0]) else { return };
        let mut next = pair.clone();
        self.search.sets.steps += items.predicted(rule).len() / 16;
        for &first_item in items.predicted(rule) {
            if self.may_begin(first_item, wanted) {
                next.pending[side].clear();
                next.pending[side].extend_from_slice(items.rest(first_item));
                next.pending[side].extend_from_slice(&pair.pending[side][1..]);
                self.offer(&next, cost.plus(0, 1), Move::Expand { side, first_item });
            }
        }
    }

    fn wrap(&mut self, pair: &Pair, cost: Cost, side: usize, wanted: &[u64]) {
        let items = &self.search.table.analysis.items;
        let mut next = pair.clone();
        for parent in &*self.search.sets.parents(pair.states, items.lhs(pair.items[side])) {
            if !pair.pending[side].is_empty() || self.may_begin(parent.item.advanced(), wanted) {
                (next.states, next.items[side]) = (parent.states, parent.item);
                next.pending[side].truncate(pair.pending[side].len());
                next.pending[side].extend_from_slice(items.rest(parent.item.advanced()));
                self.offer(&next, cost.plus(0, 1), Move::Wrap { side, parent: parent.item });
            }
        }
    }

    fn may_begin(&self, item: ItemId, wanted: &[u64]) -> bool {
        let analysis = &self.search.table.analysis;
        analysis.nullable[item.index()] || bits::intersects(wanted, analysis.first.row(item.index()))
    }

    fn is_nullable(&self, symbols: &[SymbolId]) -> bool {
        self.search.yields.of(symbols) == 0 && !symbols.contains(&Terminal::END.into())
    }

    /// The terminals that can come next on one side.
    fn beginnings(&self, pair: &Pair, side: usize) -> Vec<u64> {
        let analysis = &self.search.table.analysis;
        let mut set = vec![0; analysis.used_terminals.len()];
        let is_nullable = pair.pending[side].iter().all(|&symbol| {
            let Some(rule) = analysis.items.rule(symbol) else {
                bits::insert(&mut set, symbol.0);
                return false;
            };
            bits::union(&mut set, analysis.first.row(analysis.items.rule_node(rule)));
            analysis.nullable[analysis.items.rule_node(rule)]
        });
        if is_nullable {
            bits::union(&mut set, analysis.follow.row(analysis.items.lhs(pair.items[side]).index()));
        }
        if pair.needs_terminal {
            let has_terminal = bits::contains(&set, self.search.terminal.0);
            set.fill(0);
            if has_terminal {
                bits::insert(&mut set, self.search.terminal.0);
            }
        }
        set
    }

    /// The example, if both sides are one whole rule and a sentence can be built around it.
    fn finish(&mut self, pair: &Pair) -> Option<Example> {
        let items = &self.search.table.analysis.items;
        let [one, other] = pair.items;
        if !pair.pending.iter().all(Vec::is_empty)
            || items.dot(one) + items.dot(other) > 0
            || items.lhs(one) != items.lhs(other)
        {
            return None;
        }
        let path = self.frontier.path(self.current);
        let Move::Start(start) = path[0] else { return None };
        let mut derivations = start.map(|item| Derivation::new(items, item));
        for step in path {
            match step {
                Move::Start(_) => {}
                Move::Match => derivations.iter_mut().for_each(Derivation::pass),
                Move::Expand { side, first_item } => derivations[side].expand(items, first_item),
                Move::Wrap { side, parent } => derivations[side].wrap(items, parent),
            }
        }
        let (mut whole, side) = (derivations.clone(), Side { item: one, needs_terminal: pair.needs_terminal });
        self.search.enclose(pair.states, [side; 2], &mut whole).then(|| self.search.example(derivations, &whole))?
    }
}
