//! The Lua example.

#[path = "../../../../tests/support/lua.rs"]
mod example;

use example::grammar::Lua;

use crate::corpus::Corpora;
use crate::language::Language;

pub fn language(corpora: &Corpora) -> Language {
    Language {
        name: "Lua".to_owned(),
        files: corpora.lua.clone(),
        reads_bytes: true,
        tree_recovering: Box::new(|text| Lua::chunk().tree_recovering(text).into()),
        expected_at: Box::new(|text| Lua::chunk().expected_at(text, text.len()).collect()),
        #[cfg(feature = "tree-sitter")]
        tree_sitter: Some(tree_sitter_lua::LANGUAGE.into()),
    }
}
