//! Gathers a grammar from its files: its own, its lexer's, and those that either imports.
//!
//! Spans count through the files as if they were one text, with that of the command first.

use std::collections::HashSet;
use std::rc::Rc;

use super::parser::parse;
use super::syntax::{File, GrammarKind, Word};
use crate::formats::rust::FurtherFiles;
use crate::remark::Remark;
use crate::source::Source;

pub(super) struct Files<'a> {
    given: &'a Source,
    pub(super) further: FurtherFiles,
    /// Where the next file would begin.
    end: usize,
    /// The names of the grammars that have been read.
    read: HashSet<String>,
    pub(super) warnings: Vec<Remark>,
}

impl<'a> Files<'a> {
    pub(super) fn new(given: &'a Source) -> Self {
        let end = given.text.len() + 1;
        Files { given, further: FurtherFiles::default(), end, read: HashSet::new(), warnings: Vec::new() }
    }

    /// One file with the rules of them all. Each lexer rule says itself whether it ignores case.
    pub(super) fn gather(&mut self, lexer: Option<Rc<Source>>) -> Result<File, Remark> {
        let given = parse(&self.given.text, 0, &mut self.warnings)?;
        let mut file = self.with_imports(given)?;
        let lexer = match (file.kind, lexer) {
            (GrammarKind::Lexer, _) => {
                let message = "this is a lexer grammar; give the parser grammar that it belongs to";
                return Err(Remark::error(file.name.span, message));
            }
            (_, Some(source)) => self.add(source)?,
            (GrammarKind::Combined, None) => return Ok(file),
            (GrammarKind::Parser, None) => {
                let usual = format!("{}Lexer", file.name.text.trim_end_matches("Parser"));
                let name = file.vocabulary.take().unwrap_or(Word { text: usual, ..file.name.clone() });
                self.open(&name, "lexer", "help: name it in `options { tokenVocab = …; }`, or on the command line")?
            }
        };
        let mut lexer = self.with_imports(lexer)?;
        lexer.rules.retain(|rule| rule.is_lexical());
        append(&mut file, lexer);
        Ok(file)
    }

    /// Adds the rules that it lacks from the grammars that it imports, depth first.
    fn with_imports(&mut self, mut file: File) -> Result<File, Remark> {
        self.read.insert(file.name.text.clone());
        let mut pending: Vec<Word> = file.imports.drain(..).rev().collect();
        while let Some(name) = pending.pop() {
            if self.read.insert(name.text.clone()) {
                let mut imported =
                    self.open(&name, "grammar", "note: an imported grammar must be in the same folder")?;
                pending.extend(imported.imports.drain(..).rev());
                append(&mut file, imported);
            }
        }
        for rule in &mut file.rules {
            rule.ignores_case.get_or_insert(file.ignores_case);
        }
        Ok(file)
    }

    fn open(&mut self, name: &Word, what: &str, advice: &str) -> Result<File, Remark> {
        let path = self.given.path.with_file_name(format!("{}.g4", name.text));
        let source = Source::open(&path).map_err(|error| {
            Remark::error(name.span.clone(), format!("cannot read the {what} {}: {error}\n{advice}", path.display()))
        })?;
        self.add(Rc::new(source))
    }

    fn add(&mut self, source: Rc<Source>) -> Result<File, Remark> {
        let base = self.end;
        self.end += source.text.len() + 1;
        self.further.push(base, Rc::clone(&source));
        parse(&source.text, base, &mut self.warnings)
    }
}

fn append(file: &mut File, mut other: File) {
    let known: HashSet<&str> = file.rules.iter().map(|rule| &*rule.name.text).collect();
    other.rules.retain(|rule| !known.contains(&*rule.name.text));
    if let Some(first) = other.rules.first_mut() {
        let opening = [String::new()].into_iter().chain(other.opening).chain([String::new()]);
        first.notes.before.splice(..0, opening);
    }
    file.rules.append(&mut other.rules);
    other.written_literals.extend(file.written_literals.drain());
    file.written_literals = other.written_literals;
    file.closing.append(&mut other.closing);
    file.declared_tokens.append(&mut other.declared_tokens);
}
