//! How lookaheads flow inside one core, from its kernel to its gotos.
//!
//! For each item `A = α • B β`, FIRST(β) follows the goto on `B`; if β is nullable, so does the
//! item's own lookahead. Closing that relation once per core gives what Denny and Malloy call
//! `always_follows` and `follow_kernel_items`, which serve every state with that core.

use super::{Core, Slot};
use crate::StateId;
use crate::analysis::Analysis;
use crate::support::{BitMatrix, Relation, bits};

/// A core's `spontaneous` and `inherited`.
pub(super) fn within(
    core: &Core,
    targets: &[StateId],
    cores: &[Core],
    analysis: &Analysis,
) -> (BitMatrix, Box<[Box<[Slot]>]>) {
    let goto_count = core.symbols.len() - core.shift_count;
    let mut spontaneous = BitMatrix::new(goto_count, analysis.items.terminal_count as usize);
    if goto_count == 0 {
        return (spontaneous, Box::default());
    }
    let mut inherited = BitMatrix::new(goto_count, core.kernel.len());
    let mut includes = Relation::new(goto_count);
    for goto in 0..goto_count {
        let transition = core.shift_count + goto;
        let rests = &*cores[targets[transition].index()].kernel;
        let (sources, follows) = (core.sources(transition), spontaneous.row_mut(goto));
        let mut index = rests.len();
        while index > 0 {
            index -= 1;
            let rest = rests[index];
            let next = analysis.items.next_symbol(rest);
            if analysis.items.is_terminal(next) {
                bits::insert(follows, next.0);
                continue;
            }
            bits::union(follows, analysis.first.row(rest.index()));
            if analysis.nullable[rest.index()] {
                match core.goto_of(sources[index]) {
                    Some(outer) => includes.add(goto as u32, outer as u32),
                    None => inherited.insert(goto, sources[index].0),
                }
            }
        }
    }
    includes.close(&mut spontaneous);
    includes.close(&mut inherited);
    (
        spontaneous,
        (0..goto_count).map(|goto| bits::members(inherited.row(goto)).into_iter().map(Slot).collect()).collect(),
    )
}
