//! The languages, each with both parsers and the files that both accept.

use bumpalo::Bump;
use lr_runtime::Tree;

use crate::javascript::JavaScript;
use crate::javascript_corpus::{FILES, path};
use crate::lua::grammar::Lua;
use crate::python::ast::Arena;
use crate::python::grammar::Python;

pub struct Language {
    pub name: &'static str,
    pub files: Vec<String>,
    /// The tree, and how many errors there are.
    pub ours: fn(&str) -> (Tree<'static>, usize),
    grammar: tree_sitter::Language,
}

impl Language {
    pub fn theirs(&self) -> tree_sitter::Parser {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&self.grammar).unwrap();
        parser
    }

    fn with_valid_files(mut self) -> Self {
        let (ours, mut theirs) = (self.ours, self.theirs());
        self.files.retain(|file| ours(file).1 == 0 && !theirs.parse(file, None).unwrap().root_node().has_error());
        self
    }
}

pub fn all() -> [Language; 3] {
    let lua = crate::lua_corpus::files(crate::checkout::checkout());
    let lua = Language {
        name: "Lua",
        files: lua.into_iter().filter_map(|file| String::from_utf8(file.source).ok()).collect(),
        ours: |text| counted(Lua::chunk().tree_recovering(text)),
        grammar: tree_sitter_lua::LANGUAGE.into(),
    };
    let python = Language {
        name: "Python",
        files: crate::python_corpus::top_level(),
        ours: |text| counted(Python::module(&Arena::default()).tree_recovering(text)),
        grammar: tree_sitter_python::LANGUAGE.into(),
    };
    let javascript = Language {
        name: "JavaScript",
        files: FILES.map(|name| std::fs::read_to_string(path(name)).unwrap()).into(),
        ours: |text| counted(JavaScript::module(&Bump::new()).tree_recovering(text)),
        grammar: tree_sitter_javascript::LANGUAGE.into(),
    };
    [lua, python, javascript].map(Language::with_valid_files)
}

fn counted<E>((tree, errors): (Tree<'static>, Vec<E>)) -> (Tree<'static>, usize) {
    (tree, errors.len())
}
