//! The concrete parse tree.

use alloc::vec::Vec;
use core::fmt;

use crate::error::Message;
use crate::span::Span;

/// Deeper lines give their depth as a number, so that printing stays linear.
const MAX_INDENT: usize = 40;

/// A concrete parse tree, from [`Parser::tree`](crate::Parser::tree).
///
/// It has a node for each token and each use of a rule. What a repetition or a group matched
/// hangs directly under the rule that it is written in. `Display` prints a line for each node.
/// Nothing about it recurses, so it can be printed and dropped at any depth.
#[derive(Clone, PartialEq, Eq)]
pub struct Tree<'a> {
    /// The root is the last.
    pub(super) nodes: Vec<Stored<'a>>,
    pub(super) text: Vec<u8>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Stored<'a> {
    pub(super) name: &'a str,
    pub(super) span: Span,
    /// For a token, its place in the tree's `text`.
    pub(super) text: Option<Span>,
    pub(super) first_child: Option<usize>,
    pub(super) next_sibling: Option<usize>,
}

/// A token or a rule in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    index: usize,
}

impl Tree<'_> {
    /// The entry point's node.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: self.nodes.len() - 1 }
    }
}

impl<'t> Node<'t> {
    /// The rule or token, as the grammar spells it.
    pub fn name(self) -> &'t str {
        self.stored().name
    }

    /// The input that it covers.
    pub fn span(self) -> Span {
        self.stored().span
    }

    /// Whether it is a token.
    pub fn is_token(self) -> bool {
        self.stored().text.is_some()
    }

    /// Its parts, in order.
    pub fn children(self) -> impl Iterator<Item = Node<'t>> + Clone {
        core::iter::successors(self.link(self.stored().first_child), |node| node.link(node.stored().next_sibling))
    }

    fn stored(self) -> &'t Stored<'t> {
        &self.tree.nodes[self.index]
    }

    fn link(self, index: Option<usize>) -> Option<Node<'t>> {
        index.map(|index| Node { index, ..self })
    }
}

impl fmt::Display for Tree<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = Vec::from([(self.nodes.len() - 1, 0)]);
        while let Some((index, depth)) = pending.pop() {
            let node = &self.nodes[index];
            let mut line = Message::default();
            line.repeat("\n", depth.min(1)).repeat("  ", depth.min(MAX_INDENT));
            if depth > MAX_INDENT {
                line.add("[").number(depth).add("] ");
            }
            line.add(node.name);
            if let Some(text) = node.text.filter(|text| !text.is_empty() && !node.name.ends_with('"')) {
                line.add(" `").printable(&self.text[text.range()], usize::MAX).add("`");
            }
            write!(f, "{} {:?}", line.0, node.span)?;
            pending.extend(node.next_sibling.map(|sibling| (sibling, depth)));
            pending.extend(node.first_child.map(|child| (child, depth + 1)));
        }
        Ok(())
    }
}

impl fmt::Debug for Tree<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Node<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.name(), self.span())
    }
}
