//! Yacc and Bison files: text to tokens, to declarations and rules, to a grammar.

mod characters;
mod code;
mod dialects;
mod directives;
mod expect;
mod file;
mod fixes;
mod import;
mod lexer;
mod parser;
mod resolve;
mod rules;
mod symbols;
mod syntax;

pub(super) use characters::character_name;
pub(super) use file::YaccFile;
pub(super) use import::{Block, Layout, Names, import};
pub(super) use resolve::resolve;
pub(super) use syntax::{Alternative, Mention, Syntax, TokenDeclaration};

use crate::remark::Remark;
use crate::source::Source;

pub(super) fn read(source: &Source, remarks: &mut Vec<Remark>) -> Option<YaccFile> {
    let tokens = lexer::tokenise(&source.text);
    let syntax = dialects::refuse(source, &tokens.tokens).and_then(|()| rules::parse(&source.text, &tokens, remarks));
    resolve(syntax.map_err(|error| remarks.push(error)).ok()?, remarks)
}
