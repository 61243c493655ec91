//! Goes through all that is below a node, without recursion.

use alloc::vec::Vec;
use core::iter::{from_fn, successors};

use super::node::Node;
use crate::span::Span;

/// A step of [`Node::walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<'t> {
    /// A rule begins.
    Enter(Node<'t>),
    /// A token, trivia, or input that recovery passed over.
    Leaf(Node<'t>),
    /// The innermost rule ends.
    Leave(Node<'t>),
}

impl<'t> Node<'t> {
    /// Its children, their children and so on, each before its own.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let tree = Nest::item().tree("(x)").unwrap();
    /// assert!(tree.root().descendants().map(|node| node.text()).eq(["(", "x", "x", ")"]));
    /// ```
    #[inline]
    pub fn descendants(self) -> impl Iterator<Item = Node<'t>> + Clone {
        let end = if self.is_trivia() { 0 } else { self.store.after(self.index) };
        let next_record = move |node: &Node<'t>| (node.index + 1 < end).then(|| Node::at(node.store, node.index + 1));
        successors(self.first_child(), move |node| node.first_child().or_else(|| next_record(node)))
    }

    /// The leaves from its first token to its last, with the trivia between them. A leaf gives itself.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Calls; skip " "; token Name = "[a-z]+"; pub Call = Name "(" Name* ")"; }
    /// let tree = Calls::call().tree(" f(a b) ").unwrap();
    /// assert_eq!(tree.root().leaves().map(|leaf| leaf.text()).collect::<String>(), "f(a b)");
    /// ```
    #[inline]
    pub fn leaves(self) -> impl Iterator<Item = Node<'t>> + Clone {
        let (store, end) = (self.store, if self.is_trivia() { self.index } else { self.store.after(self.index) });
        let first = Some(store.leaf_from(self.index)).filter(|&leaf| leaf < end).map(|leaf| Node::at(store, leaf));
        let first = if self.is_trivia() { Some(self) } else { first };
        successors(first, move |leaf| leaf.next_leaf().filter(|next| next.index < end))
    }

    /// Itself and all below it in source order, with trivia under its parent. The root's walk has all
    /// of the input.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Nest; pub Item = "x" | "(" Item ")"; }
    /// let tree = Nest::item().tree("(x)").unwrap();
    /// let steps = tree.root().walk().map(|visit| match visit {
    ///     lr_runtime::Visit::Enter(_) => "<",
    ///     lr_runtime::Visit::Leaf(leaf) => leaf.text(),
    ///     lr_runtime::Visit::Leave(_) => ">",
    /// });
    /// assert_eq!(steps.collect::<String>(), "<(<x>)>");
    /// ```
    #[inline]
    pub fn walk(self) -> impl Iterator<Item = Visit<'t>> + Clone {
        let (store, is_root) = (self.store, self.parent().is_none());
        // The rules that have been entered, and the node that comes next in the innermost.
        let (mut open, mut next) = (Vec::<Node<'t>>::new(), Some(self));
        let mut position = if is_root { 0 } else { self.span().start };
        // Goes on to the leaf after each piece of trivia.
        let mut leaf = self.index;
        from_fn(move || {
            let limit = match next {
                _ if open.is_empty() => 0,
                Some(node) => node.span().start,
                None if is_root && open.len() == 1 => store.bytes().len(),
                None => 0,
            };
            // A rule may begin with an empty token that lies before the trivia in front of the rule.
            while position < limit
                && leaf < store.records.len()
                && !(store.is_leaf(leaf) && store.span(leaf).end > position)
            {
                leaf += 1;
            }
            if let Some(trivia) = Node::trivia(store, Span::new(position, limit), position, leaf) {
                position = trivia.span().end;
                return Some(Visit::Leaf(trivia));
            }
            let (visit, done) = match next {
                Some(node) if node.is_token() || node.is_error() || node.is_trivia() => {
                    (position, leaf) = (position.max(node.span().end), leaf.max(node.index));
                    (Visit::Leaf(node), node)
                }
                Some(node) => {
                    open.push(node);
                    next = node.first_child();
                    return Some(Visit::Enter(node));
                }
                None => open.pop().map(|node| (Visit::Leave(node), node))?,
            };
            next = if open.is_empty() { None } else { done.next_sibling() };
            Some(visit)
        })
    }
}
