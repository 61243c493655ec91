//! Has lr-core build and explain the tables, unless it has done so for the same rules before.

use std::sync::Arc;

use lr_core::explain::{Change, Explanation, Notation, explain};
use lr_core::{
    Associativity, BuildError, Grammar, Options, PackOptions, PackedTables, ParseTable, ProductionId, Terminal,
};

use crate::diagnostics::Diagnostics;
use crate::lexer::Lexer;
use crate::lower::{Bnf, Role};
use crate::memo::Memo;
use crate::report::Destination;
use crate::resolve::Scope;
use crate::syntax::File;

/// More groups of conflicts than this are only counted.
pub(crate) const MAX_EXPLANATIONS: usize = 10;

static TABLES: Memo<Request, Result<Arc<Tables>, BuildError>> = Memo::new();

pub(crate) struct Tables {
    pub(crate) table: ParseTable,
    /// Whether its conflicts are just those that `#[conflicts]` accepts.
    pub(crate) is_accepted: bool,
    pub(crate) explanations: Vec<Explanation>,
    pub(crate) unexplained: usize,
    pub(crate) unreduced: Vec<ProductionId>,
    pub(crate) has_report: bool,
    report_error: Option<String>,
    packed: Memo<PackOptions, PackedTables>,
}

impl Tables {
    pub(crate) fn packed(&self, options: PackOptions) -> Arc<PackedTables> {
        self.packed.get(options, |options| PackedTables::new(&self.table, options))
    }
}

/// All that the tables and their explanations depend on: no action, type or span.
#[derive(PartialEq)]
struct Request {
    grammar: Grammar,
    options: Options,
    accepted_conflicts: (usize, usize),
    /// By production.
    alternatives: Vec<Written>,
    /// By nonterminal: the name of the rule to mark `#[inline]`, if that is possible.
    inlinable: Vec<Option<String>>,
    /// By terminal.
    samples: Vec<String>,
    has_precedence_block: bool,
    report: Option<(Destination, String)>,
}

#[derive(PartialEq)]
struct Written {
    number: usize,
    text: String,
    /// A repetition's own productions are not an alternative that the user can put attributes on.
    is_sugar: bool,
    is_shared: bool,
}

pub(crate) fn build(
    file: &File,
    scope: &Scope,
    bnf: &Bnf,
    lexer: Option<&Lexer<'_>>,
    report: Option<Destination>,
    diagnostics: &mut Diagnostics,
) -> Option<Arc<Tables>> {
    let header = &file.header;
    let inlinable = bnf.rules.iter().map(|rule| match rule.role {
        Role::Written(rule) => {
            Some(&file.rules[rule]).filter(|rule| !rule.attributes.inline && rule.attributes.display.is_none())
        }
        Role::Sugar | Role::Tail => None,
    });
    let request = Request {
        grammar: bnf.grammar.clone(),
        options: header.attributes.options,
        accepted_conflicts: header
            .attributes
            .conflicts
            .map_or((0, 0), |counts| (counts.shift_reduce, counts.reduce_reduce)),
        alternatives: alternatives(file, bnf),
        inlinable: inlinable.map(|rule| Some(rule?.name.text.clone())).collect(),
        samples: samples(scope, lexer),
        has_precedence_block: !file.levels.is_empty(),
        report: report.zip(header.name.as_ref().map(ToString::to_string)),
    };
    match &*TABLES.get(request, Request::fulfil) {
        Ok(tables) => {
            if let Some(error) = &tables.report_error {
                diagnostics.error(header.span(), error);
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

fn alternatives(file: &File, bnf: &Bnf) -> Vec<Written> {
    let mut first_numbers = vec![0];
    for rule in &file.rules {
        first_numbers.push(first_numbers[first_numbers.len() - 1] + rule.alternatives.len());
    }
    let written = bnf.productions.iter().map(|production| {
        let origin = production.origin;
        let number = origin
            .sugar
            .map_or(first_numbers[origin.rule] + origin.alternative, |sugar| first_numbers[file.rules.len()] + sugar.0);
        let is_shared = origin.sugar.is_some_and(|sugar| bnf.is_repeated[sugar.0]);
        Written { number, text: origin.text(file), is_sugar: origin.sugar.is_some(), is_shared }
    });
    written.collect()
}

fn samples(scope: &Scope, lexer: Option<&Lexer<'_>>) -> Vec<String> {
    let mut samples: Vec<String> = scope.terminals.iter().map(|info| info.name.text.clone()).collect();
    for (terminal, sample) in lexer.into_iter().flat_map(Lexer::samples) {
        if !sample.contains(char::is_whitespace) {
            sample.clone_into(&mut samples[terminal.index()]);
        }
    }
    for (info, sample) in scope.terminals.iter().zip(&mut samples) {
        let text = info.name.literal.as_deref().and_then(|bytes| std::str::from_utf8(bytes).ok());
        if let Some(text) =
            text.filter(|text| !text.contains(|character: char| character.is_whitespace() || character.is_control()))
        {
            text.clone_into(sample);
        }
    }
    samples
}

impl Request {
    fn fulfil(&self) -> Result<Arc<Tables>, BuildError> {
        let table = ParseTable::build(&self.grammar, self.options)?;
        let is_accepted = (table.shift_reduce_count(), table.reduce_reduce_count()) == self.accepted_conflicts;
        let (mut explanations, mut unexplained, mut report_error) = (Vec::new(), 0, None);
        if !is_accepted || self.report.is_some() {
            let mut groups = explain(&table, self);
            explanations.extend(groups.by_ref().take(if self.report.is_some() {
                20 * MAX_EXPLANATIONS
            } else {
                MAX_EXPLANATIONS
            }));
            unexplained = groups.remaining() + explanations.len().saturating_sub(MAX_EXPLANATIONS);
        }
        if let Some((destination, name)) = &self.report {
            report_error = destination.write(name, &lr_core::report::html(&table, &explanations, name)).err();
        }
        explanations.truncate(MAX_EXPLANATIONS);
        let unreduced = if is_accepted { table.unreduced_productions() } else { Vec::new() };
        let has_report = self.report.is_some();
        Ok(Arc::new(Tables {
            table,
            is_accepted,
            explanations,
            unexplained,
            unreduced,
            has_report,
            report_error,
            packed: Memo::new(),
        }))
    }

    fn names(&self, terminals: &[Terminal], separator: &str) -> String {
        terminals.iter().map(|&terminal| self.grammar.name(terminal)).collect::<Vec<_>>().join(separator)
    }
}

impl Notation for Request {
    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn allows(&self, change: &Change) -> bool {
        match change {
            Change::Inline(rule) => self.inlinable.get(rule.index()).is_some_and(Option::is_some),
            Change::Precedence(_, terminals) => !terminals.contains(&Terminal::END),
            Change::PreferShift(production, terminals) => {
                !self.alternatives[production.index()].is_sugar && !terminals.contains(&Terminal::END)
            }
            Change::Tighten(id) => {
                let (production, written) = (self.grammar.production(*id), &self.alternatives[id.index()]);
                let ends_as_written = |&last| written.text.ends_with(&format!(" {}", self.grammar.name(last)));
                let is_in_place = written.text.starts_with(&format!("{} =", self.grammar.name(production.lhs())));
                is_in_place && production.rhs().last().is_some_and(ends_as_written)
            }
            _ => false,
        }
    }

    fn advice(&self, change: &Change) -> String {
        match change {
            Change::Method(_) => {
                format!("remove `#[method({})]`, to use the default method, `lr`", self.options.method().name())
            }
            Change::Lookahead(tokens) => format!("put `#[lookahead({tokens})]` on the `parser` line"),
            Change::Inline(rule) => {
                format!("put `#[inline]` on the rule `{}`", self.inlinable[rule.index()].as_deref().unwrap_or_default())
            }
            Change::Precedence(associativity, terminals) => {
                let keyword = match associativity {
                    Associativity::Left => "left",
                    Associativity::Right => "right",
                    Associativity::Nonassoc => "nonassoc",
                    _ => "level",
                };
                match self.has_precedence_block {
                    true => format!("add `{keyword} {};` as the last line of `precedence`", self.names(terminals, " ")),
                    false => format!("add `precedence {{ {keyword} {}; }}`", self.names(terminals, " ")),
                }
            }
            Change::PreferShift(production, terminals) => {
                format!(
                    "put `#[prefer_shift({})]` on `{}`",
                    self.names(terminals, ", "),
                    self.alternative_text(*production)
                )
            }
            _ => String::new(),
        }
    }

    fn alternative(&self, production: ProductionId) -> usize {
        self.alternatives.get(production.index()).map_or(usize::MAX, |written| written.number)
    }

    fn is_shared(&self, production: ProductionId) -> bool {
        self.alternatives.get(production.index()).is_some_and(|written| written.is_shared)
    }

    fn alternative_text(&self, production: ProductionId) -> String {
        self.alternatives
            .get(production.index())
            .map_or_else(|| self.grammar.production_text(production), |written| written.text.clone())
    }

    fn sample(&self, terminal: Terminal) -> String {
        self.samples[terminal.index()].clone()
    }
}
