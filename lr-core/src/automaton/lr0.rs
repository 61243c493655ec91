//! The LR(0) automaton: the sets of items that the viable prefixes lead to (Knuth, 1965).
//!
//! A state is identified by its kernel. States are numbered breadth first, in symbol order.

use super::{Automaton, Core, CoreId, Reduction, Slot, State, flow};
use crate::analysis::{Analysis, ItemId, Items, SymbolId};
use crate::support::{BitMatrix, Interner, NONE, bits};
use crate::{BuildError, Options, StateId};

pub(super) fn build(analysis: &Analysis, entry_count: usize, options: &Options) -> Result<Automaton, BuildError> {
    let items = &analysis.items;
    let mut builder = Builder::new(items);
    for &item in &items.first_item[items.first_item.len() - entry_count..] {
        builder.kernels.intern(&[item.0]);
    }
    let (mut cores, mut states) = (Vec::new(), Vec::new());
    let (mut work, mut slots) = (0, 0);
    while states.len() < builder.kernels.len() {
        let id = states.len() as u32;
        let (core, targets) = builder.expand(builder.kernels.get(id).iter().copied().map(ItemId).collect());
        work += core.sources.len();
        slots += core.slot_count();
        options.check_states(builder.kernels.len())?;
        options.check_work(work)?;
        cores.push(core);
        states.push(State { core: CoreId(id), targets });
    }
    options.check_sets(slots, items.terminal_count as usize)?;
    for (id, state) in states.iter().enumerate() {
        let (spontaneous, inherited) = flow::within(&cores[id], &state.targets, &cores, analysis);
        cores[id].spontaneous = spontaneous;
        cores[id].inherited = inherited;
    }
    Ok(Automaton { cores: cores.into(), states: states.into(), entry_count })
}

struct Builder<'a> {
    items: &'a Items,
    kernels: Interner,
    /// By item: the state with just that kernel. Most transitions lead to such a state.
    singletons: Box<[u32]>,
    /// The next three are all zero between states.
    in_closure: Box<[u64]>,
    has_transition: Box<[u64]>,
    items_before: Box<[u32]>,
    /// By nonterminal: its slot in the state being expanded.
    goto_slots: Box<[Slot]>,
}

impl<'a> Builder<'a> {
    fn new(items: &'a Items) -> Self {
        Builder {
            items,
            kernels: Interner::new(),
            singletons: vec![NONE; items.len()].into(),
            in_closure: vec![0; bits::words_for(items.len())].into(),
            has_transition: vec![0; bits::words_for(items.symbol_count())].into(),
            items_before: vec![0; items.symbol_count()].into(),
            goto_slots: vec![Slot(0); items.rule_count()].into(),
        }
    }

    /// The numbers of the closure's items and of the symbols after their dots, both ascending. Leaves each
    /// symbol's number of items in `items_before`.
    fn close(&mut self, kernel: &[ItemId]) -> (Vec<u32>, Vec<u32>) {
        let items = self.items;
        let mut pending = vec![kernel];
        while let Some(batch) = pending.pop() {
            let mut index = batch.len();
            while index > 0 {
                index -= 1;
                bits::insert(&mut self.in_closure, batch[index].0);
                let symbol = items.next_symbol(batch[index]);
                if symbol.0 == NONE {
                    continue;
                }
                self.items_before[symbol.index()] += 1;
                if self.items_before[symbol.index()] == 1 {
                    bits::insert(&mut self.has_transition, symbol.0);
                    if let Some(rule) = items.rule(symbol) {
                        pending.push(items.predicted(rule));
                    }
                }
            }
        }
        (drain(&mut self.in_closure), drain(&mut self.has_transition))
    }

    fn expand(&mut self, kernel: Box<[ItemId]>) -> (Core, Box<[StateId]>) {
        let items = self.items;
        let (closure, symbol_numbers) = self.close(&kernel);
        let (closure, symbols) = (&closure[..], &symbol_numbers[..]);
        let mut symbol_ids: Box<[SymbolId]> = vec![SymbolId::NONE; symbols.len()].into();
        let shift_count = symbols.partition_point(|&symbol| symbol < items.terminal_count);

        // A counting sort by symbol: `items_before` becomes each symbol's next free index.
        let mut source_starts: Box<[u32]> = vec![0; symbols.len() + 1].into();
        let mut index = 0;
        while index < symbols.len() {
            let symbol = symbols[index] as usize;
            symbol_ids[index] = SymbolId(symbols[index]);
            source_starts[index + 1] = source_starts[index] + self.items_before[symbol];
            self.items_before[symbol] = source_starts[index];
            if index >= shift_count {
                self.goto_slots[symbol - items.terminal_count as usize] =
                    Slot((kernel.len() + index - shift_count) as u32);
            }
            index += 1;
        }
        let mut sources: Box<[Slot]> = vec![Slot(0); source_starts[symbols.len()] as usize].into();
        let mut advanced: Box<[u32]> = vec![0; sources.len()].into();
        let mut reductions = Vec::new();
        let (mut index, mut kernel_index) = (0, 0);
        while index < closure.len() {
            let item = ItemId(closure[index]);
            index += 1;
            let slot = if kernel_index < kernel.len() && kernel[kernel_index].0 == item.0 {
                kernel_index += 1;
                Slot(kernel_index as u32 - 1)
            } else {
                self.goto_slots[items.lhs(item).index()]
            };
            let symbol = items.next_symbol(item);
            if symbol.0 == NONE {
                // Shifting the end of input accepts, so `$accept` is never reduced.
                if !items.is_augmenting(item) {
                    reductions.push(Reduction { production: items.production(item), slot });
                }
                continue;
            }
            let at = self.items_before[symbol.index()] as usize;
            self.items_before[symbol.index()] += 1;
            sources[at] = slot;
            advanced[at] = item.advanced().0;
        }

        let targets = self.targets(symbols, &source_starts, &advanced);
        let core = Core {
            kernel,
            symbols: symbol_ids,
            shift_count,
            reductions: reductions.into(),
            sources,
            source_starts,
            spontaneous: BitMatrix::new(0, 0),
            inherited: Box::default(),
        };
        (core, targets)
    }

    fn targets(&mut self, symbols: &[u32], starts: &[u32], advanced: &[u32]) -> Box<[StateId]> {
        let mut targets: Box<[StateId]> = vec![StateId(0); symbols.len()].into();
        let mut index = 0;
        while index < symbols.len() {
            self.items_before[symbols[index] as usize] = 0;
            let (start, end) = (starts[index] as usize, starts[index + 1] as usize);
            targets[index] = StateId(if end - start > 1 {
                self.kernels.intern(&advanced[start..end])
            } else {
                let known = &mut self.singletons[advanced[start] as usize];
                if *known == NONE {
                    *known = self.kernels.intern(&advanced[start..end]);
                }
                *known
            });
            index += 1;
        }
        targets
    }
}

/// Empties a set, and returns what it held.
fn drain(set: &mut [u64]) -> Vec<u32> {
    let members = bits::members(set);
    let (listed, mut index) = (&members[..], 0);
    while index < listed.len() {
        set[(listed[index] >> 6) as usize] = 0;
        index += 1;
    }
    members
}
