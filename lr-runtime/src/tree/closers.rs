//! Finds where missing closers belong, by indentation.
//!
//! ```text
//! function f()
//!   if a then
//!     b()
//!   c()      -- no deeper than the `if`, so that should have ended
//! end        -- the parser gives this to the `if`, and misses one at the end of the input
//! ```
//!
//! A construct is a rule that ends in a literal and has another token before that. It is suspect if its
//! closer is missing, or if it is inside such a one and has taken a closer that is indented less.

use alloc::vec::Vec;

use super::record::Label;
use super::store::Store;
use crate::tables::Terminal;

struct Construct {
    /// These three are indices of records.
    record: usize,
    opener: usize,
    closer: usize,
    label: Label,
    is_missing: bool,
    /// Of the line that it starts on, if it is suspect.
    indentation: Option<usize>,
}

/// Finding a line's start stops after so many bytes, as indentation says little about such lines.
const MAX_LINE: usize = 400;

impl Store<'_> {
    /// Each closer that belongs earlier than it is, after the offset where it does.
    #[inline]
    pub(super) fn misplaced_closers(&self) -> Vec<(usize, Terminal)> {
        let (mut found, mut scanned) = (Vec::new(), self.records.len());
        // Backwards, the closer of an outer construct comes before those inside it.
        while let Some(missing) = self.records[..scanned].iter().rposition(|record| record.is_missing()) {
            scanned = missing;
            if let Some(construct) = self.construct(self.records[missing].parent as usize)
                && construct.closer == missing
            {
                scanned = construct.record;
                self.scan(construct.record, &mut found);
            }
        }
        let is_indented = |pair: &[u8]| matches!(pair, [b'\n' | b'\r', b' ' | b'\t']);
        if found.is_empty() || self.bytes().windows(2).any(is_indented) { found } else { Vec::new() }
    }

    #[inline]
    fn scan(&self, root: usize, found: &mut Vec<(usize, Terminal)>) {
        let (mut open, mut previous_end) = (Vec::<Construct>::new(), self.span(root).start);
        // The places in `open` of those whose closers are missing, and have not been found a place.
        let mut unplaced = Vec::<usize>::new();
        for index in root..self.after(root) {
            while open.pop_if(|construct| construct.closer < index).is_some() {
                unplaced.pop_if(|place| *place == open.len());
            }
            if !self.is_leaf(index) {
                let Some(mut construct) = self.construct(index) else { continue };
                let may_have_taken = unplaced.last().is_some_and(|&place| open[place].label == construct.label);
                let closer =
                    may_have_taken.then(|| self.indentation_at(self.span(construct.closer).start, true)).flatten();
                if construct.is_missing || closer.is_some() {
                    let own = self.indentation_at(self.start_of_construct(&construct), false);
                    construct.indentation = own.filter(|&own| construct.is_missing || closer < Some(own));
                }
                unplaced.extend(construct.is_missing.then_some(open.len()));
                open.push(construct);
                continue;
            }
            let span = self.span(index);
            if span.is_empty() {
                continue;
            }
            let has_break = self.bytes()[previous_end..span.start].iter().any(|byte| matches!(byte, b'\n' | b'\r'));
            let line = has_break.then(|| self.indentation_at(span.start, true)).flatten();
            while let Some(line) = line
                && let Some(place) = open.iter().rposition(|construct| construct.opener < index)
                && let (Some(own), Some(&outer)) =
                    (open[place].indentation, unplaced.iter().rfind(|&&outer| outer <= place))
                && (line < own || line == own && self.records[index].parent as usize != open[place].record)
            {
                found.push((previous_end, Terminal(open[place].label.index())));
                // The closers that these have taken now go to the right ones, and one of them is closed.
                open[outer..=place].iter_mut().for_each(|construct| construct.indentation = None);
                unplaced.retain(|&other| other != outer);
                open[place].opener = usize::MAX;
            }
            previous_end = span.end;
        }
    }

    #[inline]
    fn construct(&self, record: usize) -> Option<Construct> {
        let closer = self.after(record) - 1;
        let last = self.records[closer];
        if closer <= record + 1 || last.parent as usize != record || !self.is_leaf(closer) {
            return None;
        }
        let mut children =
            core::iter::successors(Some(record + 1), |&child| Some(self.after(child)).filter(|&next| next < closer));
        let opener =
            children.find(|&child| self.is_leaf(child)).filter(|_| self.outline.name(last.label()).ends_with('"'))?;
        Some(Construct {
            record,
            opener,
            closer,
            label: last.label(),
            is_missing: last.is_missing(),
            indentation: None,
        })
    }

    /// `do … end` begins with the `while` before it, whose condition may take several lines.
    #[inline]
    fn start_of_construct(&self, construct: &Construct) -> usize {
        let parent = self.records[construct.record].parent as usize;
        let is_tail = self.after(parent) == construct.closer + 1 && self.is_leaf(parent + 1);
        self.span(if is_tail { parent } else { construct.opener }).start
    }

    /// The blanks that begin the line of an offset. With `is_first`, only if nothing else comes before it.
    #[inline]
    fn indentation_at(&self, offset: usize, is_first: bool) -> Option<usize> {
        let before = &self.bytes()[offset.saturating_sub(MAX_LINE)..offset];
        let start = before.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map(|at| at + 1);
        let line = &before[start.or((before.len() == offset).then_some(0))?..];
        let blanks = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        let columns = blanks.clone().fold(0, |columns: usize, &byte| match byte {
            b'\t' => (columns + 1).next_multiple_of(8),
            _ => columns + 1,
        });
        (!is_first || blanks.count() == line.len()).then_some(columns)
    }
}
