//! Changes to a file's text.

use std::ops::Range;

/// Text to put in place of a range.
pub(crate) struct Edit {
    pub(crate) range: Range<usize>,
    pub(crate) text: String,
}

impl Edit {
    pub(crate) fn replace(range: Range<usize>, text: impl Into<String>) -> Edit {
        Edit { range, text: text.into() }
    }

    pub(crate) fn insert(offset: usize, text: impl Into<String>) -> Edit {
        Edit::replace(offset..offset, text)
    }

    /// Leaves out the blanks at its ends where the text around it has its own.
    pub(crate) fn trimmed(self, around: &str) -> Edit {
        let mut text = &self.text[..];
        if around[..self.range.start].ends_with(char::is_whitespace) {
            text = text.trim_start();
        }
        if around[self.range.end..].starts_with(|next: char| next.is_whitespace() || next == ';') {
            text = text.trim_end();
        }
        Edit::replace(self.range, text)
    }
}

/// Sorts edits and joins those that touch, so that they can be applied in any order. Insertions
/// at one offset keep their order.
pub(crate) fn joined(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let mut joined: Vec<Edit> = Vec::new();
    for edit in edits {
        match joined.last_mut().filter(|last| edit.range.start <= last.range.end) {
            Some(last) => {
                last.range.end = last.range.end.max(edit.range.end);
                last.text += &edit.text;
            }
            None => joined.push(edit),
        }
    }
    joined
}

/// One range of a text, after edits that lie within it.
pub(crate) fn applied(text: &str, range: Range<usize>, edits: Vec<Edit>) -> String {
    let mut result = text[range.clone()].to_owned();
    for edit in joined(edits).into_iter().rev() {
        result.replace_range(edit.range.start - range.start..edit.range.end - range.start, &edit.text);
    }
    result
}
