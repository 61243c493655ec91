//! Leads from a production back to what the user wrote.

use crate::diagnostics::SpanRange;
use crate::syntax::{Alternative, File, RuleId};

/// The written alternative that something belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub(crate) rule: RuleId,
    pub(crate) alternative: usize,
    /// For a production of a repetition or a group: the number of its term, and where that is written.
    pub(crate) helper: Option<(usize, SpanRange)>,
}

impl Origin {
    pub(crate) fn written(self, file: &File) -> Option<&Alternative> {
        file.rules[self.rule].alternatives.get(self.alternative)
    }

    /// Tells written alternatives apart.
    pub(crate) fn key(self) -> (usize, usize) {
        (self.rule.0, self.alternative)
    }

    pub(crate) fn range(self, file: &File) -> SpanRange {
        let written =
            || self.written(file).map_or(file.rules[self.rule].name.span.into(), |alternative| alternative.range);
        self.helper.map_or_else(written, |helper| helper.1)
    }

    /// The alternative as the user wrote it.
    pub(crate) fn text(self, file: &File) -> String {
        format!(
            "{} = {}",
            file.rules[self.rule].head(),
            self.written(file).map(Alternative::to_string).unwrap_or_default()
        )
    }
}
