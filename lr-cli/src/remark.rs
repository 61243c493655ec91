//! Errors and warnings about a file.

use std::ops::Range;
use std::rc::Rc;

use annotate_snippets::Level;

use crate::source::{self, Label, Source};

/// More errors than this are counted, not shown. The same goes for warnings.
const MAX_REMARKS: usize = 25;

#[derive(Clone)]
pub(crate) struct Remark {
    pub(crate) is_error: bool,
    /// `None` for the file that the command was given.
    pub(crate) source: Option<Rc<Source>>,
    /// `None` if it is about the whole file.
    pub(crate) span: Option<Range<usize>>,
    pub(crate) message: String,
}

impl Remark {
    pub(crate) fn error(span: impl Into<Option<Range<usize>>>, message: impl Into<String>) -> Self {
        Remark { is_error: true, source: None, span: span.into(), message: message.into() }
    }

    pub(crate) fn warning(span: impl Into<Option<Range<usize>>>, message: impl Into<String>) -> Self {
        Remark { is_error: false, ..Remark::error(span, message) }
    }

    pub(crate) fn about(self, source: &Rc<Source>) -> Self {
        Remark { source: Some(Rc::clone(source)), ..self }
    }
}

/// The warnings and then the errors, so that what must be mended is last on the screen.
pub(crate) fn render(remarks: &[Remark], given: &Source) -> String {
    let mut texts = Vec::new();
    for (is_error, level, word) in [(false, Level::WARNING, "warning"), (true, Level::ERROR, "error")] {
        let mut alike = remarks.iter().filter(|remark| remark.is_error == is_error);
        for Remark { source, span, message, .. } in alike.by_ref().take(MAX_REMARKS) {
            let source = source.as_deref().unwrap_or(given);
            texts.push(match span {
                Some(span) => {
                    source::render(level.clone(), message, &[Label { source, span: span.clone(), text: String::new() }])
                }
                None => format!("{word}: {}: {message}", source.name()),
            });
        }
        let hidden = alike.count();
        texts.extend((hidden > 0).then(|| format!("and {hidden} more; the limit is {MAX_REMARKS}")));
    }
    texts.join("\n")
}

pub(crate) fn has_errors(remarks: &[Remark]) -> bool {
    remarks.iter().any(|remark| remark.is_error)
}

/// "; did you mean …?" with the candidate that `word` is most like, or nothing if none is close.
pub(crate) fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let distances =
        candidates.into_iter().map(|other| (strsim::osa_distance(&word.to_lowercase(), &other.to_lowercase()), other));
    let closest = distances.filter(|&(distance, _)| distance <= word.len() / 3).min_by_key(|entry| entry.0);
    closest.map(|(_, other)| format!("; did you mean `{other}`?")).unwrap_or_default()
}
