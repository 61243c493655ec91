//! Follows which nodes hold which, to decide on boxes and lifetimes.
//!
//! An enum that would hold itself is in most of its own variants, so its size counts many times. It
//! boxes each variant that leads back to it, and `left: Expr` then needs no box. The most used enum
//! goes first, as that often leaves no cycle for the others. A cycle of structs is cut at a field.
//! A cycle through a list needs no box, but gets one where a variant on it is large.

use std::cmp::Reverse;

use lr_core::BitSet;

use super::model::{Ast, Body, Variant};
use super::sizes::Sizes;
use crate::diagnostics::Diagnostics;
use crate::lower::types::{NodeId, Structure, Type};
use crate::rust;

/// In words. Moving anything larger is a call of `memcpy`, and makes all the other variants as slow.
const MAX_UNBOXED: usize = 16;

/// One node is part of another.
#[derive(Clone, Copy)]
struct Edge {
    holder: NodeId,
    /// The index of the holder's field or variant.
    slot: usize,
    held: NodeId,
    /// Whether no list or box that the grammar wrote is between them.
    is_direct: bool,
}

struct Graph<'a> {
    ast: &'a mut Ast,
    /// By the node that is held.
    holders: Vec<Vec<Edge>>,
}

pub(super) fn add_boxes_and_lifetimes(ast: &mut Ast, diagnostics: &mut Diagnostics) {
    let mut graph = Graph::new(ast);
    let mut nodes: Vec<NodeId> = (0..graph.holders.len()).map(NodeId).collect();
    let cyclic = graph.near_cycles();
    nodes.retain(|node| cyclic.contains(node.0));
    nodes.iter().for_each(|&node| graph.check_alias(node, diagnostics));
    nodes.sort_by_key(|&node| {
        (!matches!(graph.ast.nodes[node].body, Body::Enum(_)), Reverse(graph.holders[node.0].len()))
    });
    nodes.iter().for_each(|&node| graph.add_boxes(node));
    graph.box_large_variants();
    graph.add_lifetimes();
}

impl<'a> Graph<'a> {
    fn new(ast: &'a mut Ast) -> Self {
        let mut holders = vec![Vec::new(); ast.nodes.len()];
        for (index, node) in ast.nodes.iter().enumerate() {
            let mut add = |slot, held: NodeId, is_direct| {
                holders[held.0].push(Edge { holder: NodeId(index), slot, held, is_direct });
            };
            for (slot, value_type) in slot_types(&node.body).into_iter().enumerate() {
                ast.types.visit_nodes(value_type, true, &mut |held, is_direct| add(slot, held, is_direct));
            }
            if let Body::Enum(variants) = &node.body {
                for (slot, variant) in variants.iter().enumerate() {
                    variant.payload.into_iter().for_each(|held| add(slot, held, true));
                }
            }
        }
        Graph { ast, holders }
    }

    /// The nodes that are left once those that nothing holds are removed, again and again.
    fn near_cycles(&self) -> BitSet {
        let mut held = vec![Vec::new(); self.holders.len()];
        self.holders.iter().flatten().for_each(|edge| held[edge.holder.0].push(edge.held.0));
        let mut counts: Vec<usize> = self.holders.iter().map(Vec::len).collect();
        let mut pending: Vec<usize> = (0..counts.len()).filter(|&node| counts[node] == 0).collect();
        while let Some(node) = pending.pop() {
            for &part in &held[node] {
                counts[part] -= 1;
                pending.extend((counts[part] == 0).then_some(part));
            }
        }
        (0..counts.len()).filter(|&node| counts[node] > 0).collect()
    }

    /// The slots of a node from which such edges lead back to it.
    fn slots_leading_back(&self, node: NodeId, is_followed: impl Fn(&Edge) -> bool) -> BitSet {
        let mut slots = BitSet::new();
        let mut seen = BitSet::new();
        let mut pending = vec![node];
        while let Some(held) = pending.pop() {
            for edge in self.holders[held.0].iter().filter(|edge| is_followed(edge)) {
                if edge.holder == node {
                    slots.insert(edge.slot);
                } else if seen.insert(edge.holder.0) {
                    pending.push(edge.holder);
                }
            }
        }
        slots
    }

    fn check_alias(&mut self, node: NodeId, diagnostics: &mut Diagnostics) {
        let is_alias = |node: NodeId| matches!(self.ast.nodes[node].body, Body::Alias(_));
        if is_alias(node) && !self.slots_leading_back(node, |edge| is_alias(edge.holder)).is_empty() {
            let name = &self.ast.nodes[node].name;
            let message = format!(
                "`{}` would be another name for a type that holds it; \
                 make it a struct by binding its value, as in `items:…`",
                name.text
            );
            diagnostics.error(name.span, message);
            self.ast.nodes[node].body = Body::Struct(Vec::new());
        }
    }

    fn add_boxes(&mut self, node: NodeId) {
        let direct = self.slots_leading_back(node, |edge| edge.is_direct && !self.is_boxed(edge));
        if direct.is_empty() {
            return;
        }
        let any = self.slots_leading_back(node, |_| true);
        match &mut self.ast.nodes[node].body {
            Body::Enum(variants) => {
                variants.iter_mut().enumerate().for_each(|(slot, variant)| variant.is_boxed = any.contains(slot));
            }
            Body::Struct(fields) => {
                fields.iter_mut().enumerate().for_each(|(slot, field)| field.is_boxed = direct.contains(slot));
            }
            Body::Alias(_) => {}
        }
    }

    /// Goes from the inside out, so that a box further in can spare one further out.
    fn box_large_variants(&mut self) {
        let is_inline = |edge: &&Edge| edge.is_direct && !self.is_boxed(edge);
        let inline: Vec<Vec<NodeId>> =
            self.holders.iter().map(|edges| edges.iter().filter(is_inline).map(|edge| edge.holder).collect()).collect();
        let mut unmeasured_parts = vec![0; inline.len()];
        inline.iter().flatten().for_each(|holder| unmeasured_parts[holder.0] += 1);
        let mut pending: Vec<NodeId> =
            (0..inline.len()).filter(|&node| unmeasured_parts[node] == 0).map(NodeId).collect();
        let mut sizes = Sizes::new(self.ast);
        while let Some(node) = pending.pop() {
            let is_large = |variant: &Variant| variant.payload.is_some_and(|payload| sizes.of(payload) > MAX_UNBOXED);
            if matches!(&self.ast.nodes[node].body, Body::Enum(variants) if variants.iter().any(is_large)) {
                let on_cycles = self.slots_leading_back(node, |_| true);
                if let Body::Enum(variants) = &mut self.ast.nodes[node].body {
                    for (slot, variant) in variants.iter_mut().enumerate() {
                        variant.is_boxed |= on_cycles.contains(slot) && is_large(variant);
                    }
                }
            }
            sizes.measure(self.ast, node);
            for &holder in &inline[node.0] {
                unmeasured_parts[holder.0] -= 1;
                pending.extend((unmeasured_parts[holder.0] == 0).then_some(holder));
            }
        }
    }

    fn is_boxed(&self, edge: &Edge) -> bool {
        match &self.ast.nodes[edge.holder].body {
            Body::Enum(variants) => variants[edge.slot].is_boxed,
            Body::Struct(fields) => fields.get(edge.slot).is_some_and(|field| field.is_boxed),
            Body::Alias(_) => false,
        }
    }

    fn add_lifetimes(&mut self) {
        let borrows = |body: &Body| {
            let has_box = match body {
                Body::Enum(variants) => variants.iter().any(|variant| variant.is_boxed),
                Body::Struct(fields) => fields.iter().any(|field| field.is_boxed),
                Body::Alias(_) => false,
            };
            has_box && self.ast.arena.is_some() || slot_types(body).into_iter().any(|part| self.borrows(part))
        };
        let mut pending: Vec<NodeId> =
            (0..self.holders.len()).map(NodeId).filter(|&node| borrows(&self.ast.nodes[node].body)).collect();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut self.ast.nodes[node].has_lifetime, true) {
                pending.extend(self.holders[node.0].iter().map(|edge| edge.holder));
            }
        }
    }

    /// Whether a type needs `'input`, apart from the nodes in it.
    fn borrows(&self, value_type: Type) -> bool {
        match self.ast.types.structure(value_type) {
            Structure::Text => !self.ast.is_owned,
            Structure::Node(_) => false,
            Structure::Option(inner) => self.borrows(*inner),
            Structure::List(inner) | Structure::Boxed(inner) => self.ast.arena.is_some() || self.borrows(*inner),
            Structure::Tuple(parts) => parts.iter().any(|&part| self.borrows(part)),
            Structure::Other => {
                let tokens = rust::flatten(self.ast.types.tokens(value_type).clone());
                tokens.windows(2).any(|pair| rust::is_punct(pair.first(), '\'') && rust::is_word(pair.last(), "input"))
            }
        }
    }
}

/// The types of a struct's fields, or the one that an alias stands for.
fn slot_types(body: &Body) -> Vec<Type> {
    match body {
        Body::Struct(fields) => fields.iter().map(|field| field.value_type).collect(),
        Body::Alias(value_type) => vec![*value_type],
        Body::Enum(_) => Vec::new(),
    }
}
