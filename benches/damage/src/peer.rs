//! tree-sitter on the same cases. It is compared with its own tree of the valid file.

use std::ops::Range;

use tree_sitter::{Node, Parser, Tree};

use crate::case::Case;
use crate::items::{Items, TreeNode, branching_depth};
use crate::language::Language;
use crate::valid::Valid;

/// The depth of the top-level items in its trees.
pub fn item_depth(language: &Language, files: &[Valid<'_>]) -> usize {
    let depth = |text| Some(branching_depth(PeerNode { node: parse(language, text)?.root_node(), text }));
    files.iter().filter_map(|valid| depth(&valid.file.text)).min().unwrap_or(1)
}

/// `None` if tree-sitter lacks the language, or finds an error in the valid file.
pub fn keeps_items(language: &Language, depth: usize, case: &Case<'_>) -> Option<bool> {
    let text = &case.valid.file.text;
    let valid = parse(language, text).filter(|tree| !tree.root_node().has_error())?;
    let items = Items::of(PeerNode { node: valid.root_node(), text }, depth);
    let tree = parse(language, &case.text)?;
    Some(items.are_kept(&case.edit, PeerNode { node: tree.root_node(), text: &case.text }))
}

fn parse(language: &Language, text: &str) -> Option<Tree> {
    let mut parser = Parser::new();
    parser.set_language(language.tree_sitter.as_ref()?).unwrap();
    parser.parse(text, None)
}

#[derive(Clone, Copy)]
struct PeerNode<'a> {
    node: Node<'a>,
    text: &'a str,
}

impl PeerNode<'_> {
    /// Where the node ends, without the blanks and comments that it may have taken in.
    fn end(self) -> usize {
        let mut end = self.trimmed(self.node.end_byte());
        for index in (0..self.node.child_count()).rev() {
            let child = PeerNode { node: self.node.child(index as _).unwrap(), ..self };
            if child.node.end_byte() < end {
                // The node ends in a token that the tree hides.
                break;
            }
            if !is_comment(child.node) && child.node.start_byte() < end {
                return child.end();
            }
            end = self.trimmed(child.node.start_byte());
        }
        end
    }

    fn trimmed(self, end: usize) -> usize {
        self.text.as_bytes()[..end].trim_ascii_end().len()
    }
}

impl TreeNode for PeerNode<'_> {
    fn parts(self) -> Vec<Self> {
        let mut cursor = self.node.walk();
        let children = self.node.children(&mut cursor).filter(|&child| !is_comment(child));
        children.map(|node| PeerNode { node, ..self }).collect()
    }

    fn item_span(self) -> Option<Range<usize>> {
        let span = self.node.start_byte()..self.end();
        (self.node.is_named() && !self.node.is_error() && !span.is_empty()).then_some(span)
    }
}

fn is_comment(node: Node<'_>) -> bool {
    node.is_extra() && !node.is_error()
}
