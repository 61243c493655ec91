//! The `.y` files of grmtools, with the `.l` files of its lexer.
//!
//! The grammar is yacc's in another syntax, so everything after parsing is the yacc reader's. Only
//! the import differs: the types and actions are Rust, and are carried over.

mod actions;
mod cursor;
mod import;
mod lex;
mod parser;
mod states;
mod tokens;

use std::path::Path;
use std::rc::Rc;

use cursor::Cursor;
use parser::Extras;

use super::translate::writer::Writer;
use super::yacc::{self, Layout, Names, YaccFile};
use crate::grammar_file::Request;
use crate::remark::Remark;
use crate::source::Source;

const OWN_DIRECTIVES: [&str; 7] =
    ["%grmtools", "%actiontype", "%epp ", "%avoid_insert", "%expect-unused", "%implicit_tokens", "%parse-generics"];

pub(super) fn recognises(source: &Source, request: &Request) -> bool {
    let has_directive =
        source.text.lines().any(|line| OWN_DIRECTIVES.iter().any(|name| line.trim_start().starts_with(name)));
    let has_typed_rule = source.text.match_indices("%%").take(2).any(|(offset, _)| {
        let mut cursor = Cursor::new(&source.text, offset + 2);
        cursor.name().is_some() && cursor.eat("->")
    });
    has_directive
        || has_typed_rule
        || request.lexer.is_some()
        || lexer_beside(source).is_some_and(|lexer| lex::recognises(&lexer.text))
}

pub(super) fn has_lexer(source: &Source, request: &Request) -> bool {
    request.lexer.is_some() || lexer_beside(source).is_some()
}

/// The `.l` file of the same name, or else the only one beside the only `.y` file.
fn lexer_beside(source: &Source) -> Option<Rc<Source>> {
    let only = |extension: &str| {
        let folder = source.path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let names = std::fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name());
        let mut paths = names.map(|name| source.path.with_file_name(name));
        let mut next = || paths.find(|path| path.extension().is_some_and(|own| own == extension));
        next().filter(|_| next().is_none())
    };
    let other = || Source::open(&only("y").and(only("l"))?).ok().filter(|lexer| lex::recognises(&lexer.text));
    Source::open(&source.path.with_extension("l")).ok().or_else(other).map(Rc::new)
}

pub(super) fn read(source: &Source, remarks: &mut Vec<Remark>) -> Option<(YaccFile, Extras)> {
    let (syntax, extras) = parser::parse(&source.text).map_err(|error| remarks.push(error)).ok()?;
    let mut file = yacc::resolve(syntax, remarks)?;
    // A token is the same in either kind of quotes, and in none.
    let aliases = file
        .grammar
        .terminals()
        .map(|terminal| Some(format!("'{}'", extras.token_texts.get(file.grammar.name(terminal))?)));
    file.aliases = aliases.collect();
    Some((file, extras))
}

/// The import, and what it calls the symbols.
pub(super) fn import(source: &Source, request: &Request, remarks: &mut Vec<Remark>) -> Option<(Writer, Names)> {
    let (file, extras) = read(source, remarks)?;
    let mut layout = Layout::new(&file, request.overrides, remarks)?;
    let lexer = request.lexer.clone().or_else(|| lexer_beside(source));
    let writer = import::import(source, &mut layout, &extras, lexer, remarks).map_err(|error| remarks.push(error));
    Some((writer.ok()?, layout.names))
}
