//! Has lr-core build and explain the tables, unless it has done so for the same rules before.

mod notation;
mod request;
mod samples;

use std::sync::Arc;

use lr_core::explain::{Explanation, ForkCheck, Notation, check_forks, explain};
use lr_core::{BuildError, PackOptions, PackedTables, ParseTable, ProductionId};
pub(crate) use request::Request;
#[cfg(feature = "source")]
pub(crate) use request::free_name;
pub(crate) use samples::Samples;

use crate::cache::Cache;
use crate::diagnostics::Diagnostics;
use crate::lexer::Lexer;
use crate::lower::Bnf;
use crate::report::Destination;
use crate::resolve::Scope;
use crate::syntax::File;

/// More groups of conflicts than this are only counted.
pub(crate) const MAX_EXPLANATIONS: usize = 10;

pub(crate) type TableCache = Cache<Request, Result<Arc<Tables>, BuildError>>;

pub(crate) struct Tables {
    pub(crate) table: ParseTable,
    /// Whether its conflicts are just those that `#[conflicts]` accepts.
    pub(crate) is_accepted: bool,
    pub(crate) explanations: Vec<Explanation>,
    pub(crate) unexplained: usize,
    pub(crate) findings: Findings,
    pub(crate) has_report: bool,
    report_error: Option<String>,
    /// Why its states are not split. It has conflicts then.
    size_error: Option<BuildError>,
    packed: Cache<PackOptions, PackedTables>,
}

/// What the warnings about a table need, and what is too costly to work out at every keystroke.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) unreduced: Vec<ProductionId>,
    pub(crate) forks: ForkCheck,
}

impl Findings {
    pub(crate) fn new(table: &ParseTable, notation: &dyn Notation) -> Findings {
        Findings { unreduced: table.unreduced_productions(), forks: check_forks(table, notation) }
    }
}

impl Tables {
    /// For a table that a tool has built, and needs no explanation of.
    #[cfg(feature = "source")]
    pub(crate) fn unexplained(table: ParseTable) -> Self {
        Tables {
            table,
            is_accepted: true,
            explanations: Vec::new(),
            unexplained: 0,
            findings: Findings::default(),
            has_report: false,
            report_error: None,
            size_error: None,
            packed: Cache::new(),
        }
    }

    pub(crate) fn packed(&self, options: PackOptions) -> Arc<PackedTables> {
        self.packed.get(options, |options| PackedTables::new(&self.table, options))
    }
}

pub(crate) fn build(
    file: &File,
    scope: &Scope,
    bnf: &Bnf,
    lexer: Option<&Lexer<'_>>,
    report: Option<Destination>,
    cache: &TableCache,
    diagnostics: &mut Diagnostics,
) -> Option<Arc<Tables>> {
    let header = &file.header;
    match &*cache.get(Request::new(file, scope, bnf, lexer, report), fulfil) {
        Ok(tables) => {
            if let Some(error) = &tables.report_error {
                diagnostics.error(header.span(), error);
            }
            if let Some(error) = &tables.size_error {
                diagnostics.error(header.span(), format!("{error}\nnote: {}", ParseTable::UNSPLIT_NOTE));
            }
            return Some(Arc::clone(tables));
        }
        Err(error @ BuildError::BadLookahead) => {
            diagnostics.error(header.attributes.lookahead_span.unwrap_or(header.span()), error.to_string())
        }
        Err(error @ (BuildError::TooManyStates(_) | BuildError::TooLarge(_))) => {
            diagnostics
                .error(header.span(), format!("{error}\nhelp: `#[max_states(n)]` on the `parser` line raises it"));
        }
        Err(error) => diagnostics.error(header.span(), error.to_string()),
    }
    None
}

fn fulfil(request: &Request) -> Result<Arc<Tables>, BuildError> {
    let (table, size_error) =
        ParseTable::build_to_explain(&request.grammar, request.options, request.accepted_conflicts.0)?;
    let is_accepted = (table.shift_reduce_count(), table.reduce_reduce_count()) == request.accepted_conflicts;
    let (mut explanations, mut unexplained, mut report_error) = (Vec::new(), 0, None);
    if !is_accepted || request.report.is_some() {
        let mut groups = explain(&table, request);
        explanations.extend(groups.by_ref().take(if request.report.is_some() {
            20 * MAX_EXPLANATIONS
        } else {
            MAX_EXPLANATIONS
        }));
        unexplained = groups.remaining() + explanations.len().saturating_sub(MAX_EXPLANATIONS);
    }
    if let Some((destination, name)) = &request.report {
        let table = lr_core::report::as_written(&table, request);
        report_error = destination.write(name, &lr_core::report::html(&table, &explanations, name)).err();
    }
    explanations.truncate(MAX_EXPLANATIONS);
    let findings = if is_accepted { Findings::new(&table, request) } else { Findings::default() };
    let has_report = request.report.is_some();
    Ok(Arc::new(Tables {
        table,
        is_accepted,
        explanations,
        unexplained,
        findings,
        has_report,
        report_error,
        size_error,
        packed: Cache::new(),
    }))
}
