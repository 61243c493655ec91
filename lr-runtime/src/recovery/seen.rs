//! A map from fingerprints to indices. `alloc` has no hash map.

use alloc::vec;
use alloc::vec::Vec;

pub(super) struct Seen {
    /// Open addressing, at most half full.
    buckets: Vec<Option<(u64, usize)>>,
    count: usize,
}

impl Seen {
    pub(super) fn new() -> Self {
        Seen { buckets: vec![None; 64], count: 0 }
    }

    /// The index that the fingerprint already has, or `None` if it now has this one.
    pub(super) fn insert(&mut self, fingerprint: u64, index: usize) -> Option<usize> {
        let mask = self.buckets.len() - 1;
        let mut bucket = fingerprint as usize & mask;
        while let Some((known, index)) = self.buckets[bucket] {
            if known == fingerprint {
                return Some(index);
            }
            bucket = (bucket + 1) & mask;
        }
        self.buckets[bucket] = Some((fingerprint, index));
        self.count += 1;
        if 2 * self.count > mask {
            let old = core::mem::replace(self, Seen { buckets: vec![None; 4 * (mask + 1)], count: 0 });
            for (fingerprint, index) in old.buckets.into_iter().flatten() {
                self.insert(fingerprint, index);
            }
        }
        None
    }
}
