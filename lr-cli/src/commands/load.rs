//! The steps that the commands share: from a path to a grammar, and to its table.

use std::path::Path;
use std::rc::Rc;

use lr_core::{Grammar, ParseTable, ProductionId};

use crate::arguments::{Build, Input, WithLexer};
use crate::formats;
use crate::grammar_file::{ConflictCounts, GrammarFile, Request, build_table, remark_on_table};
use crate::outcome::{Failure, Status};
use crate::output::tell;
use crate::progress::Progress;
use crate::remark::{self, Remark};
use crate::runner::Runner;
use crate::source::Source;

/// At most this many groups of conflicts are explained.
pub(super) const MAX_EXPLANATIONS: usize = 200;

pub(super) struct Loaded {
    pub(super) source: Source,
    pub(super) file: Box<dyn GrammarFile>,
}

impl Loaded {
    pub(super) fn read(input: &Input) -> Result<Loaded, Failure> {
        let (source, request) = (open(&input.file)?, request(input));
        let file = with_remarks(&source, |remarks| formats::read(&source, &request, remarks))?;
        Ok(Loaded { source, file })
    }

    pub(super) fn table(&self, arguments: &Build) -> Result<ParseTable, Failure> {
        self.table_of(self.file.grammar(), arguments)
    }

    /// Like `table`, unless its conflicts make that too large to build.
    pub(super) fn table_to_explain(&self, arguments: &Build) -> Result<ParseTable, Failure> {
        let options = arguments.overrides().apply(self.file.options());
        let outcome =
            ParseTable::build_to_explain(self.file.grammar(), options, self.file.expected_conflicts().shift_reduce);
        with_remarks(&self.source, |remarks| {
            if let Ok((_, Some(error))) = &outcome {
                remarks.push(Remark::warning(None, format!("{error}\nnote: {}", ParseTable::UNSPLIT_NOTE)));
            }
            remark_on_table(outcome.map(|(table, _)| table), remarks)
        })
    }

    pub(super) fn table_of(&self, grammar: &Grammar, arguments: &Build) -> Result<ParseTable, Failure> {
        let options = arguments.overrides().apply(self.file.options());
        with_remarks(&self.source, |remarks| build_table(grammar, options, remarks))
    }

    /// The file that a production is written in.
    pub(super) fn source_of(&self, production: ProductionId) -> &Source {
        self.file.included_source(production).unwrap_or(&self.source)
    }

    /// Fine if the conflicts are just those that the file expects.
    pub(super) fn status(&self, table: &ParseTable) -> Status {
        if ConflictCounts::of(table) == self.file.expected_conflicts() { Status::Fine } else { Status::Negative }
    }
}

/// A grammar that is ready to parse text.
pub(super) fn runner(arguments: &WithLexer, progress: &Progress) -> Result<Runner, Failure> {
    let WithLexer { build, start, lexer } = arguments;
    let source = open(&build.input.file)?;
    let lexer = lexer.as_deref().map(open).transpose()?.map(Rc::new);
    let request = Request { overrides: build.overrides(), lexer, start: start.clone(), ..request(&build.input) };
    with_remarks(&source, |remarks| {
        let file = formats::read_with_lexer(&source, &request, remarks)?;
        progress.show("building the tables");
        let runner = Runner::new(&file, &request, remarks);
        progress.hide();
        runner
    })
}

pub(super) fn open(path: &Path) -> Result<Source, Failure> {
    Source::open(path).map_err(|error| Failure::BadInput(format!("error: cannot read {}: {error}", path.display())))
}

pub(super) fn request(input: &Input) -> Request {
    let option = |name: &str| name.trim().trim_start_matches("r#").to_owned();
    let conditions = input.cfg.iter().map(|condition| match condition.split_once('=') {
        Some((name, value)) => (option(name), Some(value.trim().trim_matches('"').to_owned())),
        None => (option(condition), None),
    });
    Request {
        overrides: input.overrides(),
        parser: input.parser.clone(),
        cfg: conditions.collect(),
        ..Request::default()
    }
}

/// Runs a step, and shows its remarks whether or not it has a result.
pub(super) fn with_remarks<T>(source: &Source, step: impl FnOnce(&mut Vec<Remark>) -> Option<T>) -> Result<T, Failure> {
    let mut remarks = Vec::new();
    let result = step(&mut remarks).ok_or_else(|| Failure::BadInput(remark::render(&remarks, source)))?;
    show(source, &remarks);
    Ok(result)
}

fn show(source: &Source, remarks: &[Remark]) {
    if !remarks.is_empty() {
        tell(&remark::render(remarks, source));
    }
}
