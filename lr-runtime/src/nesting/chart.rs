//! Recognises the symbols on a stack, after Earley (1970), and finds the rules that are open after them.
//!
//! The items that wait for one rule at one position are linked to a *call*, so the calls form a graph:
//! each leads to the calls that it is a part of, and in the end to the root. Every way to go on from the
//! last position is a path from one of its items to the root. A rule is certainly open if it lies on all
//! those paths. One that may have ended does not, as ending it has moved its callers' items on.

use alloc::vec::Vec;

use super::rules::Rules;
use crate::steps;

/// Only the tokens of a long and ambiguous fork come near this.
pub(super) const MAX_STEPS: usize = 2_000_000;
const NONE: usize = usize::MAX;
/// The call of the whole input.
const ROOT: usize = 0;

/// A place in an alternative.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) dot: usize,
    pub(super) call: usize,
    /// The item before it that waits for the same call.
    next_caller: usize,
}

/// A rule that may begin at a position.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) rule: usize,
    pub(super) origin: usize,
    /// The latest item that waits for it.
    caller: usize,
    /// The latest position at which it can end.
    end: usize,
}

/// A place between two symbols.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) index: usize,
    /// `None` after the last symbol.
    pub(super) next: Option<usize>,
    /// Whether the symbols before it are left out, so that it can be anywhere in any rule.
    pub(super) is_after_unknown: bool,
    /// Whether the parser has made its reductions here. To make others would undo what precedence decided.
    pub(super) is_reduced: bool,
}

pub(super) struct Chart {
    pub(super) rules: &'static Rules,
    items: Vec<Item>,
    pub(super) calls: Vec<Call>,
    /// Where the items of the latest position begin.
    first_item: usize,
    /// By dot its latest item, and then by rule its latest call.
    latest: Vec<usize>,
    pub(super) steps: usize,
}

impl Chart {
    #[inline(always)]
    pub(super) fn new(rules: &'static Rules, entry: usize) -> Chart {
        let latest = alloc::vec![NONE; rules.dot_count() + rules.rule_count()];
        let mut chart = Chart { rules, items: Vec::new(), calls: Vec::new(), first_item: 0, latest, steps: 0 };
        // No rule has this number, so it has no name.
        chart.calls.push(Call { rule: rules.rule_count(), origin: 0, caller: NONE, end: NONE });
        chart.add(rules.start(entry), ROOT);
        chart
    }

    /// Adds all that follows from a position's items, and reads the symbol after it. `None` if the steps run out.
    #[inline(always)]
    pub(super) fn close(&mut self, position: Position) -> Option<()> {
        let mut index = self.first_item;
        while let Some(&Item { dot, call, .. }) = self.items.get(index) {
            match self.rules.symbol_after(dot).map(|symbol| symbol.checked_sub(self.rules.terminals)) {
                Some(Some(rule)) => self.predict(index, rule, position)?,
                Some(None) => {}
                None => self.complete(call, position)?,
            }
            index += 1;
            (self.steps <= MAX_STEPS).then_some(())?;
        }
        if position.next.is_some() {
            for earlier in core::mem::replace(&mut self.first_item, index)..index {
                let item = *self.items.get(earlier)?;
                if self.rules.symbol_after(item.dot) == position.next {
                    self.add(item.dot + 1, item.call);
                }
            }
        }
        Some(())
    }

    /// Makes an item a caller of the rule after its dot.
    #[inline(always)]
    fn predict(&mut self, caller: usize, rule: usize, position: Position) -> Option<()> {
        let latest = self.latest.get_mut(self.rules.dot_count() + rule)?;
        let is_new = self.calls.get(*latest).is_none_or(|call| call.origin != position.index);
        if is_new {
            *latest = self.calls.len();
            self.calls.push(Call { rule, origin: position.index, caller: NONE, end: NONE });
        }
        let number = *latest;
        let (call, item) = (self.calls.get_mut(number)?, self.items.get_mut(caller)?);
        item.next_caller = core::mem::replace(&mut call.caller, caller);
        if call.end == position.index {
            let Item { dot, call, .. } = *item;
            self.add(dot + 1, call);
        }
        if is_new {
            let mut is_first = true;
            for dot in self.rules.dots(rule) {
                if is_first || position.is_after_unknown {
                    self.add(dot, number);
                }
                is_first = self.rules.symbol_after(dot).is_none();
            }
        }
        Some(())
    }

    /// Moves a call's callers past it, unless the parser would have reduced it and has not.
    #[inline(always)]
    fn complete(&mut self, call: usize, position: Position) -> Option<()> {
        let call = self.calls.get_mut(call)?;
        let leaves_no_trace = position.index <= call.origin + 1 || self.rules.is_inlined(call.rule);
        if call.end != position.index && (leaves_no_trace || !position.is_reduced) {
            call.end = position.index;
            let mut caller = call.caller;
            while let Some(&item) = self.items.get(caller) {
                self.add(item.dot + 1, item.call);
                caller = item.next_caller;
            }
        }
        Some(())
    }

    /// Adds an item to the latest position, unless that has it.
    #[inline(never)]
    fn add(&mut self, dot: usize, call: usize) {
        let Some(latest) = self.latest.get_mut(dot) else { return };
        let rivals = self.items.get(self.first_item..latest.wrapping_add(1)).unwrap_or_default();
        self.steps += 1 + rivals.len() / 16;
        steps::count(1);
        if !rivals.iter().any(|item| item.dot == dot && item.call == call) {
            *latest = self.items.len();
            self.items.push(Item { dot, call, next_caller: NONE });
        }
    }

    pub(super) fn latest_items(&self) -> &[Item] {
        &self.items[self.first_item..]
    }

    /// The items that wait for a call.
    pub(super) fn callers(&self, call: Call) -> impl Iterator<Item = Item> {
        core::iter::successors(self.items.get(call.caller), |item| self.items.get(item.next_caller)).copied()
    }

    /// Visits the name and origin of each written rule that is certainly open, innermost first.
    ///
    /// Every path to the root crosses the frontier, so a frontier of one rule is on them all. Such a rule
    /// was called before whatever lies within it, so taking the latest call first misses none.
    #[inline(always)]
    pub(super) fn each_open_rule(&mut self, visit: &mut impl FnMut(&'static str, usize)) {
        let mut frontier = Vec::new();
        for index in self.first_item..self.items.len() {
            if let Some(&item) = self.items.get(index)
                && self.rules.symbol_after(item.dot).is_some()
            {
                self.reach(item.call, &mut frontier);
            }
        }
        while let Some(&call) = frontier.last().and_then(|&latest| self.calls.get(latest)) {
            let name = self.rules.name(call.rule);
            // The instances of a template count as one rule.
            let is_alike = |other: &Call| other.origin == call.origin && self.rules.name(other.rule) == name;
            if !name.is_empty() && frontier.iter().all(|&other| self.calls.get(other).is_some_and(is_alike)) {
                visit(name, call.origin);
            }
            frontier.pop();
            let mut caller = call.caller;
            while let Some(&item) = self.items.get(caller) {
                self.reach(item.call, &mut frontier);
                caller = item.next_caller;
            }
        }
    }

    /// Puts a call in the frontier, which is in ascending order, unless it has been there.
    #[inline(never)]
    fn reach(&mut self, call: usize, frontier: &mut Vec<usize>) {
        const REACHED: usize = NONE - 1;
        if self.calls.get_mut(call).is_some_and(|call| core::mem::replace(&mut call.end, REACHED) != REACHED) {
            let mut carried = call;
            for other in frontier.iter_mut().filter(|other| **other > call) {
                core::mem::swap(other, &mut carried);
            }
            frontier.push(carried);
        }
    }
}
