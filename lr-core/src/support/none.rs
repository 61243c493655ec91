//! The one sentinel.

/// Marks an absent index in a `u32` array.
pub(crate) const NONE: u32 = u32::MAX;
