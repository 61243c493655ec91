//! Finds, for each state, the shortest ways to finish what it has begun. Recovery closes open
//! constructs with them.
//!
//! In the state of `If = "if" Expr • "then" Block "end"`, one way is to read `then end`, pop two
//! symbols and go to `If`. The encoding is four arrays: by state, where its row begins; the rows,
//! each a count and then for each way its cost, pops, rule and ending; the endings, each a count
//! and then terminals; and by state, its `construct`. A way that finishes the input pops nothing.

use crate::analysis::{ItemId, Items};
use crate::examples::Yields;
use crate::support::{Blob, Interner};
use crate::{ParseTable, StateId, Terminal};

/// A way with a higher cost is left out.
const MAX_COST: u32 = 100;
const COST: u32 = 2;
const COST_WITHOUT_VALUE: u32 = 5;

/// `states` has the automaton's state for each packed one.
pub(super) fn find(table: &ParseTable, states: &[StateId], lacks_value: &dyn Fn(Terminal) -> bool) -> Vec<u8> {
    let items = &table.analysis.items;
    let yields = Yields::with_lengths(&table.analysis, &|terminal| match terminal {
        Terminal::END => 0,
        Terminal::ERROR => MAX_COST + 1,
        _ if lacks_value(terminal) => COST_WITHOUT_VALUE,
        _ => COST,
    });
    let (mut rows, mut endings) = (Lists::new(), Lists::new());
    let mut ending_of_item = vec![None; items.len()];
    let mut way = |item: ItemId| {
        let cost = Some(yields.after[item.index()]).filter(|&cost| cost <= MAX_COST)?;
        let (pops, rule) = (if items.is_augmenting(item) { 0 } else { items.dot(item) }, items.lhs(item));
        // `Sum = Sum • "+" Term` only leads back to itself.
        if pops == 1 && items.rule(items.read(item)[0]) == Some(rule) {
            return None;
        }
        let ending = *ending_of_item[item.index()].get_or_insert_with(|| {
            let terminals = yields.spell_out(items.rest(item)).unwrap_or_default();
            endings.add(&terminals.iter().map(|terminal| terminal.0).collect::<Vec<_>>(), 1)
        });
        Some([cost, pops, rule.0, ending])
    };
    let starts = states.iter().map(|&state| {
        let mut ways: Vec<[u32; 4]> = table.row(state).kernel_ids().iter().filter_map(|&item| way(item)).collect();
        ways.sort_unstable_by_key(|&[cost, pops, rule, ending]| (pops, rule, cost, ending));
        ways.dedup_by_key(|&mut [_, pops, rule, _]| (pops, rule));
        rows.add(ways.as_flattened(), 4)
    });
    let mut blob = Blob::default();
    blob.array(&starts.collect::<Vec<_>>());
    blob.array(&rows.cells);
    blob.array(&endings.cells);
    blob.array(&states.iter().map(|&state| construct(items, table.row(state).kernel_ids())).collect::<Vec<_>>());
    blob.0
}

/// Twice the fewest symbols that a kernel item has read. One more if the last of them is an
/// *opener*: a terminal after which every item needs another, as `then` needs an `end`.
fn construct(items: &Items, kernel: &[ItemId]) -> u32 {
    let is_terminal = |&symbol| items.is_terminal(symbol);
    let opens =
        |&item: &ItemId| items.read(item).last().is_some_and(is_terminal) && items.rest(item).iter().any(is_terminal);
    let begun = kernel.iter().map(|&item| items.dot(item)).min().unwrap_or(0);
    2 * begun + u32::from(kernel.iter().all(opens))
}

/// Distinct lists in one array, each after its count.
struct Lists {
    known: Interner,
    starts: Vec<u32>,
    cells: Vec<u32>,
}

impl Lists {
    fn new() -> Self {
        Lists { known: Interner::new(), starts: Vec::new(), cells: Vec::new() }
    }

    /// Where it begins. Each of its entries has `width` cells.
    fn add(&mut self, list: &[u32], width: usize) -> u32 {
        let number = self.known.intern(list) as usize;
        if number == self.starts.len() {
            self.starts.push(self.cells.len() as u32);
            self.cells.push((list.len() / width) as u32);
            self.cells.extend_from_slice(list);
        }
        self.starts[number]
    }
}
