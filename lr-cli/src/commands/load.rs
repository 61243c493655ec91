//! The steps that the commands share: from a path to a grammar, and to its table.

use lr_core::ParseTable;

use crate::arguments::{Build, Input};
use crate::formats;
use crate::grammar_file::{ConflictCounts, GrammarFile, build_table};
use crate::outcome::{Failure, Status};
use crate::output::tell;
use crate::remark::Remark;
use crate::source::Source;

/// At most this many groups of conflicts are explained.
pub(super) const MAX_EXPLANATIONS: usize = 200;

pub(super) struct Loaded {
    pub(super) source: Source,
    pub(super) file: Box<dyn GrammarFile>,
}

impl Loaded {
    pub(super) fn read(input: &Input) -> Result<Loaded, Failure> {
        let source = open(input)?;
        let file = with_remarks(&source, |remarks| formats::read(&source, remarks))?;
        Ok(Loaded { source, file })
    }

    pub(super) fn table(&self, arguments: &Build) -> Result<ParseTable, Failure> {
        let options = arguments.overrides().apply(self.file.options());
        with_remarks(&self.source, |remarks| build_table(self.file.grammar(), options, remarks))
    }

    /// Fine if the conflicts are just those that the file expects.
    pub(super) fn status(&self, table: &ParseTable) -> Status {
        if ConflictCounts::of(table) == self.file.expected_conflicts() { Status::Fine } else { Status::Negative }
    }
}

pub(super) fn open(input: &Input) -> Result<Source, Failure> {
    Source::open(&input.file)
        .map_err(|error| Failure::BadInput(format!("error: cannot read {}: {error}", input.file.display())))
}

/// Runs a step, and shows its remarks whether or not it has a result.
pub(super) fn with_remarks<T>(source: &Source, step: impl FnOnce(&mut Vec<Remark>) -> Option<T>) -> Result<T, Failure> {
    let mut remarks = Vec::new();
    let result = step(&mut remarks).ok_or_else(|| Failure::BadInput(source.render_all(&remarks)))?;
    show(source, &remarks);
    Ok(result)
}

pub(super) fn show(source: &Source, remarks: &[Remark]) {
    if !remarks.is_empty() {
        tell(&source.render_all(remarks));
    }
}
