//! Numbers distinct slices in order of first appearance.
//!
//! With a `Vec` beside it this is the crate's hash map. std's is slow unoptimised, and is compiled
//! again for each type of key.

use super::NONE;

pub(crate) struct Interner {
    contents: Vec<u32>,
    entries: Vec<Entry>,
    /// Open addressing, at most half full.
    buckets: Box<[u32]>,
}

struct Entry {
    hash: u64,
    start: usize,
    end: usize,
}

impl Interner {
    pub(crate) fn new() -> Self {
        Interner { contents: Vec::new(), entries: Vec::new(), buckets: vec![NONE; 64].into() }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn get(&self, id: u32) -> &[u32] {
        let entry = &self.entries[id as usize];
        &self.contents[entry.start..entry.end]
    }

    /// The slice's number, which is the previous `len()` if it is new.
    pub(crate) fn intern(&mut self, key: &[u32]) -> u32 {
        let hash = hash(key);
        let mask = self.buckets.len() - 1;
        let mut bucket = hash as usize & mask;
        while self.buckets[bucket] != NONE {
            let id = self.buckets[bucket];
            if self.entries[id as usize].hash == hash && self.get(id) == key {
                return id;
            }
            bucket = (bucket + 1) & mask;
        }
        let id = self.entries.len() as u32;
        let start = self.contents.len();
        self.contents.extend_from_slice(key);
        self.entries.push(Entry { hash, start, end: self.contents.len() });
        self.buckets[bucket] = id;
        if self.entries.len() * 2 > mask {
            self.grow();
        }
        id
    }

    /// Adds a slice, and says whether it is new.
    pub(crate) fn insert(&mut self, key: &[u32]) -> bool {
        self.len() == self.intern(key) as usize
    }

    fn grow(&mut self) {
        self.buckets = vec![NONE; self.buckets.len() * 4].into();
        let mask = self.buckets.len() - 1;
        for (id, entry) in self.entries.iter().enumerate() {
            let mut bucket = entry.hash as usize & mask;
            while self.buckets[bucket] != NONE {
                bucket = (bucket + 1) & mask;
            }
            self.buckets[bucket] = id as u32;
        }
    }
}

fn hash(key: &[u32]) -> u64 {
    let (mut index, mut hash) = (key.len(), key.len() as u64);
    while index > 0 {
        index -= 1;
        hash = (hash ^ key[index] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        hash ^= hash >> 32;
    }
    hash
}
