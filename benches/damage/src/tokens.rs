//! What the leaves of a tree say about tokens, in any grammar.

use std::collections::HashSet;
use std::ops::Range;

use lr_runtime::{Node, Tree};

pub struct Token {
    pub kind: String,
    pub range: Range<usize>,
    /// The grammar spells it out, as it does keywords and punctuation.
    pub is_literal: bool,
    /// It is the last part of a rule that has a literal, and later a rule, as in `"do" Block "end"`.
    pub ends_construct: bool,
}

impl Token {
    pub fn new(leaf: Node<'_>) -> Token {
        let mut earlier = std::iter::successors(leaf.previous_sibling(), |node| node.previous_sibling());
        Token {
            kind: leaf.name().to_owned(),
            range: leaf.span().range(),
            is_literal: is_literal(leaf),
            ends_construct: leaf.next_sibling().is_none()
                && earlier.any(|node| !node.is_token())
                && earlier.any(is_literal),
        }
    }
}

fn is_literal(node: Node<'_>) -> bool {
    node.name().starts_with('"')
}

/// Whether a leaf is more than trivia or blanks.
pub fn is_visible(leaf: Node<'_>) -> bool {
    !leaf.is_trivia() && !leaf.bytes().trim_ascii().is_empty()
}

/// The kinds of token that are always blank in this tree, such as line breaks and indents.
pub fn layout_kinds(tree: &Tree<'_>) -> HashSet<String> {
    let kinds = |visible: bool| -> HashSet<&str> {
        tree.leaves().filter(|&leaf| leaf.is_token() && is_visible(leaf) == visible).map(Node::name).collect()
    };
    kinds(false).difference(&kinds(true)).map(|&kind| kind.to_owned()).collect()
}
