//! Compares the shapes of two trees, whatever their rules are called.

use std::collections::BTreeSet;
use std::ops::Range;

/// The start and end of each node that has several tokens, but not all.
pub(crate) type Groups = BTreeSet<(usize, usize)>;

pub(super) fn groups(nodes: impl Iterator<Item = Range<usize>>, tokens: usize) -> Groups {
    nodes.filter(|node| (2..tokens).contains(&node.len())).map(|node| (node.start, node.end)).collect()
}

/// Whether some tokens have moved from one group to another.
///
/// Extracting a rule only adds a group, and inlining one only removes a group. So it takes a group that only the old
/// tree has and one that only the new has, which overlap or have one end in common:
///
/// ```text
/// ⟨a + b⟩ * c        if ⟨if a else b⟩
/// a + ⟨b * c⟩        if ⟨if a⟩ else b
/// ```
pub(super) fn differ(old: &Groups, new: &Groups) -> bool {
    let overlaps = |first: &(usize, usize), second: &(usize, usize)| {
        first.0 <= second.0 && second.0 < first.1 && first.1 <= second.1
    };
    old.difference(new).any(|old_only| {
        new.difference(old).any(|new_only| overlaps(old_only, new_only) || overlaps(new_only, old_only))
    })
}

/// The words of a sentence, with each group in brackets.
pub(crate) fn bracketed(words: &[&str], groups: &Groups) -> String {
    let mut words: Vec<String> = words.iter().map(|&word| word.to_owned()).collect();
    for &(start, end) in groups {
        words[start].insert(0, '⟨');
        words[end - 1].push('⟩');
    }
    words.join(" ")
}
