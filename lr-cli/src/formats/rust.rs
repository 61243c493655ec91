//! A `grammar!` in a Rust file, read by the macro's own library.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use lr_codegen::source::{self, Definition, Diagnostic, Invocation, Location};
use lr_core::explain::{Change, Declaration, Fix, Notation};
use lr_core::{Grammar, Nonterminal, Options, ParseTable, ProductionId, Terminal};

use crate::edit::Edit;
use crate::grammar_file::{self, ConflictCounts, GrammarFile, Request};
use crate::remark::{Remark, has_errors};
use crate::source::Source;

/// For Rust that was translated from another format: ranges of it, each with the range of the
/// original that it stands for. Inner ones come first.
pub(super) type Origins = Vec<(Range<usize>, Range<usize>)>;

/// The other files of a translated grammar, each with the offset at which its ranges begin among the origins.
#[derive(Clone, Default)]
pub(super) struct FurtherFiles(Vec<(usize, Rc<Source>)>);

impl FurtherFiles {
    pub(super) fn push(&mut self, start: usize, source: Rc<Source>) {
        self.0.push((start, source));
    }

    /// The file that a range is in, unless that is the first, and the range within it.
    fn locate(&self, range: Range<usize>) -> (Option<&Rc<Source>>, Range<usize>) {
        match self.0.iter().rfind(|(start, _)| *start <= range.start) {
            Some((start, source)) => (Some(source), range.start - start..range.end - start),
            None => (None, range),
        }
    }

    pub(super) fn located(&self, remark: Remark) -> Remark {
        let Some((source, span)) = remark.span.clone().map(|span| self.locate(span)) else { return remark };
        Remark { source: source.cloned(), span: Some(span), ..remark }
    }
}

pub(crate) struct RustFile {
    pub(crate) definition: Definition,
    /// The files of the fragments that it includes.
    included: Vec<Rc<Source>>,
    origins: Option<Origins>,
    further: FurtherFiles,
    /// What the original calls a rule or a token, if not the same. `None` for a rule that it does not have.
    pub(crate) outline_names: HashMap<String, Option<String>>,
}

pub(super) fn read(
    source: &Source,
    origins: Option<Origins>,
    request: &Request,
    remarks: &mut Vec<Remark>,
) -> Option<RustFile> {
    read_joined(source, origins, FurtherFiles::default(), request, remarks)
}

/// The same for a translation of several files.
pub(super) fn read_joined(
    source: &Source,
    origins: Option<Origins>,
    further: FurtherFiles,
    request: &Request,
    remarks: &mut Vec<Remark>,
) -> Option<RustFile> {
    let is_set =
        |name: &str, value: Option<&str>| request.cfg.iter().any(|set| (&*set.0, set.1.as_deref()) == (name, value));
    let invocation = source::find(&source.path, &source.text)
        .map_err(|error| Remark::error(original(origins.as_ref(), error.location().range()), error.message()))
        .map_err(|error| further.located(error))
        .and_then(|invocations| choose(invocations, request.parser.as_deref(), &is_set));
    let definition =
        invocation.map_err(|error| remarks.push(error)).ok()?.starting_at(request.start.clone()).read(&is_set);
    let included =
        definition.files()[1..].iter().map(|file| Rc::new(Source::of_text(file.path(), file.text()))).collect();
    let file = RustFile { definition, included, origins, further, outline_names: HashMap::new() };
    remarks.extend(file.definition.diagnostics().iter().map(|diagnostic| file.remark(diagnostic)));
    (!has_errors(remarks) && file.definition.grammar().is_some()).then_some(file)
}

fn choose(
    mut invocations: Vec<Invocation>,
    wanted: Option<&str>,
    is_set: &dyn Fn(&str, Option<&str>) -> bool,
) -> Result<Invocation, Remark> {
    let is_wanted = |invocation: &Invocation| wanted.is_none() || invocation.name() == wanted;
    let is_written = invocations.iter().any(is_wanted);
    invocations.retain(|invocation| invocation.is_enabled(is_set));
    let names: Vec<String> =
        invocations.iter().filter_map(|invocation| Some(format!("`{}`", invocation.name()?))).collect();
    let names = names.join(", ");
    let is_empty = invocations.is_empty();
    invocations.retain(is_wanted);
    let problem = match (invocations.len(), wanted) {
        (1, _) => return Ok(invocations.remove(0)),
        (0, _) if is_written => "a `#[cfg]` leaves the parser out\nhelp: `--cfg CONDITION` sets a condition".to_owned(),
        _ if is_empty => "this file has no `grammar!` with a `parser` line".to_owned(),
        (0, Some(wanted)) => format!("there is no parser `{wanted}`; the file has {names}"),
        (_, Some(wanted)) => format!("several parsers are called `{wanted}`; give one of them another name"),
        (_, None) => format!("this file has several parsers: {names}\nhelp: choose one with `--parser NAME`"),
    };
    Err(Remark::error(None, problem))
}

fn original(origins: Option<&Origins>, range: Range<usize>) -> Range<usize> {
    let Some(origins) = origins else { return range };
    origins.iter().find(|(translated, _)| translated.contains(&range.start)).map_or(0..0, |(_, origin)| origin.clone())
}

impl RustFile {
    pub(crate) fn is_translated(&self) -> bool {
        self.origins.is_some()
    }

    fn notation(&self) -> &dyn Notation {
        self.definition.notation().expect("`read` gives only files that have a grammar")
    }

    fn range(&self, location: &Location) -> Range<usize> {
        self.further.locate(original(self.origins.as_ref(), location.range())).1
    }

    fn source(&self, location: &Location) -> Option<&Rc<Source>> {
        match location.file().checked_sub(1) {
            Some(index) => self.included.get(index),
            None => self.further.locate(original(self.origins.as_ref(), location.range())).0,
        }
    }

    pub(crate) fn warning(&self, location: &Location, message: &str) -> Remark {
        Remark { source: self.source(location).cloned(), ..Remark::warning(self.range(location), message) }
    }

    pub(crate) fn remark(&self, diagnostic: &Diagnostic) -> Remark {
        Remark { is_error: diagnostic.is_error(), ..self.warning(&diagnostic.location(), diagnostic.message()) }
    }
}

impl GrammarFile for RustFile {
    fn options(&self) -> Options {
        self.definition.options()
    }

    fn span(&self, production: ProductionId) -> Range<usize> {
        self.range(&self.definition.production_location(production))
    }

    fn included_source(&self, production: ProductionId) -> Option<&Source> {
        self.source(&self.definition.production_location(production)).map(Rc::as_ref)
    }

    fn check(&self, table: &ParseTable) -> Vec<Remark> {
        self.definition.check(table).iter().map(|diagnostic| self.remark(diagnostic)).collect()
    }

    fn declaration(&self, declaration: Declaration) -> Option<(Option<&Source>, Range<usize>)> {
        let location = self.definition.declaration_location(declaration)?;
        Some((self.source(&location).map(Rc::as_ref), self.range(&location)))
    }

    /// A translated grammar gets none, as its fixes are for after `lr import`.
    fn edits(&self, _: &str, _: &ParseTable, fix: &Fix) -> Vec<(Option<&Source>, Vec<Edit>)> {
        let mut edits = self.definition.edits(fix).filter(|_| self.origins.is_none()).unwrap_or_default();
        edits.sort_by_key(|(location, _)| location.file());
        let by_file = edits.chunk_by(|one, other| one.0.file() == other.0.file()).map(|own| {
            let edits = own.iter().map(|(location, text)| Edit::replace(location.range(), text));
            (self.source(&own[0].0).map(Rc::as_ref), edits.collect())
        });
        by_file.collect()
    }

    /// The edits change the `parser` line, which the command line overrides.
    fn arguments(&self, table: &ParseTable, change: &Change) -> Vec<String> {
        let is_edited = self.origins.is_none() && table.options() == self.options();
        if is_edited { Vec::new() } else { grammar_file::arguments(change) }
    }

    fn expected_conflicts(&self) -> ConflictCounts {
        let (shift_reduce, reduce_reduce) = self.definition.accepted_conflicts().unwrap_or_default();
        ConflictCounts { shift_reduce, reduce_reduce }
    }

    fn expectation_words(&self) -> &'static str {
        "`#[conflicts]` says"
    }

    /// The grammar's name for a literal has Rust's escapes, and this is its text.
    fn alias(&self, terminal: Terminal) -> Option<&str> {
        let text = std::str::from_utf8(self.definition.literal(terminal)?).ok();
        text.filter(|text| !text.contains(char::is_whitespace))
    }
}

impl Notation for RustFile {
    fn grammar(&self) -> &Grammar {
        self.notation().grammar()
    }

    fn advice(&self, change: &Change) -> String {
        let advice = self.notation().advice(change);
        let is_own_syntax = self.origins.is_none() || matches!(change, Change::Inline(_));
        if is_own_syntax { advice } else { format!("after `lr import`, {advice}") }
    }

    fn steps(&self, changes: &[Change]) -> Vec<String> {
        let mut steps = self.notation().steps(changes);
        if self.origins.is_some() && !changes.iter().all(|change| matches!(change, Change::Inline(_))) {
            steps[0].insert_str(0, "after `lr import`, ");
        }
        steps
    }

    fn instances(&self, rule: Nonterminal) -> Vec<Nonterminal> {
        self.notation().instances(rule)
    }

    fn allows(&self, change: &Change) -> bool {
        self.notation().allows(change)
    }

    fn alternative(&self, production: ProductionId) -> usize {
        self.notation().alternative(production)
    }

    fn is_shared(&self, production: ProductionId) -> bool {
        self.notation().is_shared(production)
    }

    fn alternative_text(&self, production: ProductionId) -> String {
        self.notation().alternative_text(production)
    }

    fn spelling(&self, production: ProductionId, helper: Nonterminal) -> Option<String> {
        self.notation().spelling(production, helper)
    }

    fn sample(&self, terminal: Terminal) -> String {
        self.notation().sample(terminal)
    }

    fn must_touch(&self, left: Terminal, right: Terminal) -> bool {
        self.notation().must_touch(left, right)
    }
}
