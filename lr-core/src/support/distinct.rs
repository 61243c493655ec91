//! Removes repeats from a list, keeping its order.

use std::collections::HashSet;

/// Keeps the first of each key.
pub(crate) fn distinct<T: Copy>(mut values: Vec<T>, key: &dyn Fn(T) -> usize) -> Vec<T> {
    let mut seen = HashSet::new();
    values.retain(|&value| seen.insert(key(value)));
    values
}
