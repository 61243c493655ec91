//! Remembers recent results. An editor expands the macro on every keystroke, in one process.

use std::sync::{Arc, Mutex, PoisonError};

const CAPACITY: usize = 8;

pub(crate) struct Cache<K, V> {
    /// The most recently used is last.
    entries: Mutex<Vec<(K, Arc<V>)>>,
}

impl<K: PartialEq, V> Cache<K, V> {
    pub(crate) const fn new() -> Self {
        Cache { entries: Mutex::new(Vec::new()) }
    }

    pub(crate) fn get(&self, key: K, compute: impl FnOnce(&K) -> V) -> Arc<V> {
        let entries = || self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        let known = {
            let mut entries = entries();
            entries.iter().position(|entry| entry.0 == key).map(|index| entries.remove(index).1)
        };
        let value = known.unwrap_or_else(|| Arc::new(compute(&key)));
        let mut entries = entries();
        if entries.len() >= CAPACITY {
            entries.remove(0);
        }
        entries.push((key, Arc::clone(&value)));
        value
    }
}
