//! Yacc and Bison files: text to tokens, to declarations and rules, to a grammar.

mod characters;
mod code;
mod dialects;
mod directives;
mod expect;
mod file;
mod import;
mod lexer;
mod parser;
mod resolve;
mod rules;
mod symbols;
mod syntax;

use file::YaccFile;
pub(super) use import::import;

use crate::remark::Remark;
use crate::source::Source;

pub(super) fn read(source: &Source, remarks: &mut Vec<Remark>) -> Option<YaccFile> {
    let tokens = lexer::tokenise(&source.text);
    let syntax = dialects::refuse(source, &tokens.tokens).and_then(|()| rules::parse(&source.text, &tokens, remarks));
    resolve::resolve(syntax.map_err(|error| remarks.push(error)).ok()?, remarks)
}
