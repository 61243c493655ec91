//! A change to a text.

use std::ops::Range;

/// Replaces a range.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Edit {
    pub fn deleting(range: Range<usize>) -> Edit {
        Edit { range, text: String::new() }
    }

    pub fn applied(&self, text: &str) -> String {
        [&text[..self.range.start], &self.text, &text[self.range.end..]].concat()
    }

    /// Where a range goes, or `None` if the edit touches it. An insertion also touches what it is put against.
    pub fn moved(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let margin = usize::from(self.range.is_empty());
        let shifted = |offset: usize| offset + self.text.len() - self.range.len();
        if range.end + margin <= self.range.start {
            Some(range.clone())
        } else if range.start >= self.range.end + margin {
            Some(shifted(range.start)..shifted(range.end))
        } else {
            None
        }
    }
}
