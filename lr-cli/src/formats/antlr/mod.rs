//! ANTLR 4's `.g4` files. They are translated to a `grammar!` with ordered choice, and every command reads that.
//!
//! `files` gathers what the `parser` reads. `tokens` makes a lexer of the lexer rules, and `rules` makes `symbols` of
//! the others, which `naming` writes out.

mod characters;
mod commands;
mod entries;
mod files;
mod fragments;
mod more;
mod naming;
mod parser;
mod regex;
mod rules;
mod scanner;
mod symbols;
mod syntax;
mod tokens;

use std::collections::{HashMap, HashSet};

use files::Files;
use lr_core::explain::{Notation, check_forks};
use lr_core::{Method, Options, ParseTable};
use naming::Naming;
use symbols::{Rule, Symbol};
use syntax::{File, Role};
use tokens::Tokens;

use super::rust::{self, FurtherFiles, RustFile};
use super::translate::writer::Writer;
use crate::grammar_file::{GrammarFile, Request, build_table};
use crate::remark::Remark;
use crate::source::Source;

pub(super) fn read(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<RustFile> {
    let translation = Translation::new(source, request, remarks)?;
    let mut file = translation.read(&Ordered::All, remarks)?;
    file.outline_names = translation.outline_names();
    Some(file)
}

/// Builds the tables to see which rules must be ordered, and so that what the macro would refuse is shown here.
pub(super) fn import(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<String> {
    let translation = Translation::new(source, request, remarks)?;
    let file = translation.read(&Ordered::All, remarks)?;
    let table = build_table(file.grammar(), file.options(), remarks)?;
    let forking = forking_rules(&table, &file);
    let rules: Vec<&Rule> = translation.rules.iter().filter(|rule| rule.role != Role::Part).collect();
    // Order also settles conflicts without a fork, in rules that begin with themselves.
    let candidates = [Rule::has_operators, Rule::is_left_recursive].map(|may_need_order| {
        let marked = rules.iter().filter(|rule| may_need_order(rule) || forking.contains(&*rule.name.text));
        marked.map(|rule| &*rule.name.text).collect::<HashSet<&str>>()
    });
    let has_no_conflict = |ordered: &Ordered<'_>| {
        let file = translation.read(ordered, &mut Vec::new());
        let table = file.and_then(|file| build_table(file.grammar(), file.options(), &mut Vec::new()));
        table.is_some_and(|table| table.conflicts().is_empty())
    };
    let few = candidates.into_iter().filter(|marked| marked.len() <= 3.max(rules.len() / 2));
    Some(translation.write(&few.map(Ordered::Only).find(has_no_conflict).unwrap_or(Ordered::All)).text)
}

/// The names of the rules whose marks some fork needs.
fn forking_rules<'t>(table: &'t ParseTable, file: &RustFile) -> HashSet<&'t str> {
    let grammar = table.grammar();
    let check = check_forks(table, file);
    let forking = grammar.productions().filter(|id| check.idle_marks().binary_search(id).is_err());
    let rules = forking.map(|id| grammar.production(id).lhs());
    let used = rules.filter(|&rule| table.analysis().follow(rule).iter().next().is_some());
    used.map(|rule| grammar.name(rule)).collect()
}

/// Which rules are `#[ordered]`.
enum Ordered<'a> {
    All,
    Only(HashSet<&'a str>),
}

struct Translation<'a> {
    source: &'a Source,
    request: &'a Request,
    further: FurtherFiles,
    file: File,
    tokens: Tokens,
    rules: Vec<Rule>,
    entries: HashSet<String>,
}

impl<'a> Translation<'a> {
    fn new(source: &'a Source, request: &'a Request, remarks: &mut Vec<Remark>) -> Option<Self> {
        let mut files = Files::new(source);
        let outcome = Translation::of_files(source, request, &mut files);
        files.warnings.sort_by_key(|warning| warning.span.as_ref().map(|span| span.start));
        remarks.extend(files.warnings.into_iter().map(|warning| files.further.located(warning)));
        outcome.map_err(|error| remarks.push(files.further.located(error))).ok()
    }

    fn of_files(source: &'a Source, request: &'a Request, files: &mut Files<'_>) -> Result<Self, Remark> {
        let mut file = files.gather(request.lexer.clone())?;
        let warnings = &mut files.warnings;
        let mut tokens = Tokens::new(&mut file, warnings)?;
        if file.rules.is_empty() {
            return Err(Remark::error(file.name.span, "this grammar has no parser rule"));
        }
        let mut rules = rules::rewrite(&file.rules, &tokens, warnings)?;
        let entries = entries::choose(&mut rules, request.start.as_deref());
        entries::end_recursions(&mut rules, &mut tokens, warnings);
        Ok(Translation { source, request, further: files.further.clone(), file, tokens, rules, entries })
    }

    fn read(&self, ordered: &Ordered<'_>, remarks: &mut Vec<Remark>) -> Option<RustFile> {
        let Writer { text, origins, .. } = self.write(ordered);
        let text = Source::of_text(&self.source.path, &text);
        rust::read_joined(&text, Some(origins), self.further.clone(), self.request, remarks)
    }

    fn write(&self, ordered: &Ordered<'_>) -> Writer {
        let mut out = Writer::default();
        out.lines(&self.file.opening);
        out.line("");
        out.open("lr_runtime::grammar!");
        // Where every conflict forks, LALR takes the same inputs as minimal LR, and is built sooner.
        let has_forks = !matches!(ordered, Ordered::Only(marked) if marked.is_empty());
        let options = if has_forks { Options::default().with_method(Method::Lalr) } else { Options::default() };
        out.options(self.request.overrides.apply(options), self.request.overrides.max_states);
        if matches!(ordered, Ordered::All) {
            out.line("#[ordered]");
        }
        if self.tokens.all_literals_ignore_case() {
            out.line("#[ignore_case]");
        }
        out.item(&Default::default(), &[], "pub parser Parser;", self.file.name.span.clone());
        let mut naming = Naming::new(&self.rules);
        for rule in &self.rules {
            let mut written = naming.rule(rule);
            if self.entries.contains(&rule.name.text) {
                written.head.insert_str(0, "pub ");
            }
            if matches!(ordered, Ordered::Only(marked) if marked.contains(&*rule.name.text)) {
                written.attributes.push("#[ordered]".to_owned());
            }
            out.rule(&written);
        }
        let words = self.rules.iter().flat_map(Rule::words);
        let literals =
            words.filter_map(|word| if let Symbol::Literal { spelling, .. } = word { Some(&**spelling) } else { None });
        self.tokens.write(&literals.collect(), &mut out);
        out.lines(&self.file.closing);
        out.close();
        out
    }

    /// What ANTLR calls the tokens, and `None` for the rules that it does not have.
    fn outline_names(&self) -> HashMap<String, Option<String>> {
        let tokens =
            self.tokens.spellings.iter().flat_map(|(name, spellings)| {
                spellings.iter().map(move |spelling| (spelling.clone(), Some(name.clone())))
            });
        let made = self.rules.iter().filter(|rule| rule.role != Role::Parser);
        tokens.chain(made.map(|rule| (rule.name.text.clone(), None))).collect()
    }
}
