//! A tree's arrays, and the questions that take no more than an index.

use alloc::string::String;
use alloc::vec::Vec;

use super::outline::Outline;
use super::record::{Positions, Record};
use super::summary::{Search, Summary};
use crate::invariant::present;
use crate::source::Skipped;
use crate::span::Span;

#[derive(Clone)]
pub(super) struct Store<'a> {
    pub(super) outline: Outline<'a>,
    /// In preorder.
    pub(super) records: Vec<Record>,
    pub(super) summaries: Vec<Vec<Summary>>,
    pub(super) positions: Positions,
    /// The skips that are more than blanks, in order. A hook's token or an error may lie over them.
    pub(super) skips: Vec<Skipped>,
    /// As a string if it is one. It is empty for `extern` tokens.
    pub(super) text: Result<String, Vec<u8>>,
}

/// A piece of trivia.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Trivia {
    pub(super) span: Span,
    pub(super) name: Option<u16>,
}

impl Store<'_> {
    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        self.text.as_ref().map_or_else(Vec::as_slice, String::as_bytes)
    }

    #[inline]
    pub(super) fn is_leaf(&self, index: usize) -> bool {
        self.outline.is_token(self.records[index].label())
    }

    /// The index after a record and its descendants.
    #[inline]
    pub(super) fn after(&self, index: usize) -> usize {
        if self.is_leaf(index) { index + 1 } else { self.records[index].end as usize }
    }

    #[inline]
    pub(super) fn span(&self, index: usize) -> Span {
        let last = self.after(index) - 1;
        let end = if self.is_leaf(last) { self.records[last].end } else { self.records[last].start };
        let end = self.positions.offset(end);
        Span::new(self.positions.offset(self.records[index].start).min(end), end)
    }

    /// The first leaf from `index` on, or else the number of records.
    #[inline]
    pub(super) fn leaf_from(&self, index: usize) -> usize {
        self.search().first(index, |run| run.has_leaf).unwrap_or(self.records.len())
    }

    #[inline]
    pub(super) fn leaf_before(&self, index: usize) -> Option<usize> {
        self.search().last(index, |run| run.has_leaf)
    }

    /// The child of the record `parent` that is, or is around, its descendant `inner`.
    #[inline]
    pub(super) fn child_around(&self, parent: usize, inner: usize) -> usize {
        // Between that child and `inner` there are only records with later parents.
        present(self.search().last(inner + 1, |run| run.parent as usize <= parent))
    }

    /// The lowest record that is, or is around, both `first` and the later record `last`.
    #[inline]
    pub(super) fn around(&self, first: usize, last: usize) -> usize {
        if last <= first { first } else { self.search().least_parent(first + 1..last + 1) }
    }

    #[inline]
    fn search(&self) -> Search<'_> {
        Search { records: &self.records, outline: &self.outline, levels: &self.summaries }
    }

    /// The first leaf that ends after `offset`, or else the number of records.
    #[inline]
    pub(super) fn leaf_ending_after(&self, offset: usize) -> usize {
        let (mut low, mut high, mut found) = (0, self.records.len(), self.records.len());
        while low < high {
            let middle = low.midpoint(high);
            match Some(self.leaf_from(middle)).filter(|&leaf| leaf < high) {
                Some(leaf) if self.span(leaf).end <= offset => low = leaf + 1,
                leaf => (high, found) = (middle, leaf.unwrap_or(found)),
            }
        }
        found
    }

    /// Where a leaf starts. After the last comes the end of the text.
    #[inline]
    pub(super) fn start_of_leaf(&self, leaf: usize) -> usize {
        if leaf < self.records.len() { self.span(leaf).start } else { self.bytes().len() }
    }

    /// The text between a leaf and the one before it.
    #[inline]
    pub(super) fn gap_before(&self, leaf: usize) -> Span {
        Span::new(self.leaf_before(leaf).map_or(0, |before| self.span(before).end), self.start_of_leaf(leaf))
    }

    /// The piece of a gap that has the byte at `offset`.
    #[inline]
    pub(super) fn trivia(&self, gap: Span, offset: usize) -> Option<Trivia> {
        if !gap.range().contains(&offset) || self.bytes().is_empty() {
            return None;
        }
        let next = self.skips.partition_point(|skip| skip.span.start <= offset);
        let (span, name) = match self.skips[..next].last() {
            Some(skip) if skip.span.end > offset => (skip.span, skip.name),
            before => {
                let end = self.skips.get(next).map_or(gap.end, |skip| skip.span.start);
                (Span::new(before.map_or(0, |skip| skip.span.end), end), None)
            }
        };
        Some(Trivia { span: Span::new(span.start.max(gap.start), span.end.min(gap.end)), name })
    }
}
