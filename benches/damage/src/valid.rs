//! A file that parses, with what its tree says about it.

use std::collections::HashSet;

use crate::corpus::File;
use crate::items::Items;
use crate::language::Language;
use crate::tokens::{Token, is_visible, layout_kinds};

pub struct Valid<'a> {
    pub file: &'a File,
    /// Those that can be seen, in order.
    pub tokens: Vec<Token>,
    pub layout_kinds: HashSet<String>,
    pub items: Items,
}

impl<'a> Valid<'a> {
    /// `None` if the file has an error, or no token.
    pub fn new(language: &Language, file: &'a File) -> Option<Valid<'a>> {
        let recovered = (language.tree_recovering)(file.text.as_bytes());
        if !recovered.errors.is_empty() {
            return None;
        }
        let tree = &recovered.tree;
        let visible = tree.leaves().filter(|&leaf| leaf.is_token() && is_visible(leaf));
        let tokens: Vec<Token> = visible.map(Token::new).collect();
        (!tokens.is_empty()).then(|| Valid {
            file,
            tokens,
            layout_kinds: layout_kinds(tree),
            items: Items::of(tree.root()),
        })
    }

    pub fn text_of(&self, token: &Token) -> &'a str {
        &self.file.text[token.range.clone()]
    }
}
