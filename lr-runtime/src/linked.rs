//! Stacks that share their lower entries, so that copying one takes constant time.

use alloc::vec::Vec;

/// One stack in a [`Linked`]. The default is the empty one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Top(usize);

impl Top {
    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// The entries of some stacks.
///
/// A push reuses the room of entries that have been popped. So a stack that is to outlive a push
/// onto another must be [kept](Self::keep_all) first.
pub(crate) struct Linked<T> {
    /// Each with the stack under it.
    entries: Vec<(T, Top)>,
    kept: usize,
}

impl<T> Default for Linked<T> {
    #[inline(always)]
    fn default() -> Self {
        Linked { entries: Vec::new(), kept: 0 }
    }
}

impl<T: Copy> Linked<T> {
    #[inline]
    pub(crate) fn push(&mut self, top: Top, value: T) -> Top {
        self.entries.truncate(self.kept.max(top.0));
        self.entries.push((value, top));
        Top(self.entries.len())
    }

    /// The top entry, and the stack without it.
    #[inline]
    pub(crate) fn pop(&self, top: Top) -> Option<(T, Top)> {
        self.entries.get(top.0.wrapping_sub(1)).copied()
    }

    /// Keeps every stack that there is now, until [`release`](Self::release).
    #[inline]
    pub(crate) fn keep_all(&mut self) {
        self.kept = self.entries.len();
    }

    #[inline]
    pub(crate) fn release(&mut self) {
        self.kept = 0;
    }
}
