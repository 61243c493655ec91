//! The TOML example.

use crate::corpus::Corpora;
use crate::language::Language;

include!(concat!(env!("OUT_DIR"), "/toml.rs"));

pub fn language(corpora: &Corpora) -> Language {
    Language {
        name: "TOML".to_owned(),
        files: corpora.toml.clone(),
        reads_bytes: false,
        tree_recovering: Box::new(|text| {
            Toml::document(&mut Builder::default()).tree_recovering(str::from_utf8(text).unwrap()).into()
        }),
        expected_at: Box::new(|text| {
            Toml::document(&mut Builder::default()).expected_at(str::from_utf8(text).unwrap(), text.len()).collect()
        }),
        #[cfg(feature = "tree-sitter")]
        tree_sitter: Some(tree_sitter_toml_ng::LANGUAGE.into()),
    }
}
