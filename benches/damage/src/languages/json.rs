//! The JSON example.

#![allow(dead_code, reason = "only the example's parser is used")]

use crate::corpus::Corpora;
use crate::language::Language;

include!(concat!(env!("OUT_DIR"), "/json.rs"));

pub fn language(corpora: &Corpora) -> Language {
    Language {
        name: "JSON".to_owned(),
        files: corpora.json.clone(),
        reads_bytes: true,
        tree_recovering: Box::new(|text| Json::value().tree_recovering(text).into()),
        expected_at: Box::new(|text| Json::value().expected_at(text, text.len()).collect()),
        #[cfg(feature = "tree-sitter")]
        tree_sitter: Some(tree_sitter_json::LANGUAGE.into()),
    }
}
