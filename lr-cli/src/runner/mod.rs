//! Runs a grammar on lr-runtime's own scanner, machine and recovery, without compiling it.
//!
//! The runtime wants its data as `'static`, from functions without arguments. So a grammar's data is leaked, and each
//! thread has a current grammar.

mod current;
mod data;
mod expression;
mod wording;

use std::collections::HashMap;

use current::Start;
use data::Data;
use lr_core::explain::Notation;
use lr_runtime::Parser;
use wording::Wording;

use crate::formats::RustFile;
use crate::grammar_file::{ConflictCounts, GrammarFile, Request, build_table};
use crate::remark::{Remark, suggestion};

/// A grammar with its lexer, and the rule to start at.
pub(crate) struct Runner {
    data: &'static Data,
    outline_names: HashMap<String, Option<String>>,
}

impl Runner {
    pub(crate) fn new(file: &RustFile, request: &Request, remarks: &mut Vec<Remark>) -> Option<Runner> {
        let in_rust = file.definition.rust_in_lexer();
        if !in_rust.is_empty() {
            remarks.extend(in_rust.iter().map(|error| file.remark(error)));
            return None;
        }
        let entry = entry(file, request.start.as_deref()).map_err(|error| remarks.push(error)).ok()?;
        let table = build_table(file.grammar(), request.overrides.apply(file.options()), remarks)?;
        if ConflictCounts::of(&table) != file.expected_conflicts() {
            let message = "the conflicts are not those that the grammar accepts, so a shift or the earlier alternative \
                           wins each\nhelp: `lr check` explains them";
            remarks.push(Remark::warning(None, message));
        }
        let described = file.definition.describe(table);
        let description = described.map_err(|all| remarks.extend(all.iter().map(|own| file.remark(own)))).ok()?;
        let wordings = description.mistake_code.iter().map(|code| {
            let warning = |span| file.warning(&file.definition.token_location(span), &wording::refusal());
            Wording::new(code).map_err(|span| remarks.push(warning(span))).ok()
        });
        let wordings = wordings.collect();
        let data = Data::new(Box::leak(Box::new(description)), entry, wordings, current::word);
        Some(Runner { data: Box::leak(Box::new(data)), outline_names: file.outline_names.clone() })
    }

    /// A parser that reads bytes, and has no actions. It serves on this thread until another runner gives one.
    pub(crate) fn parser<'input>(&self) -> Parser<Start<'input>> {
        current::parser(self.data)
    }

    /// What the grammar's file calls a rule or a token. `None` for a rule that only its translation has.
    pub(crate) fn written_name<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        self.outline_names.get(name).map_or(Some(name), Option::as_deref)
    }

    /// Whether the grammar has `#[bytes]`. Otherwise its parser must be given UTF-8.
    pub(crate) fn reads_bytes(&self) -> bool {
        self.data.description.reads_bytes
    }
}

/// The number of the entry point with this name, or of the first.
fn entry(file: &RustFile, name: Option<&str>) -> Result<usize, Remark> {
    let Some(name) = name else { return Ok(0) };
    let grammar = file.grammar();
    let is_named = |own: &str| file.outline_names.get(own).is_some_and(|written| written.as_deref() == Some(name));
    let entries = || grammar.entries().iter().map(|&rule| grammar.name(rule));
    let added = file.definition.added_entry();
    added.or_else(|| entries().position(is_named)).or_else(|| entries().position(|own| own == name)).ok_or_else(|| {
        let written = grammar.nonterminals().filter(|&rule| !grammar.is_helper(rule)).map(|rule| grammar.name(rule));
        let message = match written.clone().find(|own| own.split_once('<').is_some_and(|(head, _)| head == name)) {
            Some(instance) => format!("`{name}` is a template; give its arguments, as in `--start '{instance}'`"),
            None => format!("there is no rule `{name}` to start at{}", suggestion(name, written)),
        };
        Remark::error(None, message)
    })
}
