//! Counts the matcher's steps, so that tests can show that it takes linear time.

extern crate std;

use core::cell::Cell;

std::thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

pub(super) fn count() {
    STEPS.set(STEPS.get() + 1);
}

/// The steps that `work` takes.
pub(super) fn taken_by(work: impl FnOnce()) -> usize {
    let before = STEPS.get();
    work();
    STEPS.get() - before
}
