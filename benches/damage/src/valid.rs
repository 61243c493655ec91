//! A file that parses, with what its tree says about it.

use std::collections::HashSet;

use lr_runtime::Node;

use crate::corpus::File;
use crate::items::{Items, branching_depth};
use crate::language::{Language, Recovered};
use crate::tokens::{Token, is_visible, layout_kinds};

pub struct Valid<'a> {
    pub file: &'a File,
    /// Those that can be seen, in order.
    pub tokens: Vec<Token>,
    pub layout_kinds: HashSet<String>,
    pub items: Items,
}

impl<'a> Valid<'a> {
    /// The language's files that have tokens, and no error.
    pub fn all(language: &'a Language) -> Vec<Valid<'a>> {
        let parsed = language.files.iter().map(|file| (file, (language.tree_recovering)(file.text.as_bytes())));
        let valid: Vec<_> = parsed
            .filter(|(_, recovered)| recovered.errors.is_empty() && recovered.tree.leaves().any(is_token))
            .collect();
        let depth = valid.iter().map(|(_, recovered)| branching_depth(recovered.tree.root())).min().unwrap_or(1);
        let described = valid.iter().map(|(file, Recovered { tree, .. })| Valid {
            file,
            tokens: tree.leaves().filter(|&leaf| is_token(leaf)).map(Token::new).collect(),
            layout_kinds: layout_kinds(tree),
            items: Items::of(tree.root(), depth),
        });
        described.collect()
    }

    pub fn text_of(&self, token: &Token) -> &'a str {
        &self.file.text[token.range.clone()]
    }
}

fn is_token(leaf: Node<'_>) -> bool {
    leaf.is_token() && is_visible(leaf)
}
