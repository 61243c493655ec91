//! Remembers where a soft keyword was found not to fit.
//!
//! Finding that out may take reducing the whole stack. The word is then read as a name and the
//! stack stays, so without a memory a run of such words would take quadratic time.

use alloc::vec::Vec;

use super::{Fed, Probe, Simulator, Stack};
use crate::tables::TableRef;

/// Shorter walks down the stack are not worth remembering.
const MIN_DISTANCE: usize = 16;

/// Each depth, top state and terminal that lead to an error on the parser's frames, in order.
#[derive(Default)]
pub(super) struct DeadEnds(Vec<(usize, usize, usize)>);

impl DeadEnds {
    pub(super) fn forget_changes(&mut self, stack: &mut Stack) {
        let untouched = core::mem::replace(&mut stack.untouched, stack.depth);
        self.0.truncate(self.0.partition_point(|end| end.0 <= untouched));
    }

    /// Whether `terminal` can follow `probe`, which is the parser's present, with nothing pending.
    pub(super) fn fits<'t>(
        &mut self,
        simulator: &mut Simulator<'_, impl TableRef<'t>>,
        probe: &mut Probe,
        terminal: usize,
    ) -> bool {
        let (top, mut passed, mut is_known) = (probe.depth(), Vec::new(), false);
        simulator.reduce_on(probe, terminal, |probe| {
            if probe.depth() == probe.shared && probe.shared + MIN_DISTANCE < top {
                let place = (probe.shared, probe.state, terminal);
                is_known = self.0.binary_search(&place).is_ok();
                passed.extend((!is_known).then_some(place));
            }
            is_known
        });
        if !is_known && simulator.feed(probe, terminal) != Fed::Rejected {
            return true;
        }
        if let Some(&(lowest, ..)) = passed.last() {
            let kept = self.0.partition_point(|end| end.0 < lowest);
            self.0.append(&mut passed);
            self.0[kept..].sort_unstable();
        }
        false
    }
}
