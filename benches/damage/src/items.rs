//! A file's top-level items, and whether they outlive damage elsewhere.

use std::collections::HashSet;
use std::ops::Range;

use lr_runtime::Node;

use crate::edit::Edit;
use crate::tokens::is_visible;

/// A node of our tree, or of a peer's.
pub trait TreeNode: Copy {
    /// Its children, without comments.
    fn parts(self) -> Vec<Self>;

    /// Its span, without the blanks and comments at its ends: where an empty token such as a dedent lies depends on
    /// the next item. `None` for what is no item: a token, an error, or an empty node.
    fn item_span(self) -> Option<Range<usize>>;
}

/// The nodes at one depth under the root.
pub struct Items {
    depth: usize,
    spans: Vec<Range<usize>>,
}

/// The least depth at which a tree has several nodes. In a file with one item, those are only the parts of
/// that, so a language's items are at the least depth of any of its files.
pub fn branching_depth(root: impl TreeNode) -> usize {
    let mut nodes = root.parts();
    let mut depth = 1;
    while let [only] = nodes[..] {
        nodes = only.parts();
        depth += 1;
    }
    depth
}

fn nodes_at<N: TreeNode>(root: N, depth: usize) -> impl Iterator<Item = N> {
    (0..depth).fold(vec![root], |nodes, _| nodes.into_iter().flat_map(TreeNode::parts).collect()).into_iter()
}

impl Items {
    pub fn of(root: impl TreeNode, depth: usize) -> Items {
        Items { depth, spans: nodes_at(root, depth).filter_map(TreeNode::item_span).collect() }
    }

    /// Whether the damaged text's tree has each item that the edit does not touch. An item that an unclosed
    /// neighbour has swallowed lies deeper, and so is lost.
    pub fn are_kept(&self, edit: &Edit, damaged_root: impl TreeNode) -> bool {
        let found: HashSet<Range<usize>> = nodes_at(damaged_root, self.depth).filter_map(TreeNode::item_span).collect();
        self.spans.iter().filter_map(|span| edit.moved(span)).all(|span| found.contains(&span))
    }
}

impl TreeNode for Node<'_> {
    fn parts(self) -> Vec<Self> {
        self.children().collect()
    }

    fn item_span(self) -> Option<Range<usize>> {
        if self.is_token() || self.is_error() {
            return None;
        }
        let mut leaves = self.leaves().filter(|&leaf| is_visible(leaf));
        let first = leaves.next()?;
        let last = leaves.last().unwrap_or(first);
        Some(first.span().start..last.span().end)
    }
}
