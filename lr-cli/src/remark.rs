//! Errors and warnings about a file.

use std::ops::Range;

#[derive(Clone, Debug)]
pub(crate) struct Remark {
    pub(crate) is_error: bool,
    /// `None` if it is about the whole file.
    pub(crate) span: Option<Range<usize>>,
    pub(crate) message: String,
}

impl Remark {
    pub(crate) fn error(span: impl Into<Option<Range<usize>>>, message: impl Into<String>) -> Self {
        Remark { is_error: true, span: span.into(), message: message.into() }
    }

    pub(crate) fn warning(span: impl Into<Option<Range<usize>>>, message: impl Into<String>) -> Self {
        Remark { is_error: false, ..Remark::error(span, message) }
    }
}

pub(crate) fn has_errors(remarks: &[Remark]) -> bool {
    remarks.iter().any(|remark| remark.is_error)
}

/// "; did you mean …?" with the candidate that `word` is most like, or nothing if none is close.
pub(crate) fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let distances = candidates.into_iter().map(|other| (strsim::osa_distance(&word.to_lowercase(), other), other));
    let closest = distances.filter(|&(distance, _)| distance <= word.len() / 3).min_by_key(|entry| entry.0);
    closest.map(|(_, other)| format!("; did you mean `{other}`?")).unwrap_or_default()
}
