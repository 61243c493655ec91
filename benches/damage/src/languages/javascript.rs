//! The JavaScript example. It reads every file as a module.

#[path = "../../../../examples/javascript/grammar/mod.rs"]
mod grammar;

use bumpalo::Bump;
use grammar::JavaScript;

use crate::corpus::Corpora;
use crate::language::Language;

pub fn language(corpora: &Corpora) -> Language {
    Language {
        name: "JavaScript".to_owned(),
        files: corpora.javascript.clone(),
        reads_bytes: false,
        tree_recovering: Box::new(|text| {
            JavaScript::module(&Bump::new()).tree_recovering(str::from_utf8(text).unwrap()).into()
        }),
        expected_at: Box::new(|text| {
            JavaScript::module(&Bump::new()).expected_at(str::from_utf8(text).unwrap(), text.len()).collect()
        }),
        #[cfg(feature = "tree-sitter")]
        tree_sitter: Some(tree_sitter_javascript::LANGUAGE.into()),
    }
}
