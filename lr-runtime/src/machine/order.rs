//! Says which of two derivations a top-down parser would find first.
//!
//! Such a parser reads `A = A "x" | "y"` as `"y" "x"*`. So a derivation is seen as a *base*, followed by the
//! *operators* that extend it, and a repetition is just the same:
//!
//! ```text
//!       A            base  operators
//!     A   x
//!   A   x            y     x  x
//!   y
//! ```
//!
//! Bases are compared first, then operators in turn, and if one series runs out, the longer wins. This order has the
//! property that the forest needs: the first reading is made of the first derivation of each of its symbols.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::derivations::{DerivationId, Derivations, production};
use crate::tables::{Production, Tables};

/// `None` for a symbol that was on the parser's stack before the fork, and so is the same in every reading.
type Symbol = Option<DerivationId>;

/// The `loosest` of a derivation in which some operand has an operator that binds too loosely, as `a * (b + c)` would
/// without the brackets.
const MISGROUPED: u32 = 0;

/// How tightly the loosest operator binds, of a derivation by this production with these children.
#[inline]
pub(super) fn loosest(
    tables: &Tables<'_>,
    derivations: &Derivations,
    by: Production,
    children: &[DerivationId],
) -> u32 {
    let order = tables.order(by);
    let mut of_children = children.iter().map(|&child| derivations.get(child).loosest);
    let has_loose_operand = of_children.clone().next_back().is_some_and(|last| (last as usize) < order.operand);
    if has_loose_operand || of_children.clone().any(|child| child == MISGROUPED) {
        return MISGROUPED;
    }
    let of_left_operand = of_children.next().filter(|_| children.len() == tables.shape(by).0);
    if order.binds == 0 { u32::MAX } else { of_left_operand.unwrap_or(u32::MAX).min(order.binds as u32) }
}

/// What is still to be compared.
enum Task {
    Symbols([Symbol; 2]),
    /// Two bases or two operators, from the symbol with this index on.
    Productions([DerivationId; 2], usize),
    /// The result, if all that comes before it is equal.
    Choice(Ordering),
}

pub(super) struct Comparison<'a> {
    tables: &'a Tables<'a>,
    derivations: &'a Derivations,
    /// How tightly the operators of the derivations must bind, as they are an operand themselves.
    operand: usize,
    /// The next is the last.
    tasks: Vec<Task>,
    pub(super) steps: usize,
}

impl<'a> Comparison<'a> {
    #[inline]
    pub(super) fn new(tables: &'a Tables<'a>, derivations: &'a Derivations, operand: usize) -> Self {
        Comparison { tables, derivations, operand, tasks: Vec::new(), steps: 0 }
    }

    /// Whether `one` is found before `other`. Both are of one symbol, and begin at one place.
    #[inline]
    pub(super) fn is_earlier(&mut self, one: DerivationId, other: DerivationId) -> bool {
        let faults = |id| {
            let loosest = self.derivations.get(id).loosest;
            (loosest == MISGROUPED, (loosest as usize) < self.operand)
        };
        let grouping = faults(one).cmp(&faults(other));
        self.tasks.clear();
        self.tasks.extend([Task::Symbols([Some(one), Some(other)]), Task::Choice(grouping)]);
        while let Some(task) = self.tasks.pop() {
            self.steps += 1;
            match task {
                Task::Symbols(pair) => self.add_series(pair),
                Task::Productions(pair, from) => self.add_symbols(pair, from),
                Task::Choice(Ordering::Equal) => {}
                Task::Choice(ordering) => return ordering.is_lt(),
            }
        }
        false
    }

    #[inline]
    fn add_series(&mut self, mut pair: [Symbol; 2]) {
        // Last first. What both begin with is left out, or each item of a long list would cost the whole list.
        let mut operators = [Vec::new(), Vec::new()];
        while pair[0] != pair[1] {
            let extended = pair.map(|symbol| symbol.filter(|_| self.binds(symbol) > 0));
            let newer = usize::from(extended[0] < extended[1]);
            let Some(operator) = extended[newer] else { break };
            self.steps += 1;
            operators[newer].push(operator);
            pair[newer] = self.symbol(operator, 0);
        }
        let [one, other] = operators;
        self.tasks.push(Task::Choice(other.len().cmp(&one.len())));
        let in_turn = one.into_iter().rev().zip(other.into_iter().rev());
        self.tasks.extend(in_turn.rev().map(|both| Task::Productions(both.into(), 1)));
        match pair {
            [Some(one), Some(other)] if one != other => self.tasks.push(Task::Productions([one, other], 0)),
            // One may be within the other, if rules begin with each other. The longer wins.
            [one, other] => self.tasks.push(Task::Choice(other.cmp(&one))),
        }
    }

    #[inline]
    fn add_symbols(&mut self, pair: [DerivationId; 2], from: usize) {
        let [Some(one), Some(other)] = pair.map(|id| self.production(Some(id))) else { return };
        let places = [one, other].map(|production| self.tables.order(production).place);
        let mut shared = self.tables.shape(one).0.min(self.tables.shape(other).0);
        let mut between = places[0].min(places[1]) + 1..places[0].max(places[1]) + 1;
        while let Some(place) = between.next().filter(|_| shared > from) {
            self.steps += 1;
            shared = shared.min(self.tables.shared_symbols(place));
        }
        self.tasks.push(Task::Choice(places[0].cmp(&places[1])));
        for index in (from..shared).rev() {
            self.tasks.push(Task::Symbols(pair.map(|id| self.symbol(id, index))));
        }
    }

    #[inline]
    fn production(&self, symbol: Symbol) -> Option<Production> {
        production(self.derivations.get(symbol?).by)
    }

    /// 0 unless it is an operator.
    #[inline]
    fn binds(&self, symbol: Symbol) -> usize {
        self.production(symbol).map_or(0, |production| self.tables.order(production).binds)
    }

    #[inline]
    fn symbol(&self, id: DerivationId, index: usize) -> Symbol {
        let children = self.derivations.children_of(id);
        let length = self.tables.shape(self.production(Some(id))?).0;
        children.get((index + children.len()).checked_sub(length)?).copied()
    }
}
