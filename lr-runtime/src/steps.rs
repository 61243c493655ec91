//! Counts the work done off the hot loop, so that tests can put a bound on it without a clock.

#[cfg(any(test, feature = "__count_steps"))]
extern crate std;

#[cfg(any(test, feature = "__count_steps"))]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(any(test, feature = "__count_steps"))]
    STEPS.set(STEPS.get().wrapping_add(_steps));
}

/// The result of `work`, and the steps that it took.
#[cfg(any(test, feature = "__count_steps"))]
pub fn steps_in<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = STEPS.get();
    (work(), STEPS.get().wrapping_sub(before))
}
