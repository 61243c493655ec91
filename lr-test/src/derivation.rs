//! A parse tree, flat so that nothing recurses.

use std::ops::Range;
use std::rc::Rc;

use crate::grammar::{Grammar, Size};

/// The most nodes that a derivation has.
pub(crate) const MAX_NODES: usize = 1_000_000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// Its symbols' nodes follow it.
    Production(usize),
    /// With its text.
    Token(usize, Rc<str>),
}

/// The nodes, each before its children.
pub(crate) type Derivation = Vec<Node>;

/// By node: the range of it and its descendants.
pub(crate) fn extents(grammar: &Grammar, nodes: &[Node]) -> Vec<Range<usize>> {
    let mut extents = vec![0..0; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let children = if let Node::Production(own) = node { grammar.productions[*own].symbols.len() } else { 0 };
        extents[index] = index..(0..children).fold(index + 1, |child, _| extents[child].end);
    }
    extents
}

pub(crate) fn size(nodes: &[Node]) -> Size {
    nodes.iter().map(|node| if let Node::Token(_, text) = node { Size::of_token(text) } else { Size::NODE }).sum()
}
