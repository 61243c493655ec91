//! The tree that users get.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::iter::successors;

use super::log::Log;
use super::node::Node;
use super::outline::Outline;
use super::store::Store;
use super::summary::summarise;
use super::walk::Visit;
use crate::error::Message;
use crate::source::Skipped;
use crate::span::Span;

/// Deeper lines give their depth as a number, so that printing stays linear.
const MAX_INDENT: usize = 40;

/// A concrete syntax tree, from [`Parser::tree`](crate::Parser::tree) or
/// [`Parser::tree_recovering`](crate::Parser::tree_recovering). It has its own copy of the text.
///
/// It has a node for each token and each use of a rule. What a repetition or a group matched
/// hangs directly under the rule that it is written in. `Display` prints a line for each node, and
/// like `==` leaves trivia out. Nothing about it recurses, so any depth is safe.
#[derive(Clone)]
pub struct Tree<'a>(Store<'a>);

impl<'a> Tree<'a> {
    /// The tree of a parse from an entry point, which may not have come to the end.
    #[inline]
    pub(crate) fn new(
        mut log: Log<'_>,
        outline: &Outline<'a>,
        (entry, is_complete): (usize, bool),
        (text, skips): (&[u8], Vec<Skipped>),
    ) -> Self {
        let records = log.assemble(entry, is_complete);
        let Log { positions, .. } = log;
        let text = String::from_utf8(text.into()).map_err(|error| error.into_bytes());
        let summaries = summarise(&records, outline);
        Tree(Store { outline: *outline, records, summaries, positions, skips, text })
    }
}

impl Tree<'_> {
    /// The entry point's node.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!(tree.root().name(), "Call");
    /// ```
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node::at(&self.0, 0)
    }

    /// The tokens, trivia, input that recovery passed over and missing tokens, in source order.
    /// With the built-in lexer, each begins where the one before it ends, and together they are the input.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert!(tree.leaves().map(|leaf| leaf.text()).eq(["f", "(", "a", " ", "b", ")"]));
    /// ```
    #[inline]
    pub fn leaves(&self) -> impl Iterator<Item = Node<'_>> + Clone {
        successors(Node::leaf_starting(&self.0, 0, self.0.leaf_from(0)), |leaf| leaf.next_leaf())
    }

    /// The leaf that has the byte at `offset`. That may be trivia.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!([4, 6].map(|offset| tree.leaf_at(offset).map(|leaf| leaf.text())), [Some("b"), None]);
    /// ```
    #[inline]
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_>> {
        let (store, leaf) = (&self.0, self.0.leaf_ending_after(offset));
        match offset < store.start_of_leaf(leaf) {
            true => Node::trivia(store, store.gap_before(leaf), offset, leaf),
            false => (leaf < store.records.len()).then(|| Node::at(store, leaf)),
        }
    }

    /// The lowest node that covers a range, or else the root. That may be trivia. For an empty range
    /// between two leaves, it is the later one.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree("f(a b)").unwrap();
    /// assert_eq!([2..3, 2..5].map(|range| tree.covering(range).name()), ["Name", "Call"]);
    /// ```
    #[inline]
    pub fn covering(&self, range: impl Into<Span>) -> Node<'_> {
        let (store, span) = (&self.0, range.into());
        let next = Some(store.leaf_ending_after(span.start)).filter(|&leaf| leaf < store.records.len());
        let leaf = self.leaf_at(span.start).or(next.map(|leaf| Node::at(store, leaf)));
        let leaf = leaf.or_else(|| self.leaf_at(span.start.checked_sub(1)?));
        let Some(leaf) = leaf else { return self.root() };
        let lowest = if leaf.is_trivia() && !leaf.covers(span) { leaf.parent() } else { Some(leaf) };
        let Some(lowest) = lowest.filter(|_| self.root().covers(span)) else {
            return if leaf.covers(span) { leaf } else { self.root() };
        };
        if lowest.covers(span) {
            return lowest;
        }
        // The node holds the leaves at both ends of the range, so the climb can begin there.
        let is_early = span.start < lowest.span().start;
        let first = store.leaf_before(lowest.index).filter(|_| is_early).unwrap_or(lowest.index);
        let last = span.end.checked_sub(1).map_or(0, |last| store.leaf_ending_after(last));
        let around = store.around(first, last.max(lowest.index).min(store.records.len() - 1));
        Node::innermost(store, around).lowest_covering(span).unwrap_or(self.root())
    }

    /// Each node that is not trivia, with its depth.
    #[inline]
    fn outline(&self) -> impl Iterator<Item = (usize, Node<'_>)> {
        let mut depth = 0;
        self.root().walk().filter_map(move |visit| match visit {
            Visit::Enter(node) => {
                depth += 1;
                Some((depth - 1, node))
            }
            Visit::Leaf(node) => (!node.is_trivia()).then_some((depth, node)),
            Visit::Leave(_) => {
                depth -= 1;
                None
            }
        })
    }
}

/// The text of a token, or of input that was passed over.
#[inline]
fn own_text(node: Node<'_>) -> Option<&[u8]> {
    (node.is_token() || node.is_error()).then(|| node.bytes())
}

impl PartialEq for Tree<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let facts = |(depth, node)| (depth, Node::name(node), node.span(), own_text(node), node.is_missing());
        self.outline().map(facts).eq(other.outline().map(facts))
    }
}

impl Eq for Tree<'_> {}

impl fmt::Display for Tree<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (depth, node) in self.outline() {
            let mut line = Message::default();
            line.repeat("\n", depth.min(1)).repeat("  ", depth.min(MAX_INDENT));
            if depth > MAX_INDENT {
                line.add("[").number(depth).add("] ");
            }
            line.add(if node.is_missing() { "missing " } else { "" }).add(node.name());
            if let Some(text) = own_text(node).filter(|text| !text.is_empty() && !node.name().ends_with('"')) {
                line.add(" `").printable(text, usize::MAX).add("`");
            }
            write!(f, "{} {:?}", line.0, node.span())?;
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
