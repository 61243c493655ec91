//! Which terminals can come after a given string, if a state takes a given action.
//!
//! The string is matched against what is left of the action's items, then against what is left
//! of the items that predicted those, and so on outwards.

use super::strings::{Strings, Substrings};
use crate::analysis::ItemId;
use crate::automaton::{Arrival, Automaton, Lookaheads, Slot};
use crate::support::bits;
use crate::support::{Budget, Interner};
use crate::{Analysis, Nonterminal, StateId};

/// An automaton with its first token of lookahead.
#[derive(Clone, Copy)]
pub(crate) struct Lr1<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) automaton: &'a Automaton,
    pub(crate) lookaheads: &'a Lookaheads,
}

/// One action of a conflict, as the items that call for it, each with its slot.
pub(super) type ActionItems = Vec<(ItemId, Slot)>;

pub(super) struct Followers<'a> {
    pub(super) table: Lr1<'a>,
    pub(super) budget: &'a Budget,
    pub(super) strings: Strings<'a>,
    pub(super) arrivals: Vec<Vec<Arrival>>,
    /// Whether to ask what follows a rule anywhere, as SLR does.
    by_rule: bool,
    /// By nonterminal: the items that have it after the dot.
    uses: Vec<Vec<ItemId>>,
}

/// What a lookahead set belongs to.
#[derive(Clone, Copy)]
enum Owner {
    Slot { state: StateId, slot: Slot },
    Rule(Nonterminal),
}

impl<'a> Followers<'a> {
    pub(super) fn new(table: Lr1<'a>, budget: &'a Budget, by_rule: bool) -> Self {
        let uses = table.analysis.items.uses();
        let strings = Strings::new(table.analysis, budget);
        Followers { table, budget, strings, arrivals: table.automaton.arrivals(), by_rule, uses }
    }

    /// The items that a transition leads to, each with its slot in `state`.
    pub(super) fn advanced(&self, state: StateId, transition: usize) -> impl Iterator<Item = (ItemId, Slot)> {
        let automaton = self.table.automaton;
        let kernel = &automaton.core(automaton.targets(state)[transition]).kernel;
        kernel.iter().copied().zip(automaton.core(state).sources(transition).iter().copied())
    }

    pub(super) fn after(&self, state: StateId, action: &ActionItems, length: usize, facts: &Substrings) -> Vec<u64> {
        let (table, items) = (self.table, &self.table.analysis.items);
        let owner = |state, item: ItemId, slot| {
            if self.by_rule { Owner::Rule(items.lhs(item)) } else { Owner::Slot { state, slot } }
        };
        let found = vec![0; bits::words_for(items.terminal_count as usize)];
        let mut search = Search { facts, length, found, seen: Interner::new(), pending: Vec::new(), steps: 0 };
        for &(item, slot) in action {
            search.read(item, 0, owner(state, item, slot));
        }
        while let Some((current, matched)) = search.pending.pop() {
            match current {
                Owner::Rule(rule) if matched == length => {
                    bits::union(&mut search.found, table.analysis.follow.row(rule.index()));
                }
                Owner::Slot { state, slot } if matched == length => {
                    bits::union(&mut search.found, table.lookaheads.of(state, slot));
                }
                Owner::Rule(rule) => {
                    for &item in &self.uses[rule.index()] {
                        let lhs = items.lhs(item);
                        if table.analysis.reachable.contains(lhs.index()) {
                            search.read(item.advanced(), matched, Owner::Rule(lhs));
                        }
                    }
                }
                Owner::Slot { state, slot } => self.step_out(&mut search, state, slot, matched),
            }
        }
        self.budget.spend(search.steps);
        search.found
    }

    fn step_out(&self, search: &mut Search<'_>, state: StateId, slot: Slot, matched: usize) {
        let automaton = self.table.automaton;
        let core = automaton.core(state);
        if let Some(goto) = core.goto_of(slot) {
            for (item, slot) in self.advanced(state, core.shift_count + goto) {
                search.read(item, matched, Owner::Slot { state, slot });
            }
            return;
        }
        for arrival in &self.arrivals[state.index()] {
            let slot = automaton.core(arrival.from).sources(arrival.transition as usize)[slot.index()];
            search.visit(Owner::Slot { state: arrival.from, slot }, matched);
        }
    }
}

struct Search<'a> {
    facts: &'a Substrings,
    length: usize,
    found: Vec<u64>,
    seen: Interner,
    /// Lookahead sets to match against the string after so many terminals.
    pending: Vec<(Owner, usize)>,
    steps: usize,
}

impl Search<'_> {
    /// Matches the rest of the string against the rest of an item.
    fn read(&mut self, item: ItemId, matched: usize, owner: Owner) {
        self.steps += 1;
        bits::union(&mut self.found, self.facts.of(matched, self.length).next.row(item.index()));
        for end in matched..=self.length {
            if self.facts.of(matched, end).derives[item.index()] {
                self.visit(owner, end);
            }
        }
    }

    fn visit(&mut self, owner: Owner, matched: usize) {
        self.steps += 4;
        let is_new = match owner {
            Owner::Slot { state, slot } => self.seen.insert(&[matched as u32, state.0, slot.0]),
            Owner::Rule(rule) => self.seen.insert(&[matched as u32, rule.0]),
        };
        if is_new {
            self.pending.push((owner, matched));
        }
    }
}
