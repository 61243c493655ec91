//! Builds a [`Tree`] from the driver's moves.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::tree::Stored;
use super::{Outline, Recording, Tree};
use crate::Span;
use crate::driver::{self, Halt, Reduced, Semantics, Stepper, View};
use crate::tables::Tables;

#[inline]
pub(crate) fn tree<'a>(
    tables: &Tables<'_>,
    outline: &Outline<'a>,
    stepper: &mut Stepper<usize>,
    source: &mut Recording,
) -> Result<Tree<'a>, Halt<Infallible>> {
    let texts = source.tokens.iter().map(|token| token.text).collect();
    let mut builder = Builder { tables, outline: *outline, texts, nodes: Vec::new(), stack: Vec::new() };
    driver::step_through(tables, stepper, source, &mut builder)?;
    Ok(Tree { nodes: builder.nodes, text: core::mem::take(&mut source.text) })
}

/// The first and last of a run of siblings.
type Siblings = Option<(usize, usize)>;

struct Builder<'t, 'a> {
    tables: &'t Tables<'t>,
    outline: Outline<'a>,
    /// By token.
    texts: Vec<Span>,
    nodes: Vec<Stored<'a>>,
    /// By symbol on the parser's stack: one node, or for a helper any number.
    stack: Vec<Siblings>,
}

impl<'a> Builder<'_, 'a> {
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
                    let (rule, from, before): (usize, _, _) = crate::generated::pop(&mut open);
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

impl Semantics for Builder<'_, '_> {
    type Token = usize;
    type Error = Infallible;
    const SPANS: bool = true;

    #[inline]
    fn shift(&mut self, terminal: usize, token: Option<usize>, view: View<'_>) {
        let leaf =
            self.node(self.outline.terminals[terminal], view.span(1, 0, 1), token.map(|token| self.texts[token]), None);
        self.stack.push(leaf);
    }

    #[inline]
    fn shift_reduce(
        &mut self,
        code: usize,
        terminal: usize,
        token: Option<usize>,
        view: View<'_>,
    ) -> Reduced<Infallible> {
        self.shift(terminal, token, view);
        self.reduce(code, view)
    }

    #[inline]
    fn reduce(&mut self, code: usize, view: View<'_>) -> Reduced<Infallible> {
        let (length, rule) = self.tables.shape(code);
        let mut result = self.children(code, length, view);
        if self.outline.helpers.binary_search(&rule).is_err() {
            result = self.node(self.outline.rules[rule], view.span(length, 0, length), None, result);
        }
        self.stack.push(result);
        Ok(None)
    }
}
