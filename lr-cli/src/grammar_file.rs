//! What the commands know of a grammar, whichever format it was read from.

use std::ops::Range;
use std::rc::Rc;

use lr_core::explain::{Change, Declaration, Fix, Notation};
use lr_core::{BuildError, Grammar, Method, Options, ParseTable, ProductionId, Terminal};

use crate::edit::Edit;
use crate::remark::Remark;
use crate::source::Source;

/// A grammar with its places in a file. As a [`Notation`], it spells fixes in the file's own syntax.
pub(crate) trait GrammarFile: Notation {
    /// The method, lookahead and limit that the file asks for.
    fn options(&self) -> Options;

    /// The grammar that parses input, if it is not the one whose conflicts are counted. `%glr-parser`
    /// makes every conflict a fork, but each still needs its `%expect`.
    fn grammar_to_run(&self) -> Option<Grammar> {
        None
    }

    /// Where a production is written.
    fn span(&self, production: ProductionId) -> Range<usize>;

    /// The file that a production's span is in, if that is not the one that was read.
    fn included_source(&self, _production: ProductionId) -> Option<&Source> {
        None
    }

    /// What else is wrong with the grammar, given its table.
    fn check(&self, table: &ParseTable) -> Vec<Remark> {
        let is_settled = ConflictCounts::of(table) == self.expected_conflicts();
        let unreduced = if is_settled { table.unreduced_productions() } else { Vec::new() };
        let message = "this alternative is never reduced, because of how conflicts are resolved";
        unreduced.into_iter().map(|id| Remark::warning(self.span(id), message)).collect()
    }

    /// What a production is, if the user would not recognise it as one of theirs.
    fn introduction(&self, _production: ProductionId) -> Option<String> {
        None
    }

    /// Where a declaration that settles conflicts is written, with its file if that is an included one.
    fn declaration(&self, declaration: Declaration) -> Option<(Option<&Source>, Range<usize>)>;

    /// A fix for `table` as edits to the file's `text`, and to included files. There are none if
    /// some part of it cannot be written for the user.
    fn edits(&self, text: &str, table: &ParseTable, fix: &Fix) -> Vec<(Option<&Source>, Vec<Edit>)>;

    /// The arguments of `lr` that make a change, if the edits do not.
    fn arguments(&self, _table: &ParseTable, change: &Change) -> Vec<String> {
        arguments(change)
    }

    /// The conflicts that the file accepts.
    fn expected_conflicts(&self) -> ConflictCounts;

    /// The words before those counts in a message, such as "`%expect` and `%expect-rr` say".
    fn expectation_words(&self) -> &'static str;

    /// What would make the expected conflicts fit, given a table that they do not fit.
    fn expectation_help(&self, _table: &ParseTable) -> Option<String> {
        None
    }

    /// Another way to write a terminal, beside its name.
    fn alias(&self, _terminal: Terminal) -> Option<&str> {
        None
    }

    /// The name of the token that a literal stands for, if it has many spellings, as `'\n'` and `'\012'` do.
    fn canonical_name(&self, _literal: &str) -> Option<String> {
        None
    }
}

/// The arguments of `lr` for a change of options.
pub(crate) fn arguments(change: &Change) -> Vec<String> {
    match change {
        Change::Method(method) => vec!["--method".to_owned(), method.name().to_owned()],
        Change::Lookahead(tokens) => vec!["--lookahead".to_owned(), tokens.to_string()],
        _ => Vec::new(),
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct ConflictCounts {
    pub(crate) shift_reduce: usize,
    pub(crate) reduce_reduce: usize,
}

impl ConflictCounts {
    pub(crate) fn of(table: &ParseTable) -> Self {
        ConflictCounts { shift_reduce: table.shift_reduce_count(), reduce_reduce: table.reduce_reduce_count() }
    }
}

/// What the command line tells a reader.
#[derive(Clone, Default)]
pub(crate) struct Request {
    pub(crate) overrides: Overrides,
    /// Which of a Rust file's parsers is meant.
    pub(crate) parser: Option<String>,
    /// The conditions of `#[cfg]` that hold, each a name and perhaps a value.
    pub(crate) cfg: Vec<(String, Option<String>)>,
    /// The `.l` file of a grmtools grammar.
    pub(crate) lexer: Option<Rc<Source>>,
    /// A rule to parse from, beside those that the file names.
    pub(crate) start: Option<String>,
}

/// The options given on the command line, which win over the file's.
#[derive(Clone, Copy, Default)]
pub(crate) struct Overrides {
    pub(crate) method: Option<Method>,
    pub(crate) lookahead: Option<usize>,
    pub(crate) max_states: Option<usize>,
}

impl Overrides {
    pub(crate) fn apply(self, options: Options) -> Options {
        let options = self.method.map_or(options, |method| options.with_method(method));
        let options = self.lookahead.map_or(options, |tokens| options.with_lookahead(tokens));
        self.max_states.map_or(options, |limit| options.with_max_states(limit))
    }
}

/// Builds the table, and remarks on any limit that it meets.
pub(crate) fn build_table(grammar: &Grammar, options: Options, remarks: &mut Vec<Remark>) -> Option<ParseTable> {
    remark_on_table(ParseTable::build(grammar, options), remarks)
}

pub(crate) fn remark_on_table(result: Result<ParseTable, BuildError>, remarks: &mut Vec<Remark>) -> Option<ParseTable> {
    remarks.extend(match &result {
        Ok(table) => table.lookahead_limit_reached().map(|limit| {
            Remark::warning(None, format!("the search for deeper lookahead stopped at its limit of {limit} steps"))
        }),
        Err(error @ (BuildError::TooManyStates(_) | BuildError::TooLarge(_))) => {
            Some(Remark::error(None, format!("{error}\nhelp: raise it with `--max-states`")))
        }
        Err(error) => Some(Remark::error(None, error.to_string())),
    });
    result.ok()
}
