//! The Python example.

use crate::corpus::Corpora;
use crate::language::Language;
use crate::python::ast::Arena;
use crate::python::grammar::Python;

pub fn language(corpora: &Corpora) -> Language {
    Language {
        name: "Python".to_owned(),
        files: corpora.python.clone(),
        reads_bytes: false,
        tree_recovering: Box::new(|text| {
            Python::module(&Arena::default()).tree_recovering(str::from_utf8(text).unwrap()).into()
        }),
        expected_at: Box::new(|text| {
            Python::module(&Arena::default()).expected_at(str::from_utf8(text).unwrap(), text.len()).collect()
        }),
        #[cfg(feature = "tree-sitter")]
        tree_sitter: Some(tree_sitter_python::LANGUAGE.into()),
    }
}
