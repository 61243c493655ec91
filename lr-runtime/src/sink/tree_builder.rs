//! Builds a [`Tree`] from the machine's moves.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::outline::Outline;
use super::tree::{Stored, Tree};
use super::values::pop;
use crate::machine::{Reduced, Sink, View};
use crate::span::Span;
use crate::tables::{Production, Tables, Terminal};

/// The first and last of a run of siblings.
type Siblings = Option<(usize, usize)>;

pub(crate) struct TreeBuilder<'t, 'a> {
    tables: &'t Tables<'t>,
    outline: Outline<'a>,
    nodes: Vec<Stored<'a>>,
    /// By symbol on the parser's stack: one node, or for a helper any number.
    stack: Vec<Siblings>,
}

impl<'t, 'a> TreeBuilder<'t, 'a> {
    pub(crate) fn new(tables: &'t Tables<'t>, outline: &Outline<'a>) -> Self {
        TreeBuilder { tables, outline: *outline, nodes: Vec::new(), stack: Vec::new() }
    }

    /// The tree of an input that has been accepted.
    #[inline]
    pub(crate) fn finish(mut self, input: &[u8]) -> Tree<'a> {
        let mut text = Vec::new();
        for node in self.nodes.iter_mut().filter(|node| node.text.is_some()) {
            let start = text.len();
            text.extend_from_slice(input.get(node.span.range()).unwrap_or_default());
            node.text = Some(Span::new(start, text.len()));
        }
        Tree { nodes: self.nodes, text }
    }

    fn node(&mut self, name: &'a str, span: Span, text: Option<Span>, children: Siblings) -> Siblings {
        self.nodes.push(Stored { name, span, text, first_child: children.map(|run| run.0), next_sibling: None });
        Some((self.nodes.len() - 1, self.nodes.len() - 1))
    }

    fn join(&mut self, before: Siblings, after: Siblings) -> Siblings {
        let (Some(left), Some(right)) = (before, after) else { return before.or(after) };
        self.nodes[left.1].next_sibling = Some(right.0);
        Some((left.0, right.1))
    }

    /// The children of a production, with nodes for the rules that were inlined into it.
    #[inline]
    fn children(&mut self, code: usize, length: usize, view: View<'_>) -> Siblings {
        let inlined = self.outline.inlined;
        let marks = inlined.binary_search_by_key(&code, |entry| entry.0).map_or(&[][..], |index| inlined[index].1);
        let first = self.stack.len() - length;
        let (mut children, mut read, mut open) = (None, 0, Vec::new());
        for index in 0..marks.len().max(length) {
            match marks.get(index).copied().unwrap_or(0) {
                0 => {
                    children = self.join(children, self.stack[first + read]);
                    read += 1;
                }
                1 => {
                    let (rule, from, before): (usize, _, _) = pop(&mut open);
                    let node = self.node(self.outline.rules[rule], view.span(length, from, read), None, children);
                    children = self.join(before, node);
                }
                rule => open.push((rule - 2, read, children.take())),
            }
        }
        self.stack.truncate(first);
        children
    }
}

impl Sink for TreeBuilder<'_, '_> {
    type Token = ();
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, terminal: Terminal, _: Option<()>, view: View<'_>) {
        let leaf = self.node(self.outline.terminals[terminal.0], view.span(1, 0, 1), Some(Span::default()), None);
        self.stack.push(leaf);
    }

    #[inline]
    fn reduce(&mut self, production: Production, view: View<'_>) -> Reduced<Infallible> {
        let (length, rule) = self.tables.shape(production);
        let mut result = self.children(production.0, length, view);
        if self.outline.helpers.binary_search(&rule.0).is_err() {
            result = self.node(self.outline.rules[rule.0], view.span(length, 0, length), None, result);
        }
        self.stack.push(result);
        Ok(None)
    }
}
